/* --compare: the steps that its cases hold, and the rules, habits and options that it names. */
#include "student.h"

#include "bptree/compare/style.h"
#include "bptree/compare/validity.h"

static kind_set looked_at[10]; /* by degree: the last steps of changes that a search followed */
static kind_set taken;

static void notes_its_steps(struct turn *turn)
{
    static kind_set latest;
    act(turn);
    if (turn->option == 's' && student.tree.shape.degree < COUNT_OF(looked_at))
        looked_at[student.tree.shape.degree] |= latest;
    taken |= turn->kinds;
    latest = turn->last_kinds;
}

static void assert_recognised(const char *rules, uint64_t seed)
{
    const kind_set refills = KINDS(KIND_LEAF_REFILL, 2 * SIBLING_CHOICES);
    char words[256];
    student.rules = rules;
    memset(looked_at, 0, sizeof looked_at);
    taken = 0;
    snprintf(words, sizeof words, "--rows 100 --seed %" PRIu64, seed);
    compare_exits(0, notes_its_steps, words);
    snprintf(words, sizeof words, "\npaths:    match --rules %s\n", rules);
    says(words);
    assert_null(strstr(strstr(report(), "match") + 1, "match"));
    (strcmp(rules, "left-first") == 0 ? lacks : says)("only another convention");
    assert_int_equal(taken, KINDS(0, KIND_COUNT));
    assert_int_equal(looked_at[6] & refills, refills);
    if (strncmp(rules, "clrs", 4) != 0)
        assert_int_equal(looked_at[3] & refills, refills);
    assert_between(student.turns, 200, 349);
}

TEST(rules_are_named_and_every_step_is_seen_whatever_the_seed)
{
    static const char *const settings[] = {
        "btree,replace=successor",
        "usfca-btree,replace=successor",
        "clrs,replace=successor",
        "silberschatz,separators=renewed",
        "right-first,branch-refill=bl-br-mr-ml",
    };
    const size_t count = RULES_COUNT + COUNT_OF(settings);
    for (uint64_t seed = 0; seed < trials_or(count); seed += sweep_step()) {
        const size_t i = (size_t)(seed % count);
        assert_recognised(i < RULES_COUNT ? rules_table[i].name : settings[i - RULES_COUNT], seed);
    }
}

static uint64_t fingerprint;

static void sums_its_rows(struct turn *turn)
{
    act(turn);
    fingerprint = fingerprint * 31 + (uint64_t)(turn->number + turn->end);
    for (size_t i = 0; i < turn->row_count; i++)
        fingerprint = fingerprint * 31 + (uint64_t)(turn->rows[i].key + turn->rows[i].value);
}

TEST(a_seed_gives_the_same_cases_on_every_system)
{
    compare_exits(0, sums_its_rows, "--seed 999999999 --cases 17");
    assert_int_equal(fingerprint, UINT64_C(0xF2C2428F8D595EF4));
}

TEST(a_grader_can_require_rules)
{
    student.rules = "silberschatz";
    compare_exits(0, act, "--cases 1 --rules silberschatz");
    says("paths:    match --rules silberschatz\n");
    compare_exits(1, act, "--cases 1 --rules=left-first");
    says("paths:    DIFFER from --rules left-first\n");
    says("so even another convention is a fault");
    says("The last step under --rules left-first");
    says("No answer was wrong and no pair was lost");
    student.style.path = PATH_NONE;
    compare_exits(1, act, "--cases 1 --rules left-first");
    says("paths:    WRONG: -s prints no path");
}

static void prints_the_key_as_a_path(struct turn *turn)
{
    if (turn->option == 's')
        buffer_format(&turn->out, "%" PRId64 "\n", turn->number);
    act(turn);
}

static void changes_its_mind_by_degree(struct turn *turn)
{
    student.rules = turn->number == 6 ? "left-first" : "right-first";
    act(turn);
}

TEST(paths_that_no_rules_give_need_only_be_valid)
{
    compare_exits(1, prints_the_key_as_a_path, "--cases 1");
    says("starts at another root than an earlier path in the same tree\n");
    compare_exits(0, changes_its_mind_by_degree, "--rows 100");
    says("paths:    valid, by a convention that no rules give\n");
    compare_exits(1, changes_its_mind_by_degree, "--rows 100 --no-shrink --rules right-first");
    says("paths:    DIFFER from --rules right-first\n");
}

/* In an index of degree 5 with the keys 10, 20 and so on up to 220. */
static const char *flaw_of_paths(int64_t key, const char *first, const char *second)
{
    static struct failure failure;
    struct error error = {0};
    struct print_style style = {0};
    struct test_case test = case_start(5, &error);
    case_add_run(&test, RUN_INSERT, 0, 0);
    for (int64_t held = 10; held <= 220; held += 10)
        case_add_row(&test, (struct pair){held, 1000000 + held});
    for (size_t i = 0; i < (second != NULL ? 2U : 1U); i++) {
        case_add_run(&test, RUN_SEARCH, key, 0);
        buffer_format(&test.runs[2 + i].output, "%s\nanswer\n", i == 0 ? first : second);
    }
    style_learn(&style, &test, 1);
    failure = find_invalid_path(&test, false, false);
    style_release(&style);
    case_release(&test);
    return is_found(&failure) ? strchr(failure.text + strlen("the path to "), ' ') + 1 : "";
}

TEST(each_way_in_which_a_path_can_be_invalid)
{
    static const char misfit[] = "has a node of a wrong size, or a key that is out of place";
    static const struct {
        int64_t key;
        const char *first;
        const char *second;
        const char *flaw;
    } paths[] = {
        {55, "100\n40,70", NULL, ""},
        {135, "100,130,160", "100\n130,160", ""},
        {100, "100", "100\n40,70", ""},
        {100, "100\n130,160", NULL, ""},
        {55, "100\n70,40", NULL, misfit},
        {55, "100\n130,160", NULL, misfit},
        {55, "100\n70", NULL, misfit},
        {55, "200\n40,70,100,130,160", NULL, misfit},
        {55, "40,70\n100", NULL, "is upside down, with the root last"},
        {55, "100\n30,80", NULL, ""},
        {55, "100\n20,80", NULL, "ends at a leaf with too many keys"},
        {55, "100\n50,60", NULL, "ends at a leaf with too few keys"},
        {55, "100\n40,70", "110\n40,70",
         "starts at another root than an earlier path in the same tree"},
        {15, "50\n20,40", "50", "has another length than an earlier path in the same tree"},
    };
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        assert_string_equal(flaw_of_paths(paths[i].key, paths[i].first, paths[i].second),
                            paths[i].flaw);
}

static int32_t extra_degree;
static int32_t extra_leaf_keys;

static void has_other_sizes(struct turn *turn)
{
    if (turn->option == 'c' && turn->number + extra_degree >= DEGREE_MIN)
        turn->number += extra_degree;
    act(turn);
    struct shape shape = student.tree.shape;
    shape.rules.extra_leaf_keys = extra_leaf_keys;
    if (turn->option == 'c')
        tree_clear(&student.tree, shape);
}

static bool collect_pairs(void *pairs, struct run run)
{
    for (uint32_t i = 0; i < run.count; i++)
        buffer_add(pairs, (const char *)&(struct pair){run.keys[i], run.values[i]},
                   sizeof(struct pair));
    return true;
}

static void rebuilds(struct turn *turn)
{
    struct buffer pairs = {0};
    act(turn);
    tree_scan(&student.tree, EVERY_KEY, (struct pair_sink){collect_pairs, &pairs});
    tree_clear(&student.tree, student.tree.shape);
    for (size_t i = 0; i < pairs.length / sizeof(struct pair); i++)
        insert_one(&student.tree, ((struct pair *)(void *)pairs.bytes)[i]);
    buffer_release(&pairs);
}

static void rebuilds_to_delete(struct turn *turn)
{
    (turn->option == 'd' ? rebuilds : act)(turn);
}

static void print_leaves(const struct node *leaf, struct turn *turn)
{
    for (; leaf != NULL; leaf = leaf_next(leaf)) {
        for (uint32_t i = 0; i < leaf->count; i++) {
            if (leaf->keys[i] >= turn->number && leaf->keys[i] <= turn->end)
                print_pairs(turn, (struct run){&leaf->keys[i], &node_values(leaf)[i], 1});
        }
    }
}

static void never_refills(struct turn *turn)
{
    struct path path;
    for (size_t i = 0; turn->option == 'd' && i < turn->row_count; i++) {
        tree_descend(&student.tree, turn->rows[i].key, &path);
        node_remove_pair(path.nodes[path.length - 1], path.ranks[path.length - 1] - 1);
    }
    if (turn->option == 'r' && student.tree.root != NULL)
        print_leaves(node_first_leaf(student.tree.root), turn);
    else if (turn->option != 'd')
        act(turn);
}

static enum {
    WITH_LEAF,
    ROOT_ONLY,
    LONE_LEAF,
    KEYS_COMPARED
} printing;

static void prints_other_nodes(struct turn *turn)
{
    struct path path;
    tree_descend(&student.tree, turn->number, &path);
    for (uint32_t depth = 0; turn->option == 's' && depth < path.length; depth++) {
        const struct node *node = path.nodes[depth];
        const bool is_printed = printing == WITH_LEAF ||
                                (printing != KEYS_COMPARED && depth == 0) ||
                                (printing != ROOT_ONLY && !node->is_leaf);
        const size_t most = printing == KEYS_COMPARED ? path.ranks[depth] + 1 : SIZE_MAX;
        if (is_printed) {
            buffer_add_numbers(&turn->out, node->keys, size_min(node->count, most), ",");
            buffer_add_text(&turn->out, "\n");
        }
    }
    student.style.path = PATH_NONE;
    act(turn);
}

static void assert_habit(behaviour *behave, const char *rules, const char *habit)
{
    char words[128];
    student.rules = rules;
    compare_exits(1, behave, "--cases 4 --no-shrink --json");
    snprintf(words, sizeof words, "\"rules\": \"%s\"", rules);
    says(words);
    snprintf(
        words, sizeof words,
        "\"paths\": \"wrong\", \"text\": \"right\", \"large\": \"right\"}, \"habits\": [\"%s\"]",
        habit);
    says(words);
    says(strncmp(habit, "prints", 6) == 0 ? "The tree is right" : "a fault in the tree");
    says("\"text\": \"the same as bptree's\\nThe lines that show a path were not compared.");
}

TEST(habits_are_named_with_the_rules_behind_them)
{
    extra_degree = 1;
    assert_habit(has_other_sizes, "right-first", "larger-nodes");
    says("by a habit that no rules have\\nThe degree is off by one: a node should hold DEGREE - 1");
    extra_leaf_keys = -1;
    assert_habit(has_other_sizes, "silberschatz", "larger-branches");
    extra_degree = 0;
    extra_leaf_keys = 1;
    assert_habit(has_other_sizes, "left-first", "larger-leaves");
    extra_degree = -1;
    extra_leaf_keys = 0;
    assert_habit(has_other_sizes, "left-first", "smaller-nodes");
    assert_habit(rebuilds, "left-first", "rebuilds");
    assert_habit(rebuilds_to_delete, "elmasri", "rebuilds-to-delete");
    assert_habit(never_refills, "left-first,separators=kept", "never-refills");
    printing = WITH_LEAF;
    assert_habit(prints_other_nodes, "right-first,separators=kept", "prints-leaf");
    printing = ROOT_ONLY;
    assert_habit(prints_other_nodes, "elmasri", "prints-root-only");
    printing = LONE_LEAF;
    assert_habit(prints_other_nodes, "left-first", "prints-lone-leaf");
    printing = KEYS_COMPARED;
    assert_habit(prints_other_nodes, "left-first", "prints-keys-compared");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        STUDENT_TEST(rules_are_named_and_every_step_is_seen_whatever_the_seed),
        STUDENT_TEST(a_seed_gives_the_same_cases_on_every_system),
        STUDENT_TEST(a_grader_can_require_rules),
        STUDENT_TEST(paths_that_no_rules_give_need_only_be_valid),
        cmocka_unit_test(each_way_in_which_a_path_can_be_invalid),
        STUDENT_TEST(habits_are_named_with_the_rules_behind_them),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
