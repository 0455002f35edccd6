#include "bptree/compare/appearance.h"

#include "bptree/compare/blame.h"
#include "bptree/compare/isolate.h"
#include "bptree/compare/map.h"
#include "bptree/compare/shrink.h"

static struct evidence evidence_of(const struct comparison *comparison)
{
    return (struct evidence){comparison->cases, comparison->case_count,
                             comparison->style.path == PATH_FOUND, comparison->options->rules};
}

/* Returns whether there are paths to go by. */
static bool learn_style(struct comparison *comparison)
{
    style_learn(&comparison->style, comparison->cases, comparison->case_count);
    return comparison->style.has_seen_branches && comparison->style.path != PATH_NONE;
}

/* Once no rules have fitted all paths, further cases cannot bring any that do. */
bool guess_rules(struct comparison *comparison)
{
    if (comparison->match.fit != FITS_ALL || !learn_style(comparison))
        return false;
    const struct evidence evidence = evidence_of(comparison);
    if (paths_still_match(&evidence, &comparison->match))
        return false;
    comparison->match = paths_match(&evidence, false);
    return comparison->match.fit == FITS_ALL;
}

static struct example first_difference(const struct comparison *comparison, enum symptom symptom,
                                       enum run_command command)
{
    const struct failure like = {symptom, .command = command};
    for (size_t i = 0; i < comparison->case_count; i++) {
        const struct failure failure = find_difference(comparison, &comparison->cases[i], &like);
        if (is_found(&failure))
            return example_of(&comparison->cases[i], &failure);
    }
    return (struct example){0};
}

/* Where deletes are known to be wrong, it is no further fault that their paths fit no rules. */
static struct paths_findings match_paths(struct comparison *comparison)
{
    struct paths_findings found = {.are_printed = learn_style(comparison)};
    const struct evidence evidence = evidence_of(comparison);
    found.has_seen_branches = comparison->style.has_seen_branches;
    if (!found.are_printed)
        return found;
    found.match = paths_match(&evidence, false);
    const bool is_excused = found.match.fit == FITS_INSERTS &&
                            has_stage(blamed_stages(&comparison->findings.contents), STAGE_DELETES);
    if (is_excused)
        found.match = paths_match(&evidence, true);
    found.has_rules = found.match.fit == FITS_ALL || is_excused;
    if (found.match.habits.printing == HABIT_PRINTS_ROOT_ONLY &&
        comparison->style.path == PATH_INLINE)
        comparison->style.path = PATH_LINES;
    comparison->match = found.match;
    return found;
}

/* A path that differs only once is a fault of that search, and says nothing about the tree. */
static bool have_searches_failed(struct comparison *comparison)
{
    struct contents_findings *contents = &comparison->findings.contents;
    if (has_stage(blamed_stages(contents), STAGE_SEARCHES))
        return true;
    struct example example = first_difference(comparison, SYMPTOM_PATH, RUN_SEARCH);
    if (!is_found(&example.failure) || query_fails_again(comparison, &example)) {
        case_release(&example.test);
        return false;
    }
    example.shrinking = CAME_ONCE;
    contents->faults[contents->fault_count++] = example;
    return true;
}

static void skip_searches_for_absent_keys(const struct test_case *test)
{
    struct walk walk;
    int64_t value = 0;
    for (walk_start(&walk, test, &RULES_DEFAULT); walk_next(&walk);)
        walk.run->is_skipped =
            walk.run->command == RUN_SEARCH && !map_get(&walk.tree, walk.run->key, &value);
    walk_end(&walk);
}

/* A faulty search may take a wrong path, and still be right that a key is absent. */
struct paths_findings check_paths(struct comparison *comparison)
{
    struct paths_findings found = match_paths(comparison);
    if (found.are_printed && !found.has_rules && have_searches_failed(comparison)) {
        for (size_t i = 0; i < comparison->case_count; i++)
            skip_searches_for_absent_keys(&comparison->cases[i]);
        found = match_paths(comparison);
    }
    if (found.are_printed && !paths_are_right(&found))
        found.example = first_difference(comparison, SYMPTOM_PATH, RUN_SEARCH);
    if (is_found(&found.example.failure))
        shrink(comparison, &found.example);
    comparison->style.ignores_paths = comparison->style.path != PATH_NONE &&
                                      (!paths_are_right(&found) || found.match.fit != FITS_ALL);
    return found;
}

struct text_findings check_text(struct comparison *comparison)
{
    struct text_findings found = {.style = &comparison->style};
    for (enum run_command command = RUN_CREATE; command < RUN_COMMANDS; command++) {
        struct example example = first_difference(comparison, SYMPTOM_TEXT, command);
        found.differences[command] = example.failure;
        if (is_found(&found.example.failure))
            case_release(&example.test);
        else
            found.example = example;
    }
    if (is_found(&found.example.failure))
        shrink(comparison, &found.example);
    return found;
}
