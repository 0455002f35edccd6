/* Prints the values of very many keys, which one pass over the index finds (see sweep.h). */
#ifndef BPTREE_CLI_VALUE_PRINTER_H
#define BPTREE_CLI_VALUE_PRINTER_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/index/query.h"

/* For -s by a sweep: collects keys, and prints their values whenever there is no room for more. */
bool value_printer_add(struct query *query, const struct pair *rows, size_t count,
                       struct error *error);

/* Answers the keys that are held, in their order. With none, the sweep need not be open. */
bool value_printer_flush(struct query *query, struct error *error);

#endif
