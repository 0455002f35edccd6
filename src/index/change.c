#include "bptree/index/change.h"

#include "bptree/batch/deletion.h"
#include "bptree/index/load.h"
#include "bptree/index/lost_rules.h"
#include "bptree/index/outline_file.h"
#include "bptree/index/reading_plan.h"
#include "bptree/index/save.h"
#include "bptree/index/save_partial.h"

enum {
    /* So few rows are not worth an outline. The manual promises that they take little memory. */
    FEW_ROWS = 100,
    /* That promise holds even for an outline, if the index is at most so many times a small one. */
    OUTLINED_FOR_FEW_ROWS = 6
};

/* Opening a row's nodes takes about as long as a search in place. */
static uint64_t rows_worth_reaching(const struct index_file *index, uint64_t small_bytes)
{
    const uint64_t rows = index->size / in_place_search_cost(index);
    return rows < FEW_ROWS && index->size / OUTLINED_FOR_FEW_ROWS > small_bytes ? FEW_ROWS : rows;
}

/*
 * Guards a classic B-tree that has lost its rules; see lost_rules.h. A delete would drop pairs at
 * once. Inserts could hide the signs, and then a later delete would. Needs the whole file's tally.
 */
static bool keeps_all_pairs(const struct change *change, struct error *error)
{
    const struct index_file *index = change->index;
    const struct tally *tally = &change->tally;
    if (change->kind == CHANGE_DELETE)
        return require_rules(index, tally, "nothing was deleted, as that could lose pairs", error);
    if (!change->effect.changed || rules_stay_lost(index, tally, change->effect.new_pairs))
        return true;
    return require_rules(index, tally,
                         "nothing was inserted, as a later delete could then lose pairs", error);
}

bool change_open(struct change *change, const struct index_file *index, enum change_kind kind,
                 uint64_t small_bytes, struct error *error)
{
    const bool is_large = index_is_large(index, small_bytes);
    *change = (struct change){
        .held_as = is_large ? HELD_AS_PARTIAL_TREE : HELD_AS_WHOLE_TREE,
        .index = index,
        .small_bytes = small_bytes,
        .kind = kind,
        .outline.shape = index->shape,
        .outline.keeps_separators = kind != CHANGE_DELETE || index->shape.rules.keeps_separators,
        .insertion = {.outline = &change->outline, .replaces = kind == CHANGE_REPLACE},
        .numbering.outline = &change->outline,
        .rows_left = is_large ? rows_worth_reaching(index, small_bytes) : FEW_ROWS,
    };
    if (is_large)
        return partial_open(&change->partial, index, LINES_UNNAMED, error) ||
               index_name_first_damage(index, error);
    return index_load(index, &change->partial.tree, &change->tally, error) &&
           keeps_all_pairs(change, error);
}

void change_close(struct change *change)
{
    partial_close(&change->partial);
    outline_release(&change->outline);
    insertion_release(&change->insertion);
    held_lines_release(&change->held_lines);
    numbering_release(&change->numbering);
    buffer_release(&change->numbers);
    buffer_release(&change->previewed_numbers);
}

static bool turn_to_outline(struct change *change, struct error *error)
{
    struct outline *outline = &change->outline;
    bool loaded = true;
    if (change->held_as == HELD_AS_WHOLE_TREE)
        outline_add_tree(outline, &change->partial.tree);
    else
        loaded = outline_load(outline, &change->partial, &change->tally, error);
    change->held_as = HELD_AS_OUTLINE;
    partial_close(&change->partial);
    if (!loaded)
        return index_name_first_damage(change->index, error);
    if (change->kind == CHANGE_DELETE)
        outline_seal(outline);
    return keeps_all_pairs(change, error);
}

void change_preview(struct change *change, const struct row_batch *batch)
{
    if (change->held_as != HELD_AS_OUTLINE || change->kind != CHANGE_DELETE || batch->count == 0)
        return;
    void *numbers = buffer_reserve(&change->previewed_numbers, batch->count * sizeof(size_t));
    numbering_find(&change->numbering, batch->rows, batch->count, numbers);
}

static bool needs_outline(const struct change *change, size_t rows)
{
    if (change->held_as == HELD_AS_OUTLINE)
        return false;
    /* An empty tree has no pairs to number, and deletes from it cost nothing. */
    if (change->kind == CHANGE_DELETE && change->partial.tree.root == NULL)
        return false;
    return rows > change->rows_left;
}

bool change_expect(struct change *change, const struct row_batch *batch, struct error *error)
{
    if (needs_outline(change, batch->count)) {
        if (!turn_to_outline(change, error))
            return false;
        change_preview(change, batch); /* there was no outline for its first preview */
    }
    if (batch->count <= change->rows_left)
        change->rows_left -= batch->count;
    const struct buffer used = change->numbers;
    change->numbers = change->previewed_numbers;
    change->previewed_numbers = used;
    return true;
}

/* True if the effect has the change's first miss. The caller then sets that miss's line. */
static bool take_effect(struct change *change, struct effect effect)
{
    const bool has_first_miss = change->effect.misses == 0 && effect.misses > 0;
    if (has_first_miss)
        change->effect.first_missed_key = effect.first_missed_key;
    change->effect.new_pairs += effect.new_pairs;
    change->effect.misses += effect.misses;
    change->effect.changed |= effect.changed;
    return has_first_miss;
}

static struct location line_of_row(const struct row_batch *batch, size_t row)
{
    return (struct location){batch->file, row_batch_line(batch, row)};
}

bool change_apply_row(struct change *change, const struct row_batch *batch, size_t row,
                      struct error *error)
{
    const bool deletes = change->kind == CHANGE_DELETE;
    const struct pair pair = batch->rows[row];
    struct tree *tree = &change->partial.tree;
    assert(change->held_as != HELD_AS_OUTLINE && "an outline takes whole batches");
    if (change->held_as == HELD_AS_PARTIAL_TREE &&
        !partial_reach(&change->partial, pair.key, deletes, error))
        return index_name_first_damage(change->index, error);
    const bool changed = tree_change(tree, pair, deletes);
    struct effect effect = {.changed = changed, .new_pairs = changed && !deletes};
    if (!changed && change->kind == CHANGE_REPLACE) {
        struct path path;
        tree_descend(tree, pair.key, &path);
        effect.changed = tree_replace_at(&path, pair);
    } else if (!changed) {
        effect_add_miss(&effect, row, pair.key);
    }
    if (take_effect(change, effect))
        change->first_miss = line_of_row(batch, row);
    return true;
}

void change_flush(struct change *change)
{
    struct held_lines *lines = &change->held_lines;
    if (held_lines_are_empty(lines))
        return;
    const struct effect effect = insertion_play(&change->insertion);
    if (take_effect(change, effect))
        change->first_miss = line_of_held_row(lines, effect.first_missed_row);
    held_lines_clear(lines);
}

static void hold_inserts(struct change *change, const struct row_batch *batch)
{
    for (size_t done = 0; done < batch->count;) {
        const size_t held =
            insertion_hold(&change->insertion, batch->rows + done, batch->count - done);
        held_lines_add(&change->held_lines, batch, done, held);
        if (change->insertion.is_full)
            change_flush(change);
        done += held;
    }
}

static void delete_from_outline(struct change *change, const struct row_batch *batch)
{
    const size_t *numbers = (const void *)change->numbers.bytes;
    const struct effect effect =
        outline_delete_rows(&change->outline, batch->rows, numbers, batch->count);
    if (take_effect(change, effect))
        change->first_miss = line_of_row(batch, effect.first_missed_row);
}

bool change_apply(struct change *change, const struct row_batch *batch, struct error *error)
{
    if (change->held_as != HELD_AS_OUTLINE) {
        bool applied = true;
        for (size_t row = 0; applied && row < batch->count; row++)
            applied = change_apply_row(change, batch, row, error);
        return applied;
    }
    if (change->kind == CHANGE_DELETE)
        delete_from_outline(change, batch);
    else
        hold_inserts(change, batch);
    return true;
}

static bool save_outline(struct change *change, struct replacement *replacement,
                         struct error *error)
{
    insertion_release(&change->insertion);
    if (change->kind != CHANGE_DELETE)
        outline_seal(&change->outline);
    return outline_save(&change->outline, replacement, error);
}

static bool finish_partial(struct change *change, struct replacement *replacement,
                           struct error *error)
{
    struct partial_tree *partial = &change->partial;
    if (!change->effect.changed)
        return partial_skim(partial, PARTS_OF_ANY_SIZE, &change->tally, error) &&
               keeps_all_pairs(change, error);
    /* The first delete renews all stale separators. A partial tree has had to put that off. */
    const struct rewrite_plan plan = {.renews = change->kind == CHANGE_DELETE,
                                      .small_bytes = change->small_bytes};
    return index_write_partial(partial, plan, replacement, &change->tally, error) &&
           keeps_all_pairs(change, error) && replace_commit(replacement, error);
}

bool change_finish(struct change *change, struct replacement *replacement, struct error *error)
{
    assert(held_lines_are_empty(&change->held_lines) && "rows that are held back would be lost");
    if (change->held_as == HELD_AS_PARTIAL_TREE)
        return finish_partial(change, replacement, error) ||
               index_name_first_damage(change->index, error);
    if (!change->effect.changed)
        return true;
    if (!keeps_all_pairs(change, error))
        return false;
    if (change->held_as == HELD_AS_OUTLINE)
        return save_outline(change, replacement, error);
    return index_save(&change->partial.tree, replacement, error);
}
