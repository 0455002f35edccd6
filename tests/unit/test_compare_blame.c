/* --compare: verdicts that are safe to score. The rules of blame alone, and then whole checks. */
#include "student.h"

#include "bptree/compare/verdict.h"

#define ALONE ((struct witnesses){0})
#define AGREED ((struct witnesses){.is_range_wrong = true, .agree = true})

/* A wrong answer in a tree of several leaves. */
static struct case_fault lost_pair(enum run_command command, enum stage stage,
                                   struct witnesses witnesses)
{
    const struct failure failure = {SYMPTOM_LOST, command, .stage = stage, .has_split = true,
                                    .last_change = has_stage(DELETING_STAGES, stage) ? RUN_DELETE
                                                                                     : RUN_INSERT};
    return fault_of(&failure, witnesses, RECURS);
}

/* Gives a letter for each stage: right, partial, Wrong or unseen. */
static const char *judged(struct case_fault *faults, size_t count, stage_set required)
{
    static char letters[STAGE_COUNT + sizeof " passes"];
    static struct findings findings;
    findings = (struct findings){true, .start.degrees = UINT32_MAX, .large.has_run = true};
    findings.contents = (struct contents_findings){faults, count, .seen = UINT32_MAX};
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

static void assert_alone(struct case_fault fault, const char *letters)
{
    assert_string_equal(judged(&fault, 1, 0), letters);
}

static void assert_in_either_order(struct case_fault one, struct case_fault other,
                                   const char *letters)
{
    assert_string_equal(judged((struct case_fault[]){one, other}, 2, 0), letters);
    assert_string_equal(judged((struct case_fault[]){other, one}, 2, 0), letters);
}

TEST(inserts_are_blamed_only_if_two_witnesses_agree)
{
    assert_alone(lost_pair(RUN_SEARCH, STAGE_SEARCHES, AGREED), "rWrrrruup");
    assert_alone(lost_pair(RUN_SEARCH, STAGE_SEARCHES, ALONE), "rrWrrruup");
    assert_alone(lost_pair(RUN_RANGE, STAGE_RANGES, (struct witnesses){.is_range_wrong = true}),
                 "rrrWrruup");
}

TEST(a_fault_counts_unless_an_earlier_stage_explains_it)
{
    const struct case_fault late_range = lost_pair(RUN_RANGE, STAGE_DELETES, ALONE);
    const struct case_fault search = lost_pair(RUN_SEARCH, STAGE_SEARCHES, ALONE);
    const struct case_fault range = lost_pair(RUN_RANGE, STAGE_RANGES, ALONE);
    const struct case_fault inserts = lost_pair(RUN_RANGE, STAGE_RANGES, AGREED);
    assert_in_either_order(late_range, range, "rrrWrruup");
    assert_in_either_order(late_range, search, "rrWrWruup");
    assert_in_either_order(lost_pair(RUN_RANGE, STAGE_DELETES, AGREED), range, "rrrWWruup");
    assert_in_either_order(lost_pair(RUN_SEARCH, STAGE_EMPTIED, ALONE), late_range, "rrrrWruup");
    assert_in_either_order(inserts, search, "rWWrrruup");
    assert_in_either_order(
        inserts, lost_pair(RUN_RANGE, STAGE_RANGES, (struct witnesses){.is_range_wrong = true}),
        "rWrrrruup");
    assert_in_either_order(lost_pair(RUN_RANGE, STAGE_RANGES, (struct witnesses){true, true, true}),
                           search, "rWrrrruup");
}

TEST(what_came_once_is_charged_to_its_own_command)
{
    struct failure failure = {SYMPTOM_LOST, RUN_SEARCH, .stage = STAGE_DELETES};
    assert_alone(fault_of(&failure, AGREED, CAME_ONCE), "rrWrrruup");
    failure.command = RUN_INSERT;
    assert_alone(fault_of(&failure, ALONE, CAME_ONCE), "rWrrrruup");
}

TEST(only_the_required_stages_decide_and_they_must_be_seen)
{
    struct case_fault fault = lost_pair(RUN_RANGE, STAGE_RANGES, ALONE);
    assert_string_equal(judged(&fault, 0, 0), "rrrrrruur passes");
    assert_string_equal(judged(&fault, 0, ONLY(STAGE_PATHS)), "rrrrrruur");
    assert_string_equal(judged(&fault, 1, ONLY(STAGE_INSERTS) | ONLY(STAGE_LARGE)),
                        "rrrWrruup passes");
    assert_string_equal(judged(&fault, 1, ONLY(STAGE_INSERTS) | ONLY(STAGE_RANGES)), "rrrWrruup");
}

static uint32_t searches;

static void misses_one_path(struct turn *turn)
{
    if (turn->option == 's' && !holds_key(turn->number) && student.tree.height > 2 &&
        ++searches == 2)
        buffer_add_text(&turn->out, "NOT FOUND\n");
    else
        act(turn);
}

TEST(a_path_that_is_wrong_once_is_charged_to_searches)
{
    static const char stages[] =
        "\"inserts\": \"right\", \"searches\": \"wrong\", \"ranges\": \"right\", "
        "\"deletes\": \"right\", \"emptied\": \"right\", \"paths\": \"right\", \"text\": "
        "\"right\", ";

    compare_exits(1, misses_one_path, "--json --cases 7");
    says(stages);
    says("too many keys\\nIt came once");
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

static void leaves_a_pair_and_refuses_duplicates(struct turn *turn)
{
    turn->row_count -= turn->option == 'd';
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
    says("With 6000 rows, -i exits with status 1:\n");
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
        cmocka_unit_test(inserts_are_blamed_only_if_two_witnesses_agree),
        cmocka_unit_test(a_fault_counts_unless_an_earlier_stage_explains_it),
        cmocka_unit_test(what_came_once_is_charged_to_its_own_command),
        cmocka_unit_test(only_the_required_stages_decide_and_they_must_be_seen),
        STUDENT_TEST(a_path_that_is_wrong_once_is_charged_to_searches),
        STUDENT_TEST(json_tells_what_was_partly_unseen_and_scores_each_stage),
        STUDENT_TEST(a_pair_that_a_delete_has_left_is_traced_there_and_not_at_the_next_insert),
        STUDENT_TEST(a_file_that_a_large_run_has_spoiled_is_named_and_does_not_mislead),
        STUDENT_TEST(the_picture_has_nodes_of_the_programs_size),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
