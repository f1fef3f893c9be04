/* JSON, as RFC 8259 defines it. */
%{
use crate::Value;
%}

%token <&str> STRING /"([^"\\\x00-\x1f]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/ { &yytext[1..yytext.len() - 1] }
%token <f64> NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%skip /[ \t\r\n]+/

%type <Value<'input>> value
%type <Vec<Value<'input>>> values
%type <Vec<(&str, Value<'input>)>> members

%%

value
    : "null"          { Value::Null }
    | "true"          { Value::Boolean(true) }
    | "false"         { Value::Boolean(false) }
    | NUMBER          { Value::Number($1) }
    | STRING          { Value::String($1) }
    | '[' ']'         { Value::Array(Vec::new()) }
    | '[' values ']'  { Value::Array($values) }
    | '{' '}'         { Value::Object(Vec::new()) }
    | '{' members '}' { Value::Object($members) }
    ;

values
    : value            { vec![$value] }
    | values ',' value { $1.push($value); $1 }
    ;

members
    : STRING ':' value             { vec![($STRING, $value)] }
    | members ',' STRING ':' value { $1.push(($STRING, $value)); $1 }
    ;
