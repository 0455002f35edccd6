/* The two outputs of a run side by side, with the line at fault marked. */
#ifndef BPTREE_COMPARE_COLUMNS_H
#define BPTREE_COMPARE_COLUMNS_H

#include "bptree/compare/style.h"

/* The walk is at the run of the finding. */
void columns_add(const struct walk *walk, const struct finding *finding, const struct style *style,
                 struct span ours, struct buffer *text);

#endif
