#include "bptree/batch/outline.h"

#include "bptree/base/memory.h"

enum {
    LOOK_AHEAD = 12
};

/* Two siblings, by their starts. */
struct neighbours {
    size_t left;
    size_t right;
};

static uint32_t floor_log2(uint32_t number)
{
    return 31 - (uint32_t)__builtin_clz(number);
}

bool outline_init(struct outline *outline, const struct shape *shape, uint32_t height, size_t pairs)
{
    uint32_t spacing = floor_log2(shape_least(shape, true));
    *outline = (struct outline){.shape = *shape, .numbers = pairs, .height = height};
    for (struct outline_level *level = outline->levels; level < outline->levels + height; level++) {
        level->spacing = spacing;
        level->counts = memory_bulk((pairs >> spacing) + 1, sizeof *level->counts);
        if (level->counts == NULL || !bitset_init(&level->starts, pairs, false))
            return false;
        bitset_add(&level->starts, pairs);
        if (pairs >> spacing >> floor_log2(shape_least(shape, false) + 1) > 0)
            spacing += floor_log2(shape_least(shape, false) + 1);
    }
    return bitset_init(&outline->pairs, pairs, true) && key_list_init(&outline->keys, pairs);
}

void outline_release(struct outline *outline)
{
    for (uint32_t level = 0; level < HEIGHT_MAX; level++) {
        bitset_release(&outline->levels[level].starts);
        memory_release(outline->levels[level].counts);
    }
    bitset_release(&outline->pairs);
    key_list_release(&outline->keys);
    *outline = (struct outline){0};
}

static inline void borrow(struct outline *outline, uint32_t height, struct neighbours two,
                          enum side lender)
{
    struct outline_level *level = &outline->levels[height];
    const struct bitset *entries = height == 0 ? &outline->pairs : &level[-1].starts;
    const uint32_t left = *outline_count(level, two.left);
    const uint32_t right = *outline_count(level, two.right);
    const uint32_t new_left =
        shape_left_after_borrow(&outline->shape, height == 0, lender, left, right);
    size_t start = two.right;
    for (uint32_t count = left; count > new_left; count--)
        start = bitset_at_or_before(entries, start - 1);
    for (uint32_t count = left; count < new_left; count++)
        start = bitset_at_or_after(entries, bitset_at_or_after(entries, start) + 1);
    bitset_remove(&level->starts, two.right);
    outline_add_node(level, start, left + right - new_left);
    *outline_count(level, two.left) = (uint16_t)new_left;
}

/* As refill_child, for the node at `start`, `height` above the leaves. True if it has merged. */
static inline bool refill(struct outline *outline, uint32_t height, size_t start)
{
    const struct shape *shape = &outline->shape;
    struct outline_level *level = &outline->levels[height];
    const bool is_leaf = height == 0;
    const uint32_t count = *outline_count(level, start);
    for (const enum refill_step *step = is_leaf ? shape->rules.leaf_refill
                                                : shape->rules.branch_refill;
         ; step++) {
        const enum side side = step_side(*step);
        struct neighbours two = {start, start};
        if (side == SIDE_RIGHT)
            two.right = bitset_at_or_after(&level->starts, start + 1);
        if (bitset_has(&level[1].starts, two.right))
            continue; /* a parent starts between them */
        if (side == SIDE_LEFT)
            two.left = bitset_at_or_before(&level->starts, start - 1);
        const uint32_t sibling = *outline_count(level, side == SIDE_LEFT ? two.left : two.right);
        if (!shape_allows_step(shape, *step, is_leaf, count, sibling))
            continue;
        if (step_borrows(*step)) {
            borrow(outline, height, two, side);
            return false;
        }
        bitset_remove(&level->starts, two.right);
        *outline_count(level, two.left) =
            (uint16_t)shape_merged_count(shape, is_leaf, count, sibling);
        return true;
    }
}

static inline void delete_pair(struct outline *outline, size_t number)
{
    bitset_remove(&outline->pairs, number);
    for (uint32_t height = 0;; height++) {
        const struct outline_level *level = &outline->levels[height];
        const size_t start = bitset_at_or_before(&level->starts, number);
        const uint32_t count = --*outline_count(level, start);
        if (height + 1 == outline->height) {
            outline->height -= count == 0;
            return;
        }
        if (count >= shape_least(&outline->shape, height == 0) || !refill(outline, height, start))
            return;
    }
}

static inline void prefetch_pair(const struct outline *outline, size_t number)
{
    memory_prefetch_line(bitset_word(&outline->pairs, number));
    for (uint32_t height = 0; height < 3 && height < outline->height; height++) {
        memory_prefetch_line(bitset_word(&outline->levels[height].starts, number));
        memory_prefetch_line(outline_count(&outline->levels[height], number));
    }
}

void outline_delete(struct outline *outline, size_t *numbers, size_t count)
{
    for (size_t row = 0; row < count; row++) {
        if (row + LOOK_AHEAD < count && numbers[row + LOOK_AHEAD] != NO_PAIR)
            prefetch_pair(outline, numbers[row + LOOK_AHEAD]);
        if (numbers[row] != NO_PAIR && bitset_has(&outline->pairs, numbers[row]))
            delete_pair(outline, numbers[row]);
        else
            numbers[row] = NO_PAIR;
    }
}
