/* What the actions of a random grammar need in order to log all that they see. */
#include <stdio.h>
#include <string.h>
#ifdef SHALLOW
# define YYINITDEPTH 3
# define YYMAXDEPTH 7
#endif
#ifdef SPANS
/* Not the identity for one symbol, so a skipped unit rule would show. */
# define YYLLOC_DEFAULT(head, body, count) \
  do { head = (body)[count]; (head).first_line = (body)[(count) > 0].first_line + 100; } while (0)
#endif
#ifdef NOWHERE
# define SHOW(where)
#else
# define SHOW(where) printf ("at %d.%d-%d.%d ", (where).first_line, (where).first_column, (where).last_line, (where).last_column)
#endif
#define ACTION(number, sum) \
  SHOW (yyloc); \
  printf ("action %d: %d, next %d, %d errors, %d\n", number, sum, yychar, yynerrs, YYRECOVERING ()); \
  if (--fuel < 0) YYABORT
#ifdef PARAMETER
# define ONLY_FORMAL int *calls
# define FORMAL , int *calls
# define ONLY_ARGUMENT &count
# define ARGUMENT , &count
#else
# define ONLY_FORMAL void
# define FORMAL
# define ONLY_ARGUMENT
# define ARGUMENT
#endif
#if defined IMPURE
# define LEX_FORMALS ONLY_FORMAL
#elif defined NOWHERE
# define LEX_FORMALS YYSTYPE *value FORMAL
#else
# define LEX_FORMALS YYSTYPE *value, YYLTYPE *where FORMAL
#endif
#if !defined NOWHERE && !defined IMPURE && (defined FULL || defined PARAMETER)
# define ERROR_LOCATION YYLTYPE *where,
# define SHOW_ERROR SHOW (*where)
#else
# define ERROR_LOCATION
# define SHOW_ERROR
#endif
#ifdef PARAMETER
# define ERROR_FORMALS ERROR_LOCATION int *calls, const char *message
#else
# define ERROR_FORMALS ERROR_LOCATION const char *message
#endif
#define DECLARATIONS static int fuel; int yylex (LEX_FORMALS); void yyerror (ERROR_FORMALS);
