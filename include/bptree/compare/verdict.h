/*
 * The line of each stage. It is printed once it is known, and the folder's report.txt always holds
 * all lines so far. With --json one object is printed instead, at the end or at an interrupt.
 */
#ifndef BPTREE_COMPARE_VERDICT_H
#define BPTREE_COMPARE_VERDICT_H

#include "bptree/compare/comparison.h"

#define NOT_REACHED "not judged: no case came that far"
#define HINDERED ", as far as the other faults let it be seen"

extern const char *const stage_names[STAGE_COUNT];

/* Adds the words so that they can be pasted into a shell, each after a space. */
void add_shell_words(struct buffer *text, const char *const *words, size_t most);

/* Which command is compared, on which seed. */
void verdict_add_title(const struct comparison *comparison, struct buffer *text);

/* The title and the lines so far, in the order of the stages. */
void verdict_add_summary(const struct comparison *comparison, struct buffer *text);

/* Prints the text, unless JSON is to stand in its place, and releases it. */
void verdict_say(struct comparison *comparison, struct buffer *text);

/* Call it whenever more is known. To settle a stage does so too. */
void verdict_prepare_for_interrupt(struct comparison *comparison);

/* Adds a line to what will be said of a stage. */
PRINTF_LIKE(3)
void verdict_add(struct comparison *comparison, enum stage stage, const char *format, ...);
void verdict_settle(struct comparison *comparison, enum stage stage, enum stage_result result);

bool verdict_agrees(const struct comparison *comparison);

/* Call it whatever the result. */
void verdict_end(struct comparison *comparison);

#endif
