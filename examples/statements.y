/* After an error, skip to the next semicolon. */
%token NUMBER /[0-9]+/
%%
statements: %empty | statements statement;
statement: sum ';' | error ';' { yyerrok; };
sum: NUMBER | sum '+' NUMBER;
