#include "bptree/format/numbered.h"

#include <inttypes.h>

#include "bptree/format/subtree_reader.h"

enum {
    BYTES_PER_LISTED_LEAF = 32
};

bool numbered_parse_head(struct fields *fields, int64_t *parent, int64_t *self, struct error *error)
{
    if (!fields_take_mark(fields, '$'))
        return fields_expected(fields, "$ and a node", error);
    if (!fields_take_number(fields, parent) || !fields_take_number(fields, self))
        return fields_expected(fields, "a node's number", error);
    return fields_take_mark(fields, '/') || !fields_remain(fields) ||
           fields_expected(fields, "/", error);
}

/* Nothing in a node's line says whether it is a leaf: it is not if the next line is its child. */
static bool peek_is_leaf(struct node_reader *reader, bool *is_leaf, struct error *error)
{
    const uint64_t offset = reader->lines.offset;
    struct line line;
    int64_t parent = 0;
    int64_t self = 0;
    *is_leaf = true;
    /* The next line may be the list of leaves, so each node raises the limit on a line's length. */
    reader->lines.longest += BYTES_PER_LISTED_LEAF;
    if (!reader_next_line(reader, &line, error))
        return false;
    if (lines_remain(&reader->lines)) {
        if (!reader_next_line(reader, &line, error))
            return false;
        struct fields fields = fields_of(&line);
        if (*fields.at != '@' && !numbered_parse_head(&fields, &parent, &self, error))
            return false;
        *is_leaf = (uint64_t)parent != reader->node_number;
    }
    reader->lines.offset = offset;
    return true;
}

/* Counts every pair, but keeps only those that the node has room for. */
static bool parse_pairs(struct fields *fields, struct node *node, uint64_t *count,
                        struct error *error)
{
    for (struct pair pair; fields_remain(fields); ++*count) {
        if (!fields_take_number(fields, &pair.key) || !fields_take_number(fields, &pair.value))
            return fields_expected(fields, "a 64-bit key and value", error);
        if (!fields_take_mark(fields, '/') && fields_remain(fields))
            return fields_expected(fields, "/", error);
        if (node->count < node->max_keys)
            node_set_pair(node, node->count++, pair);
    }
    return true;
}

static bool check_numbers(struct fields *fields, uint64_t due_parent, uint64_t due_self,
                          struct error *error)
{
    int64_t parent = 0;
    int64_t self = 0;
    if (!numbered_parse_head(fields, &parent, &self, error))
        return false;
    if ((uint64_t)self != due_self)
        return DAMAGE(error, "the node has the number %" PRId64 ", but in preorder it is %" PRIu64,
                      self, due_self);
    if ((uint64_t)parent != due_parent)
        return DAMAGE(error,
                      "the node gives %" PRId64 " as its parent, but a non-leaf node of n keys has "
                      "n + 1 children, which makes its parent %" PRIu64,
                      parent, due_parent);
    return true;
}

static bool parse_node(struct node_reader *reader, const struct place *place, uint64_t parent,
                       struct parsed_node *parsed, struct error *error)
{
    struct line line;
    bool is_leaf = true;
    if (!peek_is_leaf(reader, &is_leaf, error) || !reader_next_line(reader, &line, error))
        return false;
    if (line_is_cut(&line) && *line.begin != '@')
        return refuse_cut_line(error);
    struct fields fields = fields_of(&line);
    if (!check_numbers(&fields, parent, reader->node_number, error))
        return false;

    parsed->node = node_create(reader->pool, reader->shape.degree, is_leaf);
    uint64_t count = 0;
    parsed->has_structure = is_leaf;
    if (!parse_pairs(&fields, parsed->node, &count, error))
        return false;
    parsed->has_structure = true;
    parsed->children = is_leaf ? 0 : count + 1;
    return verify_key_count(&reader->shape, place, is_leaf, count, error);
}

/* Takes the numbers of a subtree's leaves. `*number` is that of the node before it. */
static bool take_leaf_numbers(struct fields *fields, const struct node *node, uint64_t *number,
                              struct error *error)
{
    ++*number;
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++) {
        if (!take_leaf_numbers(fields, node_child(node, slot), number, error))
            return false;
    }
    int64_t listed = 0;
    if (!node->is_leaf || (fields_take_number(fields, &listed) && (uint64_t)listed == *number))
        return true;
    return DAMAGE(error, "the list of leaves is wrong or cut off: the next leaf is node %" PRIu64,
                  *number);
}

static bool check_leaf_list(struct node_reader *reader, const struct node *root,
                            struct error *error)
{
    struct line line;
    uint64_t number = 0;
    if (!lines_remain(&reader->lines))
        return DAMAGE(error, "the file is cut off: the line with @ and the leaves is missing");
    if (!reader_next_line(reader, &line, error))
        return false;
    struct fields fields = fields_of(&line);
    if (!fields_take_mark(&fields, '@'))
        return fields_expected(&fields, "@ and the leaves, since the tree is complete", error);
    if (reader->met_damage)
        return true;
    if (root == NULL)
        (void)fields_take_mark(&fields, '1');
    else if (!take_leaf_numbers(&fields, root, &number, error))
        return false;
    return !fields_remain(&fields) || fields_expected(&fields, "no more leaves", error);
}

/* An empty tree is written as no node, or as a root with no pair; this passes over the latter. */
static bool find_root(struct node_reader *reader, bool *found, struct error *error)
{
    struct line line;
    if (!reader_next_line(reader, &line, error))
        return false;
    struct fields fields = fields_of(&line);
    struct error unread;
    *found = *fields.at != '@';
    if (check_numbers(&fields, 0, 1, &unread) && !fields_remain(&fields))
        *found = false;
    else
        reader->lines.offset = line.offset;
    return true;
}

bool numbered_read(struct node_reader *reader, struct node **root, struct error *error)
{
    bool has_root = false;
    if (!find_root(reader, &has_root, error))
        return reader_fails(reader, error);
    if (has_root && !subtree_read(reader, parse_node, &(struct place){0}, root, error))
        return false;
    return check_leaf_list(reader, *root, error) || reader_fails(reader, error);
}
