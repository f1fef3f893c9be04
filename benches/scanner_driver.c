/* Scans a file to its end. */
#include <stdio.h>

extern FILE *yyin;
int yylex (void);

int main (int argc, char **argv)
{
  int token;
  if (argc != 2 || !(yyin = fopen (argv[1], "rb")))
    return 2;
  while ((token = yylex ()) != 0)
    if (token == 257)
      return 1;
  return 0;
}
