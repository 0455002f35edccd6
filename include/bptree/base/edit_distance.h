/* Measures how similar two words are, to find what a user meant by a mistyped word. */
#ifndef BPTREE_BASE_EDIT_DISTANCE_H
#define BPTREE_BASE_EDIT_DISTANCE_H

#include <stddef.h>

/*
 * How many letters must be added, dropped, changed or swapped to make `word`, in any case, into
 * `name`, which has at most 32 and no capitals. SIZE_MAX if `word` is longer than any such name.
 */
size_t edit_distance(const char *word, size_t length, const char *name);

#endif
