/* Small steps through a student's answer. Each moves the start of `text` past what it finds there.
 */
#ifndef BPTREE_QUIZ_PASS_H
#define BPTREE_QUIZ_PASS_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/span.h"

#define DIGITS "0123456789"
#define LINE_ENDS "\r\n"
/* What may stand around a label, as in a list or a table of Markdown. */
#define ORNAMENTS " \t*_->|`"

/* Passes any of these bytes. */
void pass_bytes(struct span *text, const char *bytes);

/* Passes all before the first of these bytes, and returns it. */
struct span pass_until(struct span *text, const char *bytes);

/* Passes a line with its end, and returns it without. */
struct span pass_line(struct span *text);

/* Passes `word`, in any case, and the spaces after it. */
bool pass_word(struct span *text, const char *word);

/* Passes any digits. False if there are none, or more than 63 bits hold. */
bool pass_number(struct span *text, uint64_t *number);

/* Passes the start of a line such as "Name: Kim", up to its value. */
bool pass_topic(struct span *line, const char *topic);

#endif
