/*
 * Lists all faults of a figure, one on each line, with the keys as the student wrote them. The
 * checks of tree/verify.h would stop at the first fault, and know only integers.
 */
#ifndef BPTREE_EXERCISE_FAULTS_H
#define BPTREE_EXERCISE_FAULTS_H

#include <stdbool.h>

#include "bptree/exercise/figure.h"

/*
 * Adds a line for each fault of order, bounds, counts and depth, up to `most` lines. Returns
 * whether there was any.
 */
bool faults_add(const struct figure *figure, const struct shape *shape,
                const struct key_name *names, size_t most, struct buffer *text);

/*
 * The same for the keys that the figure has lost, gained or doubled, as against the tree's. A key
 * that belongs in a part which either leaves out is excused, unless `is_strict`.
 */
bool faults_add_of_keys(const struct figure *figure, const struct tree *tree,
                        const struct key_table *keys, bool is_strict, struct buffer *text);

/* Whether it has lost at most one of the tree's keys, and gained or doubled at most one. */
bool figure_has_nearly_keys_of(const struct figure *figure, const struct tree *tree,
                               const struct key_table *keys);

/*
 * Whether inserts and deletes can be done on it. It may have two faults: a node may have too few
 * keys, if it has any, and a key that equals a separator may be on the wrong side of it.
 */
bool figure_is_workable(const struct figure *figure, const struct shape *shape);

bool figure_is_valid(const struct figure *figure, const struct shape *shape);

/* Whether it has several separators, none of which is in a leaf. */
bool figure_seems_classic(const struct figure *figure, const struct rules *rules);

#endif
