/* --mark: a mark for each tree of a student's answer, and the score. */
#ifndef BPTREE_QUIZ_MARKING_H
#define BPTREE_QUIZ_MARKING_H

#include <stdbool.h>

#include "bptree/exercise/script.h"

struct answer {
    const char *text;
    bool is_unreadable; /* the text then says why, as in "is too long" */
    bool as_json;
};

/*
 * The script must run to its end. Whatever the answer holds, a whole report is added to `out`, and
 * unless every tree is right the result is ERROR_WRONG_ANSWER.
 */
bool marking_run(const struct script *script, const struct shape *shape, struct answer answer,
                 struct buffer *out, struct error *error);

#endif
