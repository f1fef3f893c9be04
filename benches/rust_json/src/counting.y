%token STRING /"([^"\\\x00-\x1f]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/
%token NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%skip /[ \t\r\n]+/
%type <usize> value values members member
%%
value: STRING { 1 } | NUMBER { 1 } | "true" { 1 } | "false" { 1 } | "null" { 1 }
     | '[' ']' { 1 } | '[' values ']' { $2 + 1 }
     | '{' '}' { 1 } | '{' members '}' { $2 + 1 };
values: value | values ',' value { $1 + $3 };
members: member | members ',' member { $1 + $3 };
member: STRING ':' value { $3 };
