#include "bptree/batch/deletion.h"

enum {
    /* How many rows ahead, and for how many levels, a delete's words are fetched. */
    LOOK_AHEAD = 12,
    PREFETCHED_LEVELS = 4
};

/* Two siblings, by their starts. */
struct neighbours {
    size_t left;
    size_t right;
};

static inline size_t node_over(const struct outline_level *level, size_t number)
{
    return bitset_at_or_before(&level->starts, number);
}

static inline size_t node_after(const struct outline_level *level, size_t number)
{
    return bitset_at_or_after(&level->starts, number + 1);
}

static inline void move_start(struct outline_level *level, size_t from, size_t to, uint32_t count)
{
    bitset_remove(&level->starts, from);
    outline_start_node(level, to, count);
}

static inline void borrow(struct outline *outline, uint32_t height, struct neighbours two,
                          enum side lender)
{
    struct outline_level *level = &outline->levels[height];
    const struct bitset *entries = height == 0 ? &outline->live : &level[-1].starts;
    const uint32_t shift = height == 0 ? 0 : level[-1].spacing;
    const uint32_t left = outline_count(level, two.left);
    const uint32_t right = outline_count(level, two.right);
    const uint32_t new_left =
        shape_left_after_borrow(&outline->shape, height == 0, lender, left, right);
    size_t start = two.right << shift;
    for (uint32_t count = left; count > new_left; count--)
        start = bitset_at_or_before(entries, start - 1);
    for (uint32_t count = left; count < new_left; count++)
        start = bitset_at_or_after(entries, bitset_at_or_after(entries, start) + 1);
    /* The start has to touch the pair that the separator copies, in case that is kept. */
    if (height == 0 && outline->shape.rules.equal_goes_left)
        start = bitset_at_or_before(entries, start - 1) + 1;
    move_start(level, two.right, start >> shift, left + right - new_left);
    outline_set_count(level, two.left, new_left);
}

static inline void merge(struct outline *outline, uint32_t height, struct neighbours two)
{
    struct outline_level *level = &outline->levels[height];
    outline_set_count(level, two.left,
                      shape_merged_count(&outline->shape, height == 0,
                                         outline_count(level, two.left),
                                         outline_count(level, two.right)));
    bitset_remove(&level->starts, two.right);
}

static inline const enum refill_step *usual_steps(const struct outline *outline, uint32_t height)
{
    return height == 0 ? outline->shape.rules.leaf_refill : outline->shape.rules.branch_refill;
}

/* Takes the first step that is possible for the node at `start`. True if that was a merge. */
static inline bool refill(struct outline *outline, uint32_t height, size_t start,
                          const enum refill_step *step)
{
    const struct outline_level *level = &outline->levels[height];
    const uint32_t count = outline_count(level, start);
    for (;; step++) {
        const enum side side = step_side(*step);
        struct neighbours two = {start, side == SIDE_RIGHT ? node_after(level, start) : start};
        if (bitset_has(&level[1].starts, node_number(level, two.right)))
            continue; /* a parent starts between them */
        if (side == SIDE_LEFT)
            two.left = node_over(level, start - 1);
        const uint32_t sibling = outline_count(level, side == SIDE_LEFT ? two.left : two.right);
        if (!shape_allows_step(&outline->shape, *step, height == 0, count, sibling))
            continue;
        if (step_borrows(*step))
            borrow(outline, height, two, side);
        else
            merge(outline, height, two);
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

/* A separator between sibling leaves may give way to its successor, or let the two join. */
static inline const enum refill_step *steps_after(const struct outline *outline, uint32_t height,
                                                  size_t deleted)
{
    static const enum refill_step to_the_right[] = {BORROW_RIGHT, MERGE_RIGHT};
    if (height > 0 || outline->shape.rules.succession != SUCCESSION_BY_SPARE_PAIR)
        return usual_steps(outline, height);
    const size_t leaf = leaf_after_separator(outline, deleted);
    return leaf != 0 && asks_both_sides(outline, leaf) ? to_the_right : usual_steps(outline, 0);
}

/* Takes a key from the node at `start`, and returns how many are left. An empty root goes. */
static inline uint32_t take_key(struct outline *outline, uint32_t height, size_t start)
{
    const uint32_t count = outline_count(&outline->levels[height], start) - 1;
    outline_set_count(&outline->levels[height], start, count);
    if (height + 1 == outline->height && count == 0)
        outline->height--;
    return count;
}

static inline bool can_spare_key(const struct outline *outline, uint32_t height, size_t start)
{
    return outline_count(&outline->levels[height], start) >
           shape_least(&outline->shape, height == 0);
}

/* The successor leaves its leaf. As the separator, it is now the last of the leaf before. */
static void make_separator(struct outline *outline, size_t successor, size_t leaf)
{
    const uint32_t nodes = outline_nodes_starting(outline, leaf);
    size_t from = leaf;
    size_t to = successor + 1;
    for (struct outline_level *level = outline->levels; level < outline->levels + nodes; level++) {
        move_start(level, from, to, outline_count(level, from));
        from = node_number(level, from);
        to = node_number(level, to);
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
    for (uint32_t height = 0;; height++) {
        const struct outline_level *level = &outline->levels[height];
        const size_t start = node_over(level, entry);
        const uint32_t count = take_key(outline, height, start);
        if (height == top || count >= shape_least(&outline->shape, height == 0) ||
            !refill(outline, height, start, steps_after(outline, height, pair)))
            return;
        entry = node_number(level, start);
    }
}

/* starts[h] becomes the start of the node over the pair on level h, for so many levels. */
static inline void find_path(const struct outline *outline, size_t pair, uint32_t levels,
                             size_t *starts)
{
    for (uint32_t height = 0; height < levels; height++) {
        starts[height] = node_over(&outline->levels[height], pair);
        pair = node_number(&outline->levels[height], starts[height]);
    }
}

/* On the way down, each node is given a key to spare before it is entered. */
static inline void delete_downward(struct outline *outline, size_t pair)
{
    const bool successor_first = outline->shape.rules.replacing_side == SIDE_RIGHT;
    const size_t leaf = leaf_after_separator(outline, pair);
    uint32_t holder = leaf != 0 ? outline_nodes_starting(outline, leaf) : 0; /* the pair's level */
    size_t target = pair; /* whose leaf loses a key: the pair, or its successor */
    size_t path[HEIGHT_MAX];
    find_path(outline, pair, outline->height - 1, path);
    for (uint32_t height = outline->height - 1; height-- > 0;) {
        const struct outline_level *level = &outline->levels[height];
        const size_t child = path[height];
        const bool can_spare = can_spare_key(outline, height, child);
        if (holder != height + 1) {
            if (can_spare || !refill(outline, height, child, usual_steps(outline, height)))
                continue;
        } else if ((successor_first || !can_spare) &&
                   can_spare_key(outline, height, node_after(level, child))) {
            target = bitset_at_or_after(&outline->live, leaf);
            find_path(outline, target, height, path);
            continue;
        } else if (can_spare) {
            continue;
        } else {
            merge(outline, height, (struct neighbours){child, node_after(level, child)});
            holder--;
        }
        take_key(outline, height + 1, node_over(level + 1, node_number(level, child)));
    }
    take_key(outline, 0, node_over(&outline->levels[0], target));
    bitset_remove(&outline->live, pair);
    if (target != pair)
        make_separator(outline, target, leaf);
}

/* A node's number is near that of its entries, shifted. */
static inline void prefetch_pair(const struct outline *outline, size_t number)
{
    memory_prefetch_line(bitset_word(&outline->live, number));
    for (uint32_t height = 0; height < PREFETCHED_LEVELS && height < outline->height; height++) {
        const struct outline_level *level = &outline->levels[height];
        memory_prefetch_line(bitset_word(&level->starts, number));
        number = node_number(level, number);
        memory_prefetch_line((const char *)level->counts + (number << !level->is_narrow));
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
