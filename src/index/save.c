#include "bptree/index/save.h"

#include <inttypes.h>

#include "bptree/format/preorder.h"
#include "bptree/tree/rules_text.h"

bool save_begin(const struct shape *shape, struct replacement *replacement, struct error *error)
{
    struct buffer text = {0};
    buffer_format(&text, "%" PRIu32, shape->degree);
    if (!rules_equal(&shape->rules, &RULES_DEFAULT))
        buffer_format(&text, " %s", rules_spell(&shape->rules).text);
    buffer_add_text(&text, "\n");
    const bool written =
        replace_begin(replacement, error) && replace_write(replacement, &text, error);
    buffer_release(&text);
    return written;
}

bool save_if_full(struct replacement *replacement, struct buffer *text, struct error *error)
{
    if (text->length < SAVE_BLOCK_BYTES)
        return true;
    return replace_write(replacement, text, error);
}

static bool write_subtree(struct replacement *replacement, struct buffer *text,
                          const struct node *node, struct error *error)
{
    preorder_add_node(text, node);
    bool written = save_if_full(replacement, text, error);
    for (uint32_t slot = 0; written && !node->is_leaf && slot <= node->count; slot++)
        written = write_subtree(replacement, text, node_child(node, slot), error);
    return written;
}

bool index_save(const struct tree *tree, struct replacement *replacement, struct error *error)
{
    struct buffer text = {0};
    const bool written =
        save_begin(&tree->shape, replacement, error) &&
        (tree->root == NULL || write_subtree(replacement, &text, tree->root, error)) &&
        replace_write(replacement, &text, error);
    buffer_release(&text);
    return written && replace_commit(replacement, error);
}
