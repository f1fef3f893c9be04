/* A second front end, by recursive descent over the generated scanner. It keeps no lookahead:
   it reads a token to see what comes, and pushes it back if that is someone else's.
   It stops at the first syntax error. */
#include <stdlib.h>

#include "pascal.h"

enum { DEEPEST = 5000 };
static int depth;

static void fail (const char *message)
{
  report (yylineno, "%s", message);
  exit (finish ());
}

static int take (int token)
{
  if (yylex () == token)
    return 1;
  yylexback ();
  return 0;
}

#define EXPECT(token, name) (take (token) ? (void) 0 : fail ("syntax error, expecting " name))

static void enter (void)
{
  if (++depth > DEEPEST)
    fail ("the program nests too deeply");
}

static const char *variable (void)
{
  EXPECT (NAME, "a name");
  return use (yylval.operand, yylineno);
}

static const char *expression (void);

/* factor -> NUMERAL | variable | "(" expression ")" | "-" factor */
static const char *factor (void)
{
  const char *value;
  enter ();
  if (take (NUMERAL))
    value = yylval.operand;
  else if (take ('-'))
    value = operate ("0", "-", factor ());
  else if (take ('('))
    {
      value = expression ();
      EXPECT (')', "')'");
    }
  else
    value = variable ();
  --depth;
  return value;
}

/* operand (sign operand)*, grouped to the left. */
static const char *chain (const char *(*operand) (void), const char *one, const char *other)
{
  const char *value = operand (), *sign;
  while ((sign = take (*one) ? one : take (*other) ? other : NULL))
    value = operate (value, sign, operand ());
  return value;
}

static const char *term (void)
{
  return chain (factor, "*", "/");
}

/* expression -> sum (RELATION sum)? */
static const char *expression (void)
{
  const char *value = chain (term, "+", "-"), *sign;
  if (!take (RELATION))
    return value;
  sign = yylval.operand;
  return operate (value, sign, chain (term, "+", "-"));
}

static void statement (void);

/* What follows "begin". */
static void rest_of_block (void)
{
  do
    statement ();
  while (take (';'));
  EXPECT (END, "';' or end");
}

static void rest_of_if (void)
{
  int skip = emit ("ifFalse %s goto", expression ());
  EXPECT (THEN, "then");
  statement ();
  if (take (ELSE))
    {
      int over_else = emit ("goto");
      patch (skip, next_statement ());
      skip = over_else;
      statement ();
    }
  patch (skip, next_statement ());
}

static void rest_of_while (void)
{
  int test = next_statement (), leave = emit ("ifFalse %s goto", expression ());
  EXPECT (DO, "do");
  statement ();
  patch (emit ("goto"), test);
  patch (leave, next_statement ());
}

static void statement (void)
{
  enter ();
  if (take (BEGIN))
    rest_of_block ();
  else if (take (IF))
    rest_of_if ();
  else if (take (WHILE))
    rest_of_while ();
  else if (take (INPUT))
    emit ("read %s", variable ());
  else if (take (OUTPUT))
    emit ("print %s", expression ());
  else if (take (NAME))
    {
      const char *target = use (yylval.operand, yylineno);
      EXPECT (ASSIGN, ":=");
      emit ("%s = %s", target, expression ());
    }
  --depth;
}

/* declarations -> (NAME ("," NAME)* ":" "number" ";")+ */
static void declarations (void)
{
  int next;
  do
    {
      do
        {
          EXPECT (NAME, "a name");
          declare (yylval.operand, yylineno);
        }
      while (take (','));
      EXPECT (':', "',' or ':'");
      EXPECT (TYPE, "number");
      EXPECT (';', "';'");
      /* Only the token after the semicolon says whether it ended the declarations. */
      next = yylex ();
      yylexback ();
    }
  while (next == NAME);
}

int main (void)
{
  EXPECT (PROGRAM, "program");
  EXPECT (NAME, "a name");
  EXPECT (';', "';'");
  while (take (VAR))
    declarations ();
  EXPECT (BEGIN, "var or begin");
  rest_of_block ();
  EXPECT ('.', "'.'");
  EXPECT (YYEOF, "end of file");
  emit ("halt");
  return finish ();
}
