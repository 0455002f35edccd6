/* Splits a line into cells, which are its fields up to any comment, and finds its delimiter. */
#ifndef BPTREE_CSV_CELLS_H
#define BPTREE_CSV_CELLS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/csv/record.h"

/* In the order in which they are tried. The comma is late, as numbers and text have commas too. */
#define USUAL_DELIMITERS ";|\t, "

/* As splitter_next, but a `# comment` after a number ends the line. */
bool cells_next(struct splitter *splitter, struct field *field);

struct cell_counts {
    struct line_size size;
    size_t filled;
    size_t numbers;
    bool has_spaced_thousands;
};

struct cell_counts cells_count(struct span line, char delimiter);

static inline bool cells_are_numbers(struct cell_counts counts)
{
    return counts.numbers > 0 && counts.numbers == counts.filled;
}

/* The first usual delimiter that splits the line, or else a comma. */
char cells_own_delimiter(struct span line);

#endif
