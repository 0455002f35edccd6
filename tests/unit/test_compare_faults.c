/* --compare: faulty programs, and the stages that are wrong for each, whatever the seed. */
#include "student.h"

#include "bptree/compare/choices.h"
#include "bptree/compare/map.h"
#include "bptree/compare/plans.h"

static behaviour *faulty;
static bool has_deleted;

static void notes_deletes(struct turn *turn)
{
    has_deleted = turn->option == 'd' || (has_deleted && turn->option != 'c');

    faulty(turn);
}

/* Every other stage before `large` must be right, unless it is among the `unseen`. */
static void assert_blame(behaviour *behave, const char *wrong, const char *unseen, uint64_t seeds,
                         int cases)
{
    /* The sanitizers are slow, and learn nothing from more seeds. */
    const uint64_t trials = trials_or(os_setting("INSTRUMENTED") != NULL ? 2 : seeds);
    for (uint64_t seed = 0; seed < trials; seed += sweep_step()) {
        char words[96];
        snprintf(words, sizeof words, "--json --rows 100 --cases %d --seed %" PRIu64 "%s", cases,
                 seed, seed == 0 ? "" : " --no-shrink");
        faulty = behave;
        compare_exits(*wrong != '\0', notes_deletes, words);
        for (enum stage stage = STAGE_START; stage < STAGE_LARGE; stage++) {
            const char *name = stage_names[stage];
            const char *unless_wrong = strstr(unseen, name) != NULL ? "unseen" : "right";
            snprintf(words, sizeof words, "\"%s\": \"%s\"", name,
                     strstr(wrong, name) != NULL ? "wrong" : unless_wrong);
            const char *found = strstr(report(), words);
            if (found == NULL || found > strstr(report(), "\"habits\""))
                fail_msg("no %s in %.700s", words, report());
        }
    }
}

/* Defines the behaviour `name`, and a test of its blame. */
#define FAULT(name, wrong, unseen)                                                                 \
    static void name##_program(struct turn *turn);                                                 \
    TEST(name)                                                                                     \
    {                                                                                              \
        assert_blame(name##_program, wrong, unseen, SEEDS, CASES);                                 \
    }                                                                                              \
    static void name##_program(struct turn *turn)

#define SEEDS 20
#define CASES USUAL_CASES

static bool asks(const struct turn *turn)
{
    return turn->option == 's' || turn->option == 'r';
}

static bool lies_at(int64_t number, enum key_place place)
{
    return student.tree.root != NULL && place_of(&student.tree, number) == place;
}

static bool is_partial_range(const struct turn *turn)
{
    return turn->option == 'r' && student.tree.root != NULL &&
           !(lies_at(turn->number, PLACE_BELOW) && lies_at(turn->end, PLACE_ABOVE));
}

static void drop_last_line(struct turn *turn)
{
    turn->out.length -= turn->out.length > 0;
    while (turn->out.length > 0 && turn->out.bytes[turn->out.length - 1] != '\n')
        turn->out.length--;
}

static void act_or_miss(struct turn *turn, bool misses)
{
    act(turn);
    if (misses)
        drop_last_line(turn);
    buffer_add_text(&turn->out, misses && turn->option == 's' ? "NOT FOUND\n" : "");
}

static void act_or_crash(struct turn *turn, bool crashes)
{
    if (crashes)
        turn->ending = (struct os_ending){OS_CRASHED, 11, false};
    else
        act(turn);
}

FAULT(leaves_out_an_end_that_is_a_separator, "ranges", "")
{
    act_or_miss(turn, turn->option == 'r' && lies_at(turn->end, PLACE_SEPARATOR));
}

FAULT(has_wrong_partial_ranges_at_degrees_5_to_9, "ranges", "")
{
    act_or_miss(turn, is_partial_range(turn) && student.tree.shape.degree >= 5);
}

FAULT(has_wrong_partial_ranges_after_any_delete, "deletes", "")
{
    act_or_miss(turn, is_partial_range(turn) && has_deleted);
}

FAULT(crashes_in_a_range_on_one_leaf_and_cannot_delete, "ranges deletes", "emptied")
{
    turn->row_count *= turn->option != 'd';
    act_or_crash(turn, turn->option == 'r' && student.tree.height == 1);
}

/* The first pair of the key's leaf and the last of the leaf before change places, or change back.
 */
static void misplace(int64_t key)
{
    struct path path;
    tree_descend(&student.tree, key, &path);
    if (path.length < 2 || path.ranks[path.length - 2] == 0)
        return;
    struct node *leaf = path.nodes[path.length - 1];
    struct node *left = node_child(path.nodes[path.length - 2], path.ranks[path.length - 2] - 1);
    const struct pair moved = node_pair(leaf, 0);
    node_set_pair(leaf, 0, node_pair(left, left->count - 1));
    node_set_pair(left, left->count - 1, moved);
}

static void print_leaves(struct turn *turn)
{
    for (const struct node *leaf = node_first_leaf(student.tree.root); leaf != NULL;
         leaf = leaf_next(leaf)) {
        for (uint32_t i = 0; i < leaf->count; i++) {
            if (leaf->keys[i] >= turn->number && leaf->keys[i] <= turn->end)
                print_pairs(turn, (struct run){&leaf->keys[i], &node_values(leaf)[i], 1});
        }
    }
}

/* For one last row in two, as the queries see the tree. */
FAULT(puts_keys_in_the_wrong_leaf, "inserts", "")
{
    static int64_t key;
    if (!asks(turn))
        key =
            turn->option == 'i' ? turn->rows[turn->row_count - 1].key : key * (turn->option == 'd');
    const bool is_wrong = asks(turn) && key % 2 == 1 && student.tree.root != NULL;
    if (is_wrong)
        misplace(key);
    (is_wrong && turn->option == 'r' ? print_leaves : act)(turn);
    if (is_wrong)
        misplace(key);
}

FAULT(fails_searches_only_after_deletes, "deletes", "")
{
    act_or_miss(turn, turn->option == 's' && has_deleted);
}

FAULT(prints_nothing_for_an_absent_key, "searches", "")
{
    act(turn);
    if (turn->option == 's' && !holds_key(turn->number))
        drop_last_line(turn);
}

FAULT(prints_an_exception_on_an_empty_index_and_exits_with_0, "emptied", "")
{
    if (asks(turn) && student.tree.root == NULL)
        buffer_add_text(turn->option == 's' ? &turn->out : &turn->err,
                        "java.lang.NullPointerException\n\tat Tree.find(Tree.java:7)\n");
    else
        act(turn);
}

FAULT(prints_no_path, "paths", "")
{
    student.style.path = PATH_NONE;
    act(turn);
}

FAULT(has_valid_trees_that_no_rules_give, "", "")
{
    static const char *const rules[] = {"left-first", "elmasri", "silberschatz", "usfca-btree"};
    student.rules = rules[turn->number % 4];
    act(turn);
}

/* In a tree of three levels or more, the root is left out. */
FAULT(prints_a_wrong_path, "paths", "")
{
    act(turn);
    if (turn->option == 's' && student.tree.height > 2) {
        const size_t root = strcspn(turn->out.bytes, "\n") + 1;
        turn->out.length -= root;
        memmove(turn->out.bytes, turn->out.bytes + root, turn->out.length);
    }
}

TEST(a_wrong_path_names_no_command)
{
    compare_exits(1, prints_a_wrong_path_program, "--cases 8");
    says("paths:    WRONG: the path to ");
    says("No valid tree has such a path.\n");
    lacks("in -d");
    lacks("mine -d");
    says("\nbptree's, from ");
    student.style.not_found = "none";
    compare_exits(1, prints_a_wrong_path_program, "--cases 1");
    says("\nbptree's with --path inline --not-found none, from ");
    compare_exits(0, has_valid_trees_that_no_rules_give_program, "--json");
    says("\"agrees\": true, \"rules\": null");
    says("valid, by a convention that no rules give");
}

/* The first eight cases have the greatest numbers and the repeated values, and take less time.
 */
#undef CASES
#define CASES 8

FAULT(keeps_values_in_a_float, "inserts", "")
{
    for (size_t i = 0; i < turn->row_count; i++) {
        const volatile float rounded = (float)turn->rows[i].value;
        turn->rows[i].value = (int64_t)rounded;
    }
    act(turn);
}

static void act_without_key(struct turn *turn, int64_t key)
{
    act(turn);
    (void)tree_change(&student.tree, (struct pair){key, 0}, true);
}

FAULT(takes_the_greatest_key_for_a_sentinel, "inserts", "")
{
    act_without_key(turn, INT32_MAX);
}

FAULT(overflows_after_the_greatest_end, "ranges", "")
{
    if (turn->end != INT32_MAX)
        act(turn);
}

FAULT(keeps_what_the_index_held, "start", "")
{
    if (turn->option != 'c' || !file_exists("kept/work/index.dat"))
        act(turn);
}

/* The first pair in the leaf of `key` that has the same value. */
static struct pair first_with_value_of(int64_t key)
{
    struct path path;
    uint32_t at = 0;
    tree_descend(&student.tree, key, &path);
    while (node_pair(path.nodes[path.length - 1], at).value != path_pair(&path).value)
        at++;
    return node_pair(path.nodes[path.length - 1], at);
}

FAULT(finds_the_key_of_a_pair_by_its_value, "ranges", "")
{
    struct pair pair = {turn->number - 1, 0};
    if (turn->option != 'r')
        act(turn);
    while (map_ceiling(&student.tree, pair.key + 1, &pair) && pair.key <= turn->end)
        buffer_format(&turn->out, "%" PRId64 ",%" PRId64 "\n", first_with_value_of(pair.key).key,
                      pair.value);
}

/* The right key goes, but the values between the two equal ones move to the wrong keys. */
FAULT(deletes_the_first_equal_value, "deletes", "")
{
    if (turn->option != 'd')
        act(turn);
    for (size_t i = 0; turn->option == 'd' && i < turn->row_count; i++) {
        struct pair next;
        for (struct pair pair = first_with_value_of(turn->rows[i].key);
             pair.key < turn->rows[i].key; pair = next) {
            assert_true(map_ceiling(&student.tree, pair.key + 1, &next));
            map_put(&student.tree, pair.key, next.value);
        }
        (void)tree_change(&student.tree, turn->rows[i], true);
    }
}

#undef CASES
#define CASES USUAL_CASES

/* Each check meets another position. */
FAULT(skips_one_position_of_a_long_leaf, "searches", "")
{
    static uint32_t checks;
    struct path path;
    checks += student.turns == 1;
    tree_descend(&student.tree, turn->number, &path);
    act_or_miss(turn, turn->option == 's' && path.found &&
                          path.nodes[path.length - 1]->count == 8 &&
                          path.ranks[path.length - 1] == 1 + checks % 8);
}

/* Further faults get fewer seeds, unless TEST_TRIALS asks for more. */
#undef SEEDS
#define SEEDS 3

FAULT(loses_the_key_1, "inserts", "")
{
    act_without_key(turn, 1);
}

FAULT(refuses_an_index_that_exists, "start", "")
{
    act_or_crash(turn, turn->option == 'c' && file_exists("kept/work/index.dat"));
}

/* Only the stage `text` minds, though several keys have the same value. */
FAULT(prints_a_range_without_its_keys, "text", "")
{
    struct pair pair = {turn->number - 1, 0};
    if (turn->option != 'r')
        act(turn);
    while (map_ceiling(&student.tree, pair.key + 1, &pair) && pair.key <= turn->end)
        buffer_format(&turn->out, "%" PRId64 "\n", pair.value);
}

/* For one key in five, the descent goes on to the next leaf. A range over all keys is safe. */
FAULT(descends_too_far_in_both_queries, "searches ranges", "")
{
    struct path path;
    tree_descend(&student.tree, turn->number, &path);
    const struct node *next = path.length > 1 ? leaf_next(path.nodes[path.length - 1]) : NULL;
    if (asks(turn) && next != NULL && turn->number % 5 == 0)
        turn->number = next->keys[0] + (turn->option == 's');
    act(turn);
}

FAULT(prints_valid_paths_of_other_rules_on_one_line, "", "")
{
    static const char *const rules[] = {"clrs", "btree", "merge-split", "ramakrishnan"};
    student.rules = rules[turn->number % 4];
    student.style.path = PATH_INLINE;
    act(turn);
}

FAULT(misses_one_search_in_thirty, "searches", "")
{
    static uint32_t searches;
    act_or_miss(turn, turn->option == 's' && holds_key(turn->number) && ++searches % 30 == 0);
}

FAULT(spoils_the_value_that_it_has_found, "searches", "")
{
    struct path path;
    act(turn);
    tree_descend(&student.tree, turn->number, &path);
    if (turn->option == 's' && path.found)
        (void)tree_replace_at(&path, (struct pair){turn->number, 7});
}

FAULT(goes_left_of_the_last_separator_in_a_long_node, "searches", "")
{
    struct path path;
    bool misses = false;
    tree_descend(&student.tree, turn->number, &path);
    for (uint32_t depth = 0; path.found && depth + 1 < path.length; depth++) {
        const struct node *node = path.nodes[depth];
        misses |= node->count >= 4 && node->keys[node->count - 1] == turn->number;
    }
    act_or_miss(turn, misses && turn->option == 's');
}

FAULT(is_silent_only_between_leaves, "searches", "")
{
    act(turn);
    if (turn->option == 's' && lies_at(turn->number, PLACE_BETWEEN_LEAVES))
        drop_last_line(turn);
}

/* No tree from inserts alone is searched at this degree and height, but for the control. */
FAULT(crashes_in_a_search_of_five_levels, "searches", "")
{
    act_or_crash(turn,
                 turn->option == 's' && student.tree.shape.degree == 3 && student.tree.height >= 5);
}

FAULT(has_no_ranges_yet, "ranges", "")
{
    if (turn->option != 'r')
        act(turn);
}

FAULT(crashes_in_every_command_on_one_leaf, "inserts searches ranges deletes", "emptied")
{
    act_or_crash(turn, turn->option != 'c' && student.tree.height == 1);
}

FAULT(cannot_fill_an_emptied_index, "emptied", "")
{
    act_or_crash(turn, turn->option == 'i' && has_deleted && student.tree.root == NULL);
}

FAULT(fails_in_merges_and_when_emptied, "deletes emptied", "")
{
    act(turn);
    exit_if(turn->option == 'd' &&
                (student.tree.root == NULL || (turn->kinds & KIND(KIND_MERGE)) != 0),
            turn, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        STUDENT_TEST(leaves_out_an_end_that_is_a_separator),
        STUDENT_TEST(has_wrong_partial_ranges_at_degrees_5_to_9),
        STUDENT_TEST(has_wrong_partial_ranges_after_any_delete),
        STUDENT_TEST(crashes_in_a_range_on_one_leaf_and_cannot_delete),
        STUDENT_TEST(puts_keys_in_the_wrong_leaf),
        STUDENT_TEST(fails_searches_only_after_deletes),
        STUDENT_TEST(prints_nothing_for_an_absent_key),
        STUDENT_TEST(prints_an_exception_on_an_empty_index_and_exits_with_0),
        STUDENT_TEST(prints_no_path),
        STUDENT_TEST(has_valid_trees_that_no_rules_give),
        STUDENT_TEST(prints_a_wrong_path),
        STUDENT_TEST(a_wrong_path_names_no_command),
        STUDENT_TEST(keeps_values_in_a_float),
        STUDENT_TEST(takes_the_greatest_key_for_a_sentinel),
        STUDENT_TEST(overflows_after_the_greatest_end),
        STUDENT_TEST(keeps_what_the_index_held),
        STUDENT_TEST(finds_the_key_of_a_pair_by_its_value),
        STUDENT_TEST(deletes_the_first_equal_value),
        STUDENT_TEST(skips_one_position_of_a_long_leaf),
        STUDENT_TEST(loses_the_key_1),
        STUDENT_TEST(refuses_an_index_that_exists),
        STUDENT_TEST(prints_a_range_without_its_keys),
        STUDENT_TEST(descends_too_far_in_both_queries),
        STUDENT_TEST(prints_valid_paths_of_other_rules_on_one_line),
        STUDENT_TEST(misses_one_search_in_thirty),
        STUDENT_TEST(spoils_the_value_that_it_has_found),
        STUDENT_TEST(goes_left_of_the_last_separator_in_a_long_node),
        STUDENT_TEST(is_silent_only_between_leaves),
        STUDENT_TEST(crashes_in_a_search_of_five_levels),
        STUDENT_TEST(has_no_ranges_yet),
        STUDENT_TEST(crashes_in_every_command_on_one_leaf),
        STUDENT_TEST(cannot_fill_an_emptied_index),
        STUDENT_TEST(fails_in_merges_and_when_emptied),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
