/* Lists the pairs of a range. A query that is in place can do that only once. */
#ifndef BPTREE_INDEX_QUERY_RANGE_H
#define BPTREE_INDEX_QUERY_RANGE_H

#include <stdbool.h>

#include "bptree/index/query.h"

/* Prints the range on several threads. For a query that is in place. */
bool query_print_range(struct query *query, struct range range, bool *printed_any,
                       struct error *error);

/* Reads no further than the sink asks, on one thread. A sink that ends the scan is no failure. */
bool query_scan(struct query *query, struct range range, struct pair_sink sink,
                struct error *error);

#endif
