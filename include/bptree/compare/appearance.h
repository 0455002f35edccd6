/* The stages that judge what a program prints beside its answers: the paths, and all its text. */
#ifndef BPTREE_COMPARE_APPEARANCE_H
#define BPTREE_COMPARE_APPEARANCE_H

#include "bptree/compare/comparison.h"

/*
 * Brings the guess at the program's style and rules up to date with the cases so far. True if it
 * took other rules to give all their paths.
 */
bool appearance_guess(struct comparison *comparison);

/* In this order, once all cases have run. */
void appearance_judge_paths(struct comparison *comparison);
void appearance_judge_text(struct comparison *comparison);

#endif
