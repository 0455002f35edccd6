/*
 * Finds the values of many keys in a large index, which is never loaded. The file's parts are the
 * pieces of a sweep (batch/sweep.h), and each answers its keys as soon as it has been skimmed. So
 * every line is verified, and the memory follows the keys that are held, not the index.
 */
#ifndef BPTREE_INDEX_SWEEP_FILE_H
#define BPTREE_INDEX_SWEEP_FILE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/batch/sweep.h"
#include "bptree/index/division.h"

/* A zeroed one is closed. */
struct file_sweep {
    struct division division;
    struct sweep keys; /* add to these, answer them, and start again */
};

/* The least memory that a sweep of the index needs. */
uint64_t file_sweep_memory(const struct index_file *index);

/*
 * Borrows the tree. It takes room for as many keys as are useful, but leaves `spare_bytes` free.
 * Close the sweep whatever the result.
 */
bool file_sweep_open(struct file_sweep *sweep, struct partial_tree *partial, uint64_t spare_bytes,
                     struct error *error);
void file_sweep_close(struct file_sweep *sweep);

/* Reads the whole index once. Damage is an error at its first line. */
bool file_sweep_answer(struct file_sweep *sweep, struct error *error);

#endif
