/*
 * Divides a student's answer into the part for each step. The start of a line decides:
 *
 *     line   = label | aside | any other text, which goes on with the part before it
 *     label  = number [words] | words
 *     number = "2." | "2)" | "(2)" | "2:" | "Step 2" | "Q2" | "#2" alone | "2" before a tree
 *     words  = those of a step, such as "insert 34"
 *     aside  = "Name:" | "Seed:" | "Rules:" | "from:" | "search 5:" | "range 1 9:"
 *
 * A part runs from its label to the next label or aside. The next step's "2." before a tree is a
 * label within a line too. If a step has two parts, the last counts, unless it says less: words
 * alone never replace a tree. In an answer with no label, each line with a tree is the next step's
 * part. passage.h reads what stands in a part.
 */
#ifndef BPTREE_QUIZ_PARTS_H
#define BPTREE_QUIZ_PARTS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/exercise/script.h"
#include "bptree/quiz/passage.h"

/*
 * Gives each of the `count` steps its part, as read. `parts` starts zeroed, and the caller releases
 * each. False if the answer has no labels, and more lines with a tree than there are steps.
 */
bool parts_find(struct span text, struct passage_reader *reader, const struct action *const *steps,
                size_t count, struct passage *parts);

#endif
