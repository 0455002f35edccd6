#include "bptree/compare/appearance.h"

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

/* Once no rules have fitted the inserts, further cases cannot bring any that do. */
bool guess_rules(struct comparison *comparison)
{
    if (comparison->match.fit == FITS_NOTHING || !learn_style(comparison))
        return false;
    const struct evidence evidence = evidence_of(comparison);
    if (paths_still_match(&evidence, &comparison->match))
        return false;
    comparison->match = paths_match(&evidence, false);
    return comparison->match.fit == FITS_ALL;
}

/* Returns the case that has it, or NULL. */
static const struct test_case *first_difference(const struct comparison *comparison,
                                                struct failure *failure)
{
    const struct failure like = *failure;
    for (size_t i = 0; i < comparison->case_count; i++) {
        *failure = find_difference(comparison, &comparison->cases[i], &like);
        if (is_found(failure))
            return &comparison->cases[i];
    }
    return NULL;
}

/* A known mistake, or rules that are required, make any other path wrong. Else it must be valid. */
static struct example wrong_path(struct comparison *comparison)
{
    const bool must_match =
        comparison->options->rules != NULL || habits_count(comparison->match.habits) > 0;
    struct failure failure = {.symptom = must_match ? SYMPTOM_PATH : SYMPTOM_INVALID_PATH};
    const struct test_case *test = first_difference(comparison, &failure);
    return test != NULL ? repeat_failure(comparison, test, &failure) : (struct example){0};
}

static struct paths_findings match_paths(struct comparison *comparison)
{
    struct paths_findings found = {.are_printed = learn_style(comparison)};
    const struct evidence evidence = evidence_of(comparison);
    found.has_seen_branches = comparison->style.has_seen_branches;
    if (!found.are_printed)
        return found;
    found.match = paths_match(&evidence, comparison->doubts_deletes);
    found.has_rules = found.match.fit == (comparison->doubts_deletes ? FITS_INSERTS : FITS_ALL);
    if (found.match.habits.printing == HABIT_PRINTS_ROOT_ONLY &&
        comparison->style.path == PATH_INLINE)
        comparison->style.path = PATH_LINES;
    comparison->match = found.match;
    if (!paths_match_rules(&found))
        found.example = wrong_path(comparison);
    return found;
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

struct paths_findings check_paths(struct comparison *comparison)
{
    struct contents_findings *contents = &comparison->findings.contents;
    comparison->doubts_deletes = has_stage(blame_stages(contents).wrong, STAGE_DELETES);
    struct paths_findings found = match_paths(comparison);
    /* A path that is wrong only once is a fault of that search, and says nothing about the tree. */
    if (found.example.recurrence == CAME_ONCE) {
        contents_add_fault(contents,
                           fault_of(&found.example.failure, (struct witnesses){0}, CAME_ONCE),
                           found.example);
        found.example = (struct example){0};
    }
    /* A faulty search may take a wrong path, and still be right that a key is absent. */
    if (!found.has_rules && has_stage(blame_stages(contents).wrong, STAGE_SEARCHES)) {
        for (size_t i = 0; i < comparison->case_count; i++)
            skip_searches_for_absent_keys(&comparison->cases[i]);
        case_release(&found.example.test);
        found = match_paths(comparison);
    }
    if (is_found(&found.example.failure))
        shrink(comparison, &found.example);
    comparison->style.ignores_paths = comparison->style.path != PATH_NONE &&
                                      (!paths_match_rules(&found) || found.match.fit != FITS_ALL);
    return found;
}

struct text_findings check_text(struct comparison *comparison)
{
    struct text_findings found = {.style = &comparison->style};
    for (enum run_command command = RUN_CREATE; command < RUN_COMMANDS; command++) {
        struct failure failure = {SYMPTOM_TEXT, .command = command};
        const struct test_case *test = first_difference(comparison, &failure);
        if (test != NULL)
            found.differences[command] = failure;
        if (test != NULL && !is_found(&found.example.failure))
            found.example = example_of(test, &failure);
    }
    if (is_found(&found.example.failure))
        shrink(comparison, &found.example);
    return found;
}
