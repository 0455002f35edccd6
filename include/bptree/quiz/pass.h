/* Small steps through a student's answer. To pass a thing is to move `text` to just after it. */
#ifndef BPTREE_QUIZ_PASS_H
#define BPTREE_QUIZ_PASS_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/span.h"

#define DIGITS "0123456789"
#define LINE_ENDS "\r\n"
/* What may stand around a label, as in a list or a table of Markdown. */
#define ORNAMENTS " \t*_->|`"

static inline bool is_next(struct span text, const char *bytes)
{
    return text.begin < text.end && is_one_of(*text.begin, bytes);
}

/* Passes the next byte, if it is one of these. */
bool pass_one_of(struct span *text, const char *bytes);

/* Passes any of these bytes. */
void pass_bytes(struct span *text, const char *bytes);

/* Passes all before the first of these bytes, and returns it. */
struct span pass_until(struct span *text, const char *bytes);

/* Passes a line with its end, and returns it without. */
struct span pass_line(struct span *text);

/* Passes `word`, in any case, and the spaces after it. */
bool pass_word(struct span *text, const char *word);

/* Passes any digits. False if there are none, or if the number is over 2^63. */
bool pass_number(struct span *text, uint64_t *number);

/* Passes the start of a line such as "Name: Kim", up to its value. */
bool pass_topic(struct span *line, const char *topic);

#endif
