#include "bptree/compare/habits.h"

#include <string.h>

#include "bptree/compare/map.h"

const struct habit_words habit_words[HABIT_COUNT] = {
    [HABIT_LARGER_NODES] = {"larger-nodes", "The degree is off by one: a node should hold DEGREE - "
                                            "1 keys, not DEGREE."},
    [HABIT_SMALLER_NODES] = {"smaller-nodes", "The degree is off by one: a node should hold DEGREE "
                                              "- 1 keys, not DEGREE - 2."},
    [HABIT_LARGER_LEAVES] = {"larger-leaves", "A leaf should hold DEGREE - 1 keys, not DEGREE."},
    [HABIT_LARGER_BRANCHES] = {"larger-branches",
                               "A non-leaf node should hold DEGREE - 1 keys, not DEGREE."},
    [HABIT_PRINTS_LEAF] = {"prints-leaf",
                           "-s prints the leaf's keys as well: print only the non-leaf nodes."},
    [HABIT_PRINTS_ROOT_ONLY] = {"prints-root-only",
                                "-s prints only the root: print each non-leaf node on the way."},
    [HABIT_PRINTS_LONE_LEAF] = {"prints-lone-leaf",
                                "-s prints the root even when that is a leaf: leave it out then."},
    [HABIT_PRINTS_KEYS_COMPARED] = {"prints-keys-compared",
                                    "-s stops at a node's first greater key: print all its keys."},
    [HABIT_REBUILDS] = {"rebuilds",
                        "The tree is rebuilt from sorted pairs on each run: save the nodes."},
    [HABIT_REBUILDS_TO_DELETE] = {"rebuilds-to-delete",
                                  "-d builds a new tree of the other pairs: borrow and merge."},
    [HABIT_NEVER_REFILLS] = {"never-refills",
                             "-d only takes the pair out of its leaf: borrow and merge as well."},
};

struct shape habits_shape(struct habits habits, const struct rules *rules, uint32_t degree)
{
    struct shape shape = {degree, *rules};
    if (habits.size == HABIT_LARGER_NODES || habits.size == HABIT_LARGER_BRANCHES)
        shape.degree++;
    if (habits.size == HABIT_SMALLER_NODES)
        shape.degree--;
    if (habits.size == HABIT_LARGER_LEAVES || habits.size == HABIT_LARGER_BRANCHES)
        shape.rules.extra_leaf_keys =
            (int32_t)degree - (int32_t)shape.degree + (habits.size == HABIT_LARGER_LEAVES);
    return shape;
}

static void rebuild(struct tree *tree)
{
    struct tree sorted;
    tree_init(&sorted, MAP_SHAPE);
    for (struct pair pair = {0}; map_ceiling(tree, pair.key + 1, &pair);)
        map_put(&sorted, pair.key, pair.value);
    tree_clear(tree, tree->shape);
    for (struct pair pair = {0}; map_ceiling(&sorted, pair.key + 1, &pair);)
        map_put(tree, pair.key, pair.value);
    tree_release(&sorted);
}

/* The tree is then fit only for descents and inserts. */
static void take_from_leaf(struct tree *tree, int64_t key)
{
    struct path path;
    tree_descend(tree, key, &path);
    if (path.found && path.nodes[path.length - 1]->is_leaf)
        (void)node_remove_pair(path.nodes[path.length - 1], path.ranks[path.length - 1] - 1);
}

void habits_change(struct habits habits, struct tree *tree, const struct test_case *test,
                   const struct case_run *run)
{
    const bool deletes = run->command == RUN_DELETE;
    for (size_t i = run->first_row; i < run->first_row + run->row_count; i++) {
        if (deletes && habits.upkeep == HABIT_NEVER_REFILLS)
            take_from_leaf(tree, test->rows[i].key);
        else
            (void)tree_change(tree, test->rows[i], deletes);
    }
    if (habits.upkeep == HABIT_REBUILDS || (deletes && habits.upkeep == HABIT_REBUILDS_TO_DELETE))
        rebuild(tree);
}

/* Whether the search printed the keys of the first nodes on the path, and no more. */
static bool prints_nodes(const struct case_run *search, const struct path *path, uint32_t count,
                         bool stops_at_greater)
{
    size_t at = 0;
    for (uint32_t depth = 0; depth < count; depth++) {
        const struct node *node = path->nodes[depth];
        const size_t keys = stops_at_greater ? path->ranks[depth] + 1 : node->count;
        const size_t bytes = size_min(keys, node->count) * sizeof(int64_t);
        if (bytes > search->path.length - at ||
            (bytes > 0 && memcmp(search->path.bytes + at, node->keys, bytes) != 0))
            return false;
        at += bytes;
    }
    return at == search->path.length;
}

/* Programs that print the leaf differ on a key that is absent, and the others on a lone leaf. */
bool habits_give_path(struct habits habits, const struct path *path, const struct case_run *search)
{
    const uint32_t nodes = path->length;
    const uint32_t branches = nodes - (nodes > 0 && path->nodes[nodes - 1]->is_leaf);
    const bool is_usual = prints_nodes(search, path, branches, false);
    switch (habits.printing) {
    case HABIT_PRINTS_LEAF:
        return prints_nodes(search, path, nodes, false) ||
               (is_usual && (!path->found || branches == 0));
    case HABIT_PRINTS_ROOT_ONLY:
        return prints_nodes(search, path, nodes > 0, false) || (is_usual && branches == 0);
    case HABIT_PRINTS_LONE_LEAF:
        return branches > 0 ? is_usual : prints_nodes(search, path, nodes, false);
    case HABIT_PRINTS_KEYS_COMPARED:
        return prints_nodes(search, path, branches, true);
    default:
        return is_usual;
    }
}
