/* Parses the texts in a file of token codes, each ended by 0, until it has read argv[2] tokens. */
#include <stdio.h>
#include <stdlib.h>

static int tokens[1 << 22];
static const int *next;
int yyparse (void);
int yylex (void) { return *next++; }
void yyerror (const char *message) { (void) message; }

int main (int argc, char **argv)
{
  FILE *file = argc == 3 ? fopen (argv[1], "rb") : NULL;
  size_t count, start, end, kept = 0;
  long left;
  if (!file)
    return 2;
  count = fread (tokens, sizeof *tokens, sizeof tokens / sizeof *tokens, file);
  for (start = 0; start < count; start = end + 1)
    {
      for (end = start; tokens[end]; ++end)
        continue;
      next = tokens + start;
      if (yyparse () == 0)
        while (start <= end)
          tokens[kept++] = tokens[start++];
    }
  if (kept < count / 3)
    return 1;
  for (left = atol (argv[2]); left > 0; left -= (long) kept)
    for (next = tokens; next < tokens + kept;)
      if (yyparse () != 0)
        return 1;
  return 0;
}
