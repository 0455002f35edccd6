#include "bptree/index/change.h"

#include "bptree/index/load.h"
#include "bptree/index/lost_rules.h"
#include "bptree/index/save.h"

enum {
    /*
     * Up to 100 rows are applied without loading an index over 6 MiB, which keeps the promise on
     * memory. On a whole tree, so few rows do not repay an outline.
     */
    FEW_ROWS = 100,
    SMALL_INDEXES = 6
};

/* The held rows from number `row` on came from consecutive lines, starting at `where`. */
struct held_line {
    size_t row;
    struct location where;
};

/* Reaching a row takes about as long as a search. */
static uint64_t rows_worth_reaching(const struct index_file *index, uint64_t small_bytes)
{
    const uint64_t rows = index->size / in_place_search_cost(index);
    return rows < FEW_ROWS && index->size / SMALL_INDEXES > small_bytes ? FEW_ROWS : rows;
}

/* `tally` is of the whole file. */
static bool keeps_all_pairs(const struct change *change, const struct tally *tally,
                            struct error *error)
{
    return change->kind != CHANGE_DELETE ||
           require_rules(change->index, tally, NOTHING_DELETED, error);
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
        .rows_left = is_large ? rows_worth_reaching(index, small_bytes) : FEW_ROWS,
    };
    if (is_large)
        return partial_open(&change->partial, index, LINES_UNNAMED, error) ||
               index_name_first_damage(index, error);
    change->partial.reader = node_reader_of(index, NULL);
    return index_load(index, &change->partial.tree, &change->partial.reader.tally, error) &&
           keeps_all_pairs(change, &change->partial.reader.tally, error);
}

void change_close(struct change *change)
{
    partial_close(&change->partial);
    outline_release(&change->outline);
    insertion_release(&change->insertion);
    buffer_release(&change->held_lines);
}

static bool turn_to_outline(struct change *change, struct error *error)
{
    struct outline *outline = &change->outline;
    const bool outlined = outline_load(outline, &change->partial, &change->tally, error);
    change->held_as = HELD_AS_OUTLINE;
    partial_close(&change->partial);
    if (!outlined)
        return index_name_first_damage(change->index, error);
    if (!keeps_all_pairs(change, &change->tally, error))
        return false;
    return change->kind != CHANGE_DELETE || outline_seal(outline) || error_no_memory(error);
}

bool change_preview(struct change *change, const struct row_batch *batch, struct error *error)
{
    return change->held_as != HELD_AS_OUTLINE || change->kind != CHANGE_DELETE ||
           outline_number_rows(&change->outline, batch->rows, batch->count, error);
}

bool change_expect(struct change *change, const struct row_batch *batch, struct error *error)
{
    if (change->held_as == HELD_AS_OUTLINE)
        return true;
    if (batch->count <= change->rows_left) {
        change->rows_left -= batch->count;
        return true;
    }
    if (change->kind == CHANGE_DELETE && change->partial.tree.root == NULL)
        return true;
    /* This batch has had its preview before there was an outline. */
    return turn_to_outline(change, error) && change_preview(change, batch, error);
}

/* `where` is the line of the effect's first miss, if it has one. */
static void take_effect(struct change *change, struct effect effect, struct location where)
{
    if (change->effect.misses == 0)
        change->first_miss = where;
    effect.first_missed_row = SIZE_MAX; /* so that an earlier miss stays the first */
    effect_add(&change->effect, effect);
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
    if (change->held_as == HELD_AS_PARTIAL_TREE &&
        !partial_reach(&change->partial, pair.key, deletes, error))
        return index_name_first_damage(change->index, error);
    const bool changed = tree_change(tree, pair, deletes);
    struct effect effect = {.changed = changed};
    if (!changed && change->kind == CHANGE_REPLACE) {
        struct path path;
        tree_descend(tree, pair.key, &path);
        effect.changed = tree_replace_at(&path, pair);
    } else if (!changed) {
        effect_add_miss(&effect, row, pair.key);
    }
    take_effect(change, effect, effect.misses > 0 ? line_of_row(batch, row) : NOWHERE);
    return true;
}

/* Notes the lines of the batch's rows from `first` on, which are about to be held. */
static void hold_lines(struct change *change, const struct row_batch *batch, size_t first)
{
    const size_t next_row = insertion_next_row(&change->insertion);
    for (size_t i = 0; i < batch->mark_count; i++) {
        const struct line_mark mark = batch->marks[i];
        const size_t row = size_max(mark.row, first);
        const struct held_line line = {next_row + row - first,
                                       {batch->file, mark.line + row - mark.row}};
        buffer_add(&change->held_lines, (const char *)&line, sizeof line);
    }
}

static struct location line_of_held_row(const struct buffer *held_lines, size_t row)
{
    const struct held_line *line = (const void *)held_lines->bytes;
    size_t count = held_lines->length / sizeof *line;
    while (line[count - 1].row > row)
        count--;
    line += count - 1;
    return (struct location){line->where.file, line->where.line + row - line->row};
}

bool change_flush(struct change *change, struct error *error)
{
    struct buffer *lines = &change->held_lines;
    struct effect effect = {0};
    if (lines->failed)
        return error_no_memory(error);
    if (lines->length == 0)
        return true;
    if (!insertion_play(&change->insertion, &effect, error))
        return false;
    take_effect(change, effect, line_of_held_row(lines, effect.first_missed_row));
    lines->length = 0;
    return true;
}

static bool hold_inserts(struct change *change, const struct row_batch *batch, struct error *error)
{
    for (size_t done = 0; done < batch->count;) {
        hold_lines(change, batch, done);
        const size_t held =
            insertion_hold(&change->insertion, batch->rows + done, batch->count - done);
        if (held == 0)
            return error_no_memory(error);
        if (change->insertion.is_full && !change_flush(change, error))
            return false;
        done += held;
    }
    return true;
}

bool change_apply(struct change *change, const struct row_batch *batch, struct error *error)
{
    struct effect effect = {0};
    if (change->held_as != HELD_AS_OUTLINE) {
        bool applied = true;
        for (size_t row = 0; applied && row < batch->count; row++)
            applied = change_apply_row(change, batch, row, error);
        return applied;
    }
    if (change->kind != CHANGE_DELETE)
        return hold_inserts(change, batch, error);
    outline_delete_rows(&change->outline, batch->rows, batch->count, &effect);
    take_effect(change, effect, line_of_row(batch, effect.first_missed_row));
    return true;
}

static bool save_outline(struct change *change, struct replacement *replacement,
                         struct error *error)
{
    insertion_release(&change->insertion);
    if (change->kind != CHANGE_DELETE && !outline_seal(&change->outline))
        return error_no_memory(error);
    return outline_save(&change->outline, replacement, error);
}

bool change_finish(struct change *change, struct replacement *replacement, struct error *error)
{
    struct partial_tree *partial = &change->partial;
    const bool changed = change->effect.changed;
    if (change->held_as == HELD_AS_OUTLINE)
        return !changed || save_outline(change, replacement, error);
    if (change->held_as == HELD_AS_WHOLE_TREE) {
        change->tally = partial->reader.tally;
        return !changed || index_save(&partial->tree, replacement, error);
    }
    /* The first delete renews all stale separators. A partial tree has had to put that off. */
    const struct rewrite_plan plan = {.renews = change->kind == CHANGE_DELETE,
                                      .small_bytes = change->small_bytes};
    const struct extent_work skimming = skimming_work(change->index, EXTENTS_OF_ANY_SIZE);
    const bool finished =
        changed ? index_save_partial(partial, plan, replacement, &change->tally, error)
                : work_on_extents(partial, &skimming, &change->tally, error) &&
                      keeps_all_pairs(change, &change->tally, error);
    return finished || index_name_first_damage(change->index, error);
}
