/* Collects the nodes that one insert or delete changes, so that a picture can mark them. */
#ifndef BPTREE_VIEW_CHANGES_H
#define BPTREE_VIEW_CHANGES_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/tree/scan.h"
#include "bptree/tree/tree.h"

enum {
    /* A row names at most three nodes on a level; the rest is for renewed separators. */
    NODE_SET_MOST = 6 * HEIGHT_MAX
};

struct node_set {
    size_t count;
    const struct node *nodes[NODE_SET_MOST];
};

void node_set_add(struct node_set *set, const struct node *node);
bool node_set_has(const struct node_set *set, const struct node *node);

/* The nodes that one insert or delete has changed. Zeroed, it holds no change. */
struct changes {
    struct node_set changed; /* may include nodes that have since left the tree */
    struct node_set way;     /* the changed nodes in the tree, and all above them */
    /* Or NULL. If set, the nodes did not change, but were read to find the keys of this range. */
    const struct range *sought;
    /* Or NULL. Midway through a row, the node that is about to be mended: split or refilled. */
    const struct node *to_mend;
};

void changes_add_step(struct changes *changes, const struct step *step);

/* Fills `way`, once the row is done. */
void changes_locate(struct changes *changes, const struct tree *tree);

/*
 * The same for a picture before `node` is mended. A short node needs its `parent`, since it may
 * have no key that leads to it. For any other, that may be NULL.
 */
void changes_locate_midway(struct changes *changes, const struct tree *tree,
                           const struct node *node, const struct node *parent);

#endif
