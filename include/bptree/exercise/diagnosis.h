/* Explains why a tree after "from" is not valid, or a tree after "expect" is not the result. */
#ifndef BPTREE_EXERCISE_DIAGNOSIS_H
#define BPTREE_EXERCISE_DIAGNOSIS_H

#include <stdbool.h>

#include "bptree/exercise/exercise.h"

/* Adds lines on each tree after "from" that is not valid. Returns whether they all are valid. */
bool diagnose_given(const struct script *script, const struct exercise *chosen,
                    struct buffer *text);

/* `tree` is as it stands at the expectation `failed`. Later steps may be taken on it. */
void diagnose_expected(const struct script *script, const struct exercise *chosen,
                       const struct action *failed, struct tree *tree, struct buffer *text);

#endif
