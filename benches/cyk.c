/* The textbook CYK loop for examples/brackets.cfg: cyk FILE */
#include <stdio.h>
#include <stdlib.h>

enum { S, X, L, R, NONTERMINALS, MOST = 1 << 16 };
static const int rules[][3] = {{S, S, S}, {S, L, R}, {S, L, X}, {X, S, R}};
static char text[MOST];

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!file) return 2;
    size_t n = fread(text, 1, MOST, file);
    /* By length and start. */
    char (*table)[n][NONTERMINALS] = calloc(n + 1, sizeof *table);
    if (!table) return 2;
    for (size_t start = 0; start < n; start++) table[1][start][text[start] == '(' ? L : R] = 1;
    for (size_t length = 2; length <= n; length++)
        for (size_t start = 0; start + length <= n; start++)
            for (size_t split = 1; split < length; split++)
                for (size_t rule = 0; rule < sizeof rules / sizeof *rules; rule++)
                    if (table[split][start][rules[rule][1]] &&
                        table[length - split][start + split][rules[rule][2]])
                        table[length][start][rules[rule][0]] = 1;
    return !table[n][0][S];
}
