/*
 * An account tells what one step did to a tree: in words, and as the marks of its picture. The step
 * is a row of an index, or an action of an exercise.
 */
#ifndef BPTREE_VIEW_ACCOUNT_H
#define BPTREE_VIEW_ACCOUNT_H

#include "bptree/base/buffer.h"
#include "bptree/view/diagram.h"
#include "bptree/view/trace.h"

/* Words that may name nodes. */
struct wording {
    struct buffer text;
    struct node_places places;
};

struct account {
    struct buffer title;   /* such as "insert 7" */
    struct wording result; /* of a search, a range, a step that changes nothing, or one midway */
    struct wording lines;  /* of the trace */
    struct trace trace;    /* has the tree, and adds to those lines */
    struct changes changes;
    struct diagram_options picture;
    bool was_abridged; /* the picture before this step */
};

/* The account must not move until it is released. */
void account_start(struct account *account, const struct tree *tree, const struct key_name *names);

/* Empties the account. Call it before each step. */
void account_clear(struct account *account);

/* Empties only the result and the lines, once a picture midway has shown them. */
void account_clear_words(struct account *account);

/* An observer's function, whose context is the account. */
void account_see_step(void *context, const struct step *step);

/* Makes the result a sentence such as "the leaf [3 4 5] overflows". */
void account_tell_trouble(struct account *account, const struct node *node, const char *trouble);

void account_release(struct account *account);

#endif
