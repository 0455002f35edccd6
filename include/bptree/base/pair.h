/* The unit that an index holds. Every 64-bit value is a valid key and a valid value. */
#ifndef BPTREE_BASE_PAIR_H
#define BPTREE_BASE_PAIR_H

#include <stdint.h>

struct pair {
    int64_t key;
    int64_t value;
};

#endif
