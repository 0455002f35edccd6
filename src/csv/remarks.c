#include "bptree/csv/remarks.h"

#include <inttypes.h>

#include "bptree/base/report.h"

void skipped_lines_add(struct skipped_lines *lines, const struct error *why)
{
    if (lines->count < LINES_LISTED)
        lines->first[lines->count] = *why;
    lines->count++;
}

/* The total follows if it is at least `least_totalled`. */
static void report_skipped(const struct skipped_lines *lines, const char *noun,
                           uint64_t least_totalled)
{
    for (uint64_t i = 0; i < lines->count && i < LINES_LISTED; i++)
        report_note(lines->first[i].where, "%s", lines->first[i].text);
    if (lines->count >= least_totalled)
        report_note(NOWHERE, "skipped %" PRIu64 " %s%s%s", lines->count, noun, plural(lines->count),
                    lines->count > LINES_LISTED ? "; the first ten are above" : "");
}

void remarks_report(const struct remarks *remarks)
{
    report_skipped(&remarks->titles, "title or header line", LINES_LISTED + 1);
    report_skipped(&remarks->bad_rows, "bad row", 1);
}
