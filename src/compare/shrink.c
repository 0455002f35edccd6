/*
 * Makes an example smaller for as long as it fails in the same way. Each attempt starts the program
 * several times, so the steps that gain most come first: fewer runs, then no rows after the one
 * that does the harm, then a new case with the same last step. Only then are rows dropped by
 * halves, by quarters and so on.
 */
#include "bptree/compare/shrink.h"

#include "bptree/base/report.h"
#include "bptree/compare/isolate.h"
#include "bptree/compare/map.h"

enum {
    LEAST_SHRINKING_MS = 60000
};

/*
 * A case without the rows from `first` to before `end`, without rows that then have no effect, and
 * with no query but a last one. A search whose key has gone takes that of the last row. With
 * `joins_runs`, changes of one kind that follow each other become one run.
 */
static struct test_case cut_case(const struct test_case *from, size_t first, size_t end,
                                 bool joins_runs)
{
    struct test_case test = case_start(from->degree, from->error);
    struct tree held;
    tree_init(&held, MAP_SHAPE);
    const struct case_run *last = &from->runs[from->run_count - 1];
    bool has_lost_key = false;
    for (const struct case_run *run = from->runs; run <= last; run++) {
        bool is_open = joins_runs && test.runs[test.run_count - 1].command == run->command;
        for (size_t i = run->first_row; i < run->first_row + run->row_count; i++) {
            const bool is_cut = i >= first && i < end;
            has_lost_key |= is_cut && run->command == RUN_INSERT && from->rows[i].key == last->key;
            if (is_cut || !tree_change(&held, from->rows[i], run->command == RUN_DELETE))
                continue;
            if (!is_open)
                case_add_run(&test, run->command, 0, 0);
            is_open = true;
            case_add_row(&test, from->rows[i]);
        }
    }
    const bool moves_on = last->command == RUN_SEARCH && has_lost_key && test.row_count > 0;
    if (is_query(last->command))
        case_add_run(&test, last->command, moves_on ? test.rows[test.row_count - 1].key : last->key,
                     last->end);
    tree_release(&held);
    return test;
}

struct shrinker {
    struct comparison *comparison;
    struct example best;
    uint64_t deadline_ms;
    uint64_t attempt_ms; /* what the latest one took */
    bool is_out_of_time;
};

/* Takes the case over, and keeps it if it fails in the same way. */
static bool try_case(struct shrinker *shrinker, struct test_case test, enum patience patience)
{
    struct example *best = &shrinker->best;
    const uint64_t began_ms = os.clock_ms();
    const struct failure failure =
        run_and_find(shrinker->comparison, &test, &best->failure, patience);
    const bool is_kept = is_same_failure(&failure, &best->failure);
    shrinker->attempt_ms = os.clock_ms() - began_ms;
    report_progress(shrinker->attempt_ms);
    if (is_kept) {
        case_release(&best->test);
        *best = example_of(&test, &failure);
    }
    case_release(&test);
    return is_kept;
}

/* Likewise, but only if it is smaller, and likely to end in time. */
static bool try_if_smaller(struct shrinker *shrinker, struct test_case test)
{
    const struct test_case *best = &shrinker->best.test;
    const bool is_smaller = test.row_count != best->row_count ? test.row_count < best->row_count
                                                              : test.run_count < best->run_count;
    shrinker->is_out_of_time |= os.clock_ms() + shrinker->attempt_ms > shrinker->deadline_ms;
    if (is_smaller && !shrinker->is_out_of_time)
        return try_case(shrinker, test, WAIT_SHORTLY);
    case_release(&test);
    return false;
}

static bool try_cut(struct shrinker *shrinker, size_t first, size_t end, bool joins_runs)
{
    return !shrinker->is_out_of_time &&
           try_if_smaller(shrinker, cut_case(&shrinker->best.test, first, end, joins_runs));
}

/* Most often the very last row does the harm, so that is tried before a bisection. */
static void drop_last_rows(struct shrinker *shrinker)
{
    const struct test_case *best = &shrinker->best.test;
    size_t too_few = 0;
    if (best->row_count == 0 || !try_cut(shrinker, best->row_count - 1, SIZE_MAX, false))
        return;
    while (too_few + 1 < best->row_count) {
        const size_t middle = (too_few + best->row_count) / 2;
        if (!try_cut(shrinker, middle, SIZE_MAX, false))
            too_few = middle;
    }
}

/*
 * To drop a row changes the whole tree, so a large case seldom shrinks far. But a fault tends to
 * lie in one kind of step, and a small case of that kind can be made anew.
 */
static void try_small_cases(struct shrinker *shrinker)
{
    const struct test_case *best = &shrinker->best.test;
    const struct shape shape = match_shape(&shrinker->comparison->match, best->degree);
    size_t last_change = best->run_count - 1;
    while (is_query(best->runs[last_change].command))
        last_change--;
    const kind_set kinds = case_last_steps(best, last_change, shape);
    for (int kind = KIND_LEAF_REFILL; kind < KIND_COUNT; kind++) {
        if ((kinds & KIND(kind)) != 0)
            (void)try_if_smaller(shrinker,
                                 plan_small_case(best->degree, shape, KIND(kind), best->error));
    }
}

static void drop_chunks(struct shrinker *shrinker)
{
    const struct test_case *best = &shrinker->best.test;
    for (size_t chunk = (best->row_count + 1) / 2; chunk > 0;
         chunk = size_min(chunk / 2, best->row_count)) {
        for (size_t end = best->row_count; end > 0;) {
            const size_t first = end > chunk ? end - chunk : 0;
            (void)try_cut(shrinker, first, end, false);
            end = size_min(first, best->row_count);
        }
    }
}

/*
 * All faults together get as long as the cases have taken, or a minute. Each may use three quarters
 * of what is left, so the last ones get some too.
 */
void shrink(struct comparison *comparison, struct example *example)
{
    const uint64_t began_ms = os.clock_ms();
    const uint64_t cases_ms = began_ms - comparison->began_ms - comparison->shrinking_ms;
    const uint64_t all_ms = cases_ms > LEAST_SHRINKING_MS ? cases_ms : LEAST_SHRINKING_MS;
    if (example->recurrence != RECURS || comparison->options->no_shrink ||
        comparison->shrinking_ms >= all_ms)
        return;
    const uint64_t allowed_ms = (all_ms - comparison->shrinking_ms) * 3 / 4;
    struct shrinker shrinker = {comparison, example_of(&example->test, &example->failure),
                                .deadline_ms = began_ms + allowed_ms};
    report_stage("shrinking a fault", allowed_ms);
    (void)try_cut(&shrinker, 0, 0, true);
    drop_last_rows(&shrinker);
    try_small_cases(&shrinker);
    drop_chunks(&shrinker);
    (void)try_cut(&shrinker, 0, 0, true);
    const size_t rows = shrinker.best.test.row_count;
    const bool is_sure =
        try_case(&shrinker, cut_case(&shrinker.best.test, 0, 0, false), WAIT_FULLY);
    case_release(is_sure ? &example->test : &shrinker.best.test);
    if (is_sure) {
        shrinker.best.shrinking = shrinker.is_out_of_time ? OUT_OF_TIME : SHRUNK;
    } else {
        /* Near its limit a fault may come and go, as a stack overflow does. So allow twice the
         * rows. */
        shrinker.best = *example;
        (void)try_case(&shrinker, cut_case(&example->test, 2 * rows, SIZE_MAX, false), WAIT_FULLY);
    }
    *example = shrinker.best;
    comparison->shrinking_ms += os.clock_ms() - began_ms;
}
