/* Reads and verifies a whole index: into a tree, or only to count its nodes. */
#ifndef BPTREE_INDEX_LOAD_H
#define BPTREE_INDEX_LOAD_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/index/partial_tree.h"

enum {
    /* Up to this size an index is read from the top, which verifies all of it, on one thread. */
    INDEX_SMALL_BYTES = 1 << 20
};

/* Whether it is larger than `small_bytes`, and of a kind that can be read in place. */
bool index_is_large(const struct index_file *index, uint64_t small_bytes);

/* Reads any layout; damage is an error at its first line. Always release `tree`. */
bool index_load(const struct index_file *index, struct tree *tree, struct tally *tally,
                struct error *error);

struct survey {
    struct tally tally;
    uint32_t height;
};

/* Skims every stub, in parts as skimming_plan makes them. `tally` is of the whole file. */
bool partial_skim(struct partial_tree *partial, uint64_t part_bytes, struct tally *tally,
                  struct error *error);

/*
 * Verifies as index_load does. The preorder layout takes a few megabytes, whatever its size. With
 * LINES_UNNAMED the error has no line, and need not be the first damage. That saves a second read.
 */
bool index_survey(const struct index_file *index, enum line_naming naming, struct survey *survey,
                  struct error *error);

/* Reads from the top with a reader that the caller has set up, into an empty tree. */
bool index_read_body(struct node_reader *reader, struct tree *tree, struct error *error);

/*
 * Reading by parts meets damage in no fixed order, and names no line. If that is the error, this
 * finds the first damage. Always false.
 */
bool index_name_first_damage(const struct index_file *index, struct error *error);

#endif
