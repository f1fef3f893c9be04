//! LR parsers in C, with the interface of Bison and POSIX yacc.
