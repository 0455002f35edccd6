#include "bptree/compare/compare.h"

#include "bptree/compare/report.h"
#include "bptree/compare/stages.h"
#include "bptree/compare/verdict.h"

static void judge_stages(struct comparison *comparison)
{
    if (start_judge(comparison))
        contents_judge(comparison);
    const bool has_answers = comparison->has_seen[STAGE_INSERTS];
    if (has_answers)
        appearance_judge_paths(comparison);
    start_judge_refusals(comparison);
    if (has_answers) {
        appearance_judge_text(comparison);
        large_judge(comparison);
    }
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        if (!comparison->stages[stage].is_settled) {
            verdict_add(comparison, stage, NOT_REACHED);
            verdict_settle(comparison, stage, RESULT_UNSEEN);
        }
    }
}

/* The folder stays only if it has something to tell. */
static void tidy_folder(const struct comparison *comparison, bool is_new)
{
    (void)remove_all(comparison->program.work.text);
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        if (is_wrong(comparison, stage))
            return;
    }
    (void)remove_all(path_in(comparison->folder.text, "report.txt").text);
    if (is_new)
        (void)os.remove_folder(comparison->folder.text);
}

static void release(struct comparison *comparison)
{
    for (size_t i = 0; i < comparison->case_count; i++)
        case_release(&comparison->cases[i]);
    memory_release(comparison->cases);
    style_release(&comparison->style);
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        buffer_release(&comparison->stages[stage].lines);
        case_release(&comparison->stages[stage].example.test);
    }
}

bool compare(const struct compare_options *options, bool *agrees, struct error *error)
{
    struct comparison comparison = {
        .options = options,
        .error = error,
        .program = {options->command, options->word_count,
                    .timeout_ms = options->timeout_seconds * 1000},
        .began_ms = os.clock_ms(),
        .match = {FITS_ALL, {options->rules != NULL ? *options->rules : RULES_DEFAULT}, .count = 1},
    };
    bool is_new = false;
    error->kind = ERROR_NONE;
    if (!folder_open(options->folder, options->seed, &comparison.folder, &is_new, error))
        return false;
    comparison.program.work = path_in(comparison.folder.text, "work");
    verdict_prepare_for_interrupt(&comparison);
    judge_stages(&comparison);
    if (!is_failing(error))
        report_finish(&comparison);
    tidy_folder(&comparison, is_new);
    verdict_end(&comparison);
    *agrees = verdict_agrees(&comparison);
    release(&comparison);
    return !is_failing(error);
}
