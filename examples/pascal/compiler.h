/* What both front ends share: names, errors, and the code that they emit. */
#ifndef COMPILER_H
#define COMPILER_H

/* A copy in lower case that lasts. Equal texts give the same pointer. */
const char *keep (const char *text);

void report (int line, const char *format, ...);
void declare (const char *name, int line);
/* Gives the name back, having checked that it is declared. */
const char *use (const char *name, int line);

/* Statements are numbered from 1. This gives the new one's number. */
int emit (const char *format, ...);
int next_statement (void);
void patch (int jump, int target);
/* Emits an operation, and gives the temporary that holds its result. */
const char *operate (const char *left, const char *sign, const char *right);

/* Prints the code, unless there were errors. Gives the exit status. */
int finish (void);

#endif
