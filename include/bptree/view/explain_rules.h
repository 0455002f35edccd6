/* The rules in a student's words, for --explain and for a quiz's sheet. */
#ifndef BPTREE_VIEW_EXPLAIN_RULES_H
#define BPTREE_VIEW_EXPLAIN_RULES_H

#include "bptree/base/buffer.h"
#include "bptree/tree/rules.h"

/* Adds paragraphs for prose_flush. They alone must decide the tree after any step. */
void explain_rules(const struct shape *shape, struct buffer *prose);

#endif
