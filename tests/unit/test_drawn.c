/*
 * Holds the commands equal to the plain tree, to the byte, with no favourite inputs. Each trial
 * draws its degree, rules, numbers, changes, questions and threads, with its own number as the
 * seed. TEST_TRIALS sets how many trials there are.
 */
#include "unit.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "bptree/base/decimal.h"
#include "bptree/index/load.h"
#include "bptree/tree/rules_text.h"
#include "bptree/view/answer.h"
#include "drawn_rows.h"
#include "rigged.h"

enum {
    OCTAVES = 15, /* of degrees: 3 to 4, 5 to 8, and so on up to DEGREE_MAX */
    USUAL_TRIALS = 3 * OCTAVES,
    CHANGES_PER_TRIAL = 5,
    FEW_ROWS = 128,
    MANY_ROWS = 50000,
    /* With so many rows, a delete counts as a large one at any degree. */
    FLOOD_ROWS = 320000,
    /* The plain tree shifts half a leaf for a row, so the rows times the degree stay below this. */
    MOST_SHIFTS = 1 << 29,
    MOST_SANITIZED_SHIFTS = 1 << 25
};

enum verb {
    VERB_INSERT,
    VERB_REPLACE,
    VERB_DELETE
};

static const struct answer_style usual_style = {",", "NOT FOUND", PATH_LINES};

/* The trials take the octaves in turn, and the first round has the two ends of the range. */
static uint32_t draw_degree(struct trial *trial)
{
    const uint32_t low = UINT32_C(2) << trial->number % OCTAVES;
    if (trial->number == 0 || trial->number == OCTAVES - 1)
        return trial->number == 0 ? DEGREE_MIN : DEGREE_MAX;
    return low + 1 + (uint32_t)below(trial, low);
}

static void add_pair(struct buffer *text, struct pair pair, const char *after)
{
    buffer_add_numbers(text, (const int64_t[]){pair.key, pair.value}, 2, ",");
    buffer_add_text(text, after);
}

static void write_rows(const char *name, const struct pair *rows, size_t count, bool keys_only)
{
    struct buffer text = {0};
    for (size_t row = 0; row < count; row++) {
        const int64_t fields[] = {rows[row].key, rows[row].value};
        buffer_add_numbers(&text, fields, keys_only ? 1 : 2, ",");
        buffer_add_text(&text, "\n");
    }
    write_file(name, text.bytes, text.length);
    buffer_release(&text);
}

static void require(const struct trial *trial, bool holds, const char *complaint)
{
    const char *threshold = os_setting("BPTREE_IN_PLACE_ABOVE");
    if (!holds)
        fail_msg("trial %u, at degree %u under %s: BPTREE_IN_PLACE_ABOVE=%s bptree %s: %s",
                 (unsigned)trial->number, (unsigned)trial->plain.shape.degree,
                 rules_spell(&trial->plain.shape.rules).text, threshold != NULL ? threshold : "",
                 trial->command, complaint);
}

/* Runs the trial's command with drawn threads and a drawn threshold, and releases `expected`. */
static const struct outcome *run_expecting(struct trial *trial, struct buffer *expected)
{
    char threshold[DECIMAL_MAX_BYTES] = "";
    const size_t length = strlen(trial->command);
    if (one_in(trial, 2))
        snprintf(threshold, sizeof threshold, "%zu", of_any_size(trial, INDEX_SMALL_BYTES) - 1);
    set_setting("BPTREE_IN_PLACE_ABOVE", threshold);
    snprintf(trial->command + length, sizeof trial->command - length, " --threads %zu",
             of_any_size(trial, 16));
    const struct outcome *run = run_rigged(trial->command, NO_FAULT);
    require(trial, run->status == EXIT_DONE, run->err.bytes);
    require(trial, same_bytes(&run->out, expected), "the output is not the plain tree's");
    buffer_release(expected);
    return run;
}

static void add_subtree(struct buffer *text, const struct node *node)
{
    buffer_add_numbers(text, (const int64_t[]){node->is_leaf, node->count}, 2, " ");
    buffer_add_text(text, " ");
    for (uint32_t slot = 0; slot < node->count; slot++)
        add_pair(text, node_pair(node, slot), " ");
    buffer_add_text(text, "\n");
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
        add_subtree(text, node_child(node, slot));
}

static void require_the_plain_index(const struct trial *trial)
{
    const struct shape *shape = &trial->plain.shape;
    struct buffer saved = read_file("index");
    struct buffer expected = {0};
    buffer_format(&expected, "%" PRIu32, shape->degree);
    if (!rules_equal(&shape->rules, &RULES_DEFAULT))
        buffer_format(&expected, " %s", rules_spell(&shape->rules).text);
    buffer_add_text(&expected, "\n");
    if (trial->plain.root != NULL)
        add_subtree(&expected, trial->plain.root);
    require(trial, same_bytes(&saved, &expected), "the index is not the plain tree's");
    buffer_release(&saved);
    buffer_release(&expected);
}

static bool collect(void *rows, struct run run)
{
    for (uint32_t slot = 0; slot < run.count; slot++)
        add_row(rows, (struct pair){run.keys[slot], run.values[slot]});
    return true;
}

/* False if the row is to be counted as skipped. */
static bool apply_plainly(struct tree *tree, enum verb verb, struct pair row)
{
    struct path path;
    if (verb == VERB_DELETE)
        return delete_one(tree, row.key);
    if (insert_one(tree, row))
        return true;
    if (verb == VERB_REPLACE) {
        tree_descend(tree, row.key, &path);
        tree_replace_at(&path, row);
    }
    return verb == VERB_REPLACE;
}

/* The rows go into two files, either of which may be empty. */
static void change(struct trial *trial, enum verb verb)
{
    const struct rows *rows = &trial->rows;
    const size_t cut = of_any_size(trial, rows->count + 1) - 1;
    size_t skipped = 0;
    size_t first = 0;
    for (size_t row = 0; row < rows->count; row++) {
        if (!apply_plainly(&trial->plain, verb, rows->list[row]) && skipped++ == 0)
            first = row;
    }
    write_rows("head", rows->list, cut, verb == VERB_DELETE);
    write_rows("tail", rows->list + cut, rows->count - cut, verb == VERB_DELETE);
    snprintf(trial->command, sizeof trial->command, "%s index head tail%s",
             verb == VERB_DELETE ? "-d" : "-i",
             verb == VERB_REPLACE ? " --on-duplicate replace" : "");
    const char *notes = run_expecting(trial, &(struct buffer){0})->err.bytes;
    require_the_plain_index(trial);

    char note[80];
    snprintf(note, sizeof note, "%s:%zu: skipped %zu ", first < cut ? "head" : "tail",
             1 + (first < cut ? first : first - cut), skipped);
    require(trial, skipped > 0 ? strstr(notes, note) != NULL : *notes == '\0', notes);
    trial->rows.count = 0;
    trial->held.count = 0;
    tree_scan(&trial->plain, EVERY_KEY, (struct pair_sink){collect, &trial->held});
}

/* Rows that rise above all keys shift nothing, so they can fill leaves of any size. */
static void insert_rising(struct trial *trial, size_t count, bool negative)
{
    struct pair *rows = trial->rows.list;
    add_new_rows(trial, count);
    for (size_t row = 0; row < count; row++) {
        if ((rows[row].key < 0) != negative)
            rows[row].key = -1 - rows[row].key;
    }
    qsort(rows, count, sizeof *rows, compare_rising);
    change(trial, VERB_INSERT);
}

static void change_at_random(struct trial *trial, enum verb verb)
{
    const size_t shifts = os_setting("INSTRUMENTED") != NULL ? MOST_SANITIZED_SHIFTS : MOST_SHIFTS;
    const size_t affordable = shifts / trial->plain.shape.degree;
    const bool few = one_in(trial, 3);
    const size_t most = verb == VERB_DELETE ? trial->held.count * 5 / 4 : MANY_ROWS;
    const size_t count =
        few ? of_any_size(trial, FEW_ROWS) : 1 + below(trial, 1 + size_min(most, affordable));
    size_t others = of_any_size(trial, count) - 1;
    if (verb == VERB_DELETE && !few && one_in(trial, 6))
        others = FLOOD_ROWS;
    add_held_rows(trial, verb == VERB_DELETE ? count : others);
    add_new_rows(trial, verb == VERB_DELETE ? others : count);
    for (size_t repeats = below(trial, 3); repeats > 0 && trial->rows.count > 0; repeats--) {
        const int64_t key = trial->rows.list[below(trial, trial->rows.count)].key;
        add_row(&trial->rows, (struct pair){key, draw_number(trial)});
    }
    put_rows_in_any_order(trial);
    change(trial, verb);
}

/* Half of the time it asks for values alone, and then perhaps for enough of them for a sweep. */
static void search(struct trial *trial)
{
    struct buffer expected = {0};
    struct answer_style style = usual_style;
    const bool values_alone = one_in(trial, 2);
    style.path = values_alone ? PATH_NONE : PATH_LINES;
    for (size_t left = of_any_size(trial, values_alone ? MANY_ROWS : FEW_ROWS); left > 0; left--) {
        struct path path;
        const int64_t key = draw_key(trial);
        add_row(&trial->rows, (struct pair){key, 0});
        tree_descend(&trial->plain, key, &path);
        answer_add_path(&style, &path, &expected);
    }
    write_rows("keys", trial->rows.list, trial->rows.count, true);
    trial->rows.count = 0;
    snprintf(trial->command, sizeof trial->command, "-s index --keys keys%s",
             values_alone ? " --path none" : "");
    run_expecting(trial, &expected);
}

static void list_range(struct trial *trial)
{
    const struct rows *held = &trial->held;
    const int64_t one = draw_key(trial);
    const int64_t other = draw_key(trial);
    const struct range range = {one < other ? one : other, one < other ? other : one,
                                one_in(trial, 2)};
    size_t room = one_in(trial, 3) ? of_any_size(trial, MANY_ROWS) : SIZE_MAX;
    char limit[40] = "";
    if (room != SIZE_MAX)
        snprintf(limit, sizeof limit, " --limit %zu", room);
    snprintf(trial->command, sizeof trial->command, "-r index %" PRId64 " %" PRId64 "%s%s",
             range.start, range.end, range.reverse ? " --reverse" : "", limit);

    struct buffer expected = {0};
    for (size_t step = 0; step < held->count && room > 0; step++) {
        const struct pair pair = held->list[range.reverse ? held->count - 1 - step : step];
        if (range.start <= pair.key && pair.key <= range.end) {
            add_pair(&expected, pair, "\n");
            room--;
        }
    }
    run_expecting(trial, &expected);
}

static void check(struct trial *trial)
{
    struct buffer expected = {0};
    buffer_format(&expected, "ok: %zu pair%s, height %" PRIu32 "\n", trial->held.count,
                  plural(trial->held.count), trial->plain.height);
    snprintf(trial->command, sizeof trial->command, "--check index");
    const char *notes = run_expecting(trial, &expected)->err.bytes;
    require(trial, *notes == '\0', notes);
}

static void run_trial(struct trial *trial)
{
    static void (*const questions[])(struct trial *) = {search, list_range, check};
    const uint32_t degree = draw_degree(trial);
    const struct shape shape = one_in(trial, 3)
                                   ? shape_to_try(degree, below(trial, RULES_COUNT))
                                   : shape_from_bits(degree, random_next(&trial->random));
    trial->spread = (enum spread)(trial->number / OCTAVES % SPREAD_COUNT);
    tree_init(&trial->plain, shape);
    snprintf(trial->command, sizeof trial->command, "-c index %" PRIu32 " --rules %s", shape.degree,
             rules_spell(&shape.rules).text);
    assert_int_equal(run_rigged(trial->command, NO_FAULT)->status, EXIT_DONE);

    /* A full root is the longest line that an index of this degree can have. */
    insert_rising(trial, degree - 1, true);
    check(trial);
    change_at_random(trial, VERB_DELETE);
    insert_rising(trial, 1 + below(trial, 2 * (size_t)degree), false);
    change_at_random(trial, VERB_INSERT);
    for (size_t turn = 0; turn < CHANGES_PER_TRIAL; turn++) {
        change_at_random(trial, turn % 2 == 0 ? VERB_DELETE : (enum verb)below(trial, 2));
        questions[turn % COUNT_OF(questions)](trial);
    }
    tree_release(&trial->plain);
}

TEST(the_commands_give_what_the_plain_tree_does)
{
    const char *setting = os_setting("TEST_TRIALS");
    const uint64_t trials = setting != NULL ? strtoull(setting, NULL, 10) : USUAL_TRIALS;
    struct pair *lists = calloc(2 * (size_t)MOST_ROWS, sizeof *lists);
    assert_non_null(lists);
    for (uint64_t number = 0; number < trials; number += sweep_step()) {
        struct trial trial = {
            .number = number, .random = number, .held.list = lists, .rows.list = lists + MOST_ROWS};
        run_trial(&trial);
    }
    free(lists);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_commands_give_what_the_plain_tree_does),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
