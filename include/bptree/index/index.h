/* A whole index, between its file and a tree in memory. */
#ifndef BPTREE_INDEX_INDEX_H
#define BPTREE_INDEX_INDEX_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/replace.h"
#include "bptree/format/index_file.h"
#include "bptree/format/node_reader.h"
#include "bptree/tree/scan.h"
#include "bptree/tree/tree.h"

enum {
    /* Up to this size an index is read whole, which verifies all of it, and on one thread. */
    INDEX_SMALL_BYTES = 1 << 20
};

/* Reads any layout, verifying it; damage is an error at its first line. Always release `tree`. */
bool index_load(const struct index_file *index, struct tree *tree, struct error *error);

struct check_report {
    struct faults faults;
    uint64_t stale_separators;
    int64_t first_stale_key;
};

/* As index_load, but damage is listed in `report` and is no failure. */
bool index_check(const struct index_file *index, struct tree *tree, struct check_report *report,
                 struct error *error);

/* Writes the preorder layout, and commits it. */
bool index_save(const struct tree *tree, struct replacement *replacement, struct error *error);

/*
 * Gives `sink` every pair that the file still holds whole, in key order, and notes the lines lost.
 * `index->shape.rules` is NULL if line 1 could not be read.
 */
bool index_salvage(const struct index_file *index, struct pair_sink sink, struct error *error);

#endif
