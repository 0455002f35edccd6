#include "bptree/batch/outline_refill.h"

/* Two siblings, by their starts. */
struct neighbours {
    size_t left;
    size_t right;
};

static inline void move_start(struct outline_level *nodes, size_t from, size_t to, uint32_t count)
{
    bitset_remove(&nodes->starts, from);
    outline_start_node(nodes, to, count);
}

static inline void borrow(struct outline *outline, uint32_t level, struct neighbours two,
                          enum side lender)
{
    struct outline_level *nodes = &outline->levels[level];
    const struct bitset *entries = level == 0 ? &outline->live : &nodes[-1].starts;
    const uint32_t shift = level == 0 ? 0 : nodes[-1].spacing;
    const uint32_t left = outline_count(nodes, two.left);
    const uint32_t right = outline_count(nodes, two.right);
    const uint32_t new_left =
        shape_left_after_borrow(&outline->shape, level == 0, lender, left, right);
    size_t start = two.right << shift;
    for (uint32_t count = left; count > new_left; count--)
        start = bitset_at_or_before(entries, start - 1);
    for (uint32_t count = left; count < new_left; count++)
        start = bitset_at_or_after(entries, bitset_at_or_after(entries, start) + 1);
    /* Under these rules a kept separator is the pair just before the start, deleted or not. */
    if (level == 0 && outline->shape.rules.equal_goes_left)
        start = bitset_at_or_before(entries, start - 1) + 1;
    move_start(nodes, two.right, start >> shift, left + right - new_left);
    outline_set_count(nodes, two.left, new_left);
}

void outline_merge(struct outline *outline, uint32_t level, size_t left, size_t right)
{
    struct outline_level *nodes = &outline->levels[level];
    const uint32_t count = shape_merged_count(
        &outline->shape, level == 0, outline_count(nodes, left), outline_count(nodes, right));
    outline_set_count(nodes, left, count);
    bitset_remove(&nodes->starts, right);
}

bool outline_refill(struct outline *outline, uint32_t level, size_t start,
                    const enum refill_step *step)
{
    const struct outline_level *nodes = &outline->levels[level];
    const uint32_t count = outline_count(nodes, start);
    for (;; step++) {
        const enum side side = step_side(*step);
        struct neighbours two = {start, side == SIDE_RIGHT ? node_after(nodes, start) : start};
        if (bitset_has(&nodes[1].starts, node_number(nodes, two.right)))
            continue; /* a parent starts between them */
        if (side == SIDE_LEFT)
            two.left = node_over(nodes, start - 1);
        const uint32_t sibling = outline_count(nodes, side == SIDE_LEFT ? two.left : two.right);
        if (!shape_allows_step(&outline->shape, *step, level == 0, count, sibling))
            continue;
        if (step_borrows(*step))
            borrow(outline, level, two, side);
        else
            outline_merge(outline, level, two.left, two.right);
        return !step_borrows(*step);
    }
}

/* The leaf now starts after that pair, and so do the branches that start with it. */
void outline_make_separator(struct outline *outline, size_t successor, size_t leaf)
{
    const uint32_t levels = outline_nodes_starting(outline, leaf);
    size_t from = leaf;
    size_t to = successor + 1;
    for (struct outline_level *nodes = outline->levels; nodes < outline->levels + levels; nodes++) {
        move_start(nodes, from, to, outline_count(nodes, from));
        from = node_number(nodes, from);
        to = node_number(nodes, to);
    }
}
