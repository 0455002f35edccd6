/*
 * Inserts by subtrees. Whether and where a node splits depends only on the rows that reach it,
 * never on the nodes above. So the tree is cut at one level, and each subtree takes all of its
 * rows as a tree of its own, on any thread and while it is warm in the cache. When its root
 * splits, it grows a scaffold of temporary nodes, and the split is noted with the row that caused
 * it. Last, the nodes above the cut adopt the noted splits in the order of those rows, which is
 * the order in which they would have met them.
 */
#include "bptree/batch/batch.h"

#include <stdlib.h>

#include "bptree/base/parallel.h"
#include "bptree/batch/direct_insert.h"
#include "bptree/batch/loose_leaf.h"
#include "bptree/batch/sorted_descent.h"
#include "bptree/batch/wide_leaf.h"

enum {
    /* Fewer rows than this do not repay distributing them, nor starting a thread. */
    LEAST_DISTRIBUTED_ROWS = 1 << 14,
    MOST_DISTRIBUTED_ROWS = 1 << 22,
    PAIRS_PER_SUBTREE = 1 << 12,
    FEWEST_SUBTREES = 64,
    DENSE_ROWS_PER_LEAF = 4
};

struct noted_split {
    size_t origin;
    struct pair separator;
    struct node *right;
};

/* What one worker has gathered. */
struct harvest {
    alignas(64) struct noted_split *splits;
    size_t split_count;
    size_t split_capacity;
    bool out_of_memory;
    struct misses misses;
};

/* Rows going into one tree or subtree. */
struct insertion {
    struct tree *tree;
    const struct pair *rows;
    const uint32_t *origins; /* NULL if the rows stand in their first order */
    size_t row;
    const int64_t *key_above; /* in a classic B-tree, the fence: present, but out of sight */
    struct harvest *harvest;
    bool is_dense;
};

struct forest {
    struct tree *tree;
    struct subtrees cut;
    struct distribution *distribution;
    bool is_dense;
    struct harvest harvests[PARALLEL_MAX_WORKERS];
};

static bool miss_row(const struct insertion *insertion, size_t row)
{
    misses_add(&insertion->harvest->misses, 1,
               insertion->origins == NULL ? row : insertion->origins[row]);
    return true;
}

static bool is_present(const struct insertion *insertion, size_t row, const struct path *path)
{
    return path->found ||
           (insertion->key_above != NULL && *insertion->key_above == insertion->rows[row].key);
}

static bool insert_row(void *context, size_t row, struct path *path)
{
    struct insertion *insertion = context;
    if (is_present(insertion, row, path))
        return miss_row(insertion, row);
    insertion->row = row;
    return tree_insert_at(insertion->tree, path, insertion->rows[row]);
}

static bool insert_into_wide_leaf(void *context, size_t row, struct path *path)
{
    struct insertion *insertion = context;
    if (path->length == 0 || is_present(insertion, row, path))
        return insert_row(context, row, path);
    struct node *leaf = path->nodes[path->length - 1];
    const bool appends = leaf->waiting == 0 && path->ranks[path->length - 1] == leaf->count;
    uint32_t rank = 0;
    if (appends || leaf->count == leaf->max_keys)
        return insert_row(context, row, path);
    if (wide_leaf_has_waiting(leaf, insertion->rows[row].key, &rank))
        return miss_row(insertion, row);
    wide_leaf_add(leaf, rank, insertion->rows[row]);
    insertion->tree->pair_count++;
    return true;
}

static bool is_sorted(const struct pair *rows, size_t count)
{
    bool rising = true;
    bool falling = true;
    for (size_t row = 1; row < count && (rising || falling); row++) {
        rising &= rows[row - 1].key <= rows[row].key;
        falling &= rows[row - 1].key >= rows[row].key;
    }
    return rising || falling;
}

static void settle_leaves(struct node *node, void (*settle)(struct node *leaf))
{
    if (node->is_leaf)
        settle(node);
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
        settle_leaves(node_child(node, slot), settle);
}

static bool insert_in_order(struct insertion *insertion, size_t count, bool sorted,
                            struct error *error)
{
    struct tree *tree = insertion->tree;
    const struct rules *rules = &tree->shape.rules;
    const bool wide = tree->shape.degree >= WIDE_DEGREE && count > 1 && !rules->works_downward;
    const bool direct = rules->copies_up && !wide && !sorted;
    const bool loose = direct && insertion->is_dense && leaves_may_be_loose(tree->shape.degree);
    const struct path_visitor visitor = {.aim = AIM_INSERT,
                                         .visit = wide ? insert_into_wide_leaf : insert_row,
                                         .context = insertion};
    bool inserted = false;
    if (sorted)
        inserted = descend_each_sorted(tree, insertion->rows, count, visitor);
    else if (direct)
        inserted = insert_each_directly(tree, insertion->rows, count, loose, visitor);
    else
        inserted = descend_each(tree, insertion->rows, count, visitor);
    if (!inserted || insertion->harvest->out_of_memory)
        return error_no_memory(error);
    if (wide || loose)
        settle_leaves(tree->root, wide ? wide_leaf_settle : loose_leaf_settle);
    return true;
}

/* Whether a leaf can expect several of the rows. */
static bool is_dense(const struct tree *tree, size_t rows)
{
    return (uint64_t)rows * tree->shape.degree >= DENSE_ROWS_PER_LEAF * tree->pair_count;
}

static bool reserve_splits(struct harvest *harvest, size_t more)
{
    struct noted_split *splits = memory_grow(harvest->splits, &harvest->split_capacity,
                                             harvest->split_count + more, sizeof *splits);
    if (splits == NULL)
        harvest->out_of_memory = true;
    else
        harvest->splits = splits;
    return splits != NULL;
}

static void note_split(void *context, const struct step *step)
{
    const struct insertion *insertion = context;
    struct harvest *harvest = insertion->harvest;
    if (step->kind == STEP_SPLIT && step->level == insertion->tree->observer->lowest_level &&
        reserve_splits(harvest, 1))
        harvest->splits[harvest->split_count++] =
            (struct noted_split){insertion->origins[insertion->row], step->pair, step->right};
}

static bool fill_subtree(struct job job)
{
    struct forest *forest = job.context;
    const struct tree *whole = forest->tree;
    const struct distribution *distribution = forest->distribution;
    const struct subtree *subtree = &forest->cut.list[job.number];
    const uint32_t first = distribution->starts[job.number];
    const uint32_t count = distribution->starts[job.number + 1] - first;
    const uint32_t height = forest->cut.level + 1;

    struct insertion insertion = {
        .rows = distribution->rows + first,
        .origins = distribution->origins + first,
        .key_above = job.number > 0 && !whole->shape.rules.copies_up ? &subtree->fence : NULL,
        .harvest = &forest->harvests[job.worker],
        .is_dense = forest->is_dense,
    };
    const struct observer observer = {
        .see = note_split, .context = &insertion, .lowest_level = forest->cut.level};
    struct tree tree = {
        .shape = whole->shape,
        .root = subtree->root,
        .height = height,
        .pool = whole->pool + job.worker,
        .observer = &observer,
    };
    insertion.tree = &tree;

    if (!insert_in_order(&insertion, count, is_sorted(insertion.rows, count), job.error))
        return false;
    node_release_levels(tree.pool, tree.root, tree.height - height);
    return true;
}

static int compare_origins(const void *left, const void *right)
{
    const size_t a = ((const struct noted_split *)left)->origin;
    const size_t b = ((const struct noted_split *)right)->origin;
    return (a > b) - (a < b);
}

/* Moves what every worker has gathered into the first harvest. */
static bool pool_harvests(struct harvest *harvests)
{
    for (const struct harvest *other = harvests + 1; other < harvests + parallel_limit(); other++) {
        misses_add(&harvests->misses, other->misses.count, other->misses.first_row);
        if (other->split_count == 0)
            continue;
        if (!reserve_splits(harvests, other->split_count))
            return false;
        memcpy(harvests->splits + harvests->split_count, other->splits,
               other->split_count * sizeof *other->splits);
        harvests->split_count += other->split_count;
    }
    return true;
}

static bool adopt_splits(struct forest *forest, struct error *error)
{
    struct harvest *all = forest->harvests;
    if (!pool_harvests(all))
        return error_no_memory(error);
    if (all->split_count > 0)
        qsort(all->splits, all->split_count, sizeof *all->splits, compare_origins);
    for (size_t i = 0; i < all->split_count; i++) {
        if (!tree_adopt(forest->tree, forest->cut.level, all->splits[i].separator,
                        all->splits[i].right))
            return error_no_memory(error);
    }
    return true;
}

static bool insert_by_subtrees(struct tree *tree, const struct pair *rows, size_t count,
                               struct distribution *distribution, struct misses *misses,
                               struct error *error)
{
    struct forest forest = {
        .tree = tree, .distribution = distribution, .is_dense = is_dense(tree, count)};
    const size_t wanted = size_max((size_t)tree->pair_count / PAIRS_PER_SUBTREE, FEWEST_SUBTREES);
    const bool inserted =
        (tree_list_subtrees(tree, wanted, DISTRIBUTION_MOST_SUBTREES, &forest.cut) ||
         error_no_memory(error)) &&
        distribute(distribution, &forest.cut, rows, count, error) &&
        parallel_run(forest.cut.count, fill_subtree, &forest, error) &&
        adopt_splits(&forest, error);

    *misses = forest.harvests[0].misses;
    tree->pair_count += count - misses->count;
    for (uint32_t worker = 0; worker < parallel_limit(); worker++)
        memory_release(forest.harvests[worker].splits);
    memory_release(forest.cut.list);
    return inserted;
}

static bool insert_portion(struct tree *tree, const struct pair *rows, size_t count,
                           struct distribution *distribution, struct misses *misses,
                           struct error *error)
{
    const bool sorted = is_sorted(rows, count);
    /* Sorted rows stay in one leaf at a time, so distributing them gains nothing. */
    /* On the way down, a row splits nodes above the cut whatever happens below it. */
    if (count >= LEAST_DISTRIBUTED_ROWS && tree->height > 1 && tree->observer == NULL && !sorted &&
        !tree->shape.rules.works_downward)
        return insert_by_subtrees(tree, rows, count, distribution, misses, error);

    struct harvest harvest = {0};
    struct insertion insertion = {
        .tree = tree, .rows = rows, .harvest = &harvest, .is_dense = is_dense(tree, count)};
    const bool inserted = insert_in_order(&insertion, count, sorted, error);
    *misses = harvest.misses;
    return inserted;
}

bool tree_insert_rows(struct tree *tree, const struct pair *rows, size_t count,
                      struct batch_space *space, struct misses *misses, struct error *error)
{
    for (size_t done = 0; done < count;) {
        /* A cut goes out of date as the tree grows, so no portion is many times the tree's size. */
        const size_t suited = size_max(4 * (size_t)tree->pair_count, LEAST_DISTRIBUTED_ROWS);
        const size_t portion = size_min(count - done, size_min(suited, MOST_DISTRIBUTED_ROWS));
        struct misses missed = {0};
        if (!insert_portion(tree, rows + done, portion, &space->distribution, &missed, error))
            return false;
        misses_add(misses, missed.count, done + missed.first_row);
        done += portion;
    }
    return true;
}
