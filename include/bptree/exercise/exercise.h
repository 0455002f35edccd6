/*
 * -x: works a textbook exercise in memory. The user's words are read into a list of actions
 * (script.h), and these are applied to a tree. Then one of three things is printed:
 *  - the tree after each action (show.c);
 *  - if a tree after "expect" is not the result, the reason (verdict.c);
 *  - with --mark, the marks for a student's answer (marking.c).
 */
#ifndef BPTREE_EXERCISE_EXERCISE_H
#define BPTREE_EXERCISE_EXERCISE_H

#include <stdbool.h>

#include "bptree/analysis/rules_search.h"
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

/* A student's answer, for --mark. */
struct answer {
    const char *text;
    bool is_unreadable; /* the text then says why, as in "is too long" */
    bool as_json;
};

struct exercise {
    const char *words;
    struct shape shape;
    bool has_leaf_keys;     /* the size of a leaf was given, even if it is the usual one */
    uint32_t load_per_leaf; /* or 0 */
    struct show_options show;
    struct answer answer; /* if it has a text, marks are printed in place of trees */
};

/*
 * Bad words are ERROR_USAGE, and add to neither buffer. A given tree that is not valid is
 * ERROR_INPUT, with lines in `faults` that say why. An expectation that fails, or an answer that is
 * not all right, is ERROR_WRONG_ANSWER, with the verdict in `out`.
 */
bool exercise_work(const struct exercise *exercise, struct buffer *out, struct buffer *faults,
                   struct error *error);

/* The rest are the parts of exercise_work. */

/* Adds the steps and their trees. Every expectation among the actions must hold. */
bool show_actions(const struct exercise *exercise, struct actions actions,
                  const struct key_table *keys, struct buffer *out, struct error *error);

/*
 * The script must run to its end. Whatever the answer holds, a whole report is added to `out`, and
 * unless every tree is right the result is ERROR_WRONG_ANSWER.
 */
bool marking_run(const struct script *script, const struct shape *shape, struct answer answer,
                 struct buffer *out, struct error *error);

/* If memory runs out in one of the next four, `text` has failed. They add only whole lines. */

/* Tells of each tree after "from" that is not valid, and returns whether they all are. */
bool verdict_on_given(const struct script *script, const struct exercise *chosen,
                      struct buffer *text);

/* `tree` is as it stands at the expectation `failed`, and is used up. */
void verdict_on_expected(const struct script *script, const struct exercise *chosen,
                         const struct action *failed, struct tree *tree, struct buffer *text);

/*
 * Finds rules under which all the trees are valid and all expectations hold. Tries the chosen size,
 * and only if nothing fits there, what else a course may mean by "order".
 */
struct fits other_rules_find(struct actions actions, const struct exercise *chosen,
                             struct buffer *text);

/* If there are fits, adds the title, and for each the options to give in place of the chosen. */
void other_rules_add(const char *title, const struct fits *fits, const struct exercise *chosen,
                     struct buffer *text);

enum {
    /* The greatest degree, and the most keys in a leaf: more is too much to draw by hand. */
    QUIZ_MOST_SIZE = 9
};

/*
 * Adds the words of a quiz, as a string. Teachers keep a seed in place of its question, so
 * the same shape and seed must give the same words on every system and in every release.
 */
bool quiz_set(const struct shape *shape, uint64_t seed, struct buffer *words, struct error *error);

#endif
