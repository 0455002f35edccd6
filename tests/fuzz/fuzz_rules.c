/*
 * Any valid rules, and any inserts and deletes. The first nine bytes pick the degree and the rules;
 * each other one is a key. The tree must stay sound, and batches must give what single rows do.
 */
#include "input.h"

#include "answers.h"
#include "bptree/batch/deletion.h"
#include "bptree/batch/insertion.h"
#include "bptree/format/preorder.h"
#include "bptree/index/outline_file.h"

enum {
    HEAD_BYTES = 9,
    MOST_ROWS = 128,
    TURN = 0xFF /* ends a run of inserts or of deletes */
};

static void apply_singly(struct tree *tree, const struct pair *rows, size_t count, bool deletes)
{
    for (size_t row = 0; row < count; row++)
        (void)tree_change(tree, rows[row], deletes);
}

static void add_subtree(struct buffer *text, const struct node *node)
{
    preorder_add_node(text, node);
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
        add_subtree(text, node_child(node, slot));
}

static struct buffer lines_of_tree(const struct tree *tree)
{
    struct buffer text = {0};
    struct error error;
    require(verify_tree(tree, &error));
    if (tree->root != NULL)
        add_subtree(&text, tree->root);
    return text;
}

/* The next node of the outline on that level, which starts with the leaf at `*start`, and all below
 * it. */
static void add_outlined(struct buffer *text, const struct outline *outline, uint32_t level,
                         size_t *start, struct node *node)
{
    outline_fill_node(outline, level, *start, node);
    preorder_add_node(text, node);
    if (level == 0)
        *start = bitset_at_or_after(&outline->levels[0].starts, *start + 1);
    for (uint32_t children = level > 0 ? node->count + 1 : 0; children > 0; children--)
        add_outlined(text, outline, level - 1, start, node);
}

static void play_deletes(struct outline *outline, const struct pair *rows, size_t count)
{
    struct numbering numbering = {.outline = outline};
    size_t numbers[MOST_ROWS];
    outline_seal(outline);
    numbering_find(&numbering, rows, count, numbers);
    outline_delete_rows(outline, rows, numbers, count);
    numbering_release(&numbering);
}

static void play_inserts(struct outline *outline, const struct pair *rows, size_t count)
{
    struct insertion insertion = {.outline = outline};
    if (count > 0) {
        require(insertion_hold(&insertion, rows, count) == count);
        insertion_play(&insertion);
    }
    outline_seal(outline);
    insertion_release(&insertion);
}

/* The lines that the tree would have after the rows. */
static struct buffer lines_by_outline(const struct tree *tree, struct pair *rows, size_t count,
                                      bool deletes)
{
    struct outline outline = {.shape = tree->shape,
                              .keeps_separators = !deletes || tree->shape.rules.keeps_separators};
    struct buffer text = {0};
    size_t start = 0;
    if (tree->root == NULL && deletes)
        return text;
    struct node *node = node_create(tree->pool, tree->shape.degree, true);
    outline_add_tree(&outline, tree);
    (deletes ? play_deletes : play_inserts)(&outline, rows, count);
    if (outline.height > 0)
        add_outlined(&text, &outline, outline.height - 1, &start, node);
    outline_release(&outline);
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct tree tree;
    uint64_t bits = 0;
    if (size < HEAD_BYTES)
        return 0;
    memcpy(&bits, data + 1, sizeof bits);
    tree_init(&tree, shape_from_bits(DEGREE_MIN + data[0] % 8U, bits));
    bool deletes = false;
    for (size_t at = HEAD_BYTES; at < size; at++, deletes = !deletes) {
        struct pair rows[MOST_ROWS];
        size_t count = 0;
        for (; at < size && data[at] != TURN && count < MOST_ROWS; at++)
            rows[count++] = (struct pair){data[at], (int64_t)at};
        struct buffer batched = lines_by_outline(&tree, rows, count, deletes);
        apply_singly(&tree, rows, count, deletes);
        struct buffer expected = lines_of_tree(&tree);
        require(same_bytes(&expected, &batched));
        buffer_release(&expected);
        buffer_release(&batched);
    }
    tree_release(&tree);
    return 0;
}
