/* Refilling: when a node has too few keys, it borrows from a sibling or merges with one. */
#ifndef BPTREE_TREE_REFILL_H
#define BPTREE_TREE_REFILL_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/tree/tree.h"

/*
 * The keys of a left-out subtree are not known. The three questions below answer "yes" for one. The
 * delete then tries to use that subtree, and tree_knows stops it.
 */

static inline bool has_key_to_spare(const struct tree *tree, const struct node *node)
{
    return node_is_left_out(node) || node->count > shape_least(&tree->shape, node->is_leaf);
}

/*
 * Which of the two children around the separator at `slot` has a key to spare, asking the replacing
 * side first. False if neither has.
 */
static inline bool find_side_to_spare(const struct tree *tree, const struct node *branch,
                                      uint32_t slot, enum side *side)
{
    *side = tree->shape.rules.replacing_side;
    if (!has_key_to_spare(tree, node_child(branch, slot_beside(slot, *side))))
        *side = other_side(*side);
    return has_key_to_spare(tree, node_child(branch, slot_beside(slot, *side)));
}

/* Whether the child at `slot` has a sibling on the step's side, and one that allows the step. */
static inline bool can_refill(const struct shape *shape, const struct node *parent, uint32_t slot,
                              enum refill_step step)
{
    const bool left = step_side(step) == SIDE_LEFT;
    if (slot == (left ? 0 : parent->count))
        return false;
    const struct node *child = node_child(parent, slot);
    const struct node *sibling = node_child(parent, left ? slot - 1 : slot + 1);
    return node_is_left_out(sibling) ||
           shape_allows_step(shape, step, child->is_leaf, child->count, sibling->count);
}

/*
 * Refills the child at `slot`, which is on `level`, by the first of the rules' four steps that is
 * possible. May leave `parent` short. Returns the slot that the child's entries have now.
 */
uint32_t refill_child(struct tree *tree, struct node *parent, uint32_t slot, uint32_t level);

/* Merges the two children around the separator at `slot`, which only STEP_JOIN drops. */
void merge_children(struct tree *tree, enum step_kind kind, struct node *parent, uint32_t slot,
                    uint32_t level);

/* A root with no key gives way to its child, if it has one. */
void drop_empty_root(struct tree *tree);

#endif
