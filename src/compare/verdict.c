#include "bptree/compare/verdict.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "bptree/compare/printed.h"
#include "bptree/compare/show.h"
#include "bptree/compare/stack_trace.h"
#include "bptree/tree/rules_text.h"

#define NOT_REACHED "not judged: no case came that far"
#define PARTIAL "but only partly tested, because of other faults"
#define CONVENTION "This is only another convention than bptree's, and no wrong answer.\n"

/* All that a verdict depends on. */
struct grounds {
    const struct findings *findings;
    const struct compare_options *options;
    struct blame blame;
};

/* A verdict with its first lines. More can be added. */
PRINTF_LIKE(3)
static struct stage_verdict say(enum stage_result result, const struct example *example,
                                const char *format, ...)
{
    struct stage_verdict verdict = {result, .example = example};
    char lines[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(lines, sizeof lines, format, arguments);
    va_end(arguments);
    buffer_format(&verdict.lines, "%s\n", lines);
    return verdict;
}

static struct stage_verdict right(const char *words, bool is_partial)
{
    struct stage_verdict verdict =
        say(RESULT_RIGHT, NULL, "%s%s", words, is_partial ? ", " PARTIAL : "");
    verdict.is_partial = is_partial;
    return verdict;
}

/* The program's own complaint, such as a missing class, is often the whole reason. */
static struct stage_verdict no_index(const struct example *refusal, const char *advice)
{
    struct stage_verdict verdict =
        say(RESULT_WRONG, refusal, "WRONG: %s%s", refusal->failure.text, advice);
    const struct span errors = span_in(&refusal->test.runs[0].errors);
    struct span complaint = stack_trace_in(errors).headline;
    for (struct span rest = errors;
         span_length(complaint) == 0 && span_take_line(&rest, &complaint);)
        complaint = span_trim(complaint);
    show_excerpt(complaint, 1, 1, 0, &verdict.lines);
    return verdict;
}

/* To refuse a degree is a fault if the program's rules take it. */
static struct stage_verdict judge_start(const struct findings *findings)
{
    const struct start_findings *start = &findings->start;
    const struct paths_findings *paths = &findings->paths;
    const struct rules *rules = paths->are_printed ? &paths->match.rules[0] : &RULES_DEFAULT;
    const char *words = "right";
    for (uint32_t degree = DEGREE_MIN; degree <= GREATEST_PLANNED_DEGREE; degree++) {
        const struct example *refusal = &start->refusals[degree];
        if (!is_found(&refusal->failure))
            continue;
        if (start->degrees == 0)
            return no_index(refusal, start->advice);
        if (!findings->is_complete)
            return say(RESULT_UNSEEN, NULL, "not judged: it refuses degree %" PRIu32, degree);
        if (rules_take_degree(rules, degree))
            return say(RESULT_WRONG, refusal,
                       "WRONG: no index of degree %" PRIu32 " can be created", degree);
        words = "right; it refuses the degrees that its rules do not allow";
    }
    if (is_found(&start->not_replaced.failure))
        return say(RESULT_WRONG, &start->not_replaced,
                   "WRONG: %s\nIt must replace that index with an empty one.",
                   start->not_replaced.failure.text);
    return start->degrees != 0 ? right(words, false) : say(RESULT_UNSEEN, NULL, NOT_REACHED);
}

/* For the stages from the inserts to the emptied index. */
static struct stage_verdict judge_contents(const struct grounds *grounds, enum stage stage)
{
    const struct contents_findings *contents = &grounds->findings->contents;
    const stage_set queries = ONLY(STAGE_SEARCHES) | ONLY(STAGE_RANGES);
    const struct case_fault *fault = grounds->blame.of[stage];
    if (fault != NULL)
        return say(RESULT_WRONG, &fault->example, "WRONG: %s%s", fault->example.failure.text,
                   fault->reason);
    if (grounds->options->no_deletes && has_stage(DELETING_STAGES, stage))
        return say(RESULT_UNSEEN, NULL, "left out");
    if (!has_stage(contents->seen, stage))
        return say(RESULT_UNSEEN, NULL, NOT_REACHED);
    if (!grounds->findings->is_complete)
        return say(RESULT_UNSEEN, NULL, "no fault so far");
    return right("right", has_stage(contents->cut_short, stage) ||
                              (grounds->blame.wrong & queries) == queries);
}

/* One or two names get a line each, so that a script can pick them out. More share a line. */
static struct stage_verdict matching_paths(const struct grounds *grounds)
{
    const struct match *match = &grounds->findings->paths.match;
    const struct rules_text first = rules_spell(&match->rules[0]);
    struct stage_verdict verdict = {RESULT_RIGHT, .is_partial = grounds->blame.wrong != 0};
    buffer_format(&verdict.lines, "match --rules %s", first.text);
    for (size_t i = 1; i < match->count; i++)
        buffer_format(&verdict.lines, match->count == 2 ? "\nmatch --rules %s" : " or %s",
                      rules_spell(&match->rules[i]).text);
    buffer_add_text(&verdict.lines, "\n");
    if (verdict.is_partial || !has_stage(grounds->findings->contents.seen, STAGE_DELETES))
        buffer_add_text(&verdict.lines,
                        verdict.is_partial ? PARTIAL "\n" : "as far as inserts show\n");
    if (grounds->options->rules == NULL &&
        strcmp(first.text, rules_spell(&RULES_DEFAULT).text) != 0)
        buffer_add_text(&verdict.lines, CONVENTION);
    return verdict;
}

/* For paths that show a habit, or that break the rules which are required. */
static struct stage_verdict differing_paths(const struct paths_findings *paths)
{
    const struct habits *habits = &paths->match.habits;
    const enum habit all[] = {habits->size, habits->printing, habits->upkeep};
    struct stage_verdict verdict =
        say(RESULT_WRONG, is_found(&paths->example.failure) ? &paths->example : NULL,
            "DIFFER from --rules %s%s", rules_spell(&paths->match.rules[0]).text,
            habits_count(*habits) > 0 ? ", by a habit that no rules have" : "");
    const char *meaning = "These rules are required, so even another convention is a fault.";
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i] != NO_HABIT)
            buffer_format(&verdict.lines, "%s\n", habit_words[all[i]].advice);
    }
    if (habits->size != NO_HABIT || habits->upkeep != NO_HABIT)
        meaning = "This is a fault in the tree, and not just another convention.";
    else if (habits->printing != NO_HABIT && paths->has_rules)
        meaning = "The tree is right. This is only another convention for printing it.";
    else if (habits->printing != NO_HABIT)
        meaning = "Until that is mended, the tree after deletes cannot be judged.";
    buffer_format(&verdict.lines, "%s\n", meaning);
    return verdict;
}

/* An invalid path does not show whether the tree or the printing is wrong, so it names no command.
 */
static struct stage_verdict judge_paths(const struct grounds *grounds)
{
    const struct paths_findings *paths = &grounds->findings->paths;
    const struct failure *failure = &paths->example.failure;
    if (!paths->has_seen_branches)
        return say(RESULT_UNSEEN, NULL, "not judged: no search through a non-leaf node was right");
    if (!paths->are_printed)
        return say(RESULT_WRONG, NULL,
                   "WRONG: -s prints no path, so nothing shows that there is a tree");
    if (paths_match_rules(paths))
        return matching_paths(grounds);
    if (grounds->options->rules != NULL || habits_count(paths->match.habits) > 0)
        return differing_paths(paths);
    if (!is_found(failure))
        return right("valid, by a convention that no rules give", grounds->blame.wrong != 0);
    if ((grounds->blame.wrong & (ONLY(STAGE_INSERTS) | ONLY(STAGE_SEARCHES))) != 0)
        return say(RESULT_UNSEEN, NULL,
                   "not judged: a path is invalid, which a fault above may explain");
    return say(RESULT_WRONG, &paths->example, "WRONG: %s\nNo valid tree has such a path.",
               failure->text);
}

static struct stage_verdict judge_text(const struct text_findings *text, bool is_partial)
{
    const bool differs = is_found(&text->example.failure);
    if (text->style == NULL)
        return say(RESULT_UNSEEN, NULL, NOT_REACHED);
    struct stage_verdict verdict =
        differs ? say(RESULT_WRONG, &text->example, "DIFFERS from bptree's, whatever the options")
                : right("the same as bptree's", is_partial);
    const size_t first_line = verdict.lines.length;
    for (enum run_command command = RUN_CREATE; command < RUN_COMMANDS; command++) {
        const struct style_options options = style_options(text->style, command);
        if (is_found(&text->differences[command]))
            buffer_format(&verdict.lines, "%s\n", text->differences[command].text);
        if (differs || options.words[0] == NULL)
            continue;
        buffer_format(&verdict.lines, "with %s", run_options[command]);
        if (!show_shell_words(options.words, COUNT_OF(options.words), &verdict.lines))
            buffer_add_text(&verdict.lines, "\nWindows cannot pass those bytes: print UTF-8.");
        buffer_add_text(&verdict.lines, "\n");
    }
    buffer_add_text(&verdict.lines, verdict.lines.length > first_line ? CONVENTION : "");
    if (text->style->ignores_paths)
        buffer_add_text(&verdict.lines, "The lines that show a path were not compared.\n");
    return verdict;
}

static struct stage_verdict judge_large(const struct grounds *grounds)
{
    const struct large_findings *large = &grounds->findings->large;
    const struct test_case *test = &large->example.test;
    const struct failure *failure = &large->example.failure;
    if (!large->has_run)
        return say(RESULT_UNSEEN, NULL, "not judged: it needs inserts that are right");
    if (is_found(failure) && !is_excused_by_size(failure))
        return say(RESULT_WRONG, &large->example,
                   "WRONG: at degree %" PRIu32 ", with %zu row%s, %s%s", test->degree,
                   test->row_count, plural(test->row_count), failure->text,
                   large->example.recurrence == CAME_ONCE ? CAME_ONCE_LINE : "");
    struct stage_verdict verdict;
    if (!is_found(failure))
        verdict = right(grounds->options->no_deletes ? "right, with no deletes" : "right",
                        (grounds->blame.wrong & ~ONLY(STAGE_EMPTIED)) != 0);
    else if (failure->symptom == SYMPTOM_HANG)
        verdict = say(RESULT_UNSEEN, NULL,
                      "too slow to judge, which is no fault: at degree %" PRIu32
                      ", %s needs a longer --timeout",
                      test->degree, run_options[failure->command]);
    else
        verdict = say(RESULT_UNSEEN, NULL, "not judged: %s writes over %zu bytes to standard %s",
                      run_options[failure->command], large->most_output,
                      failure->detail == OS_ERRORS ? "error" : "output");
    buffer_format(&verdict.lines, "%" PRIu64 " rows", grounds->options->large_rows);
    for (enum run_command command = RUN_INSERT; command < RUN_COMMANDS; command++) {
        const uint64_t ms = large->slowest_ms[command];
        if (large->has_timed[command])
            buffer_format(&verdict.lines, ", %s %" PRIu64 ".%02" PRIu64 " s", run_options[command],
                          ms / 1000, ms % 1000 / 10);
    }
    buffer_add_text(&verdict.lines, "\n");
    return verdict;
}

static const char *conclusion_of(const struct findings *findings, stage_set wrong_stages)
{
    if (!findings->is_complete)
        return "The check has not finished.\n";
    if (wrong_stages != 0 && findings->large.changed_files.length > 0)
        return "The commands first move files that the program keeps outside INDEX, since\n"
               "the large cases may have spoiled them.\n";
    if ((wrong_stages & ~(ONLY(STAGE_PATHS) | ONLY(STAGE_TEXT))) != 0)
        return "";
    if (wrong_stages != 0 || !paths_match_rules(&findings->paths))
        return "No answer was wrong and no pair was lost.\n";
    return "The program agrees with bptree.\n";
}

struct verdicts verdicts_from(const struct findings *findings,
                              const struct compare_options *options)
{
    const struct grounds grounds = {findings, options, blame_stages(&findings->contents)};
    struct verdicts verdicts = {0};
    stage_set missed = options->required;
    stage_set wrong = 0;
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        if (stage == STAGE_START && !has_stage(grounds.blame.wrong, stage))
            verdicts.of[stage] = judge_start(findings);
        else if (stage == STAGE_PATHS)
            verdicts.of[stage] = judge_paths(&grounds);
        else if (stage == STAGE_TEXT)
            verdicts.of[stage] = judge_text(&findings->text, grounds.blame.wrong != 0);
        else if (stage == STAGE_LARGE)
            verdicts.of[stage] = judge_large(&grounds);
        else
            verdicts.of[stage] = judge_contents(&grounds, stage);
        if (verdicts.of[stage].result == RESULT_RIGHT)
            missed &= ~ONLY(stage);
        wrong |= verdicts.of[stage].result == RESULT_WRONG ? ONLY(stage) : 0;
    }
    verdicts.agrees = findings->is_complete && wrong == 0;
    verdicts.passes = options->required != 0 ? missed == 0 : verdicts.agrees;
    verdicts.conclusion = conclusion_of(findings, wrong);
    return verdicts;
}

struct verdicts verdicts_of_error(const struct error *error, bool cannot_start)
{
    struct verdicts verdicts = {.conclusion = ""};
    const char *name = error->where.file != NULL ? error->where.file : "bptree";
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        const bool is_wrong = cannot_start && stage == STAGE_START;
        verdicts.of[stage] =
            say(is_wrong ? RESULT_WRONG : RESULT_UNSEEN, NULL, "%s: %s: %s",
                is_wrong ? "WRONG" : "not judged", escape_name(name).text, error->text);
    }
    return verdicts;
}
