/*
 * The values of many keys, from a large index that is never loaded. The pieces of the sweep are the
 * file's extents, and each meets its keys as soon as it has been skimmed. So every line is
 * verified, and the memory follows the keys that are held, not the index.
 */
#ifndef BPTREE_INDEX_SWEEP_FILE_H
#define BPTREE_INDEX_SWEEP_FILE_H

#include <stdbool.h>

#include "bptree/batch/sweep.h"
#include "bptree/index/division.h"

/* A zeroed one is closed. It must not move while it is open. */
struct file_sweep {
    struct partial_tree partial;
    struct division division;
    struct sweep keys; /* add to these, answer them, and start again */
};

/* Takes less room for keys if memory is short. Close the sweep whatever the result. */
bool file_sweep_open(struct file_sweep *sweep, const struct index_file *index, struct error *error);
void file_sweep_close(struct file_sweep *sweep);

/* Reads the whole index once. Damage is an error at its first line. */
bool file_sweep_answer(struct file_sweep *sweep, struct error *error);

#endif
