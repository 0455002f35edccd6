/* Prints the values of keys by way of a sweep, which holds the keys back until it is full. */
#ifndef BPTREE_CLI_VALUE_PRINTER_H
#define BPTREE_CLI_VALUE_PRINTER_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/index/query.h"
#include "bptree/view/answer.h"

struct value_printer {
    struct file_sweep *sweep;
    const struct answer_style *style;
};

bool value_printer_add(struct value_printer printer, const struct pair *rows, size_t count,
                       struct error *error);

/* Answers the keys that are held, in their order. With none, the sweep need not be open. */
bool value_printer_flush(struct value_printer printer, struct error *error);

#endif
