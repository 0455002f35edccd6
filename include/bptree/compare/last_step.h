/* Shows what the last row of an example should do, in words and as a picture. */
#ifndef BPTREE_COMPARE_LAST_STEP_H
#define BPTREE_COMPARE_LAST_STEP_H

#include "bptree/compare/example.h"
#include "bptree/compare/paths.h"

/* Adds the last row's step, and a picture of the tree after it. */
void last_step_add(const struct match *match, const struct example *example, struct buffer *text);

#endif
