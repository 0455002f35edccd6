/*
 * -x: works a textbook exercise in memory. The user's words are read into a list of actions
 * (script.h), and these are applied to a tree. Then the tree after each action is printed (show.c),
 * unless a tree after "from" or "expect" is wrong (diagnosis.h).
 */
#ifndef BPTREE_EXERCISE_EXERCISE_H
#define BPTREE_EXERCISE_EXERCISE_H

#include <stdbool.h>

#include "bptree/exercise/script.h"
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

struct exercise {
    const char *words;
    struct shape shape;
    bool has_leaf_keys;     /* the size of a leaf was given, even if it is the usual one */
    uint32_t load_per_leaf; /* or 0 */
    struct show_options show;
};

/*
 * Reads the words, and makes sure that the exercise can be worked to its end. If not, the result
 * is NULL, for one of three reasons:
 *  - Bad words are ERROR_USAGE, and add to neither buffer.
 *  - A given tree that is not valid is ERROR_INPUT, with lines in `faults` that say why.
 *  - An expectation that fails is ERROR_WRONG_ANSWER, with the diagnosis in `out`.
 */
struct script *exercise_prepare(const struct exercise *exercise, struct buffer *out,
                                struct buffer *faults, struct error *error);
void exercise_release(struct script *script);

/* Prepares the exercise, and adds its steps to `out`. */
bool exercise_work(const struct exercise *exercise, struct buffer *out, struct buffer *faults,
                   struct error *error);

/* Adds the steps and their trees. Every expectation among the actions must hold. */
bool show_actions(const struct exercise *exercise, struct actions actions,
                  const struct key_table *keys, struct buffer *out, struct error *error);

#endif
