/* The stages from the inserts to the emptied index, which share their cases. */
#ifndef BPTREE_COMPARE_CONTENTS_H
#define BPTREE_COMPARE_CONTENTS_H

#include "bptree/compare/comparison.h"

/* This takes long, so the findings grow in place, where an interrupt can report them. */
void check_contents(struct comparison *comparison, struct contents_findings *found);

#endif
