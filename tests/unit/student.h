/*
 * A program for --compare to check, which runs in this process and on a clock of its own. A test
 * gives it a behaviour: a function that gets each run, and calls `act` to do the right thing.
 */
#ifndef TESTS_STUDENT_H
#define TESTS_STUDENT_H

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bptree/analysis/step_kinds.h"
#include "bptree/tree/rules_text.h"
#include "bptree/view/answer.h"
#include "rigged.h"
#include "unit.h"

struct turn {
    char option;    /* such as 'i' */
    int64_t number; /* the degree, the key or the start */
    int64_t end;
    struct pair *rows;
    size_t row_count;

    struct buffer out;
    struct buffer err;
    struct os_ending ending;
    uint64_t takes_ms;
    bool has_acted;
    kind_set kinds; /* that its rows have shown */
    kind_set last_kinds;
};

typedef void behaviour(struct turn *turn);

static struct {
    behaviour *behave;
    const char *rules;
    struct answer_style style;
    struct tree tree;
    struct system_calls calls; /* its own, which no test counts or fails */
    uint64_t now_ms;
    size_t turns;
    const struct outcome *outcome;
} student;

static inline bool print_pairs(void *turn, struct run run)
{
    answer_add_run(&student.style, run, false, &((struct turn *)turn)->out);
    return true;
}

static inline void act(struct turn *turn)
{
    struct shape shape = {(uint32_t)turn->number, RULES_DEFAULT};
    struct error error;
    struct path path;
    turn->has_acted = true;
    if (turn->option == 'c') {
        if (shape_parse_rules(&shape, student.rules, strlen(student.rules), &error))
            tree_clear(&student.tree, shape);
        else
            turn->ending.code = 2;
    } else if (turn->option == 's') {
        tree_descend(&student.tree, turn->number, &path);
        answer_add_path(&student.style, &path, &turn->out);
    } else if (turn->option == 'r') {
        tree_scan(&student.tree, (struct range){turn->number, turn->end, false},
                  (struct pair_sink){print_pairs, turn});
    }
    for (size_t i = 0; i < turn->row_count; i++) {
        turn->last_kinds = move_play(&student.tree, turn->rows[i], turn->option == 'd');
        turn->kinds |= turn->last_kinds;
    }
}

static inline void read_rows(const char *name, struct turn *turn)
{
    struct buffer text = read_file(name);
    turn->rows = calloc(text.length / 4 + 1, sizeof *turn->rows);
    assert_non_null(turn->rows);
    for (char *at = text.bytes; *at != '\0'; at++) {
        struct pair *row = &turn->rows[turn->row_count++];
        row->key = strtoll(at, &at, 10);
        row->value = *at == ',' ? strtoll(at + 1, &at, 10) : 0;
    }
    buffer_release(&text);
}

static inline os_cause run_student(const struct os_program *program, struct os_ending *ending)
{
    const char *const *words = program->words + 1;
    const struct system_calls callers = os;
    struct turn turn = {.option = words[0][1], .takes_ms = 200};
    os = student.calls;
    if (turn.option == 'i' || turn.option == 'd')
        read_rows(words[2], &turn);
    else
        turn.number = strtoll(words[2], NULL, 10);
    turn.end = turn.option == 'r' ? strtoll(words[3], NULL, 10) : 0;
    student.turns++;
    student.behave(&turn);
    if (turn.option == 'c' && turn.has_acted)
        write_text(words[1], "");

    os = callers;
    *ending = turn.ending;
    if (!program->take(program->context, OS_OUTPUT, turn.out.bytes, turn.out.length) ||
        !program->take(program->context, OS_ERRORS, turn.err.bytes, turn.err.length))
        *ending = (struct os_ending){.how = OS_CUT_OFF};
    if (turn.takes_ms > program->limit_ms)
        *ending = (struct os_ending){.how = OS_TIMED_OUT};
    student.now_ms += turn.takes_ms > program->limit_ms ? program->limit_ms : turn.takes_ms;

    os = student.calls;
    buffer_release(&turn.out);
    buffer_release(&turn.err);
    free(turn.rows);
    os = callers;
    return 0;
}

static inline uint64_t student_clock(void)
{
    return student.now_ms;
}

static inline void student_sleep(uint32_t milliseconds)
{
    student.now_ms += milliseconds;
}

static inline int enrol(void **state)
{
    (void)state;
    os.run_program = run_student;
    os.clock_ms = student_clock;
    os.sleep_ms = student_sleep;
    student.calls = os;
    student.rules = "left-first";
    student.style = (struct answer_style){",", "NOT FOUND", PATH_LINES};
    tree_init(&student.tree, (struct shape){3, RULES_DEFAULT});
    return 0;
}

static inline int dismiss(void **state)
{
    (void)state;
    tree_release(&student.tree);
    return 0;
}

#define STUDENT_TEST(name) cmocka_unit_test_setup_teardown(name, enrol, dismiss)

/* The seed is 1 unless the options give another, and the folder is `kept`. */
static inline int compare_failing(behaviour *behave, const char *options, struct fault fault)
{
    char command[512];
    static unsigned earlier;
    snprintf(command, sizeof command, "kept-%u", earlier++);
    assert_true(!file_exists("kept") || rename("kept", command) == 0);
    snprintf(command, sizeof command, "--compare --seed 1 --folder kept %s mine", options);
    student.behave = behave;
    student.now_ms = student.turns = 0;
    student.outcome = run_rigged(command, fault);
    return (int)student.outcome->status;
}

static inline const char *report(void)
{
    return student.outcome->out.length > 0 ? student.outcome->out.bytes : "";
}

static inline void compare_exits(int status, behaviour *behave, const char *options)
{
    if (compare_failing(behave, options, NO_FAULT) != status || student.outcome->err.length > 0)
        fail_msg("%s: exit %d\n%s%s", options, (int)student.outcome->status, report(),
                 student.outcome->err.length > 0 ? student.outcome->err.bytes : "");
}

static inline void says(const char *part)
{
    assert_contains(report(), part);
}

static inline void lacks(const char *part)
{
    if (strstr(report(), part) != NULL)
        fail_msg("\"%s\" is in \"%s\"", part, report());
}

static inline void file_says(const char *name, const char *part)
{
    struct buffer text = read_file(name);
    assert_contains(text.bytes, part);
    buffer_release(&text);
}

/* The lines that > marks, in the program's output and in bptree's, start so. */
static inline void marks(const char *yours, const char *ours)
{
    char part[64];
    snprintf(part, sizeof part, "\n> %s", yours);
    says(part);
    assert_true(strstr(report(), part) < strstr(report(), "/ours.txt:\n"));
    snprintf(part, sizeof part, "\n> %s", ours);
    assert_contains(strstr(report(), "/ours.txt:\n"), part);
}

static inline bool holds_key(int64_t key)
{
    struct path path;
    tree_descend(&student.tree, key, &path);
    return path.found;
}

static inline void exit_if(bool fails, struct turn *turn, uint32_t status)
{
    if (fails)
        turn->ending.code = status;
}

static inline uint64_t trials_or(uint64_t usual)
{
    const char *wished = os_setting("TEST_TRIALS");
    return wished != NULL ? strtoull(wished, NULL, 10) : usual;
}

#endif
