#include "bptree/compare/compare.h"

#include "bptree/compare/appearance.h"
#include "bptree/compare/contents.h"
#include "bptree/compare/large.h"
#include "bptree/compare/report.h"
#include "bptree/compare/start.h"

static void run_stages(struct comparison *comparison)
{
    struct findings *findings = &comparison->findings;
    report_update(comparison, false);
    findings->start = check_start(comparison);
    if (findings->start.degrees != 0)
        check_contents(comparison, &findings->contents);
    if (has_stage(findings->contents.seen, STAGE_INSERTS)) {
        findings->paths = check_paths(comparison);
        findings->text = check_text(comparison);
        report_update(comparison, true);
        findings->large = check_large(comparison);
    }
    findings->is_complete = !has_error(comparison->error);
}

/* The folder stays only if it has something to tell. */
static void tidy_folder(const struct comparison *comparison, bool is_new)
{
    (void)remove_all(comparison->program.work.text);
    if (!comparison->agrees && !has_error(comparison->error))
        return;
    (void)remove_all(path_in(comparison->folder.text, "report.txt").text);
    if (is_new)
        (void)os.remove_folder(comparison->folder.text);
}

static void release(struct comparison *comparison)
{
    struct findings *findings = &comparison->findings;
    for (size_t i = 0; i < COUNT_OF(findings->start.refusals); i++)
        case_release(&findings->start.refusals[i].test);
    case_release(&findings->start.not_replaced.test);
    for (size_t i = 0; i < findings->contents.fault_count; i++)
        case_release(&findings->contents.faults[i].example.test);
    memory_release(findings->contents.faults);
    case_release(&findings->paths.example.test);
    case_release(&findings->text.example.test);
    case_release(&findings->large.example.test);
    for (size_t i = 0; i < comparison->case_count; i++)
        case_release(&comparison->cases[i]);
    memory_release(comparison->cases);
    buffer_release(&comparison->output);
    style_release(&comparison->style);
    buffer_release(&findings->large.changed_files);
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++)
        buffer_release(&comparison->fault_reports[stage]);
}

bool compare(const struct compare_options *options, struct buffer *out, bool *passes,
             struct error *error)
{
    struct comparison comparison = {
        .options = options,
        .error = error,
        .program = {options->command, options->word_count,
                    .timeout_ms = options->timeout_seconds * 1000,
                    .most_output = USUAL_OUTPUT_LIMIT},
        .began_ms = os.clock_ms(),
        .match = {FITS_ALL, {options->rules != NULL ? *options->rules : RULES_DEFAULT}, .count = 1},
    };
    bool is_new = false;
    error->kind = ERROR_NONE;
    const bool has_folder =
        folder_open(options->folder, options->seed, &comparison.folder, &is_new, error);
    comparison.program.work = path_in(comparison.folder.text, "work");
    if (has_folder)
        run_stages(&comparison);
    report_update(&comparison, true);
    os_print_on_stop(NULL);
    if (options->json || !has_error(error))
        buffer_add_text(out, comparison.output.bytes);
    if (has_folder)
        tidy_folder(&comparison, is_new);
    *passes = comparison.passes;
    release(&comparison);
    return !has_error(error);
}
