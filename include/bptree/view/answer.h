/* Prints the results of -s and -r. Scripts compare this text, so no byte may change. */
#ifndef BPTREE_VIEW_ANSWER_H
#define BPTREE_VIEW_ANSWER_H

#include <stdbool.h>

#include "bptree/base/buffer.h"
#include "bptree/tree/scan.h"
#include "bptree/tree/tree.h"

enum path_style {
    PATH_LINES,  /* a line for each non-leaf node */
    PATH_INLINE, /* all their keys on one line */
    PATH_FOUND,  /* as lines, but only if the key is there */
    PATH_NONE
};

struct answer_style {
    const char *separator;
    const char *not_found;
    enum path_style path;
};

/* The last line of an answer. `value` is NULL for a key that is absent. */
void answer_add_value(const struct answer_style *style, const int64_t *value, struct buffer *text);

void answer_add_path(const struct answer_style *style, const struct path *path,
                     struct buffer *text);
void answer_add_run(const struct answer_style *style, struct run run, bool reverse,
                    struct buffer *text);

#endif
