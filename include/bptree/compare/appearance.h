/* The stages that look at what a program prints beside its answers: the paths, and all its text. */
#ifndef BPTREE_COMPARE_APPEARANCE_H
#define BPTREE_COMPARE_APPEARANCE_H

#include "bptree/compare/comparison.h"

struct paths_findings check_paths(struct comparison *comparison);
struct text_findings check_text(struct comparison *comparison);

/* Brings the guesses up to date with the cases so far. True if that took other rules. */
bool guess_rules(struct comparison *comparison);

#endif
