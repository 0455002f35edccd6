/*
 * Reads an index that may be damaged, to list its faults or to recover its pairs. FORMAT.md says
 * which pairs are trusted, and when a pair that is lost from its leaf is taken from its copy in a
 * separator.
 */
#ifndef BPTREE_REPAIR_REPAIR_H
#define BPTREE_REPAIR_REPAIR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/format/index_file.h"
#include "bptree/index/load.h"
#include "bptree/tree/scan.h"

enum {
    FAULTS_MAX = 20
};

struct faults {
    size_t count;
    struct error list[FAULTS_MAX];
};

struct check_report {
    struct faults faults;
    struct survey survey; /* set if there are no faults */
};

/* As index_survey, but damage is listed in `report` and is no failure. */
bool index_check(const struct index_file *index, struct check_report *report, struct error *error);

/*
 * Gives `sink` every pair that the file still holds whole, in key order, and notes the lines lost.
 * Line 1 may have been unreadable, which leaves the degree 0.
 */
bool index_salvage(const struct index_file *index, struct pair_sink sink, struct error *error);

#define FOREIGN_CURE                                                                               \
    "no line is a node in a layout that bptree reads, so if another program wrote this, export "   \
    "it with that program's -r and insert the result"

enum {
    FOREIGN_SAMPLE_BYTES = 1 << 20
};

/* Whether the first `most_bytes` are text in which no line starts as a node. False if unsure. */
bool index_seems_foreign(const struct index_file *index, uint64_t most_bytes);

#endif
