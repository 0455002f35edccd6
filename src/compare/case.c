#include "bptree/compare/case.h"

#include "bptree/tree/rules_text.h"

const char *const run_options[RUN_COMMANDS] = {"-c", "-i", "-d", "-s", "-r"};
const enum stage stage_of_command[RUN_COMMANDS] = {STAGE_START, STAGE_INSERTS, STAGE_DELETES,
                                                   STAGE_SEARCHES, STAGE_RANGES};

struct test_case case_start(uint32_t degree, struct error *error)
{
    struct test_case test = {.degree = degree, .error = error};
    case_add_run(&test, RUN_CREATE, 0, 0);
    return test;
}

void case_add_run(struct test_case *test, enum run_command command, int64_t key, int64_t end)
{
    test->runs =
        memory_grow(test->runs, &test->run_capacity, test->run_count + 1, sizeof *test->runs);
    test->runs[test->run_count++] =
        (struct case_run){.command = command, .key = key, .end = end, .first_row = test->row_count};
}

void case_add_row(struct test_case *test, struct pair row)
{
    test->rows = memory_grow(test->rows, &test->row_capacity, test->row_count + 1, sizeof row);
    test->rows[test->row_count++] = row;
    test->runs[test->run_count - 1].row_count++;
}

void case_truncate(struct test_case *test, size_t run_count)
{
    while (test->run_count > run_count) {
        struct case_run *run = &test->runs[--test->run_count];
        test->row_count = run->first_row;
        buffer_release(&run->output);
        buffer_release(&run->errors);
        buffer_release(&run->path);
    }
}

void case_release(struct test_case *test)
{
    case_truncate(test, 0);
    memory_release(test->runs);
    memory_release(test->rows);
    *test = (struct test_case){.error = test->error};
}

struct test_case case_copy(const struct test_case *test, size_t run_count)
{
    struct test_case copy = {test->degree, test->index_number, .error = test->error};
    for (size_t i = run_count; i < test->run_count; i++) {
        if (test->runs[i].is_right && !is_query(test->runs[i].command))
            copy.index_number = 0;
    }
    for (size_t i = 0; i < run_count; i++) {
        const struct case_run *run = &test->runs[i];
        case_add_run(&copy, run->command, run->key, run->end);
        for (size_t row = 0; row < run->row_count; row++)
            case_add_row(&copy, test->rows[run->first_row + row]);
        struct case_run *twin = &copy.runs[i];
        twin->is_skipped = run->is_skipped;
        twin->is_right = run->is_right;
        buffer_add(&twin->output, run->output.bytes, run->output.length);
        buffer_add(&twin->errors, run->errors.bytes, run->errors.length);
    }
    return copy;
}

void case_play(const struct test_case *test, size_t row_count, struct tree *tree)
{
    for (const struct case_run *run = test->runs; run < test->runs + test->run_count; run++) {
        for (size_t i = run->first_row; i < size_min(run->first_row + run->row_count, row_count);
             i++)
            (void)tree_change(tree, test->rows[i], run->command == RUN_DELETE);
    }
}

kind_set case_last_steps(const struct test_case *test, size_t first, struct shape shape)
{
    kind_set all = 0;
    struct tree tree;
    tree_init(&tree, shape);
    for (const struct case_run *run = test->runs; run < test->runs + test->run_count; run++) {
        kind_set kinds = 0;
        for (size_t i = run->first_row; i < run->first_row + run->row_count; i++)
            kinds = move_play(&tree, test->rows[i], run->command == RUN_DELETE);
        all |= run >= test->runs + first ? kinds : 0;
    }
    tree_release(&tree);
    return all;
}

bool rules_take_degree(const struct rules *rules, uint32_t degree)
{
    struct error reason;
    return degree >= DEGREE_MIN && shape_check(&(struct shape){degree, *rules}, &reason);
}

struct shape shape_or_default(const struct rules *rules, uint32_t degree)
{
    return (struct shape){degree, rules_take_degree(rules, degree) ? *rules : RULES_DEFAULT};
}
