/* --compare: which faults it finds, to which stage it charges them, and how long that takes. */
#include "student.h"

static const char *complaint;

static void cannot_start(struct turn *turn)
{
    buffer_add_text(&turn->err, complaint);
    turn->ending.code = 1;
}

static void waits_for_commands(struct turn *turn)
{
    buffer_add_text(&turn->out, "Command: ");
}

TEST(a_program_that_does_not_start)
{
    complaint = "Error: Could not find main class\na\nb\nc\n";
    compare_exits(1, cannot_start, "");
    says("start:    WRONG: -c exits with status 1\n");
    says("inserts:  not judged");
    says("  Error: Could not find main class\n");
    lacks("standard input is empty");
    says("WRONG: -c exits with status 1\n            Error: Could not find main class\ninserts:");
    assert_int_equal(student.turns, 7);

    compare_exits(1, cannot_start, "--json --require ranges");
    says("{\"name\": \"ranges\", \"score\": 0, \"max_score\": 1, \"output\": \"not judged: no case "
         "came that far\\nstart: WRONG: -c exits with status 1\\n  Error: Could not find main "
         "class");

    compare_exits(1, waits_for_commands, "");
    says("-c makes no index file\n          Each command is given as arguments");
}

static void refuses_degree_3(struct turn *turn)
{
    act(turn);
    exit_if(turn->option == 'c' && turn->number == 3, turn, 3);
}

static void crashes_at_degree_4(struct turn *turn)
{
    act(turn);
    if (turn->option == 'c' && turn->number == 4)
        turn->ending = (struct os_ending){OS_CRASHED, 11, false};
}

TEST(a_refused_degree_is_a_fault_if_the_rules_take_it)
{
    compare_exits(1, refuses_degree_3, "--cases 3 --no-deletes");
    says("start:    WRONG: no index of degree 3 can be created");
    says("ranges:   right");
    says("With 0 rows, -c exits with status 3");
    compare_exits(1, crashes_at_degree_4, "--cases 3");
    says("start:    WRONG: no index of degree 4 can be created");
    says("-c crashes, with ");
    student.rules = "clrs";
    compare_exits(0, act, "--cases 3");
    says("start:    right; it refuses the degrees that its rules do not allow");
}

static size_t deletes_asked;

static void has_no_delete_yet(struct turn *turn)
{
    deletes_asked += turn->option == 'd';
    if (turn->option != 'd')
        act(turn);
}

TEST(a_program_with_no_delete_yet_gets_its_paths)
{
    student.rules = "elmasri";
    compare_exits(1, has_no_delete_yet, "--cases 2");
    says("start:    right\ninserts:  right\nsearches: right\nranges:   right\ndeletes:  WRONG");
    says("emptied:  not judged");
    says("match --rules elmasri\n          but only partly tested, because of other faults\n"
         "          This is only another convention than bptree's, and no wrong answer.\ntext:     "
         "the same");
    deletes_asked = 0;
    compare_exits(0, has_no_delete_yet, "--no-deletes");
    says("deletes:  left out");
    says("large:    right, with no deletes");
    assert_int_equal(deletes_asked, 0);
}

static void fails_when_emptied(struct turn *turn)
{
    act(turn);
    exit_if(turn->option == 'd' && student.tree.root == NULL, turn, 1);
}

static void fails_to_merge(struct turn *turn)
{
    act(turn);
    exit_if((turn->kinds & KIND(KIND_MERGE)) != 0, turn, 1);
}

TEST(deletes_and_the_emptied_tree_do_not_hide_each_other)
{
    student.rules = "right-first";
    compare_exits(1, fails_when_emptied, "--cases 3");
    says("deletes:  right\nemptied:  WRONG: -d exits with status 1\n");
    says("match --rules right-first");
    says("With 2 rows (shrunk)");
    compare_exits(1, fails_to_merge, "--cases 7");
    says("deletes:  WRONG: -d exits with status 1\nemptied:  right");
}

static void has_three_faults(struct turn *turn)
{
    turn->end--;
    act(turn);
    buffer_add_text(&turn->out, turn->option == 'c' ? "Created\n" : "");
    exit_if(turn->option == 'd', turn, 4);
}

TEST(every_stage_keeps_its_fault)
{
    compare_exits(1, has_three_faults, "--cases 2");
    says("inserts:  right");
    says("searches: right");
    says("ranges:   WRONG: -r leaves out");
    says("deletes:  WRONG: -d exits with status 4");
    says("paths:    match --rules left-first");
    says("whatever the options\n          -c prints an extra line\n          This is only another");
    says("With 1 row (shrunk), -r leaves out");
    says("in deletes/report.txt\nAnother fault is there, in text/report.txt\n");
    lacks("no pair was lost");
    file_says("kept/report.txt", "inserts:  right\nsearches: right\nranges:   WRONG");
    file_says("kept/report.txt", "on --seed 1\n");
    file_says("kept/deletes/report.txt", "With 3 rows (shrunk), -d");
    assert_false(file_exists("kept/work") || file_exists("kept/searches"));
}

static void fails_every_range(struct turn *turn)
{
    act(turn);
    exit_if(turn->option == 'r', turn, 1);
}

static void drops_the_second_row(struct turn *turn)
{
    if (turn->option == 'i' && turn->row_count > 1)
        turn->rows[1] = turn->rows[0];
    act(turn);
}

TEST(a_second_query_tells_a_wrong_change_from_a_wrong_query)
{
    compare_exits(1, fails_every_range, "--cases 3");
    says("ranges:   WRONG");
    says("deletes:  right, but only partly tested, because of other faults\nemptied:  right, but "
         "only");
    compare_exits(1, drops_the_second_row, "--cases 1");
    says("inserts:  WRONG: -r leaves out");
    says("Both -s and a range over all keys show this");
    says("searches: not judged");
}

static void forgets_earlier_inserts(struct turn *turn)
{
    if (turn->option == 'i')
        tree_clear(&student.tree, student.tree.shape);
    for (size_t i = 0; turn->option == 'd' && i < turn->row_count; i++)
        exit_if(!holds_key(turn->rows[i].key), turn, 1);
    if (turn->ending.code == 0)
        act(turn);
}

static char sound_option;

static void ends_with_any_status(struct turn *turn)
{
    act(turn);
    exit_if(turn->option != sound_option, turn, 10);
}

TEST(one_fault_is_not_charged_to_two_stages)
{
    compare_exits(1, forgets_earlier_inserts, "");
    says("inserts:  WRONG");
    lacks("deletes:  WRONG");
    sound_option = 'c';
    compare_exits(1, ends_with_any_status, "--cases 4");
    says("inserts:  WRONG");
    says("emptied:  not judged");
    sound_option = '\0';
    compare_exits(1, ends_with_any_status, "");
    says("start:    WRONG: -c exits with status 10\n");
}

static void crashes_on_a_kept_separator(struct turn *turn)
{
    struct path path;
    act(turn);
    tree_descend(&student.tree, turn->number, &path);
    for (uint32_t depth = 0; turn->option == 's' && !path.found && depth < path.length; depth++)
        exit_if(node_holds(path.nodes[depth], path.ranks[depth], turn->number), turn, 1);
}

TEST(a_search_that_crashes_on_a_kept_separator_shows_only_after_deletes)
{
    student.rules = "ramakrishnan";
    compare_exits(1, crashes_on_a_kept_separator, "");
    says("searches: right");
    says("deletes:  WRONG: -s exits with status 1\n          That command fails only after "
         "deletes.\n");
}

static kind_set harmful_kind;

/* As if the step broke a link that the next change mends. */
static void loses_pairs_after_a_step(struct turn *turn)
{
    static bool is_broken;
    if (turn->option == 'r' && is_broken)
        return;
    act(turn);
    if (turn->option != 's' && turn->option != 'r')
        is_broken = (turn->last_kinds & harmful_kind) != 0;
}

TEST(pairs_that_one_kind_of_merge_loses_show_under_every_seed)
{
    for (uint64_t seed = 0; seed < trials_or(SIBLING_CHOICES); seed++) {
        char options[64];
        harmful_kind = KIND(KIND_BRANCH_REFILL + seed % SIBLING_CHOICES);
        snprintf(options, sizeof options, "--seed %" PRIu64 " --cases 2 --no-shrink", seed);
        compare_exits(1, loses_pairs_after_a_step, options);
        says("deletes:  WRONG: -r leaves out");

        lacks("(shrunk");
    }
}

/* As if a borrow from the left had kept the old separator, until the next change. */
static void misses_the_borrowed_key(struct turn *turn)
{
    static int64_t borrowed;
    struct path path;
    turn->number -= turn->option == 's' && turn->number == borrowed;
    act(turn);
    if (turn->option == 's' || turn->option == 'r')
        return;
    borrowed = 0;
    if ((turn->last_kinds & KINDS(KIND_LEAF_REFILL + SIBLING_STATES, SIBLING_STATES)) != 0) {
        tree_descend(&student.tree, turn->rows[turn->row_count - 1].key, &path);
        borrowed = path.nodes[path.length - 1]->keys[0];
    }
}

TEST(the_key_that_a_borrow_has_moved_is_sought)
{
    compare_exits(1, misses_the_borrowed_key, "--cases 2 --no-shrink");
    says("deletes:  WRONG: -s does not print the value of");
}

static void fails_at_a_step(struct turn *turn)
{
    act(turn);
    exit_if((turn->kinds & harmful_kind) != 0, turn, 1);
}

TEST(a_fault_in_one_kind_of_step_is_shrunk_to_a_small_tree)
{
    harmful_kind = KIND(KIND_LEAF_REFILL + SIBLING_WITH_SPARE * SIBLING_STATES + SIBLING_ABSENT);
    for (uint64_t seed = 0; seed < 3; seed++) {
        char options[64];
        snprintf(options, sizeof options, "--seed %" PRIu64 " --cases 2", seed);
        compare_exits(1, fails_at_a_step, options);
        assert_between(strtol(strstr(report(), "\nWith ") + 6, NULL, 10), 5, 7);
    }
}

static void spoils_the_index_in_a_search(struct turn *turn)
{
    act(turn);
    if (turn->option == 's' && student.tree.height == 1)
        (void)tree_change(&student.tree, node_pair(student.tree.root, 0), true);
}

TEST(a_fault_that_needs_an_earlier_query_is_shown_with_it)
{
    compare_exits(1, spoils_the_index_in_a_search, "--cases 1");
    says("searches: WRONG");
    says("It takes an earlier -s");
    assert_contains(strstr(report(), "mine -s "), "mine -i ");
}

static void overflows_its_stack(struct turn *turn)
{
    act(turn);
    exit_if(student.tree.pair_count >= 300 && student.tree.shape.degree == 3, turn, 1);
}

/* Near its limit, each size fails only the first time. */
static void overflows_unsurely(struct turn *turn)
{
    static bool has_failed[400];
    act(turn);
    exit_if(turn->row_count >= 400 || (turn->row_count >= 300 && !has_failed[turn->row_count]),
            turn, 1);
    if (turn->row_count < 400)
        has_failed[turn->row_count] = true;
}

static void has_small_arrays(struct turn *turn)
{
    act(turn);
    exit_if(student.tree.shape.degree > 64 && student.tree.height > 2, turn, 1);
}

TEST(large_trees_are_tried_and_shrinking_has_a_limit)
{
    compare_exits(1, overflows_its_stack, "--cases 1");
    says("large:    WRONG: at degree 3, with 300 rows, -i exits with status 1");
    says("With 300 rows (shrunk until the time ran out)");
    says(" below)\n");
    assert_between(student.now_ms, 40000, 60000);
    compare_exits(1, overflows_unsurely, "--cases 1");
    assert_between(strtol(strstr(report(), "\nWith ") + 6, NULL, 10), 600, 800);
    compare_exits(1, has_small_arrays, "--cases 1 --no-shrink");
    says("large:    WRONG: at degree 100");
}

static void chats_and_overflows(struct turn *turn)
{
    overflows_its_stack(turn);
    buffer_add_text(&turn->out, "Done\n");
}

TEST(a_crash_in_a_large_tree_is_shown_before_a_difference_in_text)
{
    compare_exits(1, chats_and_overflows, "--cases 1 --no-shrink");
    says("rows, -i exits with status 1:\n");
    says("Another fault is there, in text/report.txt\n");
}

static void is_slow(struct turn *turn)
{
    act(turn);
    turn->takes_ms += 20 * turn->row_count;
}

static void tells_of_every_row(struct turn *turn)
{
    act(turn);
    for (size_t i = 0; turn->row_count > 1000 && i < turn->row_count; i++)
        buffer_format(&turn->err, "%500zu\n", i);
}

static void loops_in_a_large_range(struct turn *turn)
{
    do
        act(turn);
    while (turn->option == 'r' && student.tree.pair_count > 1000 && turn->out.length < 2000000);
}

TEST(to_be_slow_or_talkative_with_large_trees_is_no_fault)
{
    compare_exits(0, is_slow, "--cases 1");
    says(
        "large:    too slow to judge, which is no fault: at degree 3, -i needs a longer --timeout");
    compare_exits(0, tells_of_every_row, "--cases 1");
    says("large:    not judged: -i writes over 1000000 bytes to standard error\n");
    compare_exits(1, loops_in_a_large_range, "--cases 1 --no-shrink");
    says("large:    WRONG: at degree 3, with 6000 rows, -r prints without end\n");
}

static void takes_longer_with_more_rows(struct turn *turn)
{
    act(turn);
    turn->takes_ms = 50 + turn->row_count * (turn->option == 'i' ? 1 : 2) / 4;
}

/* The usual limits are 10 s and 1 MB, and a range over these keys prints 1.5 MB. */
TEST(the_limits_grow_with_the_rows)
{
    compare_exits(0, takes_longer_with_more_rows, "--cases 2 --rows 81000");
    says("large:    right\n          81000 rows, -i 20.30 s, -d 27.05 s, -s 0.05 s, -r 0.05 s\n");
    compare_exits(0, is_slow, "--cases 1 --rows 20001 --timeout 100");
    says("too slow to judge");
    compare_exits(0, is_slow, "--cases 1 --rows 20001 --timeout 201");
    says("large:    right");
}

static char endless_option;

static void hangs(struct turn *turn)
{
    act(turn);
    if (turn->option == endless_option)
        turn->takes_ms = UINT64_MAX;
}

static void floods(struct turn *turn)
{
    act(turn);
    for (int i = 0; turn->option == endless_option && i < 20000; i++)
        buffer_format(&turn->out, "%-98s.\n", "again");
}

static void floods_its_errors(struct turn *turn)
{
    act(turn);
    if (turn->option == 'i')
        buffer_format(&turn->err, "%2000000s", "");
}

TEST(a_hang_or_a_flood_costs_bounded_time_and_room)
{
    for (const char *option = "cidsr"; *option != '\0'; option++) {
        char words[64];
        endless_option = *option;
        compare_exits(1, hangs, "");
        snprintf(words, sizeof words, "-%c hangs: it has not ended after 10 s", *option);
        says(words);
        assert_between(student.now_ms, 20000, 120000);
    }
    compare_exits(1, floods, "--cases 2");
    says("ranges:   WRONG: -r prints without end");
    struct buffer kept = read_file("kept/ranges/yours.txt");
    assert_int_equal(kept.length, 125000);
    buffer_release(&kept);
    compare_exits(1, floods_its_errors, "--cases 1 --no-shrink");
    says("inserts:  WRONG: -i writes to standard error without end\n");
}

static bool has_happened;

static bool only_once(bool happens)
{
    const bool is_first = happens && !has_happened;
    has_happened |= happens;
    return is_first;
}

static void stalls_once(struct turn *turn)
{
    act(turn);
    if (only_once(turn->option == endless_option))
        turn->takes_ms = UINT64_MAX;
}

static void forgets_one_range(struct turn *turn)
{
    if (!only_once(turn->option == 'r' && student.tree.root != NULL))
        act(turn);
}

/* That one time comes while the fault is shrunk. */
static void fails_with_one_row_once(struct turn *turn)
{
    static bool has_failed;
    act(turn);
    has_failed |= turn->row_count > 1;
    exit_if(turn->row_count > 1 || only_once(has_failed && turn->row_count == 1), turn, 5);
}

static void fails_otherwise_with_one_row(struct turn *turn)
{
    act(turn);
    exit_if(turn->option == 'i', turn, turn->row_count == 1 ? 7 : 5);
}

TEST(what_happens_once_is_told_from_a_fault)
{
    for (const char *option = "ci"; *option != '\0'; option++) {
        endless_option = *option;
        has_happened = false;
        compare_exits(0, stalls_once, "--cases 1");
    }
    has_happened = false;
    compare_exits(1, forgets_one_range, "--cases 1");
    says("It came once, and not when it was run again.\ndeletes:");
    says("(only once), -r leaves out");
    has_happened = false;
    compare_exits(1, fails_with_one_row_once, "--cases 1");
    says("With 2 rows, -i exits with status 5");
    compare_exits(1, fails_otherwise_with_one_row, "--cases 1");
    says("With 2 rows (shrunk), -i exits with status 5");
}

static void fails_with_many_rows(struct turn *turn)
{
    act(turn);
    exit_if(turn->option == 'i' && turn->row_count > 20, turn, 1);
}

TEST(no_line_is_taken_back_by_a_later_case)
{
    compare_exits(1, fails_with_many_rows, "--cases 2 --no-shrink");
    says("start:    right\ninserts:  WRONG: -i exits with status 1\nsearches: right");
    lacks("inserts:  right");
}

static void looks_at_the_folder(struct turn *turn)
{
    has_three_faults(turn);
    if (only_once(turn->option == 'd')) {
        file_says("kept/report.txt", "inserts:  no fault so far\n");
        file_says("kept/report.txt", "ranges:   WRONG");
        file_says("kept/ranges/report.txt", "-r leaves out");
    }
}

TEST(the_folder_has_each_line_and_fault_once_it_is_known)
{
    has_happened = false;
    compare_exits(1, looks_at_the_folder, "--cases 2");
    assert_true(has_happened);
    lacks("so far");
}

TEST(json_tells_the_stages_apart)
{
    student.rules = "elmasri";
    compare_exits(1, fails_to_merge, "--json --seed 3 --cases 2");
    assert_ptr_equal(strstr(report(), "{\"seed\": 3, \"agrees\": false, \"rules\": \"elmasri\", "
                                      "\"stages\": {\"start\": \"right\", \"inserts\": \"right\", "
                                      "\"searches\": \"right\", \"ranges\": \"right\", "
                                      "\"deletes\": \"wrong\", \"emptied\": \"unseen\", "),
                     report());
    says("\"finished\": true, \"folder\": \"kept\", ");
    file_says("kept/report.txt", "deletes:  WRONG");
    student.style = (struct answer_style){",", "\"no\\ne\"", PATH_FOUND};
    compare_exits(0, act, "--json --cases 1");
    says("\"agrees\": true");
    says("\"the same as bptree's\\nwith -s --path found --not-found ");
    says("\\\"no\\\\ne\\");
    assert_false(file_exists("kept"));
}

/* Such a failure must leak nothing, and never pass for a verdict. */
TEST(any_call_of_ours_may_fail)
{
    static const char options[] = "--cases 2 --rules left-first";
    static const struct fault faults[] = {
        {CALL_ALLOCATE, 0, ENOMEM}, {CALL_OPEN, 0, EIO}, {CALL_WRITE, 0, ENOSPC}};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        struct fault fault = faults[i];
        compare_exits(1, has_three_faults, options);
        const uint32_t calls = (uint32_t)calls_to_fail(student.outcome, fault.call);
        const uint32_t step = calls * (uint32_t)sweep_step() / (uint32_t)trials_or(20) + 1;
        for (fault.nth = 1; fault.nth <= calls; fault.nth += step) {
            assert_int_not_equal(compare_failing(has_three_faults, options, fault), 0);
            assert_true(student.outcome->err.length > 0);
            lacks("inserts:  WRONG");
            lacks("searches: WRONG");
            lacks("paths:    DIFFER");
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        STUDENT_TEST(a_program_that_does_not_start),
        STUDENT_TEST(a_refused_degree_is_a_fault_if_the_rules_take_it),
        STUDENT_TEST(a_program_with_no_delete_yet_gets_its_paths),
        STUDENT_TEST(deletes_and_the_emptied_tree_do_not_hide_each_other),
        STUDENT_TEST(every_stage_keeps_its_fault),
        STUDENT_TEST(a_second_query_tells_a_wrong_change_from_a_wrong_query),
        STUDENT_TEST(one_fault_is_not_charged_to_two_stages),
        STUDENT_TEST(a_search_that_crashes_on_a_kept_separator_shows_only_after_deletes),
        STUDENT_TEST(pairs_that_one_kind_of_merge_loses_show_under_every_seed),
        STUDENT_TEST(the_key_that_a_borrow_has_moved_is_sought),
        STUDENT_TEST(a_fault_in_one_kind_of_step_is_shrunk_to_a_small_tree),
        STUDENT_TEST(a_fault_that_needs_an_earlier_query_is_shown_with_it),
        STUDENT_TEST(large_trees_are_tried_and_shrinking_has_a_limit),
        STUDENT_TEST(a_crash_in_a_large_tree_is_shown_before_a_difference_in_text),
        STUDENT_TEST(to_be_slow_or_talkative_with_large_trees_is_no_fault),
        STUDENT_TEST(the_limits_grow_with_the_rows),
        STUDENT_TEST(a_hang_or_a_flood_costs_bounded_time_and_room),
        STUDENT_TEST(what_happens_once_is_told_from_a_fault),
        STUDENT_TEST(no_line_is_taken_back_by_a_later_case),
        STUDENT_TEST(the_folder_has_each_line_and_fault_once_it_is_known),
        STUDENT_TEST(json_tells_the_stages_apart),
        STUDENT_TEST(any_call_of_ours_may_fail),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
