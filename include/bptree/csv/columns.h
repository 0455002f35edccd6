/* Which fields of a record are the key and the value, and the row that they make. */
#ifndef BPTREE_CSV_COLUMNS_H
#define BPTREE_CSV_COLUMNS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/error.h"
#include "bptree/base/pair.h"
#include "bptree/csv/record.h"

enum row_kind {
    ROW_KEY = 1, /* the number of columns that are needed */
    ROW_PAIR = 2
};

/* What the user asked for. A zeroed one asks for nothing. */
struct column_choice {
    size_t count;
    size_t positions[ROW_PAIR]; /* from 1; 0 where a name is given */
    struct span names[ROW_PAIR];
};

/* Reads `K` or `K,V`. The choice points into `text`. */
bool column_choice_parse(const char *text, struct column_choice *choice);

struct columns {
    enum row_kind kind;
    struct column_choice choice;
    char delimiter;
    size_t positions[ROW_PAIR]; /* from 0 */
    size_t most_filled;
    bool selected;         /* by the user or by a header, and not by default */
    bool awaiting_names;   /* the user's have not been seen in a header yet */
    bool unnamed_first;    /* the last header had no name for its first column */
    size_t first_row_fill; /* 0 before the first row */
    size_t clean_fields;   /* so many plain numbers make a line that needs no more thought; or 0 */
    bool first_row_looks_grouped;
    bool saw_second_column;
};

struct columns columns_start(enum row_kind kind, struct column_choice choice, char delimiter);

/* True if the line names the columns that are wanted, which it then selects. */
bool columns_take_header(struct columns *columns, struct span line);

/* The same for a header that is written as a comment, as NumPy does, or whose first name is #. */
void columns_take_commented_header(struct columns *columns, struct span comment);

/* A bad row is ERROR_INPUT with no location. */
bool columns_read_row(struct columns *columns, struct span line, struct pair *row,
                      struct error *error);

bool columns_could_read(const struct columns *columns, struct span line);

#endif
