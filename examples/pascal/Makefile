CFLAGS = -std=c99 -Wall -Wextra

all: pascal-lr pascal-descent

pascal.c: pascal.y
	naur generate pascal.y --lang c --header -o pascal.c

pascal-%: %.c pascal.c compiler.c compiler.h
	$(CC) $(CFLAGS) -o $@ $< pascal.c compiler.c
