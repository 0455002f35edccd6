/*
 * The stages from the inserts to the emptied tree. Every case is run, whatever the others have
 * shown. A fault is charged to one stage, and what it has spoilt is struck out of its case. So the
 * cases end up with only runs that were right, from which the paths and the text are judged.
 */
#ifndef BPTREE_COMPARE_CONTENTS_H
#define BPTREE_COMPARE_CONTENTS_H

#include "bptree/compare/comparison.h"

void contents_judge(struct comparison *comparison);

#endif
