#include "bptree/compare/case.h"

#include "bptree/tree/rules_text.h"
#include "bptree/tree/scan.h"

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

kind_set case_play(const struct test_case *test, size_t row_count, struct tree *tree)
{
    kind_set kinds = 0;
    for (const struct case_run *run = test->runs; run < test->runs + test->run_count; run++) {
        for (size_t i = run->first_row; i < size_min(run->first_row + run->row_count, row_count);
             i++)
            kinds = move_play(tree, test->rows[i], run->command == RUN_DELETE);
    }
    return kinds;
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

bool map_get(const struct tree *map, int64_t key, int64_t *value)
{
    struct path path;
    tree_descend(map, key, &path);
    if (path.found)
        *value = path_pair(&path).value;
    return path.found;
}

void map_put(struct tree *map, int64_t key, int64_t value)
{
    struct path path;
    tree_descend(map, key, &path);
    if (path.found)
        (void)tree_replace_at(&path, (struct pair){key, value});
    else
        tree_insert_at(map, &path, (struct pair){key, value});
}

static bool take_first(void *pair, struct run run)
{
    *(struct pair *)pair = (struct pair){run.keys[0], run.values[0]};
    return false;
}

bool map_ceiling(const struct tree *map, int64_t key, struct pair *pair)
{
    return !tree_scan(map, (struct range){key, INT64_MAX, false},
                      (struct pair_sink){take_first, pair});
}

void walk_start(struct walk *walk, const struct test_case *test, const struct rules *rules)
{
    *walk = (struct walk){.test = test, .phase = STAGE_START};
    tree_init(&walk->tree, shape_or_default(rules, test->degree));
    tree_init(&walk->numbers, MAP_SHAPE);
}

bool walk_next(struct walk *walk)
{
    const struct test_case *test = walk->test;
    size_t number = walk->run != NULL ? walk->number + 1 : 0;
    while (number < test->run_count && test->runs[number].is_skipped)
        number++;
    if (number >= test->run_count)
        return false;
    walk->number = number;
    walk->run = &test->runs[number];
    for (size_t i = 0; i < walk->run->row_count; i++) {
        const struct pair row = test->rows[walk->run->first_row + i];
        (void)tree_change(&walk->tree, row, walk->run->command == RUN_DELETE);
        if (walk->run->command == RUN_INSERT) {
            map_put(&walk->numbers, row.key, row.key);
            map_put(&walk->numbers, row.value, row.key);
        }
    }
    if (walk->run->command == RUN_INSERT && walk->phase == STAGE_START)
        walk->phase = STAGE_INSERTS;
    if (walk->run->command == RUN_DELETE && walk->phase != STAGE_EMPTIED)
        walk->phase = walk->tree.pair_count == 0 ? STAGE_EMPTIED : STAGE_DELETES;
    return true;
}

void walk_end(struct walk *walk)
{
    tree_release(&walk->tree);
    tree_release(&walk->numbers);
}

bool walk_to(struct walk *walk, const struct test_case *test, const struct rules *rules,
             size_t number)
{
    walk_start(walk, test, rules);
    while (walk_next(walk)) {
        if (walk->number == number)
            return true;
    }
    return false;
}

enum stage walk_stage(const struct walk *walk)
{
    if (is_query(walk->run->command) && walk->tree.pair_count == 0)
        return STAGE_EMPTIED;
    if (is_query(walk->run->command) && walk->phase == STAGE_INSERTS)
        return stage_of_command[walk->run->command];
    return walk->phase;
}
