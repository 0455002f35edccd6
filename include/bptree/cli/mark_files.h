/* --mark: reads the files that students have handed in, and prints their marks. */
#ifndef BPTREE_CLI_MARK_FILES_H
#define BPTREE_CLI_MARK_FILES_H

#include <stdbool.h>

#include "bptree/cli/request.h"
#include "bptree/quiz/quiz.h"

/*
 * Adds a whole report on the request's one file. Unless every step is right, the result is
 * ERROR_WRONG_ANSWER. The script's keys are used up.
 */
bool mark_one_file(const struct request *request, struct script *script, struct buffer *out,
                   struct error *error);

/* Adds a table with a row for each file, which is marked against the quiz that it names. */
void mark_class_files(const struct request *request, const struct quiz_set *set,
                      struct buffer *out);

#endif
