#include "bptree/batch/outline.h"

/* The last node of a level, while an outline is being sealed. */
struct open_node {
    size_t start;
    uint32_t count;
};

enum {
    BYTES_PAST_HEIGHTS = 1 + sizeof(uint64_t)
};

static void add_heights(struct outline *outline, const uint8_t *heights, size_t count)
{
    assert(outline->end == 0 && "a sealed outline has no heights");
    uint8_t *own = (void *)buffer_reserve(&outline->heights, count + BYTES_PAST_HEIGHTS);
    own[0] = outline->heights.length > 0 ? own[0] | heights[0] : 0;
    memcpy(own + 1, heights + 1, count);
    memset(own + 1 + count, 0, sizeof(uint64_t));
    outline->heights.length += count;
}

void outline_add(struct outline *outline, struct run pairs, const uint8_t *heights)
{
    add_heights(outline, heights, pairs.count);
    pair_list_add(&outline->pairs, pairs);
}

struct outline outline_take_front(struct outline *old, size_t count, size_t most_pairs)
{
    /* All the room for the heights is taken at once, since it may then lie in huge pages. */
    const size_t bytes = most_pairs + BYTES_PAST_HEIGHTS;
    struct outline outline = {
        .shape = old->shape,
        .keeps_separators = old->keeps_separators,
        .pairs = pair_list_take_front(&old->pairs, count),
        .heights = {.bytes = memory_bulk(bytes, 1), .capacity = bytes},
    };
    if (count > 0)
        add_heights(&outline, outline_heights(old), count);
    return outline;
}

void outline_take_rest(struct outline *outline, struct outline *old, size_t first)
{
    if (first < old->pairs.count) {
        add_heights(outline, outline_heights(old) + first, old->pairs.count - first);
        pair_list_take_rest(&outline->pairs, &old->pairs, first);
    }
    outline_release(old);
}

static size_t counts_bytes(const struct outline_level *level, size_t end)
{
    return (node_number(level, end) / (level->is_narrow ? 8 : 4) + 1) * sizeof(uint64_t);
}

/*
 * The fewest numbers that a node spans. A branch has one child more than keys. A classic leaf also
 * spans its separator, but an upward delete may leave it a key short for a moment.
 */
static uint32_t least_span(const struct shape *shape, bool is_leaf)
{
    return shape_least(shape, is_leaf) + (!is_leaf || shape->rules.works_downward);
}

/* Makes as many levels as such a tree can have, in one block so that it can lie in huge pages. */
static void make_levels(struct outline *outline)
{
    struct outline_level *past_top = outline->levels + bit_length(outline->end);
    size_t end = outline->end;
    size_t bytes = bitset_bytes(end);
    for (struct outline_level *level = outline->levels; level < past_top; level++) {
        const bool is_leaf = level == outline->levels;
        level->spacing = bit_length(least_span(&outline->shape, is_leaf)) - 1;
        level->is_narrow = shape_degree(&outline->shape, is_leaf) <= UINT8_MAX;
        bytes += bitset_bytes(end) + counts_bytes(level, end);
        end = node_number(level, end);
    }
    arena_reserve(&outline->arena, bytes);
    end = outline->end;
    bitset_init(&outline->live, &outline->arena, end, true);
    for (struct outline_level *level = outline->levels; level < past_top; level++) {
        level->counts = arena_take(&outline->arena, counts_bytes(level, end));
        bitset_init(&level->starts, &outline->arena, end, false);
        bitset_add(&level->starts, end);
        end = node_number(level, end);
    }
}

/* Records the last nodes of so many levels, and opens the next ones with the leaf at `start`. */
static inline void close_nodes(struct outline *outline, struct open_node *open, uint32_t levels,
                               size_t start)
{
    for (uint32_t level = 0; level < levels; level++) {
        outline_start_node(&outline->levels[level], open[level].start, open[level].count);
        open[level] = (struct open_node){start, 0};
        start = node_number(&outline->levels[level], start);
    }
    open[levels].count++;
}

/* In a classic B-tree the last leaf has no separator, but gets a number for one like the others. */
void outline_seal(struct outline *outline)
{
    const struct rules *rules = &outline->shape.rules;
    const size_t count = outline->pairs.count;
    const size_t shift = !separators_lead(rules);
    struct open_node open[HEIGHT_MAX + 1] = {{0}};
    outline->end = count + !rules->copies_up;
    make_levels(outline);
    const uint8_t *heights = outline_heights(outline);
    for (size_t start = 0, next = 0; start < count; start = next) {
        next = outline_next_start(outline, start + 1, 1);
        const size_t beside = shift > 0 ? next : start;
        const bool is_apart = (heights[beside] & SEPARATOR_APART) != 0;
        const uint32_t levels = next < count ? heights[next] & HEIGHT_BITS : outline->height + 1;
        if (is_apart && rules->copies_up)
            bitset_remove(&outline->live, beside - shift);
        open[0].count = (uint32_t)(next - start - is_apart);
        close_nodes(outline, open, levels, next);
        outline->height = levels > outline->height ? levels : outline->height;
    }
    buffer_release(&outline->heights);
}

void outline_release(struct outline *outline)
{
    arena_release(&outline->arena);
    buffer_release(&outline->heights);
    pair_list_release(&outline->pairs);
    *outline = (struct outline){0};
}

/* The number of the separator before the leaf that starts there. */
static inline size_t separator_at(const struct outline *outline, size_t start)
{
    const struct rules *rules = &outline->shape.rules;
    if (outline->keeps_separators)
        return separators_lead(rules) ? start : start - 1;
    return separators_lead(rules) ? bitset_at_or_after(&outline->live, start)
                                  : bitset_at_or_before(&outline->live, start - 1);
}

/* From the start of a node on that level to the start of its first leaf. */
static inline size_t first_leaf(const struct outline *outline, uint32_t level, size_t start)
{
    while (level-- > 0) {
        const struct outline_level *below = &outline->levels[level];
        start = bitset_at_or_after(&below->starts, start << below->spacing);
    }
    return start;
}

static inline void fill_leaf(const struct outline *outline, size_t start, struct node *leaf)
{
    const uint32_t count = leaf->count;
    uint64_t live = *bitset_word(&outline->live, start) >> start % WORD_BITS;
    for (uint32_t slot = 0; slot < count; slot++, live &= live - 1) {
        if (live == 0) {
            start = bitset_far_after(&outline->live, start / WORD_BITS);
            live = *bitset_word(&outline->live, start) >> start % WORD_BITS;
        }
        node_set_pair(leaf, slot,
                      pair_list_at(&outline->pairs, start + (size_t)__builtin_ctzll(live)));
    }
}

void outline_fill_node(const struct outline *outline, uint32_t level, size_t start,
                       struct node *node)
{
    size_t child = 0;
    for (uint32_t below = 0; below < level; below++) {
        child = start;
        start = node_number(&outline->levels[below], start);
    }
    node->is_leaf = level == 0;
    node->count = outline_count(&outline->levels[level], start);
    if (node->is_leaf)
        fill_leaf(outline, start, node);
    for (uint32_t slot = 0; !node->is_leaf && slot < node->count; slot++) {
        child = bitset_at_or_after(&outline->levels[level - 1].starts, child + 1);
        const size_t leaf = first_leaf(outline, level - 1, child);
        node_set_pair(node, slot, pair_list_at(&outline->pairs, separator_at(outline, leaf)));
    }
}
