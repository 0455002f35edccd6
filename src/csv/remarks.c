#include "bptree/csv/remarks.h"

#include <inttypes.h>

#include "bptree/base/report.h"

#define OTHERWISE "; to choose otherwise, use --columns"

/* With a noun, the note counts: "BEFORE 2 NOUNs AFTER". */
static const struct wording {
    const char *before;
    const char *noun;
    const char *after;
} wordings[REMARK_COUNT] = {
    [REMARK_SWAPPED_BY_ONE_NAME] = {.before = "took the keys from the second column, because of "
                                              "one name in this header" OTHERWISE},
    [REMARK_MOVED_BY_COMMENT] = {.before = "took this line for the header, and chose the "
                                           "columns by its names" OTHERWISE},
    [REMARK_VALUE_FIRST] = {.before = "took the keys from the first column, though this line has "
                                      "'value' before 'key'" OTHERWISE},
    [REMARK_UNUSED_NAMES] = {.before = "did not take this line for the header, though it "
                                       "would select other columns" OTHERWISE},
    [REMARK_SECOND_COLUMN] = {.before =
                                  "took the first column as the keys, and ignored the second"},
    [REMARK_REPEATED_HEADING] = {.before = "skipped",
                                 .noun = "repeat",
                                 .after = "of a title or header"},
    [REMARK_SHORT_EXPONENT] = {.before = "read",
                               .noun = "row",
                               .after = "with a short exponent, which may hide a rounded number"},
    [REMARK_DOUBTFUL_COMMENT] = {.before = "skipped",
                                 .noun = "comment",
                                 .after = "that could be data or a spreadsheet's error"},
    [REMARK_QUOTED_ROWS] = {.before = "met",
                            .noun = "record",
                            .after = "in which quotes enclose lines that look like rows, and did "
                                     "not read those as rows"},
    [REMARK_ODD_WIDTH] = {.before = "read",
                          .noun = "row",
                          .after = "with more or fewer fields than the header (or else the first "
                                   "row), in which a lost or added one may have moved the others"},
};

void line_tally_add(struct line_tally *tally, struct location where, struct span line)
{
    if (tally->count++ == 0) {
        tally->first = where;
        tally->first_text = quote_span(line);
    }
}

void skipped_lines_add(struct skipped_lines *lines, const struct error *why)
{
    if (lines->count < LINES_LISTED)
        lines->first[lines->count] = *why;
    lines->count++;
}

static void report_tally(const struct line_tally *tally, const struct wording *wording)
{
    if (wording->noun == NULL)
        report_note(tally->first, "%s", wording->before);
    else
        report_note(tally->first, "%s %" PRIu64 " %s%s %s%s %s", wording->before, tally->count,
                    wording->noun, plural(tally->count), wording->after,
                    tally->count == 1 ? ":" : "; the first is", tally->first_text.text);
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
    report_skipped(&remarks->headings, "title or header line", LINES_LISTED + 1);
    for (size_t remark = 0; remark < REMARK_COUNT; remark++) {
        if (remarks->tallies[remark].count > 0)
            report_tally(&remarks->tallies[remark], &wordings[remark]);
    }
    report_skipped(&remarks->bad_rows, "bad row", 1);
}
