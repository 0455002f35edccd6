#include "bptree/compare/judge.h"

#include <inttypes.h>
#include <string.h>

#include "bptree/compare/map.h"
#include "bptree/compare/printed.h"
#include "bptree/compare/stack_trace.h"

static struct failure judge_ending(const struct walk *walk)
{
    static const enum symptom symptoms[] = {
        [OS_EXITED] = SYMPTOM_EXIT,
        [OS_CRASHED] = SYMPTOM_CRASH,
        [OS_TIMED_OUT] = SYMPTOM_HANG,
        [OS_CUT_OFF] = SYMPTOM_FLOOD,
    };
    const struct case_run *run = walk->run;
    const int64_t key =
        run->row_count > 0 ? walk->test->rows[run->first_row + run->row_count - 1].key : run->key;
    const bool claims_success = run->ending.how == OS_EXITED && run->ending.code == 0;
    const struct span errors =
        span_in(shows_exception(span_in(&run->output)) ? &run->output : &run->errors);
    if (claims_success && !shows_exception(errors))
        return (struct failure){0};
    struct failure failure =
        failure_at(walk, claims_success ? SYMPTOM_EXCEPTION : symptoms[run->ending.how], key);
    failure.detail = run->ending.code;
    if (is_query(run->command) && failure.is_index_empty)
        failure_append(&failure, "on an empty index ");
    if (failure.symptom == SYMPTOM_FLOOD && failure.detail == OS_ERRORS)
        failure_append(&failure, "writes to standard error without end");
    else if (is_endless(&failure))
        failure_append(&failure, failure.symptom == SYMPTOM_HANG ? "hangs" : "prints without end");
    if (is_endless(&failure))
        return failure;
    if (failure.symptom == SYMPTOM_CRASH) {
        char crash[64];
        os_describe_crash(run->ending.code, crash, sizeof crash);
        failure_append(&failure, "crashes, with %s", crash);
    } else if (claims_success) {
        failure_append(&failure, "prints an exception");
    } else {
        failure_append(&failure, "exits with status %" PRId32, (int32_t)run->ending.code);
    }
    const struct span name = stack_trace_in(errors).exception;
    memcpy(failure.exception, name.begin,
           size_min(span_length(name), sizeof failure.exception - 1));
    if (span_length(name) > 0)
        failure_append(&failure, " (%s)", failure.exception);
    return failure;
}

/* Whether there is more than keys, which a path has, and the signs between them. */
static bool says_more_than_path(const struct walk *walk)
{
    struct span rest = span_in(&walk->run->output);
    for (struct span line; span_take_line(&rest, &line);) {
        const struct line_census census = line_census(walk, line);
        if (census.words > 0 || census.numbers > census.keys ||
            (census.keys == 0 && span_length(span_trim(line)) > 0))
            return true;
    }
    return false;
}

/* The answer is the last value, since a path may show values too, beside their keys. */
static struct failure judge_search(const struct walk *walk)
{
    const int64_t key = walk->run->key;
    int64_t right = 0;
    int64_t answer = 0;
    size_t answer_line = 0;
    const bool is_held = map_get(&walk->tree, key, &right);
    struct span rest = span_in(&walk->run->output);
    struct span line;
    for (size_t number = 1; span_take_line(&rest, &line); number++) {
        const struct line_census census = line_census(walk, line);
        const bool is_alone = census.keys == 0 || (census.keys == 1 && census.last_key == key) ||
                              rest.begin == rest.end;
        if (census.last_value != 0 && (is_held || is_alone)) {
            answer = census.last_value;
            answer_line = number;
        }
    }
    if (answer == right && (is_held || says_more_than_path(walk)))
        return (struct failure){0};
    const enum symptom if_absent = answer == 0 ? SYMPTOM_SILENCE : SYMPTOM_NOT_THERE;
    struct failure failure = failure_at(walk, is_held ? SYMPTOM_LOST : if_absent, key);
    failure.your_line = answer_line;
    if (failure.symptom == SYMPTOM_SILENCE)
        failure_append(&failure, "does not say that %" PRId64 " is absent", key);
    else if (is_held)
        failure_append(&failure, "does not print the value of %" PRId64, key);
    else
        failure_append(&failure, "prints a value for %" PRId64 ", which is not in the index", key);
    return failure;
}

/* Goes through the pairs that a range has printed. */
struct pair_reader {
    const struct walk *walk;
    struct span rest;
    struct span line;
    size_t line_number;
    int64_t last_key; /* of the pair before, or just below START */
};

static struct pair_reader read_pairs(const struct walk *walk)
{
    const struct span output = span_in(&walk->run->output);
    return (struct pair_reader){walk, output, {output.begin, output.begin}, 0, walk->run->key - 1};
}

/* Two bare numbers are a pair even if nobody inserted it, but for the bounds and a time of 0,25. */
static bool is_bare_pair(const struct walk *walk, struct span line, struct pair *pair)
{
    const struct line_census census = line_census(walk, line);
    *pair = (struct pair){census.first_numbers[0], census.first_numbers[1]};
    if (census.last_value != 0 || census.words > 0 || census.numbers != 2)
        return false;
    const bool are_bounds = pair->key == walk->run->key && pair->value == walk->run->end;
    return !are_bounds && (pair->key > 0 || pair->value == 0);
}

/* For a value that is printed with no key. Several keys may have it, so the next one comes first.
 */
static int64_t key_of_value(const struct pair_reader *reader, struct pair known)
{
    struct pair next;
    const bool has_next = map_ceiling(&reader->walk->tree, reader->last_key + 1, &next);
    return has_next && next.value == known.value ? next.key : known.key;
}

/* A value belongs to the key before it, if there is one. */
static bool take_pair_of(struct pair_reader *reader, struct pair *pair)
{
    do {
        int64_t before = 0;
        for (struct token token; token_take(&reader->line, &token);) {
            if (token.is_number && walk_knows_value(reader->walk, token.number, &pair->key)) {
                pair->value = token.number;
                pair->key = reader->last_key = before != 0 ? before : key_of_value(reader, *pair);
                return true;
            }
            if (token.is_number)
                before = walk_knows_key(reader->walk, token.number) ? token.number : 0;
        }
        if (!span_take_line(&reader->rest, &reader->line))
            return false;
        reader->line_number++;
    } while (!is_bare_pair(reader->walk, reader->line, pair));
    return true;
}

static bool range_prints(const struct walk *walk, int64_t key, struct pair *pair)
{
    for (struct pair_reader reader = read_pairs(walk); take_pair_of(&reader, pair);) {
        if (pair->key == key)
            return true;
    }
    return false;
}

/* What is wrong with a printed pair, where `due` should stand. With no pair due, its key is 0. */
static enum symptom judge_pair(const struct walk *walk, struct pair printed, struct pair due)
{
    struct pair later;
    if (!walk_knows_key(walk, printed.key))
        return SYMPTOM_STRANGER;
    if (!map_get(&walk->tree, printed.key, &later.value))
        return SYMPTOM_NOT_THERE;
    if (printed.key < walk->run->key || printed.key > walk->run->end)
        return SYMPTOM_OUTSIDE;
    if (printed.key < due.key || due.key == 0)
        return SYMPTOM_TWICE;
    if (printed.key > due.key)
        return range_prints(walk, due.key, &later) ? SYMPTOM_ORDER : SYMPTOM_LOST;
    return printed.value == due.value ? SYMPTOM_NONE : SYMPTOM_WRONG_VALUE;
}

static struct failure range_failure(const struct walk *walk, enum symptom symptom, int64_t key,
                                    size_t your_line, size_t our_line)
{
    static const char *const words[][2] = {
        [SYMPTOM_LOST] = {"leaves out", ""},
        [SYMPTOM_WRONG_VALUE] = {"prints a wrong value for", ""},
        [SYMPTOM_NOT_THERE] = {"prints", ", which was deleted"},
        [SYMPTOM_STRANGER] = {"prints", ", which was never inserted"},
        [SYMPTOM_OUTSIDE] = {"prints", ", which is outside the range"},
        [SYMPTOM_TWICE] = {"prints", " twice"},
        [SYMPTOM_ORDER] = {"prints", " out of order"},
    };
    struct failure failure = failure_at(walk, symptom, key);
    failure.your_line = your_line;
    failure.our_line = our_line;
    failure_append(&failure, "%s %" PRId64 "%s", words[symptom][0], key, words[symptom][1]);
    return failure;
}

/* Goes down the printed pairs and the right ones together, so the Nth is line N of ours. */
static struct failure judge_range(const struct walk *walk)
{
    struct pair_reader reader = read_pairs(walk);
    struct pair due = {walk->run->key - 1, 0};
    size_t last_line = 0;
    for (size_t number = 1;; number++) {
        struct pair printed;
        if (!map_ceiling(&walk->tree, due.key + 1, &due) || due.key > walk->run->end)
            due.key = 0;
        const bool has_printed = take_pair_of(&reader, &printed);
        if (!has_printed && due.key == 0)
            return (struct failure){0};
        if (!has_printed)
            return range_failure(walk, SYMPTOM_LOST, due.key,
                                 (number > 1 ? last_line : reader.line_number) + 1, number);
        last_line = reader.line_number;
        const enum symptom symptom = judge_pair(walk, printed, due);
        if (symptom != SYMPTOM_NONE)
            return range_failure(walk, symptom, symptom == SYMPTOM_LOST ? due.key : printed.key,
                                 last_line, number);
    }
}

struct failure judge_run(const struct walk *walk)
{
    const struct failure failure = judge_ending(walk);
    if (is_found(&failure) || !is_query(walk->run->command))
        return failure;
    return walk->run->command == RUN_SEARCH ? judge_search(walk) : judge_range(walk);
}

static void add_suspect(struct suspects *suspects, const struct walk *walk, int64_t key)
{
    if (suspects->count < COUNT_OF(suspects->keys) && walk_knows_key(walk, key))
        suspects->keys[suspects->count++] = key;
}

struct suspects range_suspects(const struct walk *walk, int64_t from)
{
    struct suspects suspects = {0};
    struct pair pair;
    int64_t previous = 0;
    int64_t value = 0;
    struct tree printed;
    tree_init(&printed, MAP_SHAPE);
    for (struct pair_reader reader = read_pairs(walk); take_pair_of(&reader, &pair);) {
        if (!map_get(&walk->tree, pair.key, &value)) {
            add_suspect(&suspects, walk, pair.key);
            continue;
        }
        if (pair.key < previous) {
            suspects.is_out_of_order = true;
            add_suspect(&suspects, walk, previous);
            add_suspect(&suspects, walk, pair.key);
        }
        map_put(&printed, pair.key, pair.value);
        previous = pair.key;
    }
    for (pair.key = from - 1; map_ceiling(&walk->tree, pair.key + 1, &pair);) {
        if (!map_get(&printed, pair.key, &value) || value != pair.value) {
            add_suspect(&suspects, walk, pair.key);
            break;
        }
    }
    tree_release(&printed);
    return suspects;
}
