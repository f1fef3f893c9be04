
#define YYNSTATES @state_count@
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

#if ! defined YYUSUAL_LOCATIONS && ! @upper@DEBUG
/* Your own YYLLOC_DEFAULT is still applied for each rule that a goto skips. */
# define YYLOCATES_SKIPPED 1
@skipped@
#endif
%% end

/* The symbol that leads into each state. */
YY_ATTRIBUTE_UNUSED
@entered_by@
#define YY_ACCESSING_SYMBOL(yystate) ((yysymbol_kind_t) yyentered_by[yystate])
