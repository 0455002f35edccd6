/*
 * Inserts by subtrees. Whether and where a node splits depends only on the rows that reach it,
 * never on the nodes above. So the tree is cut at one level, a sweep sorts the rows by subtree, and
 * each subtree takes all of its rows as a tree of its own, on any thread and while it is warm in
 * the cache. When its root splits, it grows a scaffold of temporary nodes, and the split is noted
 * with the row that caused it. Last, the nodes above the cut adopt the noted splits in the order of
 * those rows, which is the order in which they would have met them.
 */
#include "bptree/batch/batch.h"

#include "bptree/base/parallel.h"
#include "bptree/batch/adoption.h"
#include "bptree/batch/insertion.h"
#include "bptree/batch/subtrees.h"

enum {
    /* Fewer rows than this do not repay sorting them, nor starting a thread. */
    LEAST_SWEPT_ROWS = 1 << 14,
    MOST_SWEPT_ROWS = 1 << 24,
    PAIRS_PER_SUBTREE = 1 << 12,
    FEWEST_SUBTREES = 64,
    MOST_SUBTREES = 8192
};

/* What the workers add to is under OS_MUTEX_JOBS. */
struct forest {
    struct adoption adoption;
    size_t split_capacity;
    bool out_of_memory;
    struct misses *misses;
    struct subtrees cut;
    struct sweep *sweep;
    bool is_dense;
    struct buffer gathered[PARALLEL_MAX_WORKERS]; /* for each worker, the rows of its subtree */
};

/* One subtree taking its rows, as its observer sees it. */
struct filling {
    struct insertion insertion;
    struct forest *forest;
};

static void note_split(void *context, const struct step *step)
{
    const struct filling *filling = context;
    const struct insertion *insertion = &filling->insertion;
    struct forest *forest = filling->forest;
    struct adoption *adoption = &forest->adoption;
    if (step->kind != STEP_SPLIT || step->level != forest->cut.level)
        return;
    os_enter(OS_MUTEX_JOBS);
    struct noted_split *splits = memory_grow(adoption->splits, &forest->split_capacity,
                                             adoption->split_count + 1, sizeof *splits);
    forest->out_of_memory |= splits == NULL;
    if (splits != NULL) {
        adoption->splits = splits;
        splits[adoption->split_count++] =
            (struct noted_split){insertion->origins[insertion->row], {step->pair, step->right}};
    }
    os_leave(OS_MUTEX_JOBS);
}

/* Gathers one subtree's rows from all blocks, and inserts them. False if memory runs out. */
static bool insert_gathered(const struct sweep *sweep, size_t subtree, struct buffer *room,
                            struct insertion *insertion)
{
    size_t count = 0;
    for (size_t number = 0; number < sweep->block_count; number++)
        count += sweep_block(sweep, number)->starts[subtree + 1] -
                 sweep_block(sweep, number)->starts[subtree];
    struct pair *rows = (void *)buffer_reserve(room, count * (sizeof *rows + sizeof(uint32_t)) + 1);
    if (rows == NULL)
        return false;
    uint32_t *origins = (void *)(rows + count);
    for (size_t number = 0; number < sweep->block_count; number++) {
        const struct sweep_block *block = sweep_block(sweep, number);
        for (uint32_t slot = block->starts[subtree]; slot < block->starts[subtree + 1]; slot++) {
            rows[insertion->count] = (struct pair){block->slots[slot], block->values[slot]};
            origins[insertion->count++] = (uint32_t)number * SWEEP_BLOCK_ROWS + block->row_of[slot];
        }
    }
    insertion->rows = rows;
    insertion->origins = origins;
    return insert_in_order(insertion, rows_are_sorted(rows, count));
}

static bool fill_subtree(struct job job)
{
    struct forest *forest = job.context;
    const struct tree *whole = forest->adoption.tree;
    const struct subtree *subtree = &forest->cut.list[job.number];
    const uint32_t height = forest->cut.level + 1;

    struct misses misses = {0};
    struct filling filling = {.forest = forest};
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
        .key_above = job.number > 0 && !whole->shape.rules.copies_up ? &subtree->fence : NULL,
        .is_dense = forest->is_dense,
        .misses = &misses,
        .missed = forest->adoption.missed,
    };

    if (!insert_gathered(forest->sweep, job.number, &forest->gathered[job.worker],
                         &filling.insertion))
        return error_no_memory(job.error);
    node_release_levels(tree.pool, tree.root, tree.height - height);
    os_enter(OS_MUTEX_JOBS);
    misses_add(forest->misses, misses.count, misses.first_row);
    os_leave(OS_MUTEX_JOBS);
    return true;
}

static bool cut_and_sort(struct forest *forest)
{
    struct adoption *adoption = &forest->adoption;
    const struct tree *tree = adoption->tree;
    const size_t wanted = size_max((size_t)tree->pair_count / PAIRS_PER_SUBTREE, FEWEST_SUBTREES);
    forest->sweep->carries_values = true;
    if (!tree_list_subtrees(tree, wanted, MOST_SUBTREES, &forest->cut) ||
        !sweep_reset(forest->sweep, forest->cut.count, adoption->row_count))
        return false;
    for (size_t subtree = 0; subtree < forest->cut.count; subtree++)
        forest->sweep->fences[subtree] = forest->cut.list[subtree].fence;
    sweep_add(forest->sweep, adoption->rows, adoption->row_count);
    adoption->level = forest->cut.level;
    if (!tree->shape.rules.works_downward)
        return true;
    adoption->missed = memory_zeroed(adoption->row_count, sizeof *adoption->missed);
    return adoption->missed != NULL;
}

static bool insert_by_subtrees(struct tree *tree, const struct pair *rows, size_t count,
                               struct sweep *sweep, struct misses *misses, struct error *error)
{
    struct forest forest = {
        .adoption = {.tree = tree, .rows = rows, .row_count = count},
        .misses = misses,
        .sweep = sweep,
        .is_dense = rows_are_dense(tree, count),
    };
    bool inserted = (cut_and_sort(&forest) || error_no_memory(error)) &&
                    parallel_run(forest.cut.count, fill_subtree, &forest, error);
    if (inserted && (forest.out_of_memory || !adopt_splits(&forest.adoption)))
        inserted = error_no_memory(error);
    tree->pair_count += count - misses->count;
    memory_release(forest.adoption.splits);
    memory_release(forest.adoption.missed);
    memory_release(forest.cut.list);
    for (size_t worker = 0; worker < PARALLEL_MAX_WORKERS; worker++)
        buffer_release(&forest.gathered[worker]);
    return inserted;
}

static bool insert_portion(struct tree *tree, const struct pair *rows, size_t count,
                           struct sweep *sweep, struct misses *misses, struct error *error)
{
    const bool sorted = rows_are_sorted(rows, count);
    /* Sorted rows stay in one leaf at a time, so a sweep gains nothing. */
    if (count >= LEAST_SWEPT_ROWS && tree->height > 1 && tree->observer == NULL && !sorted)
        return insert_by_subtrees(tree, rows, count, sweep, misses, error);

    struct insertion insertion = {
        .tree = tree,
        .rows = rows,
        .count = count,
        .is_dense = rows_are_dense(tree, count),
        .misses = misses,
    };
    return insert_in_order(&insertion, sorted) || error_no_memory(error);
}

bool tree_insert_rows(struct tree *tree, const struct pair *rows, size_t count, struct sweep *sweep,
                      struct misses *misses, struct error *error)
{
    for (size_t done = 0; done < count;) {
        /* A cut goes out of date as the tree grows, so no portion is many times the tree's size. */
        const size_t suited = size_max(4 * (size_t)tree->pair_count, LEAST_SWEPT_ROWS);
        const size_t portion = size_min(count - done, size_min(suited, MOST_SWEPT_ROWS));
        struct misses missed = {0};
        if (!insert_portion(tree, rows + done, portion, sweep, &missed, error))
            return false;
        misses_add(misses, missed.count, done + missed.first_row);
        done += portion;
    }
    return true;
}
