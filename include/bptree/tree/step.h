/* An insert or a delete is made of steps, such as a split. An observer is told of each step. */
#ifndef BPTREE_TREE_STEP_H
#define BPTREE_TREE_STEP_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/tree/node.h"
#include "bptree/tree/rules.h"

/* A step is reported after it is taken. Each kind lists the fields that it sets. */
enum step_kind {
    STEP_ENTER,     /* on the way down, `node` is next */
    STEP_PUT,       /* `pair` went into `node` */
    STEP_TAKE,      /* `pair` left `node` */
    STEP_FILL,      /* a bulk load has made the leaf `node`, which is not in the tree yet */
    STEP_SPLIT,     /* into `node` and `right`, sending `pair` up */
    STEP_RECEIVE,   /* the branch `node` took the `pair` sent up */
    STEP_GROW,      /* `node` is the new root, on `level` */
    STEP_SHORT,     /* `node`, under `parent`, has too few keys, or on the way down none to spare */
    STEP_BORROW,    /* between `node` and `right`, from the sibling on `side` */
    STEP_MERGE,     /* into `node`, with the sibling on `side`; `pair` left `parent` */
    STEP_JOIN,      /* a merge that deletes the separator `pair` */
    STEP_SINK,      /* a merge around the separator `pair`, which is to be deleted below */
    STEP_RESPLIT,   /* a merge with the sibling on `side`, split again into `node` and `right` */
    STEP_SEPARATOR, /* in `node`, `pair` took the place of `old_key` */
    STEP_RENEW,     /* the same, for a separator that was stale */
    STEP_SUCCEED,   /* the same, for a pair deleted from a branch */
    STEP_KEEP,      /* in `node`, the separator `pair` outlives its deleted original */
    STEP_SHRINK     /* `node` is the new root, on `level`; NULL if the tree is now empty */
};

struct step {
    enum step_kind kind;
    uint32_t level; /* of `node`, counted from the leaves, which are 0 */
    const struct node *node;
    struct node *right;
    const struct node *parent;
    enum side side;
    struct pair pair;
    int64_t old_key;
};

struct observer {
    void (*see)(void *context, const struct step *step);
    void *context;
};

/* A macro, so that the step is not even built when nobody watches. */
#define TREE_STEP(tree, step_kind, step_level, ...)                                                \
    do {                                                                                           \
        const struct observer *watching = (tree)->observer;                                        \
        if (watching != NULL)                                                                      \
            watching->see(                                                                         \
                watching->context,                                                                 \
                &(struct step){.kind = (step_kind), .level = (step_level), __VA_ARGS__});          \
    } while (0)

#endif
