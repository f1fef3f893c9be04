%option noyywrap nounput noinput
%{
#include "g.tab.h"
int token_of (int character, YYSTYPE *value);
%}
%%
.       return token_of (*yytext, &yylval);
<<EOF>> return token_of (0, &yylval);
%%
void scan (const char *line) { yylex_destroy (); yy_scan_string (line); }
