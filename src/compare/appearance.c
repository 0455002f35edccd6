/* The stages that judge what a program prints beside its answers: the paths, and all its text. */
#include "bptree/compare/stages.h"

#include "bptree/compare/text.h"
#include "bptree/compare/verdict.h"
#include "bptree/tree/rules_text.h"

static struct evidence evidence_of(const struct comparison *comparison)
{
    return (struct evidence){comparison->cases, comparison->case_count,
                             comparison->style.path == PATH_FOUND, comparison->options->rules,
                             comparison->error};
}

/* Whether there are paths to go by. */
static bool learn_style(struct comparison *comparison)
{
    style_learn(&comparison->style, comparison->cases, comparison->case_count, comparison->error);
    return comparison->style.has_seen_branches && comparison->style.path != PATH_NONE;
}

/* Once no rules have fitted all paths, further cases cannot bring any that do. */
bool appearance_guess(struct comparison *comparison)
{
    if (comparison->match.fit != FITS_ALL || !learn_style(comparison))
        return false;
    const struct evidence evidence = evidence_of(comparison);
    if (paths_still_match(&evidence, &comparison->match))
        return false;
    comparison->match = paths_match(&evidence, false);
    return comparison->match.fit == FITS_ALL;
}

/* A difference of form counts only in a case whose contents are right. */
struct form_finder {
    struct comparison *comparison;
    enum stage stage;
    enum run_command command; /* whose text is compared */
};

static bool are_paths_apart(const struct comparison *comparison)
{
    return comparison->style.path != PATH_NONE &&
           (comparison->match.fit != FITS_ALL ||
            comparison->stages[STAGE_PATHS].result != RESULT_RIGHT);
}

static struct finding find_in_output(const struct form_finder *finder, const struct test_case *test)
{
    const struct comparison *comparison = finder->comparison;
    const struct text_model model = {&comparison->style, likely_rules(comparison),
                                     are_paths_apart(comparison)};
    if (finder->stage == STAGE_TEXT)
        return text_find_difference(&model, test, finder->command);
    return paths_find_difference(test, comparison->style.path == PATH_FOUND, model.rules);
}

static struct finding run_and_find(void *context, struct test_case *test, hurry_set hurry)
{
    const struct form_finder *finder = context;
    const struct finding wrong_contents = program_try(&finder->comparison->program, test, hurry);
    if (is_found(&wrong_contents))
        return (struct finding){0};
    style_read_paths(&finder->comparison->style, test);
    return find_in_output(finder, test);
}

/* The first case with such a difference, or NULL. */
static const struct test_case *find_first(const struct form_finder *finder, struct finding *finding)
{
    for (size_t i = 0; i < finder->comparison->case_count; i++) {
        *finding = find_in_output(finder, &finder->comparison->cases[i]);
        if (is_found(finding))
            return &finder->comparison->cases[i];
    }
    return NULL;
}

/* The line is printed first, since it does not depend on the example. */
static void keep_first_difference(struct form_finder finder)
{
    struct comparison *comparison = finder.comparison;
    struct finding finding;
    const struct test_case *test = find_first(&finder, &finding);
    verdict_settle(comparison, finder.stage, RESULT_WRONG);
    if (test != NULL)
        fault_keep(comparison, finder.stage,
                   fault_isolate(comparison, test, &finding,
                                 (struct fault_finder){run_and_find, &finder}));
}

/* Inserts alone leave many names, and those share a line. */
static void add_names(struct comparison *comparison, const char *before, const char *after)
{
    const struct match *match = &comparison->match;
    struct buffer names = {0};
    for (size_t i = 0; i < match->count; i++)
        buffer_format(&names, "%s%s", i > 0 ? " or " : "", rules_spell(&match->rules[i]).text);
    if (has_memory(!names.failed, comparison->error))
        verdict_add(comparison, STAGE_PATHS, "%s --rules %s%s", before, names.bytes, after);
    buffer_release(&names);
}

static void describe_wrong_paths(struct comparison *comparison)
{
    const struct match *match = &comparison->match;
    const enum habit habits[] = {match->habits.size, match->habits.printing, match->habits.upkeep};
    const bool is_required = comparison->options->rules != NULL;
    if (comparison->has_rules)
        add_names(comparison, "DIFFER from", ", by a habit that no rules have");
    else if (is_required)
        add_names(comparison, "DIFFER from", "");
    else
        add_names(comparison, "DIFFER from all rules and settings; the closest is", "");
    if (!comparison->has_rules && match->fit == FITS_INSERTS)
        verdict_add(comparison, STAGE_PATHS,
                    "Those give the paths after inserts%s, but not all "
                    "after deletes.",
                    habits_count(match->habits) > 0 ? ", with this habit" : "");
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        if (habits[i] != NO_HABIT)
            verdict_add(comparison, STAGE_PATHS, "%s", habit_words[habits[i]].advice);
    }
}

/* Where deletes are known to be wrong, it is no further fault that their paths fit no rules. */
static void match_paths(struct comparison *comparison)
{
    const struct evidence evidence = evidence_of(comparison);
    struct match *match = &comparison->match;
    *match = paths_match(&evidence, false);
    const bool is_excused = match->fit == FITS_INSERTS && is_wrong(comparison, STAGE_DELETES);
    if (is_excused)
        *match = paths_match(&evidence, true);
    comparison->has_rules = match->fit == FITS_ALL || is_excused;
    if (match->habits.printing == HABIT_PRINTS_ROOT_ONLY && comparison->style.path == PATH_INLINE)
        comparison->style.path = PATH_LINES;
    if (!comparison->has_rules || habits_count(match->habits) > 0) {
        describe_wrong_paths(comparison);
        keep_first_difference((struct form_finder){comparison, STAGE_PATHS, RUN_SEARCH});
        return;
    }
    for (size_t i = 0; match->count <= 2 && i < match->count; i++)
        verdict_add(comparison, STAGE_PATHS, "match --rules %s",
                    rules_spell(&match->rules[i]).text);
    if (match->count > 2)
        add_names(comparison, "match", "");
    if (is_excused)
        verdict_add(comparison, STAGE_PATHS, "but not after all of the deletes");
    else if (!comparison->has_seen[STAGE_DELETES])
        verdict_add(comparison, STAGE_PATHS, "as far as inserts show");
    else if (is_wrong(comparison, STAGE_DELETES))
        verdict_add(comparison, STAGE_PATHS, "as far as the wrong deletes let it be seen");
    verdict_settle(comparison, STAGE_PATHS, RESULT_RIGHT);
}

void appearance_judge_paths(struct comparison *comparison)
{
    if (learn_style(comparison)) {
        match_paths(comparison);
    } else if (!comparison->style.has_seen_branches) {
        verdict_add(comparison, STAGE_PATHS,
                    "not judged: no search through a non-leaf node was right");
        verdict_settle(comparison, STAGE_PATHS, RESULT_UNSEEN);
    } else {
        verdict_add(comparison, STAGE_PATHS,
                    "none are printed, so the shape of the tree cannot be compared");
        verdict_settle(comparison, STAGE_PATHS,
                       comparison->options->rules != NULL ? RESULT_WRONG : RESULT_UNSEEN);
    }
}

static void add_style(struct comparison *comparison, enum run_command command)
{
    const struct style_options options = style_options(&comparison->style, command);
    struct buffer *lines = &comparison->stages[STAGE_TEXT].lines;
    if (options.words[0] == NULL)
        return;
    buffer_format(lines, "with %s", run_options[command]);
    add_shell_words(lines, options.words, COUNT_OF(options.words));
    buffer_add_text(lines, "\n");
    has_memory(!lines->failed, comparison->error);
}

void appearance_judge_text(struct comparison *comparison)
{
    struct form_finder first = {0};
    for (enum run_command command = RUN_CREATE; command < RUN_COMMANDS; command++) {
        const struct form_finder finder = {comparison, STAGE_TEXT, command};
        struct finding finding;
        if (find_first(&finder, &finding) == NULL)
            continue;
        if (first.comparison == NULL) {
            first = finder;
            verdict_add(comparison, STAGE_TEXT,
                        "DIFFERS in what %s prints, whatever the output options",
                        run_options[command]);
        }
        verdict_add(comparison, STAGE_TEXT, "%s", finding.text);
    }
    if (first.comparison != NULL) {
        keep_first_difference(first);
        return;
    }
    verdict_add(comparison, STAGE_TEXT, "the same%s",
                are_paths_apart(comparison) ? ", paths apart" : "");
    add_style(comparison, RUN_SEARCH);
    add_style(comparison, RUN_RANGE);
    verdict_settle(comparison, STAGE_TEXT, RESULT_RIGHT);
}
