/* Finds the columns of the keys and the values in a line of names, such as `id,value,key`. */
#ifndef BPTREE_CSV_HEADER_H
#define BPTREE_CSV_HEADER_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/span.h"
#include "bptree/csv/dialect.h"

enum row_kind {
    ROW_KEY,
    ROW_PAIR
};

/* What a column is taken for. */
enum {
    ROLE_KEY,
    ROLE_VALUE,
    ROLE_COUNT
};

extern const char *const role_names[ROLE_COUNT];

/* A zeroed one asks for nothing. */
struct column_choice {
    size_t count;
    size_t positions[ROLE_COUNT]; /* from 1; 0 where a name is given */
    struct span names[ROLE_COUNT];
};

/* Reads `K` or `K,V`, where a number in quotes is a name. The choice points into `text`. */
bool column_choice_parse(const char *text, struct column_choice *choice);
bool column_choice_has_name(const struct column_choice *choice);

struct wanted_columns {
    enum row_kind kind;
    struct column_choice choice;
};

/* How many columns a row needs. */
static inline size_t wanted_count(const struct wanted_columns *wanted)
{
    return wanted->kind == ROW_PAIR ? ROLE_COUNT : 1;
}

struct span wanted_name(const struct wanted_columns *wanted, size_t role);

/* Whether the role's column is looked for by a name that stands anywhere in the text. */
bool mentions_wanted(struct span text, const struct wanted_columns *wanted, size_t role);

static inline bool mentions_any_wanted(struct span text, const struct wanted_columns *wanted)
{
    return mentions_wanted(text, wanted, ROLE_KEY) || mentions_wanted(text, wanted, ROLE_VALUE);
}

/* Whether a line names the wanted columns. */
enum naming {
    NAMES_NOTHING,
    NAMES_IN_PASSING, /* worth a note at most, as `# Primary key` is above commas */
    NAMES_PERHAPS,    /* a header that could be a title, as `count key` is above spaces */
    NAMES_SURELY
};

/* A line above the rows, read as names. A zeroed one stands for no header. */
struct header {
    struct line_size size;
    enum naming naming;
    size_t positions[ROLE_COUNT]; /* from 0, if it names anything */
    size_t number_as_name; /* a position that was asked for, and is here only as a name; or 0 */
    bool has_name_twice;
    bool has_one_name_of_two; /* of `key` and `value`, in a header of two columns */
    bool is_one_cell;         /* quotes enclose all of its names */
    bool has_unnamed_column;
    bool suggests_labels; /* a first column of two would not be the keys */
};

static inline bool header_selects(const struct header *header)
{
    return header->naming >= NAMES_PERHAPS;
}

/* What follows the first colon, as in `columns: value, key`. It is empty if there is no colon. */
struct span line_after_label(struct span line);

/* Splits the line as the rows are split. A title gives a zeroed header. */
struct header header_read(struct span line, struct dialect dialect,
                          const struct wanted_columns *wanted);

/*
 * For a comment, or a line that is split otherwise than the rows. It selects only if it is a list
 * of names: after an optional label, a cell for each column, parted by one kind of delimiter or
 * arrow, with no name buried in a phrase. Any other line is prose, and has no say.
 */
struct header header_read_list(struct span line, struct dialect dialect,
                               const struct wanted_columns *wanted);

#endif
