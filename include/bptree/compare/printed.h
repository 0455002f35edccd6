/* Reads the other program's output, which may be any bytes, as lines, numbers and words. */
#ifndef BPTREE_COMPARE_PRINTED_H
#define BPTREE_COMPARE_PRINTED_H

#include "bptree/base/span.h"
#include "bptree/compare/walk.h"

/* Whether it holds any of the `parts`, which bars separate. Case does not count. */
bool span_has_any(struct span span, const char *parts);

/* Takes a line off the front of `rest`, and leaves out its LF or CRLF. False at the end. */
bool span_take_line(struct span *rest, struct span *line);
bool span_has_line(struct span text, struct span line);

struct token {
    struct span text;
    bool is_number; /* else it is a word */
    int64_t number;
};

/*
 * Takes a number or a word off the front of a line. Punctuation, colours and times such as 0.0031,
 * 0:00:01 or 120 ms are passed over; but 100.0 is a number.
 */
bool token_take(struct span *line, struct token *token);

/* What a line holds. */
struct line_census {
    size_t words;
    size_t numbers;
    int64_t first_numbers[2];
    size_t keys;
    int64_t last_key;
    int64_t last_value; /* 0 for none */
};

struct line_census line_census(const struct walk *walk, struct span line);

#endif
