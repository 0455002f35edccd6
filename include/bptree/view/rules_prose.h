/* The rules in a student's words, for --explain and for the sheet of a quiz. */
#ifndef BPTREE_VIEW_RULES_PROSE_H
#define BPTREE_VIEW_RULES_PROSE_H

#include "bptree/base/buffer.h"
#include "bptree/tree/rules.h"

/* Adds paragraphs as prose.h has them. They alone must decide the tree after any step. */
void rules_prose_add(const struct shape *shape, struct buffer *prose);

#endif
