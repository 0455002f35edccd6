#include "bptree/compare/report.h"

#include <inttypes.h>

#include "bptree/compare/json_report.h"
#include "bptree/compare/last_step.h"
#include "bptree/compare/printed.h"
#include "bptree/compare/show.h"
#include "bptree/compare/stack_trace.h"

enum {
    LABEL_COLUMNS = 10,
    KEY_COLUMNS = 72,
    OUTPUT_LINES = 10,
    MARKED_LINES = 4,
    ERROR_LINES = 5
};

/* Of one fault. */
struct report {
    const struct comparison *comparison;
    const struct example *example;
    struct file_path folder;
    struct buffer *text;
};

/* Saves what a run has printed, and adds a title that names the file. */
static void keep_printed(const struct report *report, const char *title, const char *name,
                         const struct buffer *printed)
{
    const struct file_path path = path_in(report->folder.text, name);
    save_text(path.text, printed, report->comparison->error);
    buffer_format(report->text, "\n%s, from %s:\n", title, escape_name(path.text).text);
}

static void add_keys(const struct test_case *test, const struct case_run *change,
                     struct buffer *text)
{
    const size_t start = text->length;
    size_t row = 0;
    buffer_add_text(text, "      #");
    while (row < change->row_count && text->length - start < KEY_COLUMNS)
        buffer_format(text, " %" PRId64, test->rows[change->first_row + row++].key);
    buffer_add_text(text, row < change->row_count ? " ...\n" : "\n");
}

/* The commands did not meet these files as the large cases have left them. */
static void add_moves(const struct report *report)
{
    struct span names = span_in(&report->comparison->findings.large.changed_files);
    for (struct span line; span_take_line(&names, &line);) {
        struct file_path name = {0};
        memcpy(name.text, line.begin, size_min(span_length(line), sizeof name.text - 1));
        buffer_add_text(report->text, os.shell_expands_wildcards ? "  mv --" : "  move");
        (void)show_shell_words((const char *[]){name.text, report->folder.text}, 2, report->text);
        buffer_add_text(report->text, "\n");
    }
}

/* Shows the changes and the run that fails, and keeps the rows of each. */
static void add_commands(const struct report *report)
{
    const struct compare_options *options = report->comparison->options;
    const struct test_case *test = &report->example->test;
    struct buffer *text = report->text;
    for (size_t i = 0; i < test->run_count; i++) {
        struct run_words words;
        if (test->runs[i].is_skipped)
            continue;
        run_words_make(&words, test, i, report->folder.text);
        buffer_add_text(text, " ");
        (void)show_shell_words((const char *const *)options->command, options->word_count, text);
        (void)show_shell_words(words.list, COUNT_OF(words.list), text);
        buffer_add_text(text, "\n");
        if (test->runs[i].row_count > 0) {
            add_keys(test, &test->runs[i], text);
            save_rows(report->folder.text, test, i);
        }
    }
}

/* Shows the lines around the marked one, or else the start. */
static void add_output(const struct report *report, const char *title, const char *name,
                       const struct buffer *output, size_t marked)
{
    keep_printed(report, title, name, output);
    show_excerpt(span_in(output), marked + 1, marked > 0 ? MARKED_LINES : OUTPUT_LINES, marked,
                 report->text);
}

/* Where the form is at fault, bptree comes as near to the program's as its options allow. */
static void add_outputs(const struct report *report, const struct walk *walk)
{
    static const struct print_style our_own;
    const struct failure *failure = &report->example->failure;
    const struct print_style *style =
        is_about_form(failure) ? &report->comparison->style : &our_own;
    const struct style_options options = style_options(style, walk->run->command);
    struct buffer title = {0};
    struct buffer ours = {0};
    buffer_add_text(&title, options.words[0] != NULL ? "bptree's with" : "bptree's");
    (void)show_shell_words(options.words, COUNT_OF(options.words), &title);
    buffer_add(&title, "", 1);
    style_add_answer(style, walk, &ours);
    if (walk->run->output.length > 0 || is_wrong_answer(failure)) {
        add_output(report, "Your output", "yours.txt", &walk->run->output, failure->your_line);
        add_output(report, title.bytes, "ours.txt", &ours, failure->our_line);
    }
    buffer_release(&title);
    buffer_release(&ours);
}

/* A program may catch an exception and go on, so that only a later run shows the harm. */
static void add_errors(const struct report *report, const struct case_run *last)
{
    const struct test_case *test = &report->example->test;
    const bool has_last_words = has_died(&report->example->failure) && last->errors.length > 0;
    struct buffer all = {0};
    for (size_t i = 0; i < test->run_count; i++)
        buffer_add(&all, test->runs[i].errors.bytes, test->runs[i].errors.length);
    const struct span errors = span_in(has_last_words ? &last->errors : &all);
    const struct stack_trace trace = stack_trace_in(errors);
    if (all.length > 0)
        keep_printed(report, "Your standard error", "errors.txt", &all);
    if (span_length(trace.frame) > 0) {
        show_excerpt(trace.headline, 1, 1, 0, report->text);
        show_excerpt(span_trim(trace.frame), 1, 1, 0, report->text);
    } else if (span_length(errors) > 0) {
        const size_t lines = span_count_byte(errors, '\n') + (errors.end[-1] != '\n');
        show_excerpt(errors, lines, ERROR_LINES, 0, report->text);
    }
    buffer_release(&all);
}

static void add_fault(const struct report *report)
{
    static const char *const remarks[] = {
        [NOT_SHRUNK] = "",
        [SHRUNK] = " (shrunk)",
        [OUT_OF_TIME] = " (shrunk until the time ran out)",
    };
    const struct match *match = &report->comparison->match;
    const struct example *example = report->example;
    const size_t rows = example->test.row_count;
    struct walk walk;
    buffer_format(report->text, "\nWith %zu row%s%s, %s:\n", rows, plural(rows),
                  example->recurrence == CAME_ONCE ? " (only once)" : remarks[example->shrinking],
                  example->failure.text);
    add_moves(report);
    add_commands(report);
    if (walk_to(&walk, &example->test, &match->rules[0], example->failure.run)) {
        add_outputs(report, &walk);
        add_errors(report, walk.run);
    }
    walk_end(&walk);
    if (example->failure.symptom != SYMPTOM_TEXT && example->failure.stage != STAGE_START)
        last_step_add(match, example, report->text);
}

/* Writes each fault anew, into a folder of its stage's name, since more may now be known. */
static void write_faults(struct comparison *comparison, const struct verdicts *verdicts)
{
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        const struct report report = {comparison, verdicts->of[stage].example,
                                      path_in(comparison->folder.text, stage_names[stage]),
                                      &comparison->fault_reports[stage]};
        if (report.text->length > 0)
            (void)remove_all(report.folder.text);
        report.text->length = 0;
        if (report.example == NULL || has_error(comparison->error))
            continue;
        folder_renew(report.folder.text, comparison->error);
        add_fault(&report);
        save_text(path_in(report.folder.text, "report.txt").text, report.text, comparison->error);
    }
}

/* Each line of a list of matches is labelled, so that a script can pick them out. */
static void add_stage_lines(const struct verdicts *verdicts, struct buffer *text)
{
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        const struct span lines = span_in(&verdicts->of[stage].lines);
        struct span rest = lines;
        for (struct span line; span_take_line(&rest, &line);) {
            const size_t start = text->length;
            if (line.begin == lines.begin || span_starts_with(line, "match"))
                buffer_format(text, "%s:", stage_names[stage]);
            buffer_format(text, "%*s%.*s\n", LABEL_COLUMNS - (int)(text->length - start), "",
                          (int)span_length(line), line.begin);
        }
    }
}

/* The fault to print, or STAGE_COUNT. A wrong answer matters more than how it is printed. */
static enum stage gravest_fault(const struct verdicts *verdicts)
{
    enum stage first = STAGE_START;
    while (first < STAGE_COUNT && verdicts->of[first].example == NULL)
        first++;
    const bool is_lesser = first == STAGE_PATHS || first == STAGE_TEXT;
    return is_lesser && verdicts->of[STAGE_LARGE].example != NULL ? STAGE_LARGE : first;
}

static void add_report(const struct comparison *comparison, const struct verdicts *verdicts,
                       struct buffer *text)
{
    const struct compare_options *options = comparison->options;
    const struct escaped folder = escape_name(comparison->folder.text);
    const enum stage shown = gravest_fault(verdicts);
    buffer_add_text(text, "Comparing");
    (void)show_shell_words((const char *const *)options->command, options->word_count, text);
    buffer_format(text, " with bptree, on --seed %" PRIu64 "\n", options->seed);
    add_stage_lines(verdicts, text);
    if (comparison->program.has_left_children)
        buffer_add_text(text, "The program left processes running, and bptree has ended them.\n");
    if (shown != STAGE_COUNT)
        buffer_add(text, comparison->fault_reports[shown].bytes,
                   comparison->fault_reports[shown].length);
    if (!verdicts->agrees)
        buffer_format(text, "\nThis report and its files are kept in %s\n", folder.text);
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        if (stage != shown && verdicts->of[stage].example != NULL)
            buffer_format(text, "Another fault is there, in %s/report.txt\n", stage_names[stage]);
    }
    buffer_add_text(text, verdicts->conclusion);
}

void report_update(struct comparison *comparison, bool has_new_fault)
{
    struct verdicts verdicts =
        has_error(comparison->error)
            ? verdicts_of_error(comparison->error, comparison->program.cannot_start)
            : verdicts_from(&comparison->findings, comparison->options);
    struct buffer text = {0};
    if (has_new_fault)
        write_faults(comparison, &verdicts);
    add_report(comparison, &verdicts, &text);
    save_text(path_in(comparison->folder.text, "report.txt").text, &text, comparison->error);
    if (comparison->options->json) {
        text.length = 0;
        json_report_add(comparison, &verdicts, &text);
    }
    buffer_add(&text, "", 1);
    os_hold_stops();
    os_print_on_stop(text.bytes);
    buffer_release(&comparison->output);
    comparison->output = text;
    os_allow_stops();
    comparison->agrees = verdicts.agrees;
    comparison->passes = verdicts.passes;
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++)
        buffer_release(&verdicts.of[stage].lines);
}
