/* A tree that serves as a map from numbers to numbers. */
#ifndef BPTREE_COMPARE_MAP_H
#define BPTREE_COMPARE_MAP_H

#include "bptree/tree/tree.h"

#define MAP_SHAPE ((struct shape){32, RULES_DEFAULT})

bool map_get(const struct tree *map, int64_t key, int64_t *value);

/* Replaces the value if the key is there. */
void map_put(struct tree *map, int64_t key, int64_t value);

/* The first pair whose key is at least `key`. */
bool map_ceiling(const struct tree *map, int64_t key, struct pair *pair);

#endif
