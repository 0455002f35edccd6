#include "bptree/view/stats.h"

#include <inttypes.h>

#include "bptree/tree/rules_text.h"
#include "bptree/tree/scan.h"

struct sheet {
    struct buffer *text;
    bool json;
    bool started;
};

/* Starts a figure, and returns the text that its value is to be added to. */
static struct buffer *figure(struct sheet *sheet, const char *name)
{
    if (sheet->json)
        buffer_format(sheet->text, "%s\"%s\": ", sheet->started ? ", " : "{", name);
    else
        buffer_format(sheet->text, "%s%s: ", sheet->started ? "\n" : "", name);
    sheet->started = true;
    return sheet->text;
}

static void add_count(struct sheet *sheet, const char *name, uint64_t count)
{
    buffer_format(figure(sheet, name), "%" PRIu64, count);
}

static void add_extremes(struct sheet *sheet, struct node *root)
{
    if (root == NULL) {
        buffer_add_text(figure(sheet, "min"), sheet->json ? "null" : "none");
        buffer_add_text(figure(sheet, "max"), sheet->json ? "null" : "none");
        return;
    }
    const struct node *last = node_last_leaf(root);
    buffer_format(figure(sheet, "min"), "%" PRId64, node_first_leaf(root)->keys[0]);
    buffer_format(figure(sheet, "max"), "%" PRId64, last->keys[last->count - 1]);
}

void stats_add(const struct tree *tree, uint64_t bytes, bool json, struct buffer *text)
{
    struct sheet sheet = {text, json, false};
    struct census census = {0};
    if (tree->root != NULL)
        census_add(&census, &tree->shape.rules, tree->root);
    const uint64_t slots = census.nodes * (tree->shape.degree - 1);

    add_count(&sheet, "degree", tree->shape.degree);
    buffer_format(figure(&sheet, "rules"), json ? "\"%s\"" : "%s",
                  rules_spell(&tree->shape.rules).text);
    add_count(&sheet, "pairs", census.pairs);
    add_count(&sheet, "height", tree->height);
    add_count(&sheet, "leaves", census.leaves);
    add_count(&sheet, "nodes", census.nodes);
    add_extremes(&sheet, tree->root);
    buffer_format(figure(&sheet, "fill"), "%.3f",
                  slots > 0 ? (double)census.keys / (double)slots : 0);
    add_count(&sheet, "bytes", bytes);
    buffer_add_text(text, json ? "}\n" : "\n");
}
