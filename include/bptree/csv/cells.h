/* The fields of a line that may be a row, and how much they look like numbers. */
#ifndef BPTREE_CSV_CELLS_H
#define BPTREE_CSV_CELLS_H

#include <stdbool.h>
#include <stddef.h>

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

#endif
