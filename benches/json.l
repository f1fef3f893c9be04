%option noyywrap nounput noinput 8bit never-interactive
%%
\"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\"  return 258;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?  return 259;
true  return 260;
false  return 261;
null  return 262;
[][{},:]  return *yytext;
[ \t\r\n]+
.  return 257;
