/* The commands that write an index: -c, -i and -d. */
#include "bptree/cli/cli.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/cli/edit.h"
#include "bptree/index/lost_rules.h"
#include "bptree/index/save.h"
#include "bptree/repair/foreign.h"

enum contents {
    HOLDS_NOTHING, /* no file, no bytes, or an empty index */
    HOLDS_AN_INDEX,
    HOLDS_SOMETHING_ELSE
};

static bool examine_contents(struct file file, enum contents *contents, struct error *error)
{
    struct index_file index;
    *contents = HOLDS_NOTHING;
    if (!file_is_open(file))
        return true;
    const bool opens = index_examine(&index, file, error);
    if (!opens && error->kind == ERROR_SYSTEM)
        return false;
    if (index.size == 0 || (opens && index.body_begin >= index.body_end))
        return true;
    *contents =
        index_is_recognised(&index, opens ? NULL : error) ? HOLDS_AN_INDEX : HOLDS_SOMETHING_ELSE;
    return true;
}

static bool create_locked(const struct request *request, struct replacement *replacement,
                          struct error *error)
{
    const struct tree empty = {.shape = request->shape};
    enum contents contents = HOLDS_NOTHING;
    if (!examine_contents(replacement->old, &contents, error))
        return false;
    if (contents != HOLDS_NOTHING && !replace_back_up(replacement, error))
        return false;
    if (!index_save(&empty, replacement, error))
        return false;
    if (contents == HOLDS_SOMETHING_ELSE)
        report_note(IN_FILE(request->index), "was not an index, so it is kept as %s",
                    escape_name(replacement->backup_path).text);
    return true;
}

bool command_create(const struct request *request, struct buffer *out, struct error *error)
{
    struct replacement replacement;
    (void)out;
    const bool done = replace_lock(&replacement, request->index, error) &&
                      create_locked(request, &replacement, error);
    replace_end(&replacement);
    return done;
}

/* A delete that could lose two pairs was refused. One separator is as likely to be stale. */
static void note_classic_look(const struct change *change)
{
    const struct tally *tally = &change->tally;
    struct error doubt;
    if (!require_rules(change->index, tally, "a delete would be refused", &doubt))
        report_note(doubt.where, "%s", doubt.text);
    else if (change->kind == CHANGE_DELETE && tally->orphans == 1 && tally_looks_classic(tally))
        report_note(IN_FILE(change->index->file.name),
                    "dropped the stale separator %" PRId64
                    ", whose key was in no leaf; if this was a classic B-tree with ' btree' lost "
                    "from line 1, that was a pair",
                    tally->first_stale_key);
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
