/*
 * The shortest path, for lines that differ from the one above only in their digits. One vector
 * comparison finds the ends of four numbers, so that none waits for the one before it.
 */
#ifndef BPTREE_CSV_UNIFORM_ROWS_H
#define BPTREE_CSV_UNIFORM_ROWS_H

#include <stddef.h>

#include "bptree/base/pair.h"
#include "bptree/base/span.h"

/*
 * `model` is a clean line of one or two integers with its line end, and `*text` starts after it.
 * Takes up to `most` lines like it, with numbers of up to eight digits and no sign. It may stop
 * before any line, and takes none on a processor without SSE2.
 */
size_t uniform_rows_take(struct span *text, struct span model, struct pair *rows, size_t most);

#endif
