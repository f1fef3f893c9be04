#include "compiler.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct word { struct word *next; int declared_at, is_reported; char text[]; };
struct statement { char *text; int target; };

static struct word *words[1024];
static struct statement *code;
static int statement_count, error_count;

static void *allocated (void *old, size_t size)
{
  void *block = realloc (old, size);
  if (!block)
    {
      fputs ("out of memory\n", stderr);
      exit (2);
    }
  return block;
}

static struct word *find (const char *text)
{
  size_t at, hash = 0, length = strlen (text);
  struct word *fresh = allocated (NULL, sizeof *fresh + length + 1), **list, *known;
  for (at = 0; at <= length; ++at)
    hash = 31 * hash + (size_t) (fresh->text[at] = (char) tolower ((unsigned char) text[at]));
  list = &words[hash % (sizeof words / sizeof *words)];
  for (known = *list; known; known = known->next)
    if (!strcmp (known->text, fresh->text))
      {
        free (fresh);
        return known;
      }
  fresh->next = *list;
  fresh->declared_at = fresh->is_reported = 0;
  return *list = fresh;
}

const char *keep (const char *text)
{
  return find (text)->text;
}

void report (int line, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  fprintf (stderr, "line %d: ", line);
  vfprintf (stderr, format, arguments);
  fputc ('\n', stderr);
  va_end (arguments);
  ++error_count;
}

void declare (const char *name, int line)
{
  struct word *word = find (name);
  if (word->declared_at)
    report (line, "%s is already declared on line %d", name, word->declared_at);
  else
    word->declared_at = line;
}

const char *use (const char *name, int line)
{
  struct word *word = find (name);
  if (!word->declared_at && !word->is_reported++)
    report (line, "%s is not declared", name);
  return name;
}

int emit (const char *format, ...)
{
  va_list arguments;
  size_t size;
  va_start (arguments, format);
  size = (size_t) vsnprintf (NULL, 0, format, arguments) + 1;
  va_end (arguments);
  if (statement_count % 256 == 0)
    code = allocated (code, (size_t) (statement_count + 256) * sizeof *code);
  code[statement_count].text = allocated (NULL, size);
  code[statement_count].target = 0;
  va_start (arguments, format);
  vsnprintf (code[statement_count].text, size, format, arguments);
  va_end (arguments);
  return ++statement_count;
}

int next_statement (void)
{
  return statement_count + 1;
}

void patch (int jump, int target)
{
  code[jump - 1].target = target;
}

const char *operate (const char *left, const char *sign, const char *right)
{
  /* No variable's name has an underscore. */
  static int count;
  char result[16];
  sprintf (result, "t_%d", ++count);
  emit ("%s = %s %s %s", result, left, !strcmp (sign, "=") ? "==" : !strcmp (sign, "<>") ? "!=" : sign, right);
  return keep (result);
}

int finish (void)
{
  int at;
  for (at = 0; at < statement_count && !error_count; ++at)
    {
      printf ("%d: %s", at + 1, code[at].text);
      if (code[at].target)
        printf (" %d", code[at].target);
      putchar ('\n');
    }
  return error_count != 0;
}
