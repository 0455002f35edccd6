/*
 * Each tree from inserts alone is first asked for all its keys, so that a later fault is known to
 * have started from a sound tree.
 */
#include "bptree/compare/plans.h"

#include "bptree/compare/builder.h"
#include "bptree/compare/map.h"

enum {
    KEYS_PER_DEGREE = 36, /* enough for three levels, and for each refill of a branch */
    REFILL_TRIES = 60,
    BUILD_TRIES = 100, /* to draw trees that have a number for each question */
    /* For a small case, which only needs one kind. */
    MOST_SMALL_KEYS = 100,
    MOST_SMALL_MOVES = 6,
    SMALL_TRIES = 800
};

/*
 * The first few are a fair sample, for a low --cases. Short numbers come before the others, so that
 * the example of a common fault has no unusual number to mislead the reader.
 */
static const struct {
    enum plan plan;
    uint32_t degree;
    enum numbers numbers;
} cases[USUAL_CASES] = {
    {PLAN_GROWTH, 3, SHORT_NUMBERS},
    {PLAN_REFILLS, 3, SHORT_NUMBERS},
    {PLAN_DECLINE, 4, SHORT_NUMBERS},
    {PLAN_GROWTH, 4, SHORT_NUMBERS},
    {PLAN_ONE_LEAF, WIDE_DEGREE, SHORT_NUMBERS},
    {PLAN_SAMPLE, 5, SHORT_NUMBERS},
    {PLAN_SAMPLE, 8, REPEATED_VALUES},
    {PLAN_SAMPLE, 7, GREAT_NUMBERS},
    {PLAN_GROWTH, WIDE_DEGREE, SHORT_NUMBERS},
    {PLAN_DECLINE, 3, SHORT_NUMBERS},
    {PLAN_REFILLS, WIDE_DEGREE, SHORT_NUMBERS},
    {PLAN_DECLINE, WIDE_DEGREE, SHORT_NUMBERS},
    {PLAN_SAMPLE, 9, SHORT_NUMBERS},
};

uint32_t degree_of_case(uint64_t number)
{
    return cases[number % USUAL_CASES].degree;
}

enum plan plan_of_case(uint64_t number)
{
    return cases[number % USUAL_CASES].plan;
}

void planner_start(struct planner *planner, const struct compare_options *options, uint32_t degrees,
                   struct error *error)
{
    *planner = (struct planner){options, .error = error};
    for (int after_deletes = 0; after_deletes <= 1; after_deletes++) {
        planner->searches[after_deletes] = choices_cover(true, after_deletes, degrees);
        planner->ranges[after_deletes] = choices_cover(false, after_deletes, degrees);
    }
}

/* Asks those that are meant for this degree and height. */
static void ask_questions(struct builder *builder, enum run_command command,
                          const struct questions *questions, uint32_t height)
{
    builder->has_missed |= builder->tree.height != height;
    for (size_t i = 0; i < questions->count && builder->tree.root != NULL; i++) {
        if (questions->list[i].degree == builder->test.degree &&
            questions->list[i].height == height)
            ask_question(builder, command, questions->list[i]);
    }
}

static void ask_table(struct builder *builder, const struct planner *planner, bool after_deletes,
                      uint32_t height)
{
    ask_all_keys(builder);
    ask_questions(builder, RUN_SEARCH, &planner->searches[after_deletes], height);
    ask_questions(builder, RUN_RANGE, &planner->ranges[after_deletes], height);
}

static void ask_empty_tree(struct builder *builder)
{
    case_add_run(&builder->test, RUN_SEARCH, builder->keys[0], 0);
    ask_all_keys(builder);
}

/* The search is for a key that is gone, or else for one that is there. */
static void change_and_look(struct builder *builder, size_t count, enum key_order order)
{
    struct test_case *test = &builder->test;
    const bool deletes = count < builder->tree.pair_count;
    add_change(builder, count, 0, order);
    ask_all_keys(builder);
    if (deletes)
        case_add_run(test, RUN_SEARCH, test->rows[test->row_count - 1].key, 0);
    else
        ask_question(builder, RUN_SEARCH, (struct question){PLACE_PRESENT, .end = PLACE_OF_START});
}

static void ask_some_range(struct builder *builder)
{
    ask_question(builder, RUN_RANGE,
                 (struct question){PLACE_IN_LEAF, PLACE_PRESENT, .is_wide = true});
}

/* A search within a leaf may miss just one position, and only if the leaf is long. */
static void ask_each_key_of_full_leaf(struct builder *builder)
{
    add_change(builder, builder->key_count, 1, RANDOM);
    ask_all_keys(builder);
    for (struct pair pair = {0}; map_ceiling(&builder->tree, pair.key + 1, &pair);)
        case_add_run(&builder->test, RUN_SEARCH, pair.key, 0);
}

/* The four degrees take the orders in turn. Two of them then bring deleted keys back. */
static void build_sample(struct builder *builder)
{
    const uint32_t degree = builder->test.degree;
    if (degree == GREATEST_PLANNED_DEGREE)
        ask_each_key_of_full_leaf(builder);
    change_and_look(builder, builder->key_count, (enum key_order)(degree % 3));
    if (builder->numbers == GREAT_NUMBERS)
        case_add_run(&builder->test, RUN_SEARCH, INT32_MAX, 0);
    ask_some_range(builder);
    change_and_look(builder, builder->key_count / 4, (enum key_order)((degree + 1) % 3));
    if (builder->numbers != SHORT_NUMBERS)
        return;
    add_change(builder, builder->key_count / 2, 0, RANDOM);
    ask_all_keys(builder);
}

static void build_growth(struct builder *builder, const struct planner *planner)
{
    ask_empty_tree(builder);
    if (builder->test.degree == WIDE_DEGREE)
        change_and_look(builder, 1, RANDOM); /* the other trees of one leaf are full */
    for (uint32_t height = 1; height <= 3; height++) {
        add_change(builder, builder->key_count, height, RANDOM);
        ask_table(builder, planner, false, height);
    }
    if (builder->test.degree == WIDE_DEGREE) {
        add_least_key(builder);
        ask_all_keys(builder);
    }
}

/* Degree 3 is odd and lets a node run empty. The other degree is neither. */
static void build_refills(struct builder *builder, kind_set done)
{
    const uint32_t count = (uint32_t)builder->key_count;
    const kind_set refills = KINDS(KIND_LEAF_REFILL, KIND_LOW_SEPARATOR - KIND_LEAF_REFILL);
    const kind_set separators = builder->test.degree == 3
                                    ? KINDS(KIND_LOW_SEPARATOR, KIND_ROOT_DROP - KIND_LOW_SEPARATOR)
                                    : KIND(KIND_LOW_SEPARATOR + 3);
    const struct move_wishes wishes = {
        .shape = builder->tree.shape,
        .wanted = (refills | separators) & ~done,
        .key_limit = count,
        .least_start = count * 3 / 4,
        .most_start = count - 1,
        .most_moves = count / 2 + count / 3,
        .tries = REFILL_TRIES,
    };
    struct moves moves;
    moves_choose(&wishes, &builder->random, &moves);
    take_moves(builder, &moves);
}

/* Each run of deletes ends with the step in which the root gives way. */
static void build_decline(struct builder *builder, const struct planner *planner)
{
    const enum key_order order = (enum key_order)((builder->test.degree + 1) % 3);
    add_change(builder, builder->key_count, 0, RANDOM);
    ask_all_keys(builder);
    for (uint32_t height = 3; height >= 1; height--) {
        add_change(builder, 0, height, height == 3 ? order : RANDOM);
        ask_table(builder, planner, true, height);
    }
    add_change(builder, 0, 0, RANDOM);
    ask_empty_tree(builder);
    add_change(builder, builder->key_count / 4, 0, order);
    ask_all_keys(builder);
}

/* The greatest key goes, then the least ones, and only then the last one. */
static void build_one_leaf(struct builder *builder)
{
    add_change(builder, 4, 0, RANDOM);
    ask_all_keys(builder);
    add_change(builder, 3, 0, FALLING);
    change_and_look(builder, 1, RISING);
    add_change(builder, 0, 0, RANDOM);
    ask_empty_tree(builder);
    change_and_look(builder, 4, RANDOM);
}

static void build(struct builder *builder, const struct planner *planner, enum plan plan,
                  kind_set done)
{
    if (plan == PLAN_SAMPLE)
        build_sample(builder);
    else if (plan == PLAN_GROWTH)
        build_growth(builder, planner);
    else if (plan == PLAN_REFILLS)
        build_refills(builder, done);
    else if (plan == PLAN_DECLINE)
        build_decline(builder, planner);
    else
        build_one_leaf(builder);
}

static void leave_out_deletes(struct test_case *test)
{
    size_t count = 0;
    while (count < test->run_count && test->runs[count].command != RUN_DELETE)
        count++;
    case_truncate(test, count);
}

struct test_case plan_case(const struct planner *planner, uint64_t number, struct shape expected,
                           kind_set done)
{
    const uint32_t degree = degree_of_case(number);
    struct builder builder = {.random = planner->options->seed << 32 | number << 1};
    uint32_t tries = 0;
    do {
        case_release(&builder.test);
        builder = (struct builder){case_start(degree, planner->error), .random = builder.random};
        builder_start(&builder, expected, (size_t)KEYS_PER_DEGREE * degree,
                      cases[number % USUAL_CASES].numbers);
        build(&builder, planner, plan_of_case(number), done);
        builder_end(&builder);
    } while (builder.has_missed && ++tries < BUILD_TRIES);
    if (planner->options->no_deletes)
        leave_out_deletes(&builder.test);
    return builder.test;
}

/* In the second, rising keys leave nodes half empty, so that even at degree 100 a branch splits. */
struct test_case plan_large_case(const struct compare_options *options, uint64_t number,
                                 uint32_t degree, bool deletes, struct error *error)
{
    struct builder builder = {case_start(degree, error),
                              .random = options->seed << 32 | number << 1 | 1};
    builder_start(&builder, MAP_SHAPE, (size_t)options->large_rows, SHORT_NUMBERS);
    change_and_look(&builder, builder.key_count, number == 0 ? RANDOM : RISING);
    ask_some_range(&builder);
    if (deletes)
        change_and_look(&builder, builder.key_count / 3, RANDOM);
    builder_end(&builder);
    return builder.test;
}

struct test_case plan_small_case(uint32_t degree, struct shape expected, kind_set kinds,
                                 struct error *error)
{
    const struct move_wishes wishes = {
        .shape = expected,
        .wanted = kinds,
        .key_limit = MOST_SMALL_KEYS,
        .least_start = 1,
        .most_start = MOST_SMALL_KEYS - 1,
        .most_moves = MOST_SMALL_MOVES,
        .tries = SMALL_TRIES,
    };
    struct builder builder = {case_start(degree, error), .random = kinds};
    struct moves moves;
    builder_start(&builder, expected, MOST_SMALL_KEYS, SHORT_NUMBERS);
    moves_choose(&wishes, &builder.random, &moves);
    take_moves(&builder, &moves);
    builder_end(&builder);
    return builder.test;
}
