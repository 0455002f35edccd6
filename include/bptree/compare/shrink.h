/* Makes an example smaller for as long as it fails in the same way. */
#ifndef BPTREE_COMPARE_SHRINK_H
#define BPTREE_COMPARE_SHRINK_H

#include "bptree/compare/comparison.h"

/* Makes an example smaller while it fails alike, as far as the options and the time allow. */
void shrink(struct comparison *comparison, struct example *example);

#endif
