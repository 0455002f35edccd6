/*
 * Each attempt starts the program several times, so the steps that gain most come first: fewer
 * runs, then no rows after the one that does the harm, then a new case with the same last step.
 * Only then are rows dropped by halves, by quarters and so on.
 */
#include "bptree/compare/shrink.h"

#include "bptree/base/report.h"
#include "bptree/compare/plans.h"

enum {
    MOST_ROWS_FOR_PAIRS = 6 /* every two of them take 15 attempts */
};

enum tidiness {
    AS_IT_IS,
    ONE_QUERY,    /* only a query that comes last stays */
    RUNS_JOINED,  /* and changes of one kind that follow each other are one run */
    INSERTS_FIRST /* and all inserts come before all deletes */
};

/* The rows from `first` to before `end` go, and the row `also` - 1. */
struct edit {
    size_t first;
    size_t end;
    size_t also;
    enum tidiness tidiness;
};

struct editor {
    const struct test_case *from;
    struct edit edit;
    struct test_case test;
    struct tree held;
    bool has_lost_sought_key;
};

/* Rows that would have no effect go too, and so does a run that has none left. */
static void copy_change(struct editor *editor, const struct case_run *run)
{
    const struct test_case *from = editor->from;
    const struct edit *edit = &editor->edit;
    struct test_case *test = &editor->test;
    bool is_open =
        edit->tidiness >= RUNS_JOINED && test->runs[test->run_count - 1].command == run->command;
    for (size_t i = run->first_row; i < run->first_row + run->row_count; i++) {
        if ((i >= edit->first && i < edit->end) || i + 1 == edit->also) {
            editor->has_lost_sought_key |= run->command == RUN_INSERT &&
                                           from->rows[i].key == from->runs[from->run_count - 1].key;
        } else if (apply_row(&editor->held, run->command, from->rows[i], test->error)) {
            if (!is_open)
                case_add_run(test, run->command, 0, 0);
            is_open = true;
            case_add_row(test, from->rows[i]);
        }
    }
}

/* A search whose key has gone takes that of the last row. */
static void copy_query(struct editor *editor, const struct case_run *run, bool is_last)
{
    struct test_case *test = &editor->test;
    const bool turns =
        is_last && run->command == RUN_SEARCH && editor->has_lost_sought_key && test->row_count > 0;
    if (is_last || (editor->edit.tidiness == AS_IT_IS && !run->is_struck))
        case_add_run(test, run->command, turns ? test->rows[test->row_count - 1].key : run->key,
                     run->end);
}

static struct test_case edited(const struct test_case *from, struct edit edit)
{
    struct editor editor = {from, edit, .test = case_start(from->degree, from->error)};
    has_memory(tree_init(&editor.held, MAP_SHAPE), from->error);
    for (size_t i = 1; i < from->run_count && !is_failing(from->error); i++) {
        if (edit.tidiness == INSERTS_FIRST && from->runs[i].command == RUN_INSERT)
            copy_change(&editor, &from->runs[i]);
    }
    for (size_t i = 1; i < from->run_count && !is_failing(from->error); i++) {
        const struct case_run *run = &from->runs[i];
        if (run_is_query(run))
            copy_query(&editor, run, i + 1 == from->run_count);
        else if (edit.tidiness != INSERTS_FIRST || run->command == RUN_DELETE)
            copy_change(&editor, run);
    }
    tree_release(&editor.held);
    return editor.test;
}

struct example example_of(const struct test_case *test, const struct finding *finding)
{
    return (struct example){case_copy(test, finding->run + 1), *finding, NOT_SHRUNK};
}

struct shrinker {
    struct example best;
    struct fault_finder finder;
    uint64_t deadline_ms;
    uint64_t attempt_ms; /* what the latest one took */
    bool is_out_of_time;
    bool fails_if_emptied; /* as an attempt since the last success has shown */
};

/* Takes the case over, and keeps it if it has the fault. */
static bool try_case(struct shrinker *shrinker, struct test_case test, hurry_set hurry)
{
    const uint64_t began_ms = os.clock_ms();
    const struct finding finding = shrinker->finder.find(shrinker->finder.context, &test, hurry);
    const bool is_same = is_same_fault(&finding, &shrinker->best.finding);
    const bool is_kept = is_same && stage_is_no_later(finding.stage, shrinker->best.finding.stage);
    shrinker->attempt_ms = os.clock_ms() - began_ms;
    report_progress(shrinker->attempt_ms);
    shrinker->fails_if_emptied = !is_kept && (is_same || shrinker->fails_if_emptied);
    if (is_kept) {
        case_release(&shrinker->best.test);
        case_truncate(&test, finding.run + 1);
        shrinker->best.test = test;
        shrinker->best.finding = finding;
    } else {
        case_release(&test);
    }
    return is_kept;
}

static bool may_go_on(struct shrinker *shrinker)
{
    shrinker->is_out_of_time |= os.clock_ms() + shrinker->attempt_ms > shrinker->deadline_ms;
    return !shrinker->is_out_of_time && !is_failing(shrinker->best.test.error);
}

static bool try_edit(struct shrinker *shrinker, struct edit edit)
{
    const struct test_case *best = &shrinker->best.test;
    if (!may_go_on(shrinker))
        return false;
    struct test_case test = edited(best, edit);
    if (test.row_count < best->row_count || test.run_count < best->run_count)
        return try_case(shrinker, test, ALL_HURRY);
    case_release(&test);
    return false;
}

static size_t rows_of(const struct shrinker *shrinker)
{
    return shrinker->best.test.row_count;
}

static bool drop_rows(struct shrinker *shrinker, size_t first, size_t end)
{
    return try_edit(shrinker, (struct edit){.first = first, .end = end});
}

static bool tidy_runs(struct shrinker *shrinker)
{
    return try_edit(shrinker, (struct edit){.tidiness = INSERTS_FIRST}) ||
           try_edit(shrinker, (struct edit){.tidiness = RUNS_JOINED}) ||
           try_edit(shrinker, (struct edit){.tidiness = ONE_QUERY});
}

/* Most often the very last row does the harm, so that is tried before a bisection. */
static void drop_last_rows(struct shrinker *shrinker)
{
    size_t too_few = 0;
    if (rows_of(shrinker) == 0 || !drop_rows(shrinker, rows_of(shrinker) - 1, SIZE_MAX))
        return;
    while (too_few + 1 < rows_of(shrinker)) {
        const size_t middle = (too_few + rows_of(shrinker)) / 2;
        if (!drop_rows(shrinker, middle, SIZE_MAX))
            too_few = middle;
    }
}

static void drop_chunks(struct shrinker *shrinker)
{
    for (size_t chunk = rows_of(shrinker) / 2; chunk > 1;) {
        for (size_t end = rows_of(shrinker); end > 0;) {
            const size_t first = end > chunk ? end - chunk : 0;
            (void)drop_rows(shrinker, first, end);
            end = size_min(first, rows_of(shrinker));
        }
        chunk = size_min(chunk, rows_of(shrinker)) / 2;
    }
}

/* Goes round and round, until every row has been tried in vain since the last that could go. */
static void drop_single_rows(struct shrinker *shrinker)
{
    size_t end = rows_of(shrinker);
    for (size_t needed = 0; needed < rows_of(shrinker);) {
        needed = drop_rows(shrinker, end - 1, end) ? 0 : needed + 1;
        end = end > 1 && end <= rows_of(shrinker) ? end - 1 : rows_of(shrinker);
    }
}

static bool drop_two_rows(struct shrinker *shrinker)
{
    const size_t rows = rows_of(shrinker);
    for (size_t second = 1; second < rows && rows <= MOST_ROWS_FOR_PAIRS; second++) {
        for (size_t first = 0; first < second; first++) {
            if (try_edit(shrinker, (struct edit){first, first + 1, second + 1, AS_IT_IS}))
                return true;
        }
    }
    return false;
}

/*
 * To drop a row changes the whole tree, so a large case seldom shrinks far. But a fault tends to
 * lie in one kind of step, and a small case of that kind can be made anew.
 */
static void try_small_cases(struct shrinker *shrinker, const struct rules *rules)
{
    const struct test_case *best = &shrinker->best.test;
    const struct shape shape = shape_or_default(rules, best->degree);
    struct tree tree;
    const bool has_tree = has_memory(tree_init(&tree, shape), best->error);
    const kind_set kinds = has_tree ? case_play(best, best->row_count, &tree) : 0;
    tree_release(&tree);
    for (int kind = KIND_LEAF_REFILL; kind < KIND_COUNT && may_go_on(shrinker); kind++) {
        if ((kinds & KIND(kind)) == 0)
            continue;
        struct test_case small = plan_small_case(shape, KIND(kind), best->error);
        if (small.row_count >= best->row_count)
            case_release(&small);
        else if (try_case(shrinker, small, ALL_HURRY))
            (void)tidy_runs(shrinker);
    }
}

static bool comes_again(struct shrinker *shrinker, hurry_set hurry)
{
    return try_case(shrinker, edited(&shrinker->best.test, (struct edit){0}), hurry);
}

/* False unless the fault comes again, and in the smallest case a second time, with no hurry. */
static bool reduce(struct shrinker *shrinker, const struct rules *rules)
{
    if (!tidy_runs(shrinker) && !(may_go_on(shrinker) && comes_again(shrinker, ALL_HURRY)))
        return false;
    drop_last_rows(shrinker);
    try_small_cases(shrinker, rules);
    drop_chunks(shrinker);
    do
        drop_single_rows(shrinker);
    while (tidy_runs(shrinker) || drop_two_rows(shrinker));
    enum smallness smallness =
        rows_of(shrinker) <= MOST_ROWS_FOR_PAIRS ? NO_ROWS_SPARE : NO_SINGLE_ROW_SPARE;
    if (shrinker->fails_if_emptied)
        smallness = SPARE_IF_EMPTIED;
    shrinker->best.smallness = shrinker->is_out_of_time ? OUT_OF_TIME : smallness;
    return comes_again(shrinker, NO_HURRY);
}

/*
 * A fault may come and go near its limit, as a stack overflow does, and lead the shrinking astray.
 * With twice the rows it is likely to be sure.
 */
void shrink(struct example *example, struct fault_finder finder, const struct rules *rules,
            uint64_t allowed_ms)
{
    struct shrinker shrinker = {example_of(&example->test, &example->finding), finder,
                                .deadline_ms = os.clock_ms() + allowed_ms};
    report_stage("shrinking a fault", allowed_ms);
    if (!reduce(&shrinker, rules)) {
        const struct edit first_rows = {.first = 2 * rows_of(&shrinker), .end = SIZE_MAX};
        case_release(&shrinker.best.test);
        shrinker.best = example_of(&example->test, &example->finding);
        if (!try_case(&shrinker, edited(&example->test, first_rows), NO_HURRY) &&
            !comes_again(&shrinker, NO_HURRY))
            shrinker.best.smallness = NOT_REPEATED;
    }
    case_release(&example->test);
    *example = shrinker.best;
}
