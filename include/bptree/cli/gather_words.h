/* Reads the text of an exercise from the operands of -x. The operand "-" is standard input. */
#ifndef BPTREE_CLI_GATHER_WORDS_H
#define BPTREE_CLI_GATHER_WORDS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"

/* Joins the operands of -x into one string. Each is a line, so a comment in one ends with it. */
bool gather_words(char *const *operands, size_t count, struct buffer *words, struct error *error);

#endif
