#include "bptree/index/in_place.h"

#include "bptree/format/preorder.h"

/* A search makes dozens of small reads. It passes dozens of lines, or a few very long ones. */
enum {
    SEARCH_BYTES = 384 << 10,
    SEARCH_BYTES_PER_KEY = 700,
    MOST_SEARCH_BYTES = 6 << 20
};

struct extent extent_of_root(const struct index_file *index)
{
    return (struct extent){.begin = index->body_begin, .end = index->body_end};
}

struct place extent_place(const struct extent *extent, uint32_t slot)
{
    return extent->parent == NULL ? extent->place
                                  : place_of_child(&extent->place, extent->parent, slot);
}

/* Moves to the first line that starts at or after `offset`. */
static bool seek_line(struct node_reader *reader, uint64_t offset, struct error *error)
{
    struct line tail;
    reader->lines.offset = offset - 1;
    return reader_next_line(reader, &tail, error) || reader_fails(reader, error);
}

/* Reads on to just after the next leaf, and says whether it lies left of the separator. */
static bool next_leaf_is_below(struct node_reader *reader, const struct extent *extent,
                               int64_t separator, bool *below, struct error *error)
{
    /* All that is known of these lines is that they lie somewhere in the extent. */
    const struct place last = extent_place(extent, extent->last);
    struct place place = extent_place(extent, extent->first);
    place.has_high = last.has_high;
    place.high = last.high;

    struct node_start start = {0};
    for (; !start.is_leaf; place.depth++) {
        if (!preorder_peek(reader, &place, &start, error))
            return false;
    }
    *below = rules_allow_key(&reader->shape.rules, start.key, SIDE_LEFT, separator);
    return true;
}

/* Where the subtree of child `slot` starts. */
static bool find_child(struct node_reader *reader, const struct extent *extent, uint32_t slot,
                       uint64_t *start, struct error *error)
{
    /* `low` starts a line, and the answer is the first line that starts at or after `high`. */
    uint64_t low = extent->begin;
    uint64_t high = extent->end;
    reader->lines.stop = extent->end;
    while (low < high) {
        const uint64_t middle = low + (high - low) / 2;
        bool below = false;
        if (!seek_line(reader, middle, error))
            return false;
        if (reader->lines.offset < high &&
            !next_leaf_is_below(reader, extent, extent->parent->keys[slot - 1], &below, error))
            return false;
        if (below)
            low = reader->lines.offset;
        else
            high = middle;
    }
    *start = low;
    return true;
}

bool extent_narrow(struct node_reader *reader, struct extent *extent, uint32_t first, uint32_t last,
                   struct error *error)
{
    if (first > extent->first && !find_child(reader, extent, first, &extent->begin, error))
        return false;
    extent->first = first;
    if (last < extent->last && !find_child(reader, extent, last + 1, &extent->end, error))
        return false;
    extent->last = last;
    return true;
}

void extent_seek(const struct extent *extent, struct node_reader *reader)
{
    reader->lines.offset = extent->begin;
    reader->lines.stop = extent->end;
    reader->line_offset = extent->begin - 1;
}

bool extent_open(struct node_reader *reader, struct extent *extent, struct error *error)
{
    const struct place place = extent_place(extent, extent->first);
    struct node *node = NULL;
    assert(extent->first == extent->last && "several subtrees have no one root to open");
    extent_seek(extent, reader);
    if (!preorder_read_node(reader, &place, reader->height, &node, error))
        return false;
    *extent = (struct extent){.parent = node,
                              .place = place,
                              .first = 0,
                              .last = node->count,
                              .begin = reader->lines.offset,
                              .end = extent->end};
    return !node->is_leaf || reader_expect_end(reader, error);
}

bool in_place_descend(struct node_reader *reader, int64_t key, const struct rules *rules,
                      struct path *path, struct error *error)
{
    struct extent extent = extent_of_root(reader->lines.index);
    for (uint32_t depth = 0; extent_open(reader, &extent, error); depth++) {
        const uint32_t rank = node_rank(extent.parent, key);
        if (path_extend(path, depth, rules, extent.parent, rank, key))
            return true;
        if (!extent_narrow(reader, &extent, path->ranks[depth], path->ranks[depth], error))
            break;
    }
    return false;
}

uint64_t in_place_search_cost(const struct index_file *index)
{
    return size_min(SEARCH_BYTES + (size_t)index->shape.degree * SEARCH_BYTES_PER_KEY,
                    MOST_SEARCH_BYTES);
}

void in_place_release_path(struct node_reader *reader, const struct path *path)
{
    for (uint32_t depth = 0; depth < path->length; depth++)
        node_release(reader->pool, path->nodes[depth]);
}

/* The leftmost path is the first lines of the body, so it needs no search. */
static bool learn_height(struct node_reader *reader, struct error *error)
{
    for (struct place place = {0}; reader->height == 0;) {
        struct node *node = NULL;
        if (!preorder_read_node(reader, &place, 0, &node, error))
            return false;
        place = place_of_child(&place, node, 0);
        reader->height = node->is_leaf ? place.depth : 0;
        node_release(reader->pool, node);
    }
    return true;
}

bool in_place_open(struct node_reader *reader, const struct index_file *index,
                   enum line_naming naming, struct node_pool *pool, struct error *error)
{
    struct path path;
    assert(index->layout == LAYOUT_PREORDER && "only there is a subtree a run of lines");
    assert(index->body_begin < index->body_end && "an empty index has no path to follow");
    *reader = node_reader_of(index, pool);
    reader->naming = naming;
    reader->lines.step = LINES_PROBING_STEP;
    /* A B+ tree's rules always lead to a leaf, even if a classic branch holds the greatest key. */
    if (!learn_height(reader, error) ||
        !in_place_descend(reader, INT64_MAX, &RULES_DEFAULT, &path, error))
        return false;

    in_place_release_path(reader, &path);
    return true;
}

struct node_reader in_place_reader(const struct node_reader *first, struct node_pool *pool)
{
    struct node_reader reader = node_reader_of(first->lines.index, pool);
    reader.naming = first->naming;
    reader.height = first->height;
    return reader;
}
