/* A student's answer: a text file with one tree a line, each after an optional label. */
#ifndef BPTREE_EXERCISE_ANSWER_FILE_H
#define BPTREE_EXERCISE_ANSWER_FILE_H

#include <stdbool.h>

#include "bptree/csv/source.h"

/*
 * Reads all of it into the source, which is to be closed whatever the result. ERROR_INPUT means
 * that the file is there, but is no text or is far too long.
 */
bool answer_file_read(struct source *source, const char *name, struct span *text,
                      struct error *error);

/* Passes the next line of `text` that answers a step, and gives its tree. False if none is left. */
bool answer_file_take(struct span *text, struct span *tree);

#endif
