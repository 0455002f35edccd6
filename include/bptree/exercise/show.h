/* An exercise's steps and trees in the format that was asked for. */
#ifndef BPTREE_EXERCISE_SHOW_H
#define BPTREE_EXERCISE_SHOW_H

#include <stdbool.h>

#include "bptree/exercise/action.h"
#include "bptree/exercise/key_table.h"
#include "bptree/view/draw.h"

struct show_options {
    struct medium medium;
    bool with_trace;
    bool last_only;
    /* Also shows the tree within a step, each time that a node is about to be split or refilled. */
    bool midway;
    /*
     * Sets the exercise and does not work it, so the three flags above count for nothing. The
     * actions must be one "from", then inserts and deletes of integers. Not for brackets.
     */
    bool as_question;
    uint64_t seed; /* of the question */
    /* Takes text and brackets as they grow, if it is open. A document is held back until whole. */
    struct file file;
};

/* Whether the format is plain lines, which other lines may follow. */
static inline bool format_is_lines(enum picture_format format)
{
    return format == FORMAT_TEXT || format == FORMAT_BRACKETS;
}

/* Every expectation among the actions must hold. */
bool show_actions(struct actions actions, const struct shape *shape, const struct key_table *keys,
                  const struct show_options *options, struct buffer *out, struct error *error);

#endif
