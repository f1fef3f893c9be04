/* The dangling else: one shift/reduce conflict, which shifting settles the usual way. */
%token IF THEN ELSE OTHER TEST
%%
statement
  : IF TEST THEN statement
  | IF TEST THEN statement ELSE statement
  | OTHER
  ;
