%start value
%%
value -> usize: "STRING" { 1 } | "NUMBER" { 1 } | "true" { 1 } | "false" { 1 } | "null" { 1 }
     | "[" "]" { 1 } | "[" values "]" { $2 + 1 }
     | "{" "}" { 1 } | "{" members "}" { $2 + 1 };
values -> usize: value { $1 } | values "," value { $1 + $3 };
members -> usize: member { $1 } | members "," member { $1 + $3 };
member -> usize: "STRING" ":" value { $3 };
