/*
 * The question on a quiz's sheet: the tree, the steps, how to answer, how that is marked, and the
 * rules. A student needs nothing else, and the sheet has nothing of the solution.
 */
#ifndef BPTREE_QUIZ_SHEET_QUESTION_H
#define BPTREE_QUIZ_SHEET_QUESTION_H

#include "bptree/exercise/show.h"
#include "bptree/quiz/quiz.h"

/* Adds all that follows the seed, as text, HTML or TikZ. `start` is the tree to start from. */
void sheet_add_question(struct document *document, const struct quiz *quiz,
                        const struct tree *start, const struct key_name *names);

#endif
