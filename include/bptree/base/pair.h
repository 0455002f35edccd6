/* A key and its value, as an index stores them. Both may be any signed 64-bit integer. */
#ifndef BPTREE_BASE_PAIR_H
#define BPTREE_BASE_PAIR_H

#include <stdint.h>

struct pair {
    int64_t key;
    int64_t value;
};

#endif
