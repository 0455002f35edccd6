#include "bptree/compare/paths.h"

#include <inttypes.h>

#include "bptree/analysis/rules_search.h"

struct shape match_shape(const struct match *match, uint32_t degree)
{
    const struct shape shape = habits_shape(match->habits, &match->rules[0], degree);
    return shape_or_default(&shape.rules, shape.degree < DEGREE_MIN ? degree : shape.degree);
}

/* Plays the cases on a tree of ours, and holds its paths against the printed ones. */
struct path_test {
    const struct evidence *evidence;
    struct habits habits;
    bool inserts_only;
};

struct score {
    size_t agreed;
    const struct case_run *stray; /* the first search that differs, or a -c that the rules refuse */
};

static void replay_case(const struct path_test *replay, const struct test_case *test,
                        struct tree *tree, struct score *score)
{
    for (size_t i = 1; i < test->run_count && score->stray == NULL; i++) {
        const struct case_run *run = &test->runs[i];
        struct path path;
        if (run->command == RUN_DELETE && replay->inserts_only)
            return;
        if (!is_query(run->command))
            habits_change(replay->habits, tree, test, run);
        if (run->command != RUN_SEARCH || run->is_skipped)
            continue;
        tree_descend(tree, run->key, &path);
        if (replay->evidence->only_if_found && !path.found)
            continue;
        if (habits_give_path(replay->habits, &path, run))
            score->agreed++;
        else
            score->stray = run;
    }
}

/* A program whose nodes are too small has no sound tree at degree 3, so that is passed over. */
static struct score replay_on(const struct path_test *replay, struct rules rules, struct tree *tree)
{
    struct score score = {0};
    for (size_t i = 0; i < replay->evidence->count && score.stray == NULL; i++) {
        const struct test_case *test = &replay->evidence->cases[i];
        const struct shape shape = habits_shape(replay->habits, &rules, test->degree);
        const bool is_sound = rules_take_degree(&shape.rules, shape.degree) &&
                              (rules.copies_up || shape.rules.extra_leaf_keys == 0);
        if (is_sound) {
            tree_clear(tree, shape);
            replay_case(replay, test, tree, &score);
        } else if (shape.degree >= DEGREE_MIN) {
            score.stray = test->runs;
        }
    }
    return score;
}

static struct score score_of(const struct path_test *replay, const struct rules *rules)
{
    struct tree tree;
    tree_init(&tree, (struct shape){DEGREE_MIN, *rules});
    const struct score score = replay_on(replay, *rules, &tree);
    tree_release(&tree);
    return score;
}

/* Nodes that are too small may leave no case to go by. */
static bool passes(const struct path_test *replay, struct score score)
{
    return score.stray == NULL && (score.agreed > 0 || replay->habits.size != HABIT_SMALLER_NODES);
}

static enum test_result test_rules(const void *context, struct tree *tree)
{
    const struct path_test *replay = context;
    const struct score score = replay_on(replay, tree->shape.rules, tree);
    return passes(replay, score) ? TEST_PASSED : TEST_FAILED;
}

/* Any rules that fit must take the degree of the last case, so the search may start from that. */
static bool search_settings(const struct path_test *replay, struct rules *found)
{
    const struct evidence *evidence = replay->evidence;
    const uint32_t degree = evidence->cases[evidence->count - 1].degree;
    const uint32_t its_degree = habits_shape(replay->habits, &RULES_DEFAULT, degree).degree;
    const struct shape size = {its_degree < DEGREE_MIN ? degree : its_degree, RULES_DEFAULT};
    struct fits fits = {0};
    if (evidence->required == NULL)
        rules_search(&(struct rules_test){replay, NULL, test_rules}, &size, 1, &fits);
    if (fits.count > 0)
        *found = fits.shapes[0].rules;
    return fits.count > 0;
}

/* The rules that are tried as they are. */
static const struct rules *named_rules(const struct evidence *evidence, size_t *count)
{
    *count = evidence->required != NULL ? 1 : RULES_COUNT;
    return evidence->required != NULL ? evidence->required : rules_table;
}

/* Sets the match to all names that pass, or else to the fewest settings that do, if any do. */
static bool find_rules(const struct path_test *replay, struct match *match)
{
    struct match found = {replay->inserts_only ? FITS_INSERTS : FITS_ALL, .habits = replay->habits};
    size_t count = 0;
    const struct rules *named = named_rules(replay->evidence, &count);
    for (size_t i = 0; i < count; i++) {
        if (passes(replay, score_of(replay, &named[i])))
            found.rules[found.count++] = named[i];
    }
    if (found.count == 0 && search_settings(replay, &found.rules[0]))
        found.count = 1;
    if (found.count > 0)
        *match = found;
    return found.count > 0;
}

/* Tries each way to have that many of the habits that inserts show. */
static void match_inserts_with(const struct evidence *evidence, int habit_count,
                               struct match *match)
{
    static const enum habit sizes[] = {NO_HABIT, HABIT_LARGER_NODES, HABIT_SMALLER_NODES,
                                       HABIT_LARGER_LEAVES, HABIT_LARGER_BRANCHES};
    static const enum habit printings[] = {NO_HABIT, HABIT_PRINTS_LEAF, HABIT_PRINTS_ROOT_ONLY,
                                           HABIT_PRINTS_LONE_LEAF, HABIT_PRINTS_KEYS_COMPARED};
    for (int rebuilds = 0; rebuilds <= 1; rebuilds++) {
        for (size_t size = 0; size < COUNT_OF(sizes); size++) {
            for (size_t printing = 0; printing < COUNT_OF(printings); printing++) {
                const struct habits habits = {sizes[size], printings[printing],
                                              rebuilds ? HABIT_REBUILDS : NO_HABIT};
                if (habits_count(habits) == habit_count &&
                    find_rules(&(struct path_test){evidence, habits, .inserts_only = true}, match))
                    return;
            }
        }
    }
}

static void match_deletes(const struct evidence *evidence, struct match *match)
{
    struct path_test replay = {evidence, .habits = match->habits};
    if (find_rules(&replay, match) || match->habits.upkeep != NO_HABIT)
        return;
    replay.habits.upkeep = HABIT_REBUILDS_TO_DELETE;
    if (find_rules(&replay, match))
        return;
    replay.habits.upkeep = HABIT_NEVER_REFILLS;
    if (!find_rules(&replay, match))
        return;
    /* It keeps its separators, as rules may. So its example must show a refill that it lacks. */
    match->rules[0].keeps_separators |= evidence->required == NULL && match->rules[0].copies_up;
    match->count = 1;
}

struct match paths_match(const struct evidence *evidence, bool inserts_only)
{
    size_t count = 0;
    struct match match = {FITS_NOTHING, {*named_rules(evidence, &count)}, .count = 1};
    for (int habit_count = 0; habit_count <= 3 && match.fit == FITS_NOTHING; habit_count++)
        match_inserts_with(evidence, habit_count, &match);
    if (match.fit != FITS_NOTHING && !inserts_only)
        match_deletes(evidence, &match);
    return match;
}

bool paths_still_match(const struct evidence *evidence, const struct match *match)
{
    const struct path_test replay = {evidence, match->habits,
                                     .inserts_only = match->fit != FITS_ALL};
    return passes(&replay, score_of(&replay, &match->rules[0]));
}

struct failure paths_find_difference(const struct test_case *test, bool only_if_found,
                                     const struct rules *rules)
{
    const struct evidence evidence = {test, 1, only_if_found, NULL};
    const struct case_run *stray =
        score_of(&(struct path_test){.evidence = &evidence}, rules).stray;
    struct failure failure = {0};
    if (stray == NULL || stray->command != RUN_SEARCH)
        return failure;
    failure = (struct failure){SYMPTOM_PATH, RUN_SEARCH, .stage = STAGE_PATHS, .key = stray->key};
    failure.run = (size_t)(stray - test->runs);
    failure_append(&failure, "the path to %" PRId64 " differs", stray->key);
    return failure;
}
