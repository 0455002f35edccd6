/* What the lines above the rows say about the columns, and which of them is believed. */
#ifndef BPTREE_CSV_COLUMN_CLUES_H
#define BPTREE_CSV_COLUMN_CLUES_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/csv/remarks.h"
#include "bptree/csv/row_shape.h"

/* A zeroed one knows of no line. */
struct column_clues {
    struct header last_heading;
    struct header header; /* the last heading that selects the columns */
    struct location header_place;
    struct header misfit; /* the last that would, if it were split otherwise than the rows */
    struct location misfit_place;
    struct buffer comment; /* the last one that could select them */
    struct location comment_place;
    bool comment_is_last;
};

void clues_add_heading(struct column_clues *clues, struct span line, struct location where,
                       const struct row_shape *shape);

/* `delimiter` is the user's, or 0. False if memory runs out. */
bool clues_add_comment(struct column_clues *clues, struct span comment, struct location where,
                       char delimiter, const struct wanted_columns *wanted);

/* Sets the shape's selection, positions and header from the lines so far. */
void clues_choose_columns(const struct column_clues *clues, struct row_shape *shape);

/* Fails if the header does not say which columns are meant, in rows like the first, good or bad. */
bool clues_check(const struct column_clues *clues, const struct row_shape *shape,
                 struct breadth first_row, bool is_good, struct error *error);

/* Once the first row is known, says where the choice rests on little. */
void clues_remark(const struct column_clues *clues, const struct row_shape *shape,
                  struct span first_row, struct remarks *remarks);

void clues_release(struct column_clues *clues);

#endif
