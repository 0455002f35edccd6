/*
 * make_rows ORDER COUNT [KEYS]
 * Prints COUNT seeded key,value rows; with KEYS, that many of their keys in a random order.
 * ORDER is a name from orders.h, or a number from 1 to 19 for random keys of so many digits.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bptree/base/decimal.h"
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

/* The keys must be random in all their bits. */
static void give_keys_digits(struct pair *rows, size_t count, size_t digits)
{
    uint64_t least = 1;
    for (size_t digit = 1; digit < digits; digit++)
        least *= 10;
    const uint64_t greatest = digits < DECIMAL_MAX_DIGITS ? 10 * least - 1 : INT64_MAX;
    for (size_t row = 0; row < count; row++)
        rows[row].key = (int64_t)(least + (uint64_t)rows[row].key % (greatest - least + 1));
}

int main(int argc, char **argv)
{
    const char *name = argc == 3 || argc == 4 ? argv[1] : "";
    const size_t digits = strtoul(name, NULL, 10);
    const enum order order = digits > 0 ? ORDER_WIDE : order_named(name);
    if (order == ORDER_COUNT || digits > DECIMAL_MAX_DIGITS) {
        fputs("usage: make_rows ORDER COUNT [KEYS]\n", stderr);
        return 2;
    }
    const size_t count = strtoull(argv[2], NULL, 10);
    struct pair *rows = calloc(count + 1, sizeof *rows);
    if (rows == NULL) {
        perror("make_rows");
        return 1;
    }
    rows_generate(rows, count, order, ROW_SEED);
    if (digits > 0)
        give_keys_digits(rows, count, digits);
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
