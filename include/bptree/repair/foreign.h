/* Tells a damaged index from a "foreign" file, which never was an index. */
#ifndef BPTREE_REPAIR_FOREIGN_H
#define BPTREE_REPAIR_FOREIGN_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/format/index_file.h"

#define FOREIGN_CURE                                                                               \
    "no line is a node in a layout that bptree reads, so if another program wrote this, export "   \
    "it with that program's -r and insert the result"

enum {
    FOREIGN_SAMPLE_BYTES = 1 << 20
};

/* Whether the first `most_bytes` are text in which no line starts as a node. False if unsure. */
bool index_seems_foreign(const struct index_file *index, uint64_t most_bytes);

/*
 * Whether a file is an index, be it sound, damaged or from a newer release. `error` is what
 * index_examine gave for it, or NULL if that succeeded.
 */
bool index_is_recognised(const struct index_file *index, const struct error *error);

#endif
