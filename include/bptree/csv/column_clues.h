/* What the lines above the rows say about the columns, and which of them is believed. */
#ifndef BPTREE_CSV_COLUMN_CLUES_H
#define BPTREE_CSV_COLUMN_CLUES_H

#include <stdbool.h>

#include "bptree/csv/remarks.h"
#include "bptree/csv/row_shape.h"

/* A line, read as names. */
struct clue {
    struct header header;
    struct location place;
};

/* A zeroed one knows of no line. */
struct column_clues {
    struct header last_heading;
    struct clue heading; /* the last that selects the columns, titles aside */
    struct clue misfit;  /* the last that would, if it were split otherwise than the rows */
    struct clue last_comment;
    struct clue surest_comment; /* it gets a note if it names other columns than are taken */
};

/* Both set the shape's header and positions from the lines so far. */
void clues_add_heading(struct column_clues *clues, struct span line, struct location where,
                       struct row_shape *shape);
void clues_add_comment(struct column_clues *clues, struct span comment, struct location where,
                       struct row_shape *shape);

/* Fails if the header does not say which columns are meant, in rows like the first, good or bad. */
bool clues_check(const struct column_clues *clues, const struct row_shape *shape,
                 struct breadth breadth, bool is_good, struct error *error);

/* Once the first row is known, says where the choice rests on little. */
void clues_remark(const struct column_clues *clues, const struct row_shape *shape,
                  struct span first_row, struct remarks *remarks);

#endif
