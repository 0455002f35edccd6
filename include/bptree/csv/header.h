/* What the user asks for with --columns, and what a header says about the columns. */
#ifndef BPTREE_CSV_HEADER_H
#define BPTREE_CSV_HEADER_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/csv/dialect.h"

enum row_kind {
    ROW_KEY = 1, /* the number of columns that are needed */
    ROW_PAIR = 2
};

/* "key" and "value". */
extern const char *const role_names[ROW_PAIR];

/* A zeroed one asks for nothing. */
struct column_choice {
    size_t count;
    size_t positions[ROW_PAIR]; /* from 1; 0 where a name is given */
    struct span names[ROW_PAIR];
};

/* Reads `K` or `K,V`, where a number in quotes is a name. The choice points into `text`. */
bool column_choice_parse(const char *text, struct column_choice *choice);
bool column_choice_has_name(const struct column_choice *choice);

struct wanted_columns {
    enum row_kind kind;
    struct column_choice choice;
};

/* Where a role's column is, from 0, unless a header says otherwise. */
size_t wanted_position(const struct wanted_columns *wanted, size_t role);

/* A line above the rows, read as names. A zeroed one stands for no header. */
struct header {
    struct breadth breadth;
    bool selects;               /* it names the wanted columns */
    size_t positions[ROW_PAIR]; /* from 0, if it does */
    bool has_name_twice;        /* one of those that it selects by */
    bool has_one_name_of_two;   /* of `key` and `value`, in a header of two columns */
    bool has_both_names;
    bool has_value_first;
    bool is_one_cell; /* quotes enclose all of its names */
    bool has_unnamed_column;
    bool has_number;
    bool may_be_prose;     /* its delimiters could be the spaces and commas of a title */
    bool suggests_labels;  /* a first column of two would not be the keys */
    size_t number_as_name; /* a position that was asked for, and is here only as a name; or 0 */
};

struct header header_read(struct span line, struct dialect dialect,
                          const struct wanted_columns *wanted);

/* If the rows' delimiter gives it no wanted names, this tries the others. */
struct header header_read_any_way(struct span line, struct dialect dialect,
                                  const struct wanted_columns *wanted);

/* The same for a comment, as NumPy writes a header, or one whose first name is #. */
struct header header_read_comment(struct span comment, struct dialect dialect,
                                  const struct wanted_columns *wanted);

/* A quick look. If it is false, the line selects nothing under any delimiter. */
bool header_may_select(struct span line, const struct wanted_columns *wanted);

#endif
