#include "bptree/index/change.h"

#include "bptree/index/load.h"
#include "bptree/index/save.h"
#include "bptree/index/save_partial.h"

enum {
    /* So many rows never load an index that is this many times as large as a small one. */
    FEW_ROWS = 100,
    SMALL_INDEXES = 6
};

/* Reaching a row takes about as long as a search. */
static uint64_t rows_worth_reaching(const struct index_file *index, uint64_t small_bytes)
{
    const uint64_t rows = index->size / in_place_search_cost(index);
    return rows < FEW_ROWS && index->size / SMALL_INDEXES > small_bytes ? FEW_ROWS : rows;
}

bool change_open(struct change *change, const struct index_file *index, bool deletes,
                 uint64_t small_bytes, struct error *error)
{
    *change = (struct change){
        .index = index,
        .small_bytes = small_bytes,
        .deletes = deletes,
        .is_whole = !index_is_large(index, small_bytes),
        .rows_left = rows_worth_reaching(index, small_bytes),
    };
    if (change->is_whole)
        return index_load_tallied(index, change_tree(change), &change->tally, error);
    return partial_open(&change->partial, index, error) || index_name_first_damage(index, error);
}

void change_close(struct change *change)
{
    partial_close(&change->partial);
}

/* The first delete renews all stale separators. A partial tree has to put that off. */
static bool owes_renewal(const struct change *change)
{
    return change->deletes && change->partial.tree.pair_count != 0;
}

bool change_expect(struct change *change, size_t rows, struct error *error)
{
    struct tree *tree = change_tree(change);
    if (change->is_whole)
        return true;
    if (rows <= change->rows_left) {
        change->rows_left -= rows;
        return true;
    }
    const bool renews = owes_renewal(change);
    if (!index_load_rest(&change->partial, &change->tally, error))
        return index_name_first_damage(change->index, error);
    change->is_whole = true;
    if (renews && tree->has_stale_separators && tree->root != NULL)
        tree_renew_separators(tree, tree->root, tree->height - 1);
    tree->has_stale_separators &= !renews;
    return true;
}

bool change_reach(struct change *change, int64_t key, struct error *error)
{
    return change->is_whole || partial_reach(&change->partial, key, change->deletes, error) ||
           index_name_first_damage(change->index, error);
}

bool change_finish(struct change *change, bool changed, struct replacement *replacement,
                   struct error *error)
{
    struct partial_tree *partial = &change->partial;
    if (change->is_whole)
        return !changed || index_save(&partial->tree, replacement, error);
    const struct rewrite_plan plan = {.renews = owes_renewal(change),
                                      .small_bytes = change->small_bytes};
    const bool finished =
        changed ? index_save_partial(partial, plan, replacement, &change->tally, error)
                : index_skim_rest(partial, &change->tally, error);
    return finished || index_name_first_damage(change->index, error);
}
