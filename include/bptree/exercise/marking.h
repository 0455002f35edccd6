/* --mark: lines a student's trees up with the steps, and reports the marks and the score. */
#ifndef BPTREE_EXERCISE_MARKING_H
#define BPTREE_EXERCISE_MARKING_H

#include <stdbool.h>

#include "bptree/exercise/other_rules.h"
#include "bptree/exercise/script.h"

struct marking_options {
    const char *file;
    bool as_json;
};

/*
 * The script must run to its end. Whatever the file holds, a whole report is added to `out`, and
 * unless every tree is right the result is ERROR_VERDICT.
 */
bool marking_run(const struct script *script, const struct chosen_rules *chosen,
                 struct marking_options options, struct buffer *out, struct error *error);

#endif
