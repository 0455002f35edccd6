/* --compare: verdicts that are safe to score. The rules of blame alone, and then whole checks. */
#include "student.h"

#include "bptree/compare/verdict.h"

/* A wrong answer of a query, with what its two witnesses said. */
static struct example lost_pair(enum run_command command, enum stage stage,
                                enum witness whole_range, enum witness search)
{
    return (struct example){.failure = {SYMPTOM_LOST, command, .stage = stage, .text = "lost"},
                            .whole_range = whole_range,
                            .search = search};
}

/* Gives a letter for each stage: right, partial, Wrong or unseen. */
static const char *judged(const struct example *faults, size_t count, stage_set required)
{
    static char letters[STAGE_COUNT + sizeof " passes"];
    static struct findings findings;
    findings = (struct findings){true, .start.has_index = true, .large.has_run = true};
    findings.contents = (struct contents_findings){.fault_count = count, .seen = UINT32_MAX};
    memcpy(findings.contents.faults, faults, count * sizeof *faults);
    struct verdicts verdicts =
        verdicts_from(&findings, &(struct compare_options){.required = required});
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        const char *choices = verdicts.of[stage].is_partial ? "?p?" : "urW";
        letters[stage] = choices[verdicts.of[stage].result];
        buffer_release(&verdicts.of[stage].lines);
    }
    snprintf(letters + STAGE_COUNT, sizeof " passes", "%s", verdicts.passes ? " passes" : "");
    return letters;
}

static const char *judged_alone(struct example fault)
{
    return judged(&fault, 1, 0);
}

TEST(a_change_is_blamed_only_if_a_range_over_all_keys_is_wrong_too)
{
    assert_string_equal(
        judged_alone(lost_pair(RUN_SEARCH, STAGE_SEARCHES, WITNESS_WRONG, WITNESS_WRONG)),
        "rWrrrruup");
    assert_string_equal(
        judged_alone(lost_pair(RUN_SEARCH, STAGE_DELETES, WITNESS_WRONG, WITNESS_WRONG)),
        "rrrrWruup");
    assert_string_equal(
        judged_alone(lost_pair(RUN_RANGE, STAGE_EMPTIED, WITNESS_WRONG, WITNESS_WRONG)),
        "rrrrrWuur");
    assert_string_equal(
        judged_alone(lost_pair(RUN_SEARCH, STAGE_DELETES, WITNESS_RIGHT, WITNESS_WRONG)),
        "rrWrrruup");
    assert_string_equal(
        judged_alone(lost_pair(RUN_RANGE, STAGE_EMPTIED, WITNESS_RIGHT, WITNESS_RIGHT)),
        "rrrWrruup");
    assert_string_equal(
        judged_alone(lost_pair(RUN_RANGE, STAGE_RANGES, WITNESS_WRONG, WITNESS_RIGHT)),
        "rrrWrruup");
    assert_string_equal(
        judged_alone(lost_pair(RUN_SEARCH, STAGE_SEARCHES, WITNESS_ABSENT, WITNESS_WRONG)),
        "rrWrrruup");
}

TEST(ranges_that_fail_by_themselves_are_no_witness_against_deletes)
{
    struct example faults[] = {lost_pair(RUN_RANGE, STAGE_DELETES, WITNESS_WRONG, WITNESS_RIGHT),
                               lost_pair(RUN_RANGE, STAGE_RANGES, WITNESS_RIGHT, WITNESS_RIGHT)};
    assert_string_equal(judged(faults, 1, 0), "rrrrWruup");
    assert_string_equal(judged(faults, 2, 0), "rrrWrruup");
    /* Wrong bounds do not excuse deletes after which both kinds of query crash. */
    faults[0] = lost_pair(RUN_SEARCH, STAGE_DELETES, WITNESS_ABSENT, WITNESS_ABSENT);
    assert_string_equal(judged(faults, 2, 0), "rrrWWruup");
    faults[1].whole_range = WITNESS_ABSENT;
    assert_string_equal(judged(faults, 2, 0), "rpWWppuup");
}

TEST(what_came_once_is_charged_to_its_own_command)
{
    struct example fault = lost_pair(RUN_SEARCH, STAGE_DELETES, WITNESS_WRONG, WITNESS_WRONG);
    fault.shrinking = CAME_ONCE;
    assert_string_equal(judged_alone(fault), "rrWrrruup");
    fault.failure.command = RUN_INSERT;
    assert_string_equal(judged_alone(fault), "rWrrrruup");
}

TEST(only_the_required_stages_decide_and_they_must_be_seen)
{
    const struct example fault = lost_pair(RUN_RANGE, STAGE_RANGES, WITNESS_RIGHT, WITNESS_RIGHT);
    assert_string_equal(judged(&fault, 0, 0), "rrrrrruur passes");
    assert_string_equal(judged(&fault, 0, ONLY(STAGE_PATHS)), "rrrrrruur");
    assert_string_equal(judged(&fault, 1, ONLY(STAGE_INSERTS) | ONLY(STAGE_LARGE)),
                        "rrrWrruup passes");
    assert_string_equal(judged(&fault, 1, ONLY(STAGE_INSERTS) | ONLY(STAGE_RANGES)), "rrrWrruup");
}

static behaviour *faulty;

/* The large cases would take most of the time, and have no say in the blame. */
static void is_too_slow_for_large_cases(struct turn *turn)
{
    if (turn->row_count > 1000)
        turn->takes_ms = UINT64_MAX;
    else
        faulty(turn);
}

/* With TEST_TRIALS it runs all the usual cases. */
static void assert_blame_under_twenty_seeds(behaviour *behave, const char *stages)
{
    for (uint64_t seed = 0; seed < trials_or(20); seed += sweep_step()) {
        char options[64];
        snprintf(options, sizeof options, "--json --seed %" PRIu64 " --cases %d", seed,
                 trials_or(0) > 0 ? USUAL_CASES : 7);
        faulty = behave;
        compare_exits(1, is_too_slow_for_large_cases, options);
        says(stages);
    }
}

/* For one key in five, the descent goes on to the next leaf. A range from before all keys is safe.
 */
static void descends_too_far(struct turn *turn)
{
    struct path path;
    tree_descend(&student.tree, turn->number, &path);
    const struct node *next = path.length > 1 ? leaf_next(path.nodes[path.length - 1]) : NULL;
    if ((turn->option == 's' || turn->option == 'r') && next != NULL && turn->number % 5 == 0)
        turn->number = next->keys[0] + (turn->option == 's');
    act(turn);
}

TEST(a_descent_that_both_queries_share_is_charged_to_both)
{
    assert_blame_under_twenty_seeds(
        descends_too_far, "\"inserts\": \"right\", \"searches\": \"wrong\", \"ranges\": \"wrong\", "
                          "\"deletes\": \"right\", \"emptied\": \"right\", \"paths\": \"right\", "
                          "\"text\": \"right\", ");
}

/* No case has such a range of its own. */
static void misses_a_key_from_just_below(struct turn *turn)
{
    const bool misses = turn->option == 's' || (turn->option == 'r' && !holds_key(turn->number) &&
                                                turn->end == turn->number + 1);
    if (!misses || student.tree.pair_count < 7)
        act(turn);
}

TEST(the_other_query_is_also_tried_just_below_the_key)
{
    compare_exits(1, misses_a_key_from_just_below, "--cases 1");
    says("searches: WRONG");
    says("ranges:   WRONG: -r leaves out");
}

static void crashes_on_one_leaf(struct turn *turn)
{
    if (turn->option != 'c' && student.tree.root != NULL && student.tree.root->is_leaf)
        turn->ending = (struct os_ending){OS_CRASHED, 11, false};
    else
        act(turn);
}

TEST(a_crash_of_every_command_on_one_leaf_is_charged_to_each)
{
    assert_blame_under_twenty_seeds(
        crashes_on_one_leaf,
        "\"inserts\": \"wrong\", \"searches\": \"wrong\", \"ranges\": \"wrong\", "
        "\"deletes\": \"wrong\", \"emptied\": \"right\", \"paths\": \"right\", ");
}

static uint32_t searches;

static void misses_one_search_in_thirty(struct turn *turn)
{
    if (turn->option == 's' && holds_key(turn->number) && ++searches % 30 == 0)
        buffer_add_text(&turn->out, "NOT FOUND\n");
    else
        act(turn);
}

static void misses_one_path(struct turn *turn)
{
    searches = turn->option == 's' && !holds_key(turn->number) ? searches + 1 : searches;
    if (turn->option == 's' && !holds_key(turn->number) && searches == 2)
        buffer_add_text(&turn->out, "NOT FOUND\n");
    else
        act(turn);
}

TEST(a_search_that_fails_now_and_then_is_charged_to_searches)
{
    static const char stages[] =
        "\"inserts\": \"right\", \"searches\": \"wrong\", \"ranges\": \"right\", "
        "\"deletes\": \"right\", \"emptied\": \"right\", \"paths\": \"right\", \"text\": "
        "\"right\", ";
    assert_blame_under_twenty_seeds(misses_one_search_in_thirty, stages);
    says("It came once");
    searches = 0;
    compare_exits(1, misses_one_path, "--json --cases 7");
    says(stages);
    says("differs\\nIt came once");
}

static void cannot_delete_from_many(struct turn *turn)
{
    if (turn->option == 'd' && student.tree.pair_count > 15) {
        buffer_add_text(&turn->err, "IndexError: \"15\" \xFF\n");
        turn->ending.code = 1;
    } else {
        act(turn);
    }
}

TEST(json_tells_what_was_partly_unseen_and_scores_each_stage)
{
    compare_exits(1, cannot_delete_from_many, "--json --cases 7");
    says("\"large\": \"right\"}");
    says("\"partial\": [\"emptied\", \"paths\", \"text\", \"large\"], \"tests\": [{\"name\": "
         "\"start\", "
         "\"score\": 1, \"max_score\": 1, \"output\": \"right\"}, {\"name\": \"inserts\", ");
    says("{\"name\": \"deletes\", \"score\": 0, \"max_score\": 1, \"output\": \"WRONG: -d exits "
         "with "
         "status 1 (IndexError)\\n\\nWith 17 rows");
    says("  mine -d kept/deletes/index.dat kept/deletes/3.csv\\n");
    says("IndexError: \\\"15\\\" \\\\xFF");
    compare_exits(0, cannot_delete_from_many, "--json --cases 2 --require ranges,inserts");
    says("\"agrees\": false");
    says("\"tests\": [{\"name\": \"inserts\", \"score\": 1, \"max_score\": 1, \"output\": "
         "\"right\"}, "
         "{\"name\": \"ranges\", \"score\": 1, \"max_score\": 1, \"output\": \"right\"}]}\n");
    compare_exits(0, cannot_delete_from_many, "--json --cases 2 --no-deletes");
    says("\"partial\": [], ");
    says("\"output\": \"right\"}, {\"name\": \"paths\"");
    lacks("\"name\": \"deletes\"");
}

TEST(with_no_path_no_tree_was_seen)
{
    student.style.path = PATH_NONE;
    compare_exits(0, act, "--cases 1");
    assert_string_equal(strstr(report(), "No answer"),
                        "No answer was wrong, but no path was printed, so no tree was seen.\n");
    lacks("agrees");
    compare_exits(1, act, "--cases 1 --require paths");
}

/* The fault first shows in the case with falling deletes, which inserts again before it looks. */
static void leaves_a_pair_and_refuses_duplicates(struct turn *turn)
{
    static bool has_begun;
    bool falls = turn->option == 'd' && turn->row_count > 20;
    for (size_t i = 1; i < turn->row_count; i++)
        falls &= turn->rows[i].key < turn->rows[i - 1].key;
    has_begun |= falls;
    turn->row_count -= has_begun && turn->option == 'd';
    for (size_t i = 0; turn->option == 'i' && i < turn->row_count; i++)
        exit_if(holds_key(turn->rows[i].key), turn, 1);
    act(turn);
}

TEST(a_pair_that_a_delete_has_left_is_traced_there_and_not_at_the_next_insert)
{
    compare_exits(1, leaves_a_pair_and_refuses_duplicates, "--cases 9");
    says("deletes:  WRONG: -r prints");
    says(", which was deleted");
    says("and the tree after it:\n  delete ");
}

static void keeps_a_fixed_file(struct turn *turn)
{
    if (turn->option == 'i' && turn->row_count > 1000)
        write_text("fixed file", "spoiled");
    act(turn);
    exit_if(turn->option == 'i' && file_exists("fixed file"), turn, 1);
}

TEST(a_file_that_a_large_run_has_spoiled_is_named_and_does_not_mislead)
{
    write_text("older", "");
    compare_exits(1, keeps_a_fixed_file, "--cases 1");
    assert_int_equal(os.remove("fixed file"), 0);
    says("With 3000 rows, -i exits with status 1:\n");
    says(os.shell_expands_wildcards ? "  mv -- 'fixed file' kept/large\n  mine -c"
                                    : "  move \"fixed file\" kept/large\n  mine -c");
    says("outside INDEX");
    lacks("older");
}

static void has_larger_nodes_and_no_ranges(struct turn *turn)
{
    turn->number += turn->option == 'c';
    act(turn);
    exit_if(turn->option == 'r' && student.tree.pair_count >= 3, turn, 1);
}

TEST(the_picture_has_nodes_of_the_programs_size)
{
    long keys[3];
    compare_exits(1, has_larger_nodes_and_no_ranges, "--cases 4");
    says("The degree is off by one");
    says("With 3 rows (shrunk), -r exits");
    says("with nodes of your size");
    lacks("split");
    const char *at = strstr(report(), "\n*[");
    assert_non_null(at);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        char *end = NULL;
        keys[i] = strtol(at + strcspn(at, "123456789"), &end, 10);
        at = end;
    }
    assert_true(*at == ']' && keys[0] < keys[2]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_is_blamed_only_if_a_range_over_all_keys_is_wrong_too),
        cmocka_unit_test(ranges_that_fail_by_themselves_are_no_witness_against_deletes),
        cmocka_unit_test(what_came_once_is_charged_to_its_own_command),
        cmocka_unit_test(only_the_required_stages_decide_and_they_must_be_seen),
        STUDENT_TEST(a_descent_that_both_queries_share_is_charged_to_both),
        STUDENT_TEST(the_other_query_is_also_tried_just_below_the_key),
        STUDENT_TEST(a_crash_of_every_command_on_one_leaf_is_charged_to_each),
        STUDENT_TEST(a_search_that_fails_now_and_then_is_charged_to_searches),
        STUDENT_TEST(json_tells_what_was_partly_unseen_and_scores_each_stage),
        STUDENT_TEST(with_no_path_no_tree_was_seen),
        STUDENT_TEST(a_pair_that_a_delete_has_left_is_traced_there_and_not_at_the_next_insert),
        STUDENT_TEST(a_file_that_a_large_run_has_spoiled_is_named_and_does_not_mislead),
        STUDENT_TEST(the_picture_has_nodes_of_the_programs_size),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
