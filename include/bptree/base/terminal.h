/* Finds out whether a file is a terminal, and what may be drawn on it. */
#ifndef BPTREE_BASE_TERMINAL_H
#define BPTREE_BASE_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/file.h"

bool file_is_terminal(struct file file);

/* Whether it is a terminal that can colour and clear a line. */
bool file_takes_escapes(struct file file);

/* What may be drawn on a file. One that is no terminal has 80 columns and no colour. */
struct terminal {
    size_t columns;
    bool unicode;
    bool colour;
};

struct terminal file_terminal(struct file file);

#endif
