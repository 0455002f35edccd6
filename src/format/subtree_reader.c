#include "bptree/format/subtree_reader.h"

static void tally_node(struct node_reader *reader, const struct place *place, struct node *node)
{
    struct tally *tally = &reader->tally;
    tally->pairs += rules_keep_pairs_in(&reader->shape.rules, node->is_leaf) ? node->count : 0;
    if (!node->is_leaf)
        return;
    if (reader->height == 0)
        reader->height = place->depth + 1;
    if (leaf_has_stale_separator(&reader->shape.rules, node, place) &&
        tally->stale_separators++ == 0)
        tally->first_stale_key = place_copy(&reader->shape.rules, place)->key;
    if (tally->last_leaf != NULL)
        leaf_set_next(tally->last_leaf, node);
    tally->last_leaf = node;
}

/* After a fault: whether it is still known which of the coming lines lie below this node. */
static bool can_go_below(const struct node_reader *reader, const struct place *place,
                         const struct parsed_node *parsed)
{
    const bool leaf_is_due = place->depth + 1 == reader->height;
    if (parsed->has_structure && reader->height > 0)
        return (parsed->children == 0) == leaf_is_due;
    if (parsed->has_structure)
        return parsed->children == 0 || place->depth + 1 < HEIGHT_MAX;
    return leaf_is_due && lines_remain(&reader->lines) &&
           reader->lines.index->layout == LAYOUT_PREORDER;
}

static bool lies_wholly_outside(const struct rules *rules, const struct place *place,
                                const struct node *node)
{
    return node != NULL && node->count > 0 &&
           ((place->has_high &&
             !rules_allow_key(rules, node->keys[0], SIDE_LEFT, place->high.key)) ||
            (place->has_low && node->keys[node->count - 1] < place->low.key));
}

/* Two strays in a row mean that the lines have slipped, and all the rest would be faults too. */
static bool survive_node(struct node_reader *reader, const struct place *place,
                         const struct parsed_node *parsed, struct error *error)
{
    const bool strays = lies_wholly_outside(&reader->shape.rules, place, parsed->node);
    const bool slipped =
        strays && reader->last_stray > 0 && reader->last_stray + 1 == reader->tally.nodes;
    if (strays)
        reader->last_stray = reader->tally.nodes;
    if (slipped)
        error_append(error, "; is a line missing or repeated above, or the separator wrong?");
    return reader_survives(reader, error) && !slipped && can_go_below(reader, place, parsed);
}

static bool read_subtree(struct node_reader *reader, node_parser *parse, const struct place *place,
                         uint64_t parent, struct node **root, struct error *error)
{
    struct parsed_node parsed = {0};
    const uint64_t number = ++reader->tally.nodes;
    const bool sound = parse(reader, place, parent, &parsed, error) &&
                       verify_node(&reader->shape, reader->height, place, parsed.node, error);
    if (sound)
        tally_node(reader, place, parsed.node);
    else if (!survive_node(reader, place, &parsed, error))
        return false;
    *root = parsed.node;

    for (uint64_t slot = 0; slot < parsed.children; slot++) {
        /* A faulty node's keys would only make its children look faulty too. */
        struct place below = *place;
        struct node *child = NULL;
        below.depth++;
        if (sound)
            below = place_of_child(place, parsed.node, (uint32_t)slot);
        if (!read_subtree(reader, parse, &below, number, &child, error))
            return false;
        if (sound)
            node_children(parsed.node)[slot] = child;
    }
    return true;
}

bool subtree_read(struct node_reader *reader, node_parser *parse, const struct place *place,
                  struct node **root, struct error *error)
{
    return read_subtree(reader, parse, place, 0, root, error);
}
