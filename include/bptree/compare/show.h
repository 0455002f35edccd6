/* Shows the other program's text, and its command, safely. */
#ifndef BPTREE_COMPARE_SHOW_H
#define BPTREE_COMPARE_SHOW_H

#include "bptree/base/buffer.h"

/* Adds up to `most` lines that end with line `last`, counted from 1. Line `marked` gets a >. */
void show_excerpt(struct span lines, size_t last, size_t most, size_t marked, struct buffer *shown);

/*
 * Adds words up to a NULL, each after a space, so that they can be pasted into a shell. False if
 * this system's shell has no way to write one of them.
 */
bool show_shell_words(const char *const *words, size_t most, struct buffer *shown);

#endif
