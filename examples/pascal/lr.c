/* The front end that naur generates from pascal.y. */
#include "pascal.h"

int main (void)
{
  yyparse ();
  return finish ();
}
