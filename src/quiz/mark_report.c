#include "bptree/quiz/mark_report.h"

#include <inttypes.h>

#include "bptree/base/json.h"
#include "bptree/quiz/pass.h"

enum {
    /* A student decides how long a node or a name is, so a long line loses its middle. */
    KEPT_END_BYTES = 200
};

static const struct wording {
    const char *name;
    const char *meaning;
} wordings[] = {
    [MARK_RIGHT] = {"right", ""},
    [MARK_FOLLOWS] = {"follows", " from your own tree before it"},
    [MARK_WRONG] = {"wrong", ""},
    [MARK_MISSING] = {"missing", ": no tree was found for this step"},
    [MARK_UNREAD] = {"unread", ": a person must judge this step"},
};

static const char *start_of_character(const char *at)
{
    for (int i = 0; i < 3 && (*at & 0xC0) == 0x80; i++)
        at--;
    return at;
}

static void add_shortened(struct span line, struct buffer *out)
{
    if (span_length(line) > (size_t)3 * KEPT_END_BYTES) {
        const char *cut = start_of_character(line.begin + KEPT_END_BYTES);
        buffer_add(out, line.begin, (size_t)(cut - line.begin));
        buffer_add_text(out, " ... ");
        line.begin = start_of_character(line.end - KEPT_END_BYTES);
    }
    buffer_add(out, line.begin, span_length(line));
}

static void add_mark(const struct marked_step *step, struct buffer *out)
{
    buffer_format(out, "%s%s\n", wordings[step->mark].name, wordings[step->mark].meaning);
    for (struct span rest = span_in(&step->reasons); rest.begin < rest.end;) {
        add_shortened(pass_line(&rest), out);
        buffer_add_text(out, "\n");
    }
}

void mark_report_add_text(const struct marks *marks, struct buffer *out)
{
    for (size_t i = 0; i < marks->count; i++) {
        buffer_format(out, "%zu. ", i + 1);
        buffer_add_buffer(out, &marks->steps[i].title);
        buffer_add_text(out, ": ");
        add_mark(&marks->steps[i], out);
    }
    buffer_format(out, "Score: %zu of %zu\n", marks->score, marks->count);
    if (marks->review.length > 0) {
        buffer_add_text(out, "This answer needs review: ");
        add_shortened(span_in(&marks->review), out);
        buffer_add_text(out, "\n");
    }
}

void mark_report_add_json(const struct marks *marks, struct buffer *out)
{
    struct buffer output = {0};
    buffer_format(out, "{\"score\": %zu, \"extra_data\": {\"review\": %s}, \"tests\": [",
                  marks->score, marks->review.length > 0 ? "true" : "false");
    for (size_t i = 0; i < marks->count; i++) {
        const struct marked_step *step = &marks->steps[i];
        output.length = 0;
        add_mark(step, &output);
        buffer_add_text(out, i > 0 ? ",\n  " : "\n  ");
        json_add_test(out, &(struct graded_test){.name = span_in(&step->title),
                                                 .earns_point = mark_earns_point(step->mark),
                                                 .output = span_in(&output),
                                                 .mark = wordings[step->mark].name});
    }
    buffer_add_text(out, "]}\n");
    buffer_release(&output);
}

/* A spreadsheet may drop spaces and quotes, and may take a full-width sign for the plain one. */
static bool starts_formula(struct span text)
{
    pass_bytes(&text, " \"");
    const uint32_t first = span_take_plain(&text);
    return first < 0x80 && is_one_of((char)first, "=+-@");
}

/* An apostrophe keeps it text if it would be a formula, or starts with one of `not_first`. */
static void add_cell(struct span text, const char *not_first, struct buffer *out)
{
    struct buffer copy = {0};
    add_shortened(text, &copy);
    buffer_add(&copy, "", 1);
    const struct escaped cell = escape_name(copy.bytes);
    buffer_release(&copy);
    const char *quote = strpbrk(cell.text, ",;\"") != NULL ? "\"" : "";
    const bool is_guarded =
        starts_formula(span_of(cell.text)) || is_one_of(cell.text[0], not_first);
    buffer_format(out, "%s%s", quote, is_guarded ? "'" : "");
    for (const char *at = cell.text; *at != '\0'; at++) {
        buffer_add(out, at, 1);
        if (*at == '"')
            buffer_add_text(out, "\"");
        /* Where a comma is the decimal mark, a spreadsheet starts a cell after each semicolon. */
        if (*at == ';' && starts_formula(span_of(at + 1)))
            buffer_add_text(out, "'");
    }
    buffer_add_text(out, quote);
}

void mark_report_add_row(const struct class_row *row, struct buffer *out)
{
    uint64_t seed = 0;
    add_cell(span_of(row->file), " ", out);
    buffer_add_text(out, ",");
    /* A student's number, such as 007, would lose its zeros. */
    add_cell(row->answer->name, " .($" DIGITS, out);
    buffer_add_text(out, ",");
    if (answer_seed(row->answer, &seed))
        buffer_format(out, "%" PRIu64, seed);
    buffer_add_text(out, ",");
    if (row->has_score)
        buffer_format(out, "%zu", row->score);
    buffer_format(out, ",%zu,", row->out_of);
    add_cell(row->review, "", out);
    buffer_add_text(out, "\n");
}
