/* A small Pascal-like language, compiled to three-address code. naur makes its scanner too. */

%code requires {
#include "compiler.h"
}

%define parse.error detailed
%define parse.lac full
%locations

%union {
  const char *operand; /* A variable, a number or a temporary. */
  int statement;       /* The number of an emitted statement. */
}

%token PROGRAM "program" /(?i)program/  VAR "var" /(?i)var/  TYPE "number" /(?i)number/
%token BEGIN "begin" /(?i)begin/  END "end" /(?i)end/
%token IF "if" /(?i)if/  THEN "then" /(?i)then/  ELSE "else" /(?i)else/
%token WHILE "while" /(?i)while/  DO "do" /(?i)do/
%token INPUT "input" /(?i)input/  OUTPUT "output" /(?i)output/
%token ASSIGN ":=" /:=/
%token <operand> RELATION "a comparison" /<=?|>=?|=|<>/ { $$ = keep (yytext); }
%token <operand> NAME "a name" /[A-Za-z][A-Za-z0-9]*/ { $$ = keep (yytext); }
%token <operand> NUMERAL "a numeral" /[0-9]+/ { $$ = keep (yytext); }
%skip /[ \t\r\n]+/ /\{[^}]*\}/

%type <operand> expression variable
%type <statement> if_then

%precedence THEN
%precedence ELSE
%nonassoc RELATION
%left '+' '-'
%left '*' '/'
%precedence NEGATION

%%

program: heading sections block '.' { emit ("halt"); };

heading
  : "program" NAME ';'
  | error ';' { yyerrok; }
  ;

sections: %empty | sections "var" declarations;

declarations: declaration | declarations declaration;

declaration
  : names ':' "number" ';'
  | error ';'     { yyerrok; }
  | error "begin" { yyerrok; yychar = BEGIN; } /* The block needs that token too. */
  ;

names
  : NAME           { declare ($NAME, @NAME.first_line); }
  | names ',' NAME { declare ($NAME, @NAME.first_line); }
  ;

block: "begin" statements "end";

statements: statement | statements ';' { yyerrok; } statement;

/* A jump forward is emitted with no target, which is patched in once it is known. */
statement
  : %empty
  | block
  | variable ":=" expression { emit ("%s = %s", $variable, $expression); }
  | "input" variable         { emit ("read %s", $variable); }
  | "output" expression      { emit ("print %s", $expression); }
  | if_then %prec THEN       { patch ($if_then, next_statement ()); }
  | if_then "else" <statement>{ $$ = emit ("goto"); patch ($if_then, next_statement ()); }[skip]
    statement                { patch ($skip, next_statement ()); }
  | "while" <statement>{ $$ = next_statement (); }[test] expression
    "do" <statement>{ $$ = emit ("ifFalse %s goto", $expression); }[leave]
    statement                { patch (emit ("goto"), $test); patch ($leave, next_statement ()); }
  | error
  | error block
  ;

if_then
  : "if" expression "then" <statement>{ $$ = emit ("ifFalse %s goto", $expression); }[skip]
    statement { $$ = $skip; }
  ;

expression
  : NUMERAL
  | variable
  | '(' expression ')'             { $$ = $2; }
  | '-' expression %prec NEGATION  { $$ = operate ("0", "-", $2); }
  | expression '*' expression      { $$ = operate ($1, "*", $3); }
  | expression '/' expression      { $$ = operate ($1, "/", $3); }
  | expression '+' expression      { $$ = operate ($1, "+", $3); }
  | expression '-' expression      { $$ = operate ($1, "-", $3); }
  | expression RELATION expression { $$ = operate ($1, $2, $3); }
  ;

variable: NAME { $$ = use ($NAME, @NAME.first_line); };

%%

void yyerror (const char *message)
{
  report (yylineno, "%s", message);
}
