
enum yysymbol_kind_t
{
  @symbol_prefix@YYEMPTY = -2,
@symbol_constants@
};
typedef enum yysymbol_kind_t yysymbol_kind_t;
@late_prologue@
@code@

#include <stddef.h>
#if ! defined YYMALLOC || ! defined YYFREE
# include <stdlib.h>
#endif
#ifndef YYMALLOC
# define YYMALLOC malloc
#endif
#ifndef YYFREE
# define YYFREE free
#endif
#ifndef YYSIZE_T
# define YYSIZE_T size_t
#endif
#ifndef YYPTRDIFF_T
# define YYPTRDIFF_T ptrdiff_t
#endif
#ifndef YY_NULLPTR
# if defined __cplusplus && 201103L <= __cplusplus
#  define YY_NULLPTR nullptr
# else
#  define YY_NULLPTR NULL
# endif
#endif
#ifndef YY_
# define YY_(yytext) yytext
#endif
#ifndef YY_ATTRIBUTE_UNUSED
# ifdef __GNUC__
#  define YY_ATTRIBUTE_UNUSED __attribute__ ((__unused__))
# else
#  define YY_ATTRIBUTE_UNUSED
# endif
#endif
#ifdef __GNUC__
# define YYRARELY(yycondition) __builtin_expect (!!(yycondition), 0)
#else
# define YYRARELY(yycondition) (yycondition)
#endif
#define YY_USE(yyexpression) ((void) (yyexpression))

#define YYNTOKENS @token_count@
#define YYNNTS @nonterminal_count@
#define YYNRULES @rule_count@
#define YYNSTATES @state_count@
#define YYMAXUTOK @last_code@
#define YYNO_TOKEN (-2)
enum { YYENOMEM = -2 };

/* The symbol of each code that the lexer may return. */
@translate@

static int
yytranslate_rare (int yycode)
{
@sparse_codes@
  return yycode < 0 ? 0 : 2;
}

#define YYIS_DENSE(yycode) ((unsigned) (yycode) <= @last_dense_code@U)
#define YYTRANSLATE(yycode) \
  ((yysymbol_kind_t) (YYIS_DENSE (yycode) ? yytranslate[yycode] : yytranslate_rare (yycode)))

typedef @state_type@ yy_state_t;

/* A state: where its rows start, and what it does on a token that is not in its row. */
typedef struct
{
  @actions_type@ yyactions;
  yy_state_t yygoto_row;
  @rule_type@ yyrule;
  @rule_type@ yygoto_column;
  @length_type@ yylength;
  unsigned char yyflags;
} yyrow_t;

/* YYQUIET: the rule has no action.  YYBLIND: the state acts without reading a token.  Flag 4
   marks a blind state that may as well read first, since no action can run before the next
   reading.  YYSTOPS: the state finds an error if its rule is 0, and else accepts.
   YYUNIT: the rule is quiet and has one symbol.  A traced parser takes none of the short cuts. */
#if @upper@DEBUG
# define YYQUIET 0
# define YYUNIT 0
# define YYBLIND (2 | 4)
#else
%% if direct
/* The tables are seldom used, so their loop is kept small. */
# define YYQUIET 0
# define YYUNIT 0
%% else
# define YYQUIET 1
# define YYUNIT 16
%% end
# define YYBLIND 2
#endif
#define YYSTOPS 8

/* The states, then an entry for each reduction that some row lists, the first for an error. */
static const yyrow_t yyrows[] = {
@rows@
};

/* All rows of actions, overlaid: pairs of a token and the entry of yyrows that it leads to. */
@slots@
#define YYSLOT(yystate, yytoken) (yyslots + 2 * ((size_t) yyrows[yystate].yyactions + (size_t) (yytoken)))

/* All rows of gotos, overlaid.  Unless it is traced, the parser skips unit rules with no action. */
#if @upper@DEBUG
@plain_gotos@
#else
@gotos@
#endif
%% if locations

#ifndef YYRHSLOC
# define YYRHSLOC(yybody, yyposition) ((yybody)[yyposition])
#endif
#ifndef YYLLOC_DEFAULT
# define YYLLOC_DEFAULT(yyhead, yybody, yycount) \
  do \
    { \
      YYLTYPE const *yylast = &YYRHSLOC (yybody, yycount); \
      (yyhead).first_line = (yycount) ? YYRHSLOC (yybody, 1).first_line : yylast->last_line; \
      (yyhead).first_column = (yycount) ? YYRHSLOC (yybody, 1).first_column : yylast->last_column; \
      (yyhead).last_line = yylast->last_line; \
      (yyhead).last_column = yylast->last_column; \
    } \
  while (0)
#elif ! @upper@DEBUG
/* Your own YYLLOC_DEFAULT is still applied for each rule that a goto skips. */
# define YYLOCATES_SKIPPED 1
@skipped@
#endif
%% end

/* The symbol that leads into each state. */
YY_ATTRIBUTE_UNUSED
@entered_by@
#define YY_ACCESSING_SYMBOL(yystate) ((yysymbol_kind_t) yyentered_by[yystate])
