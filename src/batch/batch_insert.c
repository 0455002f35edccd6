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
#include "bptree/batch/insertion.h"

enum {
    /* Fewer rows than this do not repay distributing them, nor starting a thread. */
    LEAST_DISTRIBUTED_ROWS = 1 << 14,
    MOST_DISTRIBUTED_ROWS = 1 << 22,
    PAIRS_PER_SUBTREE = 1 << 12,
    FEWEST_SUBTREES = 64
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

/* One subtree taking its rows, as its observer sees it. */
struct filling {
    struct insertion insertion;
    struct harvest *harvest;
};

struct forest {
    struct tree *tree;
    struct subtrees cut;
    struct distribution *distribution;
    bool is_dense;
    struct harvest harvests[PARALLEL_MAX_WORKERS];
};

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
    const struct filling *filling = context;
    const struct insertion *insertion = &filling->insertion;
    struct harvest *harvest = filling->harvest;
    if (step->kind == STEP_SPLIT && step->level == insertion->tree->observer->lowest_level &&
        reserve_splits(harvest, 1))
        harvest->splits[harvest->split_count++] =
            (struct noted_split){.origin = insertion->origins[insertion->row],
                                 .separator = step->pair,
                                 .right = step->right};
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

    struct harvest *harvest = &forest->harvests[job.worker];
    struct filling filling = {.harvest = harvest};
    const struct observer observer = {
        .see = note_split, .context = &filling, .lowest_level = forest->cut.level};
    struct tree tree = {
        .shape = whole->shape,
        .root = subtree->root,
        .height = height,
        .pool = whole->pool + job.worker,
        .observer = &observer,
    };
    filling.insertion = (struct insertion){
        .tree = &tree,
        .rows = distribution->rows + first,
        .count = count,
        .origins = distribution->origins + first,
        .key_above = job.number > 0 && !whole->shape.rules.copies_up ? &subtree->fence : NULL,
        .is_dense = forest->is_dense,
        .misses = &harvest->misses,
    };

    if (!insert_in_order(&filling.insertion, rows_are_sorted(filling.insertion.rows, count)) ||
        harvest->out_of_memory)
        return error_no_memory(job.error);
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
        .tree = tree, .distribution = distribution, .is_dense = rows_are_dense(tree, count)};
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
    const bool sorted = rows_are_sorted(rows, count);
    /*
     * Sorted rows stay in one leaf at a time, so distributing them gains nothing. On the way down,
     * a row splits nodes above the cut whatever happens below it.
     */
    if (count >= LEAST_DISTRIBUTED_ROWS && tree->height > 1 && tree->observer == NULL && !sorted &&
        !tree->shape.rules.works_downward)
        return insert_by_subtrees(tree, rows, count, distribution, misses, error);

    struct insertion insertion = {
        .tree = tree,
        .rows = rows,
        .count = count,
        .is_dense = rows_are_dense(tree, count),
        .misses = misses,
    };
    return insert_in_order(&insertion, sorted) || error_no_memory(error);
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
