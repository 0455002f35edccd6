#include "bptree/format/tally.h"

static void add_stale(struct tally *tally, uint64_t count, int64_t first_key)
{
    if (count > 0 && (tally->stale_separators == 0 || first_key < tally->first_stale_key))
        tally->first_stale_key = first_key;
    tally->stale_separators += count;
}

void tally_stale_separator(struct tally *tally, struct pair separator, struct pair original)
{
    add_stale(tally, 1, separator.key);
    tally->orphans += separator.key != original.key;
}

void tally_subtree(struct tally *tally, const struct rules *rules, const struct place *place,
                   const struct node *node)
{
    tally_node(tally, rules, place, node);
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++) {
        const struct place below = place_of_child(place, node, slot);
        tally_subtree(tally, rules, &below, node_child(node, slot));
    }
}

void tally_add(struct tally *tally, const struct tally *more)
{
    const bool is_first = tally->census.leaves == 0;
    if (more->census.leaves > 0 && (is_first || more->least.key < tally->least.key))
        tally->least = more->least;
    if (more->census.leaves > 0 && (is_first || more->greatest.key > tally->greatest.key))
        tally->greatest = more->greatest;
    tally->census.nodes += more->census.nodes;
    tally->census.leaves += more->census.leaves;
    tally->census.keys += more->census.keys;
    tally->census.pairs += more->census.pairs;
    add_stale(tally, more->stale_separators, more->first_stale_key);
    tally->orphans += more->orphans;
    tally->respelled |= more->respelled;
}
