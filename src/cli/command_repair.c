/* The commands for an index that may be damaged: --check and --salvage. */
#include "bptree/cli/cli.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/cli/pair_printer.h"
#include "bptree/repair/check.h"
#include "bptree/repair/salvage.h"

static bool list_faults(const char *name, const struct faults *faults, struct buffer *out,
                        struct error *error)
{
    for (size_t i = 0; i < faults->count; i++)
        buffer_format(out, "%s:%" PRIu64 ": %s\n", name, faults->list[i].where.line,
                      faults->list[i].text);
    if (faults->count == FAULTS_MAX)
        return error_set(error, ERROR_DAMAGE, faults->list[0].where,
                         "the first of %d faults or more", FAULTS_MAX);
    if (faults->count == 1)
        return error_set(error, ERROR_DAMAGE, faults->list[0].where, "1 fault");
    return error_set(error, ERROR_DAMAGE, faults->list[0].where, "the first of %zu faults",
                     faults->count);
}

static void note_stale_separators(const char *name, const struct tree *tree,
                                  const struct check_report *report)
{
    struct census census = {0};
    census_add(&census, &tree->shape.rules, tree->root);
    const bool all_are = report->stale_separators == census.leaves - 1;
    report_note(IN_FILE(name),
                "%" PRIu64 " stale separator%s, the first being %" PRId64 ": it routes "
                "correctly, but is not a copy of the smallest pair to its right%s",
                report->stale_separators, plural(report->stale_separators), report->first_stale_key,
                all_are ? "; if this is a classic B-tree, line 1 must end in ' btree'" : "");
}

static bool give_verdict(const char *name, const struct tree *tree,
                         const struct check_report *report, struct buffer *out, struct error *error)
{
    if (report->faults.count > 0)
        return list_faults(name, &report->faults, out, error);
    if (report->stale_separators > 0)
        note_stale_separators(name, tree, report);
    buffer_format(out, "ok: %" PRIu64 " pair%s, height %" PRIu32 "\n", tree->pair_count,
                  plural(tree->pair_count), tree->height);
    return true;
}

bool command_check(const struct request *request, struct buffer *out, struct error *error)
{
    struct index_file index;
    struct tree tree = {0};
    struct check_report report;
    const bool sound = index_open(&index, request->index, error) &&
                       index_check(&index, &tree, &report, error) &&
                       give_verdict(request->index, &tree, &report, out, error);
    tree_release(&tree);
    file_close(&index.file);
    return sound;
}

bool command_salvage(const struct request *request, struct buffer *out, struct error *error)
{
    struct index_file index;
    struct pair_printer pairs = {.request = request, .out = out, .error = error};
    const bool has_shape = index_open(&index, request->index, error);
    const bool readable = has_shape || index_first_line_is_bad(error);
    const bool salvaged =
        readable && index_salvage(&index, pair_printer_sink(&pairs), error) && !pairs.failed;
    file_close(&index.file);
    if (salvaged && !has_shape && pairs.count == 0)
        return error_set(error, ERROR_INPUT, IN_FILE(request->index),
                         "not an index: it has neither a degree nor any node with a whole pair");
    return salvaged;
}
