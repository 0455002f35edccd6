#include "bptree/index/change.h"

#include "bptree/index/load.h"
#include "bptree/index/outline_file.h"
#include "bptree/index/save.h"
#include "bptree/index/save_partial.h"

enum {
    /*
     * Up to 100 rows are applied without loading an index over 6 MiB, which keeps the promise on
     * memory. On a whole tree, as many deletes do not repay an outline.
     */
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
    const bool is_large = index_is_large(index, small_bytes);
    *change = (struct change){
        .held_as = is_large ? HELD_AS_PARTIAL_TREE : HELD_AS_WHOLE_TREE,
        .index = index,
        .small_bytes = small_bytes,
        .deletes = deletes,
        .rows_left = is_large ? rows_worth_reaching(index, small_bytes) : FEW_ROWS,
    };
    if (!is_large)
        return index_load(index, change_tree(change), &change->tally, error);
    return partial_open(&change->partial, index, LINES_UNNAMED, error) ||
           index_name_first_damage(index, error);
}

void change_close(struct change *change)
{
    partial_close(&change->partial);
    outline_release(&change->outline);
}

static bool prepare_for_many(struct change *change, struct error *error)
{
    const bool is_partial = change->held_as == HELD_AS_PARTIAL_TREE;
    if (!change->deletes || change_tree(change)->root == NULL) {
        change->held_as = HELD_AS_WHOLE_TREE;
        return !is_partial || index_load_rest(&change->partial, &change->tally, error);
    }
    change->held_as = HELD_AS_OUTLINE;
    const bool outlined =
        is_partial ? outline_load(&change->outline, &change->partial, &change->tally, error)
                   : outline_of_tree(&change->outline, change_tree(change), error);
    partial_close(&change->partial);
    return outlined;
}

bool change_expect(struct change *change, size_t rows, struct error *error)
{
    if (change->held_as == HELD_AS_OUTLINE)
        return true;
    if (rows <= change->rows_left) {
        change->rows_left -= rows;
        return true;
    }
    return prepare_for_many(change, error) || index_name_first_damage(change->index, error);
}

bool change_reach(struct change *change, int64_t key, struct error *error)
{
    return change->held_as != HELD_AS_PARTIAL_TREE ||
           partial_reach(&change->partial, key, change->deletes, error) ||
           index_name_first_damage(change->index, error);
}

bool change_finish(struct change *change, bool changed, struct replacement *replacement,
                   struct error *error)
{
    struct partial_tree *partial = &change->partial;
    if (change->held_as == HELD_AS_OUTLINE)
        return !changed || outline_save(&change->outline, replacement, error);
    if (change->held_as == HELD_AS_WHOLE_TREE)
        return !changed || index_save(&partial->tree, replacement, error);
    /* The first delete renews all stale separators. A partial tree has had to put that off. */
    const struct rewrite_plan plan = {.renews = change->deletes,
                                      .small_bytes = change->small_bytes};
    const struct extent_work skimming = skimming_work(change->index, EXTENTS_OF_ANY_SIZE);
    const bool finished =
        changed ? index_save_partial(partial, plan, replacement, &change->tally, error)
                : work_on_extents(partial, &skimming, &change->tally, error);
    return finished || index_name_first_damage(change->index, error);
}
