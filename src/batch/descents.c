/* Several searches of a tree in memory, taken in step so that their cache misses overlap. */
#include "bptree/batch/batch.h"

/* ranks[i] becomes the rank of rows[i].key in nodes[i]. All bisections take each step together. */
static void rank_together(struct node *const *nodes, const struct pair *rows, size_t count,
                          uint32_t *ranks)
{
    const int64_t *at[DESCENTS_TOGETHER];
    uint32_t widths[DESCENTS_TOGETHER];
    uint32_t widest = 0;
    for (size_t i = 0; i < count; i++) {
        at[i] = nodes[i]->keys;
        widths[i] = nodes[i]->count;
        widest = widths[i] > widest ? widths[i] : widest;
    }
    for (; widest > 1; widest -= widest / 2) {
        for (size_t i = 0; i < count; i++) {
            at[i] = bisect_step(at[i], widths[i] / 2, rows[i].key);
            widths[i] -= widths[i] / 2;
            memory_prefetch_line(at[i] + widths[i] / 2);
        }
    }
    for (size_t i = 0; i < count; i++)
        ranks[i] = (uint32_t)(at[i] - nodes[i]->keys) + (*at[i] <= rows[i].key);
}

/* A path that has ended in a branch stays there, while the others go on. */
void descend_together(const struct tree *tree, const struct pair *rows, size_t count,
                      struct path *paths)
{
    struct node *nodes[DESCENTS_TOGETHER];
    uint32_t ranks[DESCENTS_TOGETHER];
    for (size_t i = 0; i < count; i++) {
        nodes[i] = tree->root;
        paths[i].length = 0;
        paths[i].found = false;
    }
    for (uint32_t depth = 0; depth < tree->height; depth++) {
        rank_together(nodes, rows, count, ranks);
        for (size_t i = 0; i < count; i++) {
            if (paths[i].length == 0 &&
                !path_extend(&paths[i], depth, &tree->shape.rules, nodes[i], ranks[i], rows[i].key))
                nodes[i] = node_child(nodes[i], paths[i].ranks[depth]);
            /* The next node; or at the end, the value. */
            const void *next =
                paths[i].length == 0 ? (void *)nodes[i] : node_values(nodes[i]) + ranks[i] - 1;
            memory_prefetch(next, 2 * (size_t)CACHE_LINE_BYTES);
        }
    }
}
