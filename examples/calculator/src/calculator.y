%{
use std::collections::HashMap;
%}

%parse-param {variables: &mut HashMap<&'input str, f64>}

%token <f64> NUMBER /[0-9]+(\.[0-9]+)?/
%token NAME /[a-z]+/

%type <Vec<f64>> statements
%type <f64> expression

%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

statements
    : %empty                             { Vec::new() }
    | statements expression ';'          { $1.push($expression); $1 }
    | statements NAME '=' expression ';' { variables.insert($NAME, $expression); $1 }
    | statements error ';'               { yyerrok; $1 }
    ;

expression
    : NUMBER
    | NAME                          { *variables.get($1).ok_or(format!("{} has no value", $1))? }
    | expression '+' expression     { $1 + $3 }
    | expression '-' expression     { $1 - $3 }
    | expression '*' expression     { $1 * $3 }
    | expression '/' expression     { if $3 == 0.0 { Err("division by zero")? } else { $1 / $3 } }
    | expression '^' expression     { $1.powf($3) }
    | '-' expression %prec NEGATION { -$2 }
    | '(' expression ')'            { $2 }
    ;
