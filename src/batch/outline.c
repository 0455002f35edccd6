#include "bptree/batch/outline.h"

/* Where the next node of the preorder goes, while an outline is being sealed. */
struct sealing {
    struct outline *outline;
    const uint16_t *count;
    size_t start;
};

static bool numbers_separators(const struct rules *rules)
{
    return !rules_renew_separators(rules);
}

/* Whether a separator belongs to the leaf after it, and not to the one before. */
static bool separators_lead(const struct rules *rules)
{
    return rules_allow_equal(rules, SIDE_RIGHT);
}

/* The leaf at one end of the tree has no separator, but gets a number for one like the others. */
bool outline_add(struct outline *outline, struct run pairs, const struct buffer *counts)
{
    static const struct pair none = {INT64_MIN, 0};
    const struct rules *rules = &outline->shape.rules;
    if (outline->pairs.count == 0 && numbers_separators(rules) && separators_lead(rules) &&
        !pair_list_add(&outline->pairs, (struct run){&none.key, &none.value, 1}))
        return false;
    buffer_add(&outline->added_counts, counts->bytes, counts->length);
    return pair_list_add(&outline->pairs, pairs);
}

static uint32_t floor_log2(uint32_t number)
{
    return 31 - (uint32_t)__builtin_clz(number);
}

static size_t counts_bytes(const struct outline_level *level, size_t end)
{
    return (node_number(level, end) / (level->is_narrow ? 8 : 4) + 1) * sizeof(uint64_t);
}

/* All in one block, since that can lie in huge pages. */
static bool make_levels(struct outline *outline)
{
    struct outline_level *past_top = outline->levels + outline->height;
    size_t end = outline->end;
    size_t bytes = bitset_bytes(end);
    for (struct outline_level *level = outline->levels; level < past_top; level++) {
        const bool is_leaf = level == outline->levels;
        level->spacing = floor_log2(shape_least(&outline->shape, is_leaf) + !is_leaf);
        level->is_narrow = shape_degree(&outline->shape, is_leaf) <= UINT8_MAX;
        bytes += bitset_bytes(end) + counts_bytes(level, end);
        end = node_number(level, end);
    }
    if (!arena_reserve(&outline->arena, bytes))
        return false;
    end = outline->end;
    bitset_init(&outline->live, &outline->arena, end, true);
    for (struct outline_level *level = outline->levels; level < past_top; level++) {
        level->counts = arena_take(&outline->arena, counts_bytes(level, end));
        bitset_init(&level->starts, &outline->arena, end, false);
        bitset_add(&level->starts, end);
        end = node_number(level, end);
    }
    return true;
}

/* Both return the node's number. */
static inline size_t seal_leaf(struct sealing *sealing)
{
    struct outline *outline = sealing->outline;
    const struct rules *rules = &outline->shape.rules;
    const size_t start = sealing->start;
    const uint32_t count = *sealing->count++;
    outline_start_node(&outline->levels[0], start, count);
    if (rules->keeps_separators)
        bitset_remove(&outline->live, separators_lead(rules) ? start : start + count);
    sealing->start += count + numbers_separators(rules);
    return node_number(&outline->levels[0], start);
}

static size_t seal_subtree(struct sealing *sealing, uint32_t height)
{
    if (height == 0)
        return seal_leaf(sealing);
    struct outline_level *level = &sealing->outline->levels[height];
    const uint32_t count = *sealing->count++;
    const size_t start = seal_subtree(sealing, height - 1);
    outline_start_node(level, start, count);
    for (uint32_t child = 1; child <= count; child++)
        seal_subtree(sealing, height - 1);
    return node_number(level, start);
}

bool outline_seal(struct outline *outline)
{
    const struct rules *rules = &outline->shape.rules;
    struct sealing sealing = {.outline = outline, .count = (void *)outline->added_counts.bytes};
    outline->end = outline->pairs.count + (numbers_separators(rules) && !separators_lead(rules));
    if (outline->added_counts.failed || !make_levels(outline))
        return false;
    seal_subtree(&sealing, outline->height - 1);
    buffer_release(&outline->added_counts);
    return true;
}

void outline_release(struct outline *outline)
{
    arena_release(&outline->arena);
    buffer_release(&outline->added_counts);
    pair_list_release(&outline->pairs);
    sweep_release(&outline->sweep);
    memory_release(outline->guides);
    *outline = (struct outline){0};
}

/* The number of the separator before the leaf that starts there. */
static inline size_t separator_at(const struct outline *outline, size_t start)
{
    const struct rules *rules = &outline->shape.rules;
    if (rules->keeps_separators)
        return separators_lead(rules) ? start : start - 1;
    return separators_lead(rules) ? bitset_at_or_after(&outline->live, start)
                                  : bitset_at_or_before(&outline->live, start - 1);
}

/* From the start of a node on that level to the start of its first leaf. */
static inline size_t first_leaf(const struct outline *outline, uint32_t height, size_t start)
{
    while (height-- > 0) {
        const struct outline_level *below = &outline->levels[height];
        start = bitset_at_or_after(&below->starts, start << below->spacing);
    }
    return start;
}

void outline_fill_node(const struct outline *outline, uint32_t height, size_t start,
                       struct node *node)
{
    size_t child = 0;
    for (uint32_t below = 0; below < height; below++) {
        child = start;
        start = node_number(&outline->levels[below], start);
    }
    node->is_leaf = height == 0;
    node->count = outline_count(&outline->levels[height], start);
    for (uint32_t slot = 0; node->is_leaf && slot < node->count; slot++, start++) {
        start = bitset_at_or_after(&outline->live, start);
        node_set_pair(node, slot, pair_list_at(&outline->pairs, start));
    }
    for (uint32_t slot = 0; !node->is_leaf && slot < node->count; slot++) {
        child = bitset_at_or_after(&outline->levels[height - 1].starts, child + 1);
        const size_t leaf = first_leaf(outline, height - 1, child);
        node_set_pair(node, slot, pair_list_at(&outline->pairs, separator_at(outline, leaf)));
    }
}
