/* --quiz: prints the sheets of one quiz or of a class, or their solutions, as one document. */
#ifndef BPTREE_QUIZ_SHEET_H
#define BPTREE_QUIZ_SHEET_H

#include <stdbool.h>

#include "bptree/exercise/show.h"
#include "bptree/quiz/quiz.h"

struct sheet_options {
    struct show_options show; /* a sheet takes only the medium from these */
    bool as_solution;
    bool is_class; /* --sheets was given, so even a single quiz is numbered and shows its seed */
};

/* Fails only if the file of the options cannot be written. */
bool sheets_print(const struct quiz_set *set, const struct sheet_options *options,
                  struct buffer *out, struct error *error);

#endif
