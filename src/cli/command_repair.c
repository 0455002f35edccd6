/* The commands for an index that may be damaged: --check and --salvage. */
#include "bptree/cli/cli.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/cli/pair_printer.h"
#include "bptree/index/lost_rules.h"
#include "bptree/repair/check.h"
#include "bptree/repair/salvage.h"

static bool list_faults(const char *name, const struct faults *faults, struct buffer *out,
                        struct error *error)
{
    for (size_t i = 0; i < faults->count; i++)
        buffer_format(out, "%s:%" PRIu64 ": %s\n", escape_name(name).text,
                      faults->list[i].where.line, faults->list[i].text);
    if (faults->count == FAULTS_MAX)
        return error_set(error, ERROR_DAMAGE, faults->list[0].where,
                         "the first of %d faults or more", FAULTS_MAX);
    if (faults->count == 1)
        return error_set(error, ERROR_DAMAGE, faults->list[0].where, "1 fault");
    return error_set(error, ERROR_DAMAGE, faults->list[0].where, "the first of %zu faults",
                     faults->count);
}

static void note_stale_separators(const struct index_file *index, const struct tally *tally)
{
    const bool all_are = tally->stale_separators == tally->census.leaves - 1;
    report_note(IN_FILE(index->file.name),
                "%" PRIu64 " stale separator%s, the first being %" PRId64 ": it routes "
                "correctly, but is not a copy of the %s%s",
                tally->stale_separators, plural(tally->stale_separators), tally->first_stale_key,
                index->shape.rules.equal_goes_left ? "greatest pair to its left"
                                                   : "smallest pair to its right",
                all_are || tally_looks_classic(tally) ? "; " CLASSIC_TREE_CURE : "");
}

static bool print_findings(const struct index_file *index, const struct check_report *report,
                           struct buffer *out, struct error *error)
{
    const struct tally *tally = &report->survey.tally;
    if (report->faults.count > 0)
        return list_faults(index->file.name, &report->faults, out, error);
    if (tally->stale_separators > 0)
        note_stale_separators(index, tally);
    buffer_format(out, "ok: %" PRIu64 " pair%s, height %" PRIu32 "\n", tally->census.pairs,
                  plural(tally->census.pairs), report->survey.height);
    return true;
}

bool command_check(const struct request *request, struct buffer *out, struct error *error)
{
    struct index_file index;
    struct check_report report;
    const bool sound = index_open(&index, request->index, error) &&
                       index_check(&index, &report, error) &&
                       print_findings(&index, &report, out, error);
    file_close(&index.file);
    return sound;
}

/* Only a sound index is known to have given all its pairs. */
static bool require_all_pairs(const struct index_file *index, const struct salvage *salvage,
                              uint64_t printed, struct error *error)
{
    const struct location fault = {index->file.name, salvage->first_fault};
    if (index->shape.degree == 0 && printed == 0)
        return error_set(error, ERROR_INPUT, IN_FILE(fault.file),
                         "not an index: it has neither a degree nor any node with a whole pair");
    if (fault.line > 0)
        return error_set(error, ERROR_INPUT, fault,
                         "the first fault is here; %" PRIu64
                         " pair%s printed, but others may be lost",
                         printed, printed == 1 ? " was" : "s were");
    return require_rules(index, &salvage->tally, "pairs may have been left out", error);
}

bool command_salvage(const struct request *request, struct buffer *out, struct error *error)
{
    struct index_file index;
    struct salvage salvage;
    struct pair_printer pairs = {.request = request, .out = out, .error = error};
    const struct pair_sink sink = {pair_printer_take, &pairs};
    bool done = index_open(&index, request->index, error) || index_first_line_is_bad(error);
    done = done && index_salvage(&index, sink, &salvage, error) && !pairs.failed;
    file_close(&index.file);
    /* Written first, so that output that is cut short is never blamed on the index. */
    return done && buffer_flush(out, STANDARD_OUTPUT, error) &&
           require_all_pairs(&index, &salvage, pairs.count, error);
}
