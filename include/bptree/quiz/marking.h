/*
 * --mark: gives each step of a student's answer a mark, as a fair teacher would.
 *
 * A tree is held against two others: the solution's, and what the step makes of the student's own
 * tree before it. So one slip costs one point. What a program cannot judge is left to a person.
 */
#ifndef BPTREE_QUIZ_MARKING_H
#define BPTREE_QUIZ_MARKING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/exercise/script.h"
#include "bptree/quiz/answer.h"

enum mark {
    MARK_RIGHT,
    MARK_FOLLOWS,
    MARK_WRONG,
    MARK_MISSING,
    MARK_UNREAD
};

static inline bool mark_earns_point(enum mark mark)
{
    return mark == MARK_RIGHT || mark == MARK_FOLLOWS;
}

/* Why a person should look at a step. */
enum doubt {
    DOUBT_NONE,
    DOUBT_UNREAD,
    DOUBT_MISPLACED, /* it earns nothing, yet a tree that would earn its point is in the answer */
    DOUBT_NOT_FOLLOWED,
    DOUBT_COUNT
};

struct marked_step {
    const struct action *action;
    struct buffer title; /* such as "insert 7" */
    enum mark mark;
    enum doubt doubt;
    struct buffer reasons; /* whole lines, each of which starts with two spaces */
};

struct marks {
    struct marked_step *steps;
    size_t count;
    size_t score;
    struct buffer review; /* why a person should look at the answer; empty if nobody need */
};

/* Each insert, delete and bulk load is a step that gets a mark. */
size_t marks_count_steps(const struct script *script);

/*
 * The script must have such a step, and run to its end. Its keys are used up: see passage.h. `seed`
 * is NULL if the exercise is no quiz.
 */
struct marks marks_give(struct script *script, const struct shape *shape, const uint64_t *seed,
                        const struct answer *answer);

/* Marks every step as unread. `reason` goes on from "the answer", as "is too long" does. */
struct marks marks_withhold(const struct script *script, const char *reason);

void marks_release(struct marks *marks);

#endif
