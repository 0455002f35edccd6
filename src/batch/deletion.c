#include "bptree/batch/deletion.h"

enum {
    /* How many rows ahead a delete's memory is fetched. */
    LOOK_AHEAD = 12,
    /* And for how many levels. Most upward deletes end early; a downward one reads every level. */
    UPWARD_FETCHED_LEVELS = 4,
    DOWNWARD_FETCHED_LEVELS = 6
};

/* Two siblings, by their starts. */
struct neighbours {
    size_t left;
    size_t right;
};

static inline size_t node_over(const struct outline_level *nodes, size_t number)
{
    return bitset_at_or_before(&nodes->starts, number);
}

static inline size_t node_after(const struct outline_level *nodes, size_t number)
{
    return bitset_at_or_after(&nodes->starts, number + 1);
}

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
    /* A kept separator is then the pair just before the start, so no deleted one may lie between.
     */
    if (level == 0 && outline->shape.rules.equal_goes_left)
        start = bitset_at_or_before(entries, start - 1) + 1;
    move_start(nodes, two.right, start >> shift, left + right - new_left);
    outline_set_count(nodes, two.left, new_left);
}

static inline void merge(struct outline *outline, uint32_t level, struct neighbours two)
{
    struct outline_level *nodes = &outline->levels[level];
    outline_set_count(nodes, two.left,
                      shape_merged_count(&outline->shape, level == 0,
                                         outline_count(nodes, two.left),
                                         outline_count(nodes, two.right)));
    bitset_remove(&nodes->starts, two.right);
}

static inline const enum refill_step *usual_steps(const struct outline *outline, uint32_t level)
{
    return level == 0 ? outline->shape.rules.leaf_refill : outline->shape.rules.branch_refill;
}

/* Takes the first step that is possible for the node at `start`. True if that was a merge. */
static inline bool refill(struct outline *outline, uint32_t level, size_t start,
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
            merge(outline, level, two);
        return !step_borrows(*step);
    }
}

/* Classic B-tree: if the pair is a separator, the start of the leaf after it. Otherwise 0. */
static inline size_t leaf_after_separator(const struct outline *outline, size_t number)
{
    const size_t leaf = node_after(&outline->levels[0], number);
    return bitset_at_or_after(&outline->live, number + 1) >= leaf ? leaf : 0;
}

/* Whether either of the two leaves around the separator before `leaf` may give a pair for it. */
static inline bool asks_both_sides(const struct outline *outline, size_t leaf)
{
    return outline->shape.rules.succession == SUCCESSION_BY_SPARE_PAIR &&
           outline_nodes_starting(outline, leaf) == 1;
}

/*
 * The steps that refill a node after a delete. One case differs from the usual ones. If the pair
 * was the separator of two sibling leaves, some rules take its successor, or else join those two
 * leaves.
 */
static inline const enum refill_step *steps_after(const struct outline *outline, uint32_t level,
                                                  size_t deleted)
{
    static const enum refill_step to_the_right[] = {BORROW_RIGHT, MERGE_RIGHT};
    if (level > 0 || outline->shape.rules.succession != SUCCESSION_BY_SPARE_PAIR)
        return usual_steps(outline, level);
    const size_t leaf = leaf_after_separator(outline, deleted);
    return leaf != 0 && asks_both_sides(outline, leaf) ? to_the_right : usual_steps(outline, 0);
}

/* Takes a key from the node at `start`, and returns how many are left. An empty root goes. */
static inline uint32_t take_key(struct outline *outline, uint32_t level, size_t start)
{
    const uint32_t count = outline_count(&outline->levels[level], start) - 1;
    outline_set_count(&outline->levels[level], start, count);
    if (level + 1 == outline->height && count == 0)
        outline->height--;
    return count;
}

static inline bool can_spare_key(const struct outline *outline, uint32_t level, size_t start)
{
    return outline_count(&outline->levels[level], start) > shape_least(&outline->shape, level == 0);
}

/* Makes the first pair of `leaf` the separator before it: the nodes there now start after it. */
static void make_separator(struct outline *outline, size_t successor, size_t leaf)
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

/*
 * Classic B-tree: puts the successor in the place of a separator that is to be deleted, if the
 * rules ask for that first. Returns a number in the leaf that is to lose a key.
 */
static inline size_t offer_successor(struct outline *outline, size_t pair)
{
    const size_t leaf = leaf_after_separator(outline, pair);
    if (leaf == 0 || (asks_both_sides(outline, leaf) && !can_spare_key(outline, 0, leaf)))
        return pair;
    const size_t successor = bitset_at_or_after(&outline->live, leaf);
    make_separator(outline, successor, leaf);
    return successor + 1;
}

static inline void delete_upward(struct outline *outline, size_t pair)
{
    const uint32_t top = outline->height - 1;
    const bool successor_first = outline->shape.rules.replacing_side == SIDE_RIGHT;
    size_t entry = successor_first ? offer_successor(outline, pair) : pair;
    bitset_remove(&outline->live, pair);
    for (uint32_t level = 0;; level++) {
        const struct outline_level *nodes = &outline->levels[level];
        const size_t start = node_over(nodes, entry);
        const uint32_t count = take_key(outline, level, start);
        if (level == top || count >= shape_least(&outline->shape, level == 0) ||
            !refill(outline, level, start, steps_after(outline, level, pair)))
            return;
        entry = node_number(nodes, start);
    }
}

/*
 * starts[h] becomes the start of the node over the pair on level h, for so many levels. Returns a
 * bit for each level where that node has no key to spare.
 *
 * Each level is searched from the number of the node below, so its load would have to wait for
 * that. But the pair's own number, shifted as often, is a bound that is known at once. Of the nodes
 * after the path, only one that starts exactly at the bound can lie within it.
 */
static inline uint64_t find_path(const struct outline *outline, size_t pair, uint32_t levels,
                                 size_t *restrict starts)
{
    const uint32_t least = shape_least(&outline->shape, false);
    uint64_t minimal = 0;
    size_t number = pair;
    size_t bound = pair;
    for (uint32_t level = 0; level < levels; level++) {
        const struct outline_level *nodes = &outline->levels[level];
        const uint64_t near = bitset_up_to(&nodes->starts, bound) & UINT64_MAX >> (number < bound);
        const size_t start =
            near != 0 ? bound - (size_t)__builtin_clzll(near) : node_over(nodes, number);
        minimal |= (uint64_t)(outline_count(nodes, start) <= least) << level;
        number = node_number(nodes, start);
        bound = node_number(nodes, bound);
        starts[level] = start;
    }
    return minimal;
}

/* The pair is the separator after `child`. Whether its successor is to take its place. */
static inline bool takes_successor(const struct outline *outline, uint32_t level, size_t child)
{
    if (outline->shape.rules.replacing_side == SIDE_LEFT && can_spare_key(outline, level, child))
        return false;
    return can_spare_key(outline, level, node_after(&outline->levels[level], child));
}

/* After a merge of `child` with a sibling. */
static inline void take_parent_key(struct outline *outline, uint32_t level, size_t child)
{
    const struct outline_level *nodes = &outline->levels[level];
    take_key(outline, level + 1, node_over(nodes + 1, node_number(nodes, child)));
}

/*
 * On the way down, each node is given a key to spare before it is entered. Only two kinds of level
 * need a visit: those whose node has none, and the one just below the node that holds the pair.
 */
static inline void delete_downward(struct outline *outline, size_t pair)
{
    const size_t leaf = leaf_after_separator(outline, pair);
    uint32_t holder = leaf != 0 ? outline_nodes_starting(outline, leaf) : 0; /* the pair's level */
    size_t target = pair; /* whose leaf loses a key: the pair, or its successor */
    size_t path[HEIGHT_MAX];
    uint64_t to_visit = find_path(outline, pair, outline->height - 1, path) | bit_of(holder) >> 1;
    while (to_visit != 0) {
        const uint32_t level = bit_length(to_visit) - 1;
        const size_t child = path[level];
        to_visit -= bit_of(level);
        if (level + 1 != holder) {
            if (refill(outline, level, child, usual_steps(outline, level)))
                take_parent_key(outline, level, child);
        } else if (takes_successor(outline, level, child)) {
            target = bitset_at_or_after(&outline->live, leaf);
            to_visit = find_path(outline, target, level, path);
        } else if (!can_spare_key(outline, level, child)) {
            const size_t sibling = node_after(&outline->levels[level], child);
            merge(outline, level, (struct neighbours){child, sibling});
            take_parent_key(outline, level, child);
            holder--;
            to_visit |= bit_of(holder) >> 1;
        }
    }
    take_key(outline, 0, node_over(&outline->levels[0], target));
    bitset_remove(&outline->live, pair);
    if (target != pair)
        make_separator(outline, target, leaf);
}

/* A node's number is near that of its entries, shifted. */
static inline void prefetch_pair(const struct outline *outline, size_t number)
{
    const uint32_t levels =
        outline->shape.rules.works_downward ? DOWNWARD_FETCHED_LEVELS : UPWARD_FETCHED_LEVELS;
    memory_prefetch_line(bitset_word(&outline->live, number));
    for (uint32_t level = 0; level < levels && level < outline->height; level++) {
        const struct outline_level *nodes = &outline->levels[level];
        memory_prefetch_line(bitset_word(&nodes->starts, number));
        number = node_number(nodes, number);
        memory_prefetch_line((const char *)nodes->counts + (number << !nodes->is_narrow));
    }
}

struct effect outline_delete_rows(struct outline *outline, const struct pair *rows,
                                  const size_t *numbers, size_t count)
{
    struct effect effect = {0};
    for (size_t row = 0; row < count; row++) {
        const size_t pair = numbers[row];
        if (row + LOOK_AHEAD < count && numbers[row + LOOK_AHEAD] != NO_PAIR)
            prefetch_pair(outline, numbers[row + LOOK_AHEAD]);
        if (pair == NO_PAIR || !bitset_has(&outline->live, pair))
            effect_add_miss(&effect, row, rows[row].key);
        else if (outline->shape.rules.works_downward)
            delete_downward(outline, pair);
        else
            delete_upward(outline, pair);
    }
    effect.changed = effect.misses < count;
    return effect;
}
