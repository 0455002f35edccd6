/* The pairs that can be read whole from the lines of an index, however damaged those are. */
#ifndef BPTREE_SCRAPS_H
#define BPTREE_SCRAPS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/lines.h"
#include "bptree/pair.h"

enum scrap_kind {
    SCRAP_PAIR,
    SCRAP_FIRST_IN_LEAF,
    SCRAP_SEPARATOR,
    SCRAP_DELETION /* a command log's; it has only a key */
};

struct scrap {
    struct pair pair;
    uint64_t serial; /* its position in the file's order */
    enum scrap_kind kind;
};

/* The caller releases `items`. */
struct scraps {
    struct scrap *items;
    size_t count;
    size_t capacity;
    bool out_of_memory;
    int64_t lines_owed; /* how many more the lines so far promise; start it at 1 */
    /* Of the line before, which the next line can still cast in another light. */
    size_t line_start;
    int64_t node_number;
    bool last_may_continue;
};

/* Takes the lines in the file's order. False if anything in this one had to be left. */
bool scraps_take_line(struct scraps *scraps, enum layout of_file, const struct line *line);

#endif
