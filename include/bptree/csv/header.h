/* Reads one line or comment as the names of the columns (rule 4 in row_reader.h). */
#ifndef BPTREE_CSV_HEADER_H
#define BPTREE_CSV_HEADER_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/csv/columns.h"
#include "bptree/csv/record.h"

/* The names that count are those of --columns if it gives any, and else `key` and `value`. */
enum naming {
    NAMES_NONE,
    NAMES_UNCLEAR, /* one name of two, but the other cell has such a word: `old value,key` */
    NAMES_ONE,     /* enough names, but not both `key` and `value`: `count,key` */
    NAMES_ALL
};

/* A zeroed one stands for no header. */
struct header {
    struct line_size size;
    enum naming naming;
    size_t positions[ROLE_COUNT]; /* from 0; where the names put the roles */
    bool has_name_twice;
    bool has_phrase;      /* a cell has a space */
    bool suggests_labels; /* a first column of two would not be the keys */
};

static inline bool header_names_columns(const struct header *header)
{
    return header->naming >= NAMES_ONE;
}

struct header header_read(struct span line, char delimiter, const struct wanted_columns *wanted);

/* A quick test for comments: of the two roles, how many need no name or have theirs in the text. */
size_t header_count_mentions(struct span text, const struct wanted_columns *wanted);

/*
 * Gives a zeroed header unless the comment names the columns, and has one cell for each field of
 * `row`. With both names, it may use another delimiter than the rows.
 */
struct header header_read_comment(struct span comment, char delimiter, struct line_size row,
                                  const struct wanted_columns *wanted);

/* Whether every cell that is not empty stands in brackets, as in `(id),(kg)`. */
bool header_is_units(struct span line, char delimiter);

/* Whether two lines differ only in case, quotes and spaces. */
bool lines_match(struct span a, struct span b);

#endif
