/* What the top of a file settles for all of its rows, and how one row is read by that (rule 6). */
#ifndef BPTREE_CSV_TABLE_H
#define BPTREE_CSV_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/error.h"
#include "bptree/base/pair.h"
#include "bptree/csv/header.h"
#include "bptree/csv/top_lines.h"

#define ONE_CELL_COMPLAINT                                                                         \
    "is one cell, since the quotes enclose it all; remove them from every line"

struct table {
    struct wanted_columns wanted;
    char delimiter;
    size_t positions[ROLE_COUNT]; /* from 0 */

    struct header header;
    const struct top_line *header_line; /* NULL if there is no header */
    struct header above; /* the last line of text, even if it is too narrow to be the header */
    struct line_size first_row;
    size_t first_row_numbers;
};

/* Finds the header for this first row (rule 4). `last_text` is the last line of text above it. */
struct table table_of(const struct top_lines *lines, const struct top_line *last_text,
                      struct span first_row, char delimiter);

/* Whether neither the header's names nor --columns chose the columns. */
static inline bool table_is_default(const struct table *table)
{
    return !header_names_columns(&table->header) && table->wanted.choice.count == 0;
}

/* Whether the header's names would take other columns than `positions`. */
bool table_disagrees(const struct table *table, const size_t *positions,
                     const struct header *header);

/* A line, split as the table says. */
struct row_cells {
    struct span line;
    struct line_size size;
    struct field taken[ROLE_COUNT]; /* empty where the line is too short */
};

struct row_cells table_split(const struct table *table, struct span line);

/* Whether the columns that are taken hold numbers, be they integers or not. */
bool table_finds_numbers(const struct table *table, struct span line);

enum fit {
    FIT_RIGHT,
    FIT_UNCHOSEN, /* more columns than are wanted, and nothing says which to take */
    FIT_TOO_LONG,
    FIT_TOO_SHORT
};

enum fit table_fit(const struct table *table, struct line_size row);

/* A bad row is ERROR_INPUT with no location. */
bool table_read_row(const struct table *table, const struct row_cells *cells, struct pair *row,
                    struct error *error);

/* Fails if quotes carry the record, which starts at `where`, over a line that is a row. */
bool table_check_quotes(const struct table *table, struct span record, struct location where,
                        struct error *error);

/* Fails for `#ff0000,1,2` under `colour,key,value`, where the # may be part of an unused cell. */
bool table_check_comment(const struct table *table, struct span comment, struct location where,
                         struct error *error);

#endif
