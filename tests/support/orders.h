/* Seeded rows in the orders that matter to a B+ tree, for tests and benchmarks alike. */
#ifndef TESTS_ORDERS_H
#define TESTS_ORDERS_H

#include <stddef.h>
#include <stdint.h>

#include "bptree/base/pair.h"
#include "bptree/base/random.h"

enum order {
    ORDER_RANDOM,      /* uniform keys, so a few repeat */
    ORDER_SHUFFLED,    /* distinct keys, shuffled */
    ORDER_RISING,      /* distinct keys, ascending */
    ORDER_FALLING,     /* distinct keys, descending */
    ORDER_CLUSTERED,   /* bursts of 1,000 rows, each around a random key */
    ORDER_INTERLEAVED, /* 100 rising runs, taking turns */
    ORDER_DUPLICATE,   /* one key, over and over */
    ORDER_WIDE,        /* uniform over all 64 bits */
    ORDER_COUNT
};

extern const char *const order_names[ORDER_COUNT];

/* Values are below 10^8. So are all keys but wide ones, or below ten times `count` if that is more.
 */
void rows_generate(struct pair *rows, size_t count, enum order order, uint64_t seed);
void rows_shuffle(struct pair *rows, size_t count, uint64_t seed);

#endif
