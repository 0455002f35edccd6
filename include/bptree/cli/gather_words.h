/* Joins the operands of -x, and standard input where one is "-", into one text. */
#ifndef BPTREE_CLI_GATHER_WORDS_H
#define BPTREE_CLI_GATHER_WORDS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"

/* Each operand is a line, so a comment in one ends with it. A zero byte ends them all. */
bool gather_words(char *const *operands, size_t count, struct buffer *words, struct error *error);

/* Adds a whole file, or standard input for "-". One that is no text or too long is ERROR_INPUT. */
bool gather_text(const char *name, size_t most_mib, struct buffer *text, struct error *error);

#endif
