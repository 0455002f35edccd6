#include "bptree/index/part_reader.h"

#include "bptree/format/preorder.h"
#include "bptree/format/subtree_reader.h"

struct part_reader part_reader_of(const struct partial_tree *partial, uint32_t worker)
{
    return (struct part_reader){.nodes =
                                    in_place_reader(&partial->reader, &partial->tree.pool[worker])};
}

void part_reader_release(struct part_reader *reader)
{
    lines_release(&reader->nodes.lines);
    sorted_pairs_release(&reader->pairs);
}

static bool read_part(struct node_reader *reader, const struct tree_part *part, bool skims,
                      struct error *error)
{
    if (part->is_open)
        return true;
    extent_seek(&part->extent, reader);
    reader->last_leaf = NULL;
    for (uint32_t i = 0; i < extent_subtrees(&part->extent); i++) {
        const struct place place = extent_place(&part->extent, part->extent.first + i);
        struct node **stub = &part->nodes[i];
        const bool sound = skims ? subtree_skim(reader, &place, stub_original(*stub), error)
                                 : subtree_read(reader, preorder_parse, &place, stub, error);
        if (!sound)
            return false;
    }
    return reader_expect_end(reader, error);
}

bool part_load(struct part_reader *reader, const struct tree_part *part, struct error *error)
{
    return read_part(&reader->nodes, part, false, error);
}

bool part_skim(struct part_reader *reader, const struct tree_part *part, struct error *error)
{
    return read_part(&reader->nodes, part, true, error);
}

bool part_list_pairs(struct part_reader *reader, const struct tree_part *part, struct error *error)
{
    sorted_pairs_clear(&reader->pairs);
    if (part->is_open)
        sorted_pairs_add(&reader->pairs, &reader->nodes.shape.rules, &part->extent.place,
                         part->nodes[0]);
    reader->nodes.pairs = &reader->pairs;
    return part_skim(reader, part, error);
}
