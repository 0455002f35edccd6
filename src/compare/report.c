#include "bptree/compare/report.h"

#include <inttypes.h>

#include "bptree/compare/stack_trace.h"
#include "bptree/compare/verdict.h"

enum {
    KEY_COLUMNS = 72,
    KEY_LINES = 2,
    MOST_COMMAND_LINES = 12,
    LAST_COMMAND_LINES = 6,
    ERROR_COLUMNS = 156
};

struct report {
    const struct comparison *comparison;
    const struct example *example;
    const char *folder;
    struct buffer *text;
};

/* Returns its path, fit to be shown. */
static struct escaped keep_file(const struct report *report, const char *name,
                                const struct buffer *contents)
{
    const struct file_path path = path_in(report->folder, name);
    save_text(path.text, contents, report->comparison->error);
    return escape_name(path.text);
}

static void add_heading(const struct report *report)
{
    static const char *const sizes[] = {
        [NOT_SHRUNK] = "",
        [OUT_OF_TIME] = " (the time for shrinking ran out)",
        [NO_SINGLE_ROW_SPARE] = ", of which no single one can go",
        [NO_ROWS_SPARE] = ", and none to spare",
        [SPARE_IF_EMPTIED] = " (fewer would leave the index empty)",
    };
    const struct example *example = report->example;
    const size_t rows = example->test.row_count;
    if (example->smallness == NOT_REPEATED)
        buffer_add_text(report->text, "\nOnce, but not when it was run again");
    else if (rows == 0)
        buffer_add_text(report->text, "\nWith no rows at all");
    else
        buffer_format(report->text, "\nWith %zu row%s%s", rows, plural(rows),
                      sizes[example->smallness]);
    buffer_format(report->text, ", %s:\n", example->finding.text);
}

static void add_keys(const struct test_case *test, const struct case_run *change,
                     struct buffer *text)
{
    size_t row = 0;
    for (size_t line = 0; line < KEY_LINES && row < change->row_count; line++) {
        const size_t start = text->length;
        buffer_add_text(text, "      #");
        while (row < change->row_count && text->length - start < KEY_COLUMNS)
            buffer_format(text, " %" PRId64, test->rows[change->first_row + row++].key);
        buffer_add_text(text, line + 1 == KEY_LINES && row < change->row_count ? " ...\n" : "\n");
    }
}

/* Keeps the rows of each run, and shows their keys under its command. */
static void add_commands(const struct report *report)
{
    const struct compare_options *options = report->comparison->options;
    const struct test_case *test = &report->example->test;
    struct buffer commands = {0};
    for (size_t i = 0; i < test->run_count; i++) {
        struct run_words words;
        if (test->runs[i].is_struck)
            continue;
        run_words_make(&words, test, i, report->folder);
        buffer_add_text(&commands, " ");
        add_shell_words(&commands, (const char *const *)options->command, options->word_count);
        add_shell_words(&commands, words.list, COUNT_OF(words.list));
        buffer_add_text(&commands, "\n");
        add_keys(test, &test->runs[i], &commands);
        if (test->runs[i].row_count > 0)
            save_rows(report->folder, test, i);
    }
    const struct escaped path = keep_file(report, "commands.txt", &commands);
    struct span shown = span_in(&commands);
    size_t count = span_count_lines(shown);
    if (count > MOST_COMMAND_LINES) {
        buffer_format(report->text, "  ... (all commands are in %s)\n", path.text);
        for (struct span line; count > LAST_COMMAND_LINES; count--)
            (void)span_take_line(&shown, &line);
    }
    buffer_add(report->text, shown.begin, span_length(shown));
    buffer_release(&commands);
}

/* Where the form is at fault, bptree takes up as much of the program's as it can, and says so. */
static void add_outputs(const struct report *report, const struct walk *walk)
{
    static const struct style our_own;
    const struct finding *finding = &report->example->finding;
    const struct style *learnt = &report->comparison->style;
    const bool is_form = finding->symptom == SYMPTOM_PATH || finding->symptom == SYMPTOM_TEXT;
    const struct style *style = is_form ? learnt : &our_own;
    const struct style_options options = style_options(style, finding->command);
    struct buffer ours = {0};
    style_add_answer(style, walk, &ours);
    (void)keep_file(report, "yours.txt", &walk->run->output);
    (void)keep_file(report, "ours.txt", &ours);
    columns_add(walk, finding, learnt, span_in(&ours), report->text);
    if (options.words[0] != NULL) {
        buffer_add_text(report->text, "To print as you do, bptree was given");
        add_shell_words(report->text, options.words, COUNT_OF(options.words));
        buffer_add_text(report->text, "\n");
    }
    buffer_release(&ours);
}

/* A program may catch an exception and go on, so that only a later run shows the harm. */
static void add_errors(const struct report *report, const struct case_run *last)
{
    const struct test_case *test = &report->example->test;
    const bool has_last_words = has_died(&report->example->finding) && last->errors.length > 0;
    struct buffer all = {0};
    for (size_t i = 0; i < test->run_count; i++)
        buffer_add(&all, test->runs[i].errors.bytes, test->runs[i].errors.length);
    if (all.length > 0 || all.failed) {
        const struct gist gist = gist_of_errors(span_in(has_last_words ? &last->errors : &all));
        buffer_format(report->text, "\nFrom your standard error, which is all in %s:\n",
                      keep_file(report, "errors.txt", &all).text);
        for (size_t i = 0; i < COUNT_OF(gist.lines); i++) {
            const struct span line = span_trim(gist.lines[i]);
            if (span_length(line) == 0)
                continue;
            buffer_add_text(report->text, line.begin > gist.lines[i].begin ? "    " : "  ");
            (void)span_show(line, ERROR_COLUMNS, report->text);
            buffer_add_text(report->text, "\n");
        }
    }
    buffer_release(&all);
}

static void add_fault(const struct comparison *comparison, enum stage stage, const char *folder,
                      struct buffer *text)
{
    const struct example *example = &comparison->stages[stage].example;
    const struct report report = {comparison, example, folder, text};
    struct walk walk;
    add_heading(&report);
    add_commands(&report);
    if (walk_to(&walk, &example->test, likely_rules(comparison), example->finding.run)) {
        add_outputs(&report, &walk);
        add_errors(&report, walk.run);
    }
    walk_end(&walk);
    if (stage != STAGE_TEXT)
        last_step_add(&example->test, likely_rules(comparison), example->finding.key, folder, text);
}

void report_save_fault(struct comparison *comparison, enum stage stage)
{
    const struct file_path folder = path_in(comparison->folder.text, stage_names[stage]);
    struct buffer text = {0};
    folder_renew(folder.text, comparison->error);
    verdict_add_title(comparison, &text);
    add_fault(comparison, stage, folder.text, &text);
    save_text(path_in(folder.text, "report.txt").text, &text, comparison->error);
    buffer_release(&text);
}

static const char *last_words_for(const struct comparison *comparison)
{
    if (verdict_agrees(comparison))
        return "The program agrees with bptree.\n";
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        if (is_wrong(comparison, stage) && stage != STAGE_PATHS && stage != STAGE_TEXT)
            return "";
    }
    return "No answer was wrong and no pair was lost: the differences are in what else is "
           "printed.\n";
}

/* Shows one fault. The others are written again, since more may now be known of the rules. */
void report_finish(struct comparison *comparison)
{
    static const enum stage gravest_first[STAGE_COUNT] = {
        STAGE_START,   STAGE_INSERTS, STAGE_SEARCHES, STAGE_RANGES, STAGE_DELETES,
        STAGE_EMPTIED, STAGE_LARGE,   STAGE_PATHS,    STAGE_TEXT};
    const char *folder = comparison->folder.text;
    struct buffer text = {0};
    struct buffer others = {0};
    struct buffer whole = {0};
    if (comparison->program.has_left_children)
        buffer_add_text(&text, "The program left processes running when it ended, and bptree has "
                               "ended them.\n");
    bool is_first = true;
    for (size_t i = 0; i < STAGE_COUNT; i++) {
        const enum stage stage = gravest_first[i];
        if (comparison->stages[stage].example.test.run_count == 0)
            continue;
        if (is_first) {
            (void)remove_all(path_in(folder, stage_names[stage]).text);
            add_fault(comparison, stage, folder, &text);
        } else {
            report_save_fault(comparison, stage);
            buffer_format(&others, " %s/report.txt", stage_names[stage]);
        }
        is_first = false;
    }
    if (!verdict_agrees(comparison))
        buffer_format(&text, "This report and its files are kept in %s\n",
                      escape_name(folder).text);
    if (others.length > 0)
        buffer_format(&text, "The other faults are there too:%s\n", others.bytes);
    buffer_add_text(&text, last_words_for(comparison));
    verdict_add_summary(comparison, &whole);
    buffer_add(&whole, text.bytes, text.length);
    has_memory(!text.failed && !others.failed, comparison->error);
    save_text(path_in(folder, "report.txt").text, &whole, comparison->error);
    verdict_say(comparison, &text);
    buffer_release(&others);
    buffer_release(&whole);
}
