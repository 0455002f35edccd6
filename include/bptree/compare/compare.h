/*
 * Checks another program that takes the five commands.
 *
 *     seed -> cases (plans.h) -> runs (program.h) -> right pairs? (judge.h) -> blame (contents.c)
 *                                                 -> paths and text (appearance.c)
 *     a fault -> a small example (shrink.h) -> its report (report.h)
 *     each stage -> its line, or JSON (verdict.h)
 */
#ifndef BPTREE_COMPARE_COMPARE_H
#define BPTREE_COMPARE_COMPARE_H

#include "bptree/compare/comparison.h"

/* False if the check itself has failed. */
bool compare(const struct compare_options *options, bool *agrees, struct error *error);

#endif
