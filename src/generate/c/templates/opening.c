/* The interface is that of this version of Bison. */
#define YYBISON @bison_number@
#define YYBISON_VERSION "@bison_version@"
#define YYNAUR 1
#define YYPURE @purity@
#define YYPUSH @can_push@
#define YYPULL @can_pull@
@code_top@
%% if type_prefix
#define YYSTYPE @upper@STYPE
%% if locations
#define YYLTYPE @upper@LTYPE
%% end
%% end
%% if prefix
%% if pull
#define yyparse @prefix@parse
%% end
%% if push
#define yypush_parse @prefix@push_parse
#define yypull_parse @prefix@pull_parse
#define yypstate_new @prefix@pstate_new
#define yypstate_delete @prefix@pstate_delete
#define yypstate @prefix@pstate
%% end
#define yylex @prefix@lex
#define yyerror @prefix@error
#define yydebug @prefix@debug
#define yynerrs @prefix@nerrs
%% if !pure
#define yylval @prefix@lval
#define yychar @prefix@char
%% if locations
#define yylloc @prefix@lloc
%% end
%% end
%% end
@prologue@
