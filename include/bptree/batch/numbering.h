/* Finds the numbers that many keys have in a sealed outline, by a sweep over its pairs. */
#ifndef BPTREE_BATCH_NUMBERING_H
#define BPTREE_BATCH_NUMBERING_H

#include <stddef.h>
#include <stdint.h>

#include "bptree/batch/outline.h"
#include "bptree/batch/sweep.h"

#define NO_PAIR SIZE_MAX

/* Set the first member of a zeroed one. */
struct numbering {
    const struct outline *outline;
    struct sweep sweep;
    struct guide *guides; /* one for each piece, made when it is first needed */
};

/*
 * numbers[i] becomes the number of the pair that had rows[i].key when the outline was sealed, or
 * NO_PAIR. Deletes do not change those, so they may go on meanwhile on another thread.
 */
void numbering_find(struct numbering *numbering, const struct pair *rows, size_t count,
                    size_t *numbers);
void numbering_release(struct numbering *numbering);

#endif
