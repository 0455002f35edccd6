/* The other program's text, which may be any bytes: its lines, numbers and words. */
#ifndef BPTREE_COMPARE_PRINTED_H
#define BPTREE_COMPARE_PRINTED_H

#include "bptree/base/span.h"
#include "bptree/compare/case.h"

struct span span_in(const struct buffer *text);

bool spans_equal(struct span a, struct span b);

/* Whether it holds any of the `parts`, which bars separate. Case does not count. */
bool span_has_any(struct span span, const char *parts);

/* Takes a line off the front of `rest`, and leaves out its LF or CRLF. False at the end. */
bool span_take_line(struct span *rest, struct span *line);
size_t span_count_lines(struct span text);

/* Adds it with nothing that a terminal obeys, cut to `most` columns. Returns those that it took. */
size_t span_show(struct span span, size_t most, struct buffer *shown);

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

/* Whether the number is a key that has been inserted so far, or the value of one. */
bool walk_knows_key(const struct walk *walk, int64_t number);
bool walk_knows_value(const struct walk *walk, int64_t number, int64_t *key);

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
