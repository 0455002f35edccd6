/* The commands that write an index: -c, -i and -d. */
#include "bptree/cli/cli.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/cli/edit.h"
#include "bptree/index/save.h"
#include "bptree/repair/foreign.h"

static bool holds_something_else(struct file file)
{
    struct index_file index;
    struct error error;
    if (!file_is_open(file))
        return false;
    if (index_examine(&index, file, &error))
        return index_seems_foreign(&index, FOREIGN_SAMPLE_BYTES);
    return index.size > 0 && (index_first_line_is_bad(&error) || error.kind == ERROR_INPUT);
}

bool command_create(const struct request *request, struct buffer *out, struct error *error)
{
    const struct tree empty = {.shape = request->shape};
    struct replacement replacement;
    (void)out;
    const bool locked = replace_lock(&replacement, request->index, error);
    const bool surprises = locked && holds_something_else(replacement.old);
    const bool created = locked && index_save(&empty, &replacement, error);
    replace_end(&replacement);
    if (created && surprises)
        report_note(IN_FILE(request->index), "overwrote a file that was not an index");
    return created;
}

/* One separator alone is as likely to be stale, and an insert does it no harm. */
static void note_classic_look(const struct change *change)
{
    const struct location where = IN_FILE(change->index->file.name);
    const uint64_t count = change->tally.orphans;
    if (!tally_looks_classic(&change->tally))
        return;
    if (change->kind == CHANGE_DELETE)
        report_note(where,
                    "replaced %" PRIu64
                    " separator%s whose key was in no leaf; if this was a classic B-tree with ' "
                    "btree' lost from line 1, those were pairs, so restore it from a copy",
                    count, plural(count));
    else if (count > 1)
        report_note(where,
                    "%" PRIu64 " separators have a key that is in no leaf, and a delete will "
                    "replace them; " CLASSIC_TREE_CURE,
                    count);
}

static void report_change(const struct request *request, const struct change *change)
{
    const enum layout layout = change->index->layout;
    const struct effect *effect = &change->effect;
    const bool inserts = change->kind != CHANGE_DELETE;
    if (effect->misses > 0)
        report_note(change->first_miss,
                    "skipped %" PRIu64 " %s key%s, the first being %" PRId64 "%s", effect->misses,
                    inserts ? "duplicate" : "absent", plural(effect->misses),
                    effect->first_missed_key, inserts ? "; the earlier value stands" : "");
    if (!effect->changed)
        return;
    note_classic_look(change);
    if (layout != LAYOUT_PREORDER)
        report_note(IN_FILE(request->index), "converted from the %s layout to the %s layout",
                    layout_name(layout), layout_name(LAYOUT_PREORDER));
}

static enum change_kind kind_of_change(const struct request *request)
{
    if (request->command == OPTION_DELETE)
        return CHANGE_DELETE;
    return request->on_duplicate == DUPLICATE_REPLACE ? CHANGE_REPLACE : CHANGE_INSERT;
}

static bool change_locked(const struct request *request, struct replacement *replacement,
                          struct buffer *out, struct error *error)
{
    /* A trace may show any node, and must not start on an index that turns out to be damaged. */
    const uint64_t small_bytes = request->trace ? UINT64_MAX : request->in_place_above;
    struct index_file index;
    struct change change;
    if (!file_is_open(replacement->old))
        return index_missing(request->index, error);
    if (!index_examine(&index, replacement->old, error))
        return false;
    const bool done = change_open(&change, &index, kind_of_change(request), small_bytes, error) &&
                      edit_and_save(&change, replacement, request, out, error);
    if (done)
        report_change(request, &change);
    change_close(&change);
    return done;
}

bool command_change(const struct request *request, struct buffer *out, struct error *error)
{
    struct replacement replacement;
    const bool done = replace_lock(&replacement, request->index, error) &&
                      change_locked(request, &replacement, out, error);
    replace_end(&replacement);
    return done;
}
