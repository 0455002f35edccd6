/*
 * Judges what a piece of text looks like: a number, a damaged number, a word, a comment or a line
 * of a table's frame. A cell, or field, is the text between two delimiters.
 */
#ifndef BPTREE_CSV_CELLS_H
#define BPTREE_CSV_CELLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/span.h"
#include "bptree/csv/record.h"

/* As splitter_next, but a `# comment` after a number ends the line. */
bool cells_next(struct splitter *splitter, struct field *field);

/* Whether the field is a number, a spoiled one such as 1O, or the mark of a missing one. */
bool cell_stands_for_number(struct field field);

/* In any script. */
bool line_has_letter(struct span text);
bool line_starts_with_letter(struct span text);

/* The runs of digits in a text that has no letter, such as the 2 of `1:10`. 0 for any other. */
size_t line_count_bare_numbers(struct span text);

/* As 2024-05, 5/2024 and 2023-2024 are. */
bool line_is_month_or_years(struct span text);

struct cell_counts {
    size_t all;
    size_t width; /* up to the last that is not empty */
    size_t filled;
    size_t numeric;
    size_t digit_groups; /* of the numeric ones, as thousands separators part them */
    size_t standing_for_numbers;
    bool has_spaced_thousands;
    bool cuts_quotes; /* a field is left with a quote in it */
};

struct cell_counts cells_count(struct span line, char delimiter);

enum number_status {
    NUMBER_OK,
    NUMBER_SHORT_EXPONENT, /* read too, though 1e+05 may be exact or rounded */
    NUMBER_EMPTY,
    NUMBER_TEXT,
    NUMBER_SPACED,
    NUMBER_FRACTION,
    NUMBER_AMBIGUOUS,
    NUMBER_ROUNDED,
    NUMBER_PAST_FLOAT,
    NUMBER_TOO_LARGE
};

enum number_status number_read(struct field field, char delimiter, int64_t *number);

/* Whether the field is some number, even one that would be refused. */
bool number_is_numeric(struct field field);

/* 3 for 1,290,832, 1 for a number with no thousands separator, and 0 for any other field. */
size_t number_count_groups(struct field field, char delimiter);

/* As in 1 290 832. */
bool number_has_spaced_thousands(struct field field);

/* Completes "the key 'TEXT' ...". */
const char *number_complaint(enum number_status status);

/* What a line is, judged by its look alone. */
enum line_kind {
    LINE_FIELDS, /* none of the others: a row, a title or a header */
    LINE_EMPTY,  /* blank, bare separators, or a Markdown fence */
    LINE_COMMENT,
    LINE_RULE,   /* with corners, or drawn */
    LINE_DASHES, /* a rule or a row of missing numbers, as its place decides */
    LINE_FOOTER,
    LINE_DECLARATION
};

enum line_kind line_kind_of(struct span line, char delimiter);

/* For LINE_DASHES: whether a stroke is longer than a mark for a missing number would be. */
bool line_has_long_stroke(struct span line);

/* Whether the line is a footer such as `(3 rows)` or `3 rows in set`. */
bool line_read_footer(struct span line, uint64_t *row_count);

/* The character that a spreadsheet's `sep=;` names, or 0. */
char line_declared_delimiter(struct span line);

/* Whether a comment starts like a cell: #20, or a spreadsheet's error such as #NV or ########. */
bool line_starts_like_cell(struct span line);

bool line_starts_json(struct span line);

#endif
