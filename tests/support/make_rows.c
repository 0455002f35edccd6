/*
 * make_rows ORDER COUNT [KEYS]
 * Prints COUNT seeded key,value rows; with KEYS, that many of their keys in a random order.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "orders.h"

enum {
    ROW_SEED = 1,
    KEY_SEED = 2
};

static enum order order_named(const char *name)
{
    enum order order = ORDER_RANDOM;
    while (order < ORDER_COUNT && strcmp(order_names[order], name) != 0)
        order++;
    return order;
}

int main(int argc, char **argv)
{
    if (argc < 3 || argc > 4 || order_named(argv[1]) == ORDER_COUNT) {
        fputs("usage: make_rows ORDER COUNT [KEYS]\n", stderr);
        return 2;
    }
    const size_t count = strtoull(argv[2], NULL, 10);
    struct pair *rows = calloc(count + 1, sizeof *rows);
    if (rows == NULL) {
        perror("make_rows");
        return 1;
    }
    rows_generate(rows, count, order_named(argv[1]), ROW_SEED);
    if (argc == 4) {
        const size_t keys = strtoull(argv[3], NULL, 10);
        rows_shuffle(rows, count, KEY_SEED);
        for (size_t row = 0; row < keys && row < count; row++)
            printf("%" PRId64 "\n", rows[row].key);
    } else {
        for (size_t row = 0; row < count; row++)
            printf("%" PRId64 ",%" PRId64 "\n", rows[row].key, rows[row].value);
    }
    free(rows);
    return fflush(stdout) != 0 || ferror(stdout);
}
