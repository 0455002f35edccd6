/* The tree against a plain sorted array, with the verifier after each step. */
#include "unit.h"

#include "bptree/tree/rules_text.h"

enum {
    MODEL_CAPACITY = 4096
};

struct trial {
    struct tree tree;
    struct pair model[MODEL_CAPACITY];
    size_t count;
    uint64_t seed;
};

struct expectation {
    const struct trial *trial;
    size_t first; /* the model's pairs that are still due */
    size_t end;
    bool reverse;
};

/* Where `key` is in the model, or would go. */
static size_t model_position(const struct trial *trial, int64_t key)
{
    size_t position = 0;
    while (position < trial->count && trial->model[position].key < key)
        position++;
    return position;
}

static bool model_has(const struct trial *trial, size_t position, int64_t key)
{
    return position < trial->count && trial->model[position].key == key;
}

static bool expect_run(void *context, struct run run)
{
    struct expectation *due = context;
    assert_between(run.count, 1, due->end - due->first);
    const size_t first = due->reverse ? due->end - run.count : due->first;
    for (uint32_t i = 0; i < run.count; i++) {
        assert_int_equal(run.keys[i], due->trial->model[first + i].key);
        assert_int_equal(run.values[i], due->trial->model[first + i].value);
    }
    if (due->reverse)
        due->end -= run.count;
    else
        due->first += run.count;
    return true;
}

static void check_range(const struct trial *trial, struct range range)
{
    const size_t first = model_position(trial, range.start);
    const size_t last = model_position(trial, range.end);
    const size_t end = last + model_has(trial, last, range.end);
    struct expectation due = {trial, first, size_max(first, end), range.reverse};
    assert_true(tree_scan(&trial->tree, range, (struct pair_sink){expect_run, &due}));
    assert_int_equal(due.first, due.end);
}

/* From a small set, so that duplicates and absent keys are common, with the 64-bit extremes. */
static int64_t random_key(struct trial *trial, size_t spread)
{
    static const int64_t extremes[] = {INT64_MIN, INT64_MIN + 1, 0, INT64_MAX - 1, INT64_MAX};
    if (random_below(&trial->seed, 30) == 0)
        return extremes[random_below(&trial->seed, COUNT_OF(extremes))];
    return (int64_t)random_below(&trial->seed, spread) - (int64_t)spread / 2;
}

static void check_step(struct trial *trial, int64_t key)
{
    const size_t position = model_position(trial, key);
    struct path path;
    assert_sound(&trial->tree);
    assert_int_equal(trial->tree.pair_count, trial->count);
    tree_descend(&trial->tree, key, &path);
    assert_int_equal(path.found, model_has(trial, position, key));
    if (path.found)
        assert_int_equal(path_pair(&path).value, trial->model[position].value);
    check_range(trial, (struct range){random_key(trial, trial->count + 1), key, trial->seed % 2});
}

static void step_insert(struct trial *trial, int64_t key)
{
    const struct pair pair = {key, (int64_t)random_next(&trial->seed)};
    const size_t at = model_position(trial, key);
    const bool is_new = !model_has(trial, at, key);
    assert_int_equal(insert_one(&trial->tree, pair), is_new);
    if (is_new) {
        memmove(trial->model + at + 1, trial->model + at, (trial->count++ - at) * sizeof pair);
        trial->model[at] = pair;
    }
    check_step(trial, key);
}

static void step_delete(struct trial *trial, int64_t key)
{
    const size_t at = model_position(trial, key);
    const bool present = model_has(trial, at, key);
    assert_int_equal(delete_one(&trial->tree, key), present);
    if (present)
        memmove(trial->model + at, trial->model + at + 1,
                (--trial->count - at) * sizeof(struct pair));
    check_step(trial, key);
}

static void step_replace(struct trial *trial, size_t at)
{
    struct path path;
    tree_descend(&trial->tree, trial->model[at].key, &path);
    assert_false(tree_replace_at(&path, trial->model[at]));
    trial->model[at].value ^= 1;
    assert_true(tree_replace_at(&path, trial->model[at]));
    check_step(trial, trial->model[at].key);
}

static void check_save_and_load(const struct trial *trial)
{
    struct tree loaded;
    struct error error;
    save_tree(&trial->tree, "index");
    assert_succeeds(load_tree("index", &loaded, &error), error);
    assert_false(loaded.has_stale_separators);
    assert_same_tree(&trial->tree, &loaded);
    tree_release(&loaded);
}

static void grow(struct trial *trial, size_t steps, enum order order)
{
    for (size_t step = 0; step < steps; step++) {
        const int64_t sorted = order == ORDER_RISING ? (int64_t)step : -(int64_t)step;
        step_insert(trial, order == ORDER_RANDOM ? random_key(trial, 2 * steps) : sorted);
    }
    check_range(trial, EVERY_KEY);
}

static void churn(struct trial *trial, size_t steps)
{
    for (size_t step = 0; step < steps; step += 2) {
        step_delete(trial, random_key(trial, 2 * steps));
        step_insert(trial, random_key(trial, 2 * steps));
        if (step % 16 == 0)
            step_replace(trial, random_below(&trial->seed, trial->count));
    }
}

static void drain(struct trial *trial, enum order order)
{
    while (trial->count > 0) {
        const size_t end = order == ORDER_RISING ? 0 : trial->count - 1;
        const size_t at = order == ORDER_RANDOM ? random_below(&trial->seed, trial->count) : end;
        step_delete(trial, trial->model[at].key);
    }
    assert_null(trial->tree.root);
    step_delete(trial, 0);
}

/* The seed is the degree, so a failure replays by running the test again. */
static void run_trial(struct shape shape, size_t steps, uint32_t rounds)
{
    static const enum order orders[] = {ORDER_RANDOM, ORDER_RISING, ORDER_FALLING};
    static struct trial trial;
    const bool fits_an_index = shape.rules.extra_leaf_keys == 0;
    trial.seed = shape.degree;
    trial.count = 0;
    tree_init(&trial.tree, shape);
    for (size_t round = 0; round < rounds; round++) {
        grow(&trial, steps, orders[round]);
        churn(&trial, steps);
        if (fits_an_index)
            check_save_and_load(&trial);
        drain(&trial, orders[(round + shape.degree) % COUNT_OF(orders)]);
    }
    check_save_and_load(&trial);
    tree_release(&trial.tree);
}

TEST(every_name_matches_the_model)
{
    static const uint32_t degrees[] = {3, 4, 5, 6, 7, 8, 9, 17, 32, 64, 1000, DEGREE_MAX};
    for (size_t i = 0; i < COUNT_OF(degrees) * RULES_COUNT; i++) {
        const uint32_t degree = degrees[i / RULES_COUNT];
        run_trial(shape_to_try(degree, i % RULES_COUNT), degree < 10 ? 300 : 1100,
                  degree < 64 ? 3 : 1);
    }
}

TEST(random_settings_match_the_model)
{
    for (uint32_t number = RULES_COUNT; number < 250; number++)
        run_trial(shape_to_try(3 + number % 7, number), 200, 1);
}

TEST(leaves_of_their_own_size_match_the_model)
{
    for (uint32_t number = 0; number < 150; number++) {
        struct shape shape = shape_to_try(3 + number % 7, number);
        struct error unsound;
        shape.rules.extra_leaf_keys = (int32_t)(DEGREE_MIN + number % 11) - (int32_t)shape.degree;
        if (shape.rules.copies_up && shape_check(&shape, &unsound))
            run_trial(shape, 200, 1);
    }
}

/* Left for right in every setting of a classic B-tree. */
static struct shape mirror_of(struct shape shape)
{
    static const enum refill_step mirrored[] = {BORROW_RIGHT, BORROW_LEFT, MERGE_RIGHT, MERGE_LEFT};
    struct rules *rules = &shape.rules;
    rules->branch_split = -1 - rules->branch_split;
    rules->replacing_side = other_side(rules->replacing_side);
    for (size_t i = 0; i < REFILL_STEPS; i++) {
        rules->leaf_refill[i] = mirrored[rules->leaf_refill[i]];
        rules->branch_refill[i] = mirrored[rules->branch_refill[i]];
    }
    return shape;
}

static void assert_mirrored(const struct node *one, const struct node *other)
{
    assert_int_equal(one->count, other->count);
    assert_int_equal(one->is_leaf, other->is_leaf);
    for (uint32_t slot = 0; slot < one->count; slot++)
        assert_int_equal(one->keys[slot], -other->keys[one->count - 1 - slot]);
    for (uint32_t slot = 0; !one->is_leaf && slot <= one->count; slot++)
        assert_mirrored(node_child(one, slot), node_child(other, one->count - slot));
}

static void check_in_a_mirror(struct shape shape, uint64_t seed)
{
    struct tree tree;
    struct tree mirror;
    tree_init(&tree, shape);
    tree_init(&mirror, mirror_of(shape));
    for (size_t step = 0; step < 1500; step++) {
        const int64_t key = (int64_t)random_below(&seed, 400);
        if (step < 500 || random_below(&seed, 4) == 0)
            assert_int_equal(insert_one(&tree, (struct pair){key, 0}),
                             insert_one(&mirror, (struct pair){-key, 0}));
        else
            assert_int_equal(delete_one(&tree, key), delete_one(&mirror, -key));
        assert_mirrored(tree.root, mirror.root);
    }
    tree_release(&tree);
    tree_release(&mirror);
}

TEST(the_successor_is_the_predecessor_in_a_mirror)
{
    for (uint32_t number = 0; number < 250; number++) {
        const struct shape shape = shape_to_try(3 + number % 7, number);
        if (!shape.rules.copies_up)
            check_in_a_mirror(shape, number);
    }
}

TEST(any_rules_come_back_from_their_text)
{
    for (uint32_t number = 0; number < 2000; number++) {
        const struct shape shape = shape_to_try(3 + number % 7, number);
        const struct rules_text spelling = rules_spell(&shape.rules);
        struct shape read = {.degree = shape.degree};
        struct error error;
        assert_succeeds(shape_parse_rules(&read, spelling.text, strlen(spelling.text), &error),
                        error);
        assert_memory_equal(read.rules.leaf_refill, shape.rules.leaf_refill,
                            sizeof read.rules.leaf_refill);
        assert_true(rules_equal(&read.rules, &shape.rules));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_name_matches_the_model),
        cmocka_unit_test(random_settings_match_the_model),
        cmocka_unit_test(leaves_of_their_own_size_match_the_model),
        cmocka_unit_test(the_successor_is_the_predecessor_in_a_mirror),
        cmocka_unit_test(any_rules_come_back_from_their_text),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
