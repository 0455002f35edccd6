#include "bptree/batch/deletion.h"

#include "bptree/batch/outline_downward.h"
#include "bptree/batch/outline_refill.h"

enum {
    /* How many rows ahead a delete's memory is fetched. */
    LOOK_AHEAD = 12,
    /* And for how many levels. Most upward deletes end early; a downward one reads every level. */
    UPWARD_FETCHED_LEVELS = 4,
    DOWNWARD_FETCHED_LEVELS = 6
};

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
    outline_make_separator(outline, successor, leaf);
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
            !outline_refill(outline, level, start, steps_after(outline, level, pair)))
            return;
        entry = node_number(nodes, start);
    }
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
            outline_delete_downward(outline, pair);
        else
            delete_upward(outline, pair);
    }
    effect.changed = effect.misses < count;
    return effect;
}
