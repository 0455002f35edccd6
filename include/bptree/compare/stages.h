/* The stages of a check, in their order, and then what they share. */
#ifndef BPTREE_COMPARE_STAGES_H
#define BPTREE_COMPARE_STAGES_H

#include "bptree/compare/comparison.h"

/* False if no index can be created. The stage stays open if some degrees are refused. */
bool start_judge(struct comparison *comparison);

/* Settles it once the rules are known. */
void start_judge_refusals(struct comparison *comparison);

/* Whether a case of this degree can be run. */
bool start_allows(const struct comparison *comparison, uint32_t degree);

/* The stages from the inserts to the emptied tree. */
void contents_judge(struct comparison *comparison);

/*
 * Brings the guess at the program's style and rules up to date with the cases so far. True if it
 * took other rules to give all their paths.
 */
bool appearance_guess(struct comparison *comparison);

/* In this order, once all cases have run. */
void appearance_judge_paths(struct comparison *comparison);
void appearance_judge_text(struct comparison *comparison);

void large_judge(struct comparison *comparison);

/* Finds a wrong pair or a bad ending. */
struct fault_finder finder_of_contents(struct comparison *comparison);

/* The case as an example, shrunk as far as the options and the time allow. */
struct example fault_isolate(struct comparison *comparison, const struct test_case *test,
                             const struct finding *finding, struct fault_finder finder);

/* Makes the stage wrong, and saves its report. Takes the example over. */
void fault_keep(struct comparison *comparison, enum stage stage, struct example example);

/* Corrects the stage of the example's finding, and adds what the second query showed. */
void blame_assign(struct comparison *comparison, struct example *example);

#endif
