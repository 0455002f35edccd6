#include "bptree/format/subtree_reader.h"

#include "bptree/format/preorder.h"

static void take_leaf(struct node_reader *reader, const struct place *place, struct node *leaf)
{
    reader->height = place->depth + 1;
    if (reader->skims)
        return;
    if (reader->last_leaf != NULL)
        leaf_set_next(reader->last_leaf, leaf);
    reader->last_leaf = leaf;
}

static bool read_subtree(struct node_reader *reader, node_parser *parse, const struct place *place,
                         uint64_t parent, struct node **root, struct error *error)
{
    struct parsed_node parsed = {0};
    const uint64_t number = ++reader->node_number;
    const bool sound = parse(reader, place, parent, &parsed, error) &&
                       verify_node(&reader->shape, reader->height, place, parsed.node, error);
    if (sound)
        tally_node(&reader->tally, &reader->shape.rules, place, parsed.node);
    else if (!reader_survives(reader, place, &parsed, error))
        return false;
    if (sound && reader->pairs != NULL)
        sorted_pairs_add(reader->pairs, &reader->shape.rules, place, parsed.node);
    if (sound && parsed.node->is_leaf)
        take_leaf(reader, place, parsed.node);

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
    if (reader->skims && parsed.node != NULL)
        node_release(reader->pool, parsed.node);
    *root = reader->skims ? NULL : parsed.node;
    return true;
}

bool subtree_read(struct node_reader *reader, node_parser *parse, const struct place *place,
                  struct node **root, struct error *error)
{
    return read_subtree(reader, parse, place, 0, root, error);
}

bool subtree_skim(struct node_reader *reader, const struct place *place, struct pair *original,
                  struct error *error)
{
    const struct tally before = reader->tally;
    struct node *none = NULL;
    reader->tally = (struct tally){0};
    reader->skims = true;
    const bool sound = subtree_read(reader, preorder_parse, place, &none, error);
    reader->skims = false;
    *original = reader->shape.rules.equal_goes_left ? reader->tally.greatest : reader->tally.least;
    tally_add(&reader->tally, &before);
    return sound;
}
