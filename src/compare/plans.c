/* The cases that a seed stands for. A plan says what a case does, and the seed gives its keys. */
#include "bptree/compare/plans.h"

#include "bptree/base/random.h"
#include "bptree/compare/map.h"

/* The queries that follow a change. */
enum {
    SEARCH_KEY = 1,
    SEARCH_GAP = 2, /* for a number just above a key */
    RANGE_PART = 4,
    RANGE_ALL = 8,
    TOUR = 16, /* see add_tour */
    LOOK = SEARCH_KEY | RANGE_ALL
};

/* Inserts or deletes until the index has so many percent of the plan's keys, and then asks. */
struct plan_step {
    uint32_t percent;
    uint32_t queries;
};

enum key_order {
    RANDOM,
    RISING,
    FALLING
};

struct plan {
    enum round round;
    uint32_t degree;
    uint32_t key_count;
    kind_set kinds; /* of step; if there are any, the case begins with add_chosen_deletes */
    struct plan_step steps[5]; /* up to a zeroed one */
    enum key_order insert_order;
    enum key_order delete_order;
    int32_t key_offset;
    bool is_small;
};

enum {
    MOST_KEYS = 6000,
    FAR = 10000, /* added to any key, it gives a bound above them all */
    TRIES = 60,
    /* For a small case, which only needs one kind. */
    MOST_SMALL_KEYS = 100,
    MOST_SMALL_MOVES = 6,
    SMALL_TRIES_PER_KEY = 8
};

/* Steps that several plans share. */
#define GROW .steps = {{100, LOOK | SEARCH_GAP}}
#define GROW_AND_SHRINK .steps = {{100, 0}, {60, 0}, {85, 0}, {25, LOOK}}

/* The refills of a node with two siblings, where the rules have a choice. */
#define BETWEEN_SIBLINGS(first) (KINDS(first, 2) | KINDS((first) + SIBLING_STATES, 2))
#define CHOICES (BETWEEN_SIBLINGS(KIND_LEAF_REFILL) | BETWEEN_SIBLINGS(KIND_BRANCH_REFILL))
#define EVERY_REFILL KINDS(KIND_LEAF_REFILL, KIND_LOW_SEPARATOR - KIND_LEAF_REFILL)
#define FULL_LEAF (KIND(KIND_FULL_SIBLING + 1) | KIND(KIND_LEAF_REFILL))

/*
 * Degrees 3 and 6 get every refill: the one is odd and lets a node run empty, the other neither.
 * The first few plans are a fair sample, for a low --cases.
 */
static const struct plan plans[USUAL_CASES] = {
    {ROUND_INSERTS, 3, 14, .steps = {{22, TOUR}, {50, SEARCH_KEY}, {100, LOOK}}},
    {ROUND_EVERY_DELETE, 3, 90, DELETE_KINDS, .steps = {{0, LOOK}, {40, LOOK}}},
    {ROUND_SOME_DELETES, 4, 90, CHOICES, .steps = {{0, SEARCH_KEY}}},
    {ROUND_INSERTS, 4, 60, .steps = {{0, LOOK}, {5, SEARCH_KEY}, {100, LOOK | RANGE_PART}}},
    {ROUND_SOME_DELETES, 7, 40, FULL_LEAF, .steps = {{100, 0}, {40, LOOK}}},
    {ROUND_SOME_DELETES, 8, 40, .kinds = FULL_LEAF},
    /* This one never splits, so it reaches an empty tree even if the merges are wrong. */
    {ROUND_SOME_DELETES, 6, 4, .steps = {{100, 0}, {0, LOOK}, {100, RANGE_ALL}}},
    {ROUND_SOME_DELETES, 5, 160, .kinds = BETWEEN_SIBLINGS(KIND_BRANCH_REFILL)},
    {ROUND_SOME_DELETES, 3, 60, GROW_AND_SHRINK, RISING, FALLING},
    {ROUND_SOME_DELETES, 4, 70, GROW_AND_SHRINK, FALLING, RISING},
    {ROUND_EVERY_DELETE, 6, 220, .kinds = EVERY_REFILL | KIND(KIND_LOW_SEPARATOR + 3)},
    {ROUND_INSERTS, 5, 70, GROW, FALLING, RANDOM, 2000000000},
    {ROUND_INSERTS, 9, 150, .steps = {{100, LOOK}}},
    {ROUND_SOME_DELETES, 7, 220, GROW_AND_SHRINK, RISING},
    {ROUND_INSERTS, 3, 220, GROW},
};

uint32_t plan_degree(uint64_t number)
{
    return plans[number % USUAL_CASES].degree;
}

enum round plan_round(uint64_t number)
{
    return plans[number % USUAL_CASES].round;
}

struct builder {
    const struct plan *plan;
    struct test_case test;
    uint64_t random;
    int32_t keys[MOST_KEYS]; /* ascending */
    bool is_held[MOST_KEYS];
    struct tree tree;
    /* Of the latest row. */
    int64_t row_key;
    int64_t moved_from; /* the keys from this one up went to another node; 0 if none did */
    bool has_merged;
    bool is_borrowing;
};

static uint32_t draw(struct builder *builder, uint32_t bound)
{
    return (uint32_t)random_below(&builder->random, bound);
}

/* They go from three digits to four or more, with room for two absent keys between neighbours. */
static void draw_keys(struct builder *builder)
{
    const uint32_t count = builder->plan->key_count;
    int64_t key = builder->plan->key_offset + 100;
    for (uint32_t i = 0; i < count; i++) {
        key += 3 + draw(builder, 2400 / count + 2);
        builder->keys[i] = (int32_t)key;
    }
}

static void see_move(void *context, const struct step *step)
{
    struct builder *builder = context;
    builder->has_merged |= step->kind == STEP_MERGE;
    if (step->kind == STEP_MERGE)
        builder->moved_from = step->pair.key;
    if (step->kind == STEP_SEPARATOR && builder->is_borrowing)
        builder->moved_from = step->old_key < step->pair.key ? step->old_key : step->pair.key;
    builder->is_borrowing = step->kind == STEP_BORROW || step->kind == STEP_RESPLIT;
}

/* A value has seven digits and ends as its key does, so no other number is taken for it. */
static void add_row(struct builder *builder, uint32_t place)
{
    const int64_t key = builder->keys[place];
    const struct pair row = {key, (10 + (int64_t)draw(builder, 90)) * 100000 + key % 100000};
    builder->row_key = key;
    builder->moved_from = 0;
    builder->has_merged = false;
    case_add_row(&builder->test, row);
    (void)tree_change(&builder->tree, row, builder->is_held[place]);
    builder->is_held[place] = !builder->is_held[place];
}

/* The first place from `place` on, going round, whose key is held or else is not. There is one. */
static uint32_t find_place(const struct builder *builder, uint32_t place, bool is_held, bool falls)
{
    const uint32_t count = builder->plan->key_count;
    while (builder->is_held[place] != is_held)
        place = (place + (falls ? count - 1 : 1)) % count;
    return place;
}

static void add_change(struct builder *builder, uint32_t percent)
{
    const struct plan *plan = builder->plan;
    const uint64_t goal = plan->key_count * percent / 100;
    const bool deletes = builder->tree.pair_count > goal;
    const enum key_order order = deletes ? plan->delete_order : plan->insert_order;
    uint32_t place = order == FALLING ? plan->key_count - 1 : 0;
    if (builder->tree.pair_count != goal)
        case_add_run(&builder->test, deletes ? RUN_DELETE : RUN_INSERT, 0, 0);
    while (builder->tree.pair_count != goal) {
        place = order == RANDOM ? draw(builder, plan->key_count) : place;
        place = find_place(builder, place, deletes, order == FALLING);
        add_row(builder, place);
    }
}

/*
 * A key that has moved shows a wrong separator, and its path has the nodes that changed. A merge
 * may break the chain of leaves, which only a range shows.
 */
static void add_look(struct builder *builder)
{
    struct pair sought = {builder->row_key, 0};
    if (builder->moved_from != 0)
        (void)map_ceiling(&builder->tree,
                          builder->moved_from + builder->tree.shape.rules.equal_goes_left, &sought);
    case_add_run(&builder->test, RUN_SEARCH, sought.key, 0);
    if (builder->plan->round == ROUND_EVERY_DELETE && builder->has_merged)
        case_add_run(&builder->test, RUN_RANGE, WHOLE_RANGE);
}

/*
 * Builds a tree, and deletes keys that are chosen to show the plan's kinds of step. Each row that
 * shows a new kind ends its run and gets a search, so that no later row can hide what it did.
 */
static void add_chosen_deletes(struct builder *builder)
{
    const uint32_t count = builder->plan->key_count;
    const bool is_small = builder->plan->is_small;
    const struct move_wishes wishes = {
        .shape = builder->tree.shape,
        .wanted = builder->plan->kinds,
        .key_limit = count,
        .least_start = is_small ? 1 : count * 3 / 4,
        .most_start = count - 1,
        .most_moves = is_small ? MOST_SMALL_MOVES : count / 2 + count / 3,
        .tries = is_small ? SMALL_TRIES_PER_KEY * count : TRIES,
    };
    struct moves moves;
    moves_choose(&wishes, &builder->random, &moves);
    for (size_t i = 0; i < moves.count; i++) {
        if (i == 0 || i == moves.start_count || moves.list[i - 1].news != 0)
            case_add_run(&builder->test, moves.list[i].deletes ? RUN_DELETE : RUN_INSERT, 0, 0);
        add_row(builder, (uint32_t)moves.list[i].key - 1);
        if (moves.list[i].news != 0)
            add_look(builder);
    }
    case_add_run(&builder->test, RUN_RANGE, 1, builder->keys[count - 1] + FAR);
}

/*
 * At degree 3, any rules put the three keys a, b and c into two leaves. So one gap lies within a
 * leaf and one between leaves, and these are all kinds of bound and of absent key.
 */
static void add_tour(struct builder *builder)
{
    const uint32_t first = find_place(builder, 0, true, false);
    const uint32_t second = find_place(builder, first + 1, true, false);
    const int64_t a = builder->keys[first];
    const int64_t b = builder->keys[second];
    const int64_t c = builder->keys[find_place(builder, second + 1, true, false)];
    const int64_t sought[] = {a, b, c, a - 1, a + 1, b + 1, c + 1};
    const int64_t starts[] = {a, a + 1, b + 1, 1, b, 1, c, a + 1, b + 1, a - 2, c + 1};
    const int64_t ends[] = {c, c, c + FAR, a + 1, b + 1, a, c, a + 2, b + 2, a - 1, c + FAR};
    for (size_t i = 0; i < COUNT_OF(sought); i++)
        case_add_run(&builder->test, RUN_SEARCH, sought[i], 0);
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        case_add_run(&builder->test, RUN_RANGE, starts[i], ends[i]);
}

/* They are about any key in the index, or if it has none about that of the latest row. */
static void add_queries(struct builder *builder, uint32_t queries)
{
    const uint32_t count = builder->plan->key_count;
    int64_t key = builder->row_key;
    if (builder->tree.pair_count > 0)
        key = builder->keys[find_place(builder, draw(builder, count), true, true)];
    if (queries & TOUR)
        add_tour(builder);
    if (queries & SEARCH_KEY)
        case_add_run(&builder->test, RUN_SEARCH, key, 0);
    if (queries & SEARCH_GAP)
        case_add_run(&builder->test, RUN_SEARCH, key + 1, 0);
    if (queries & RANGE_PART)
        case_add_run(&builder->test, RUN_RANGE, key / 2, key + 1);
    if (queries & RANGE_ALL)
        case_add_run(&builder->test, RUN_RANGE, 1, builder->keys[count - 1] + FAR);
}

static struct test_case build(const struct plan *plan, uint64_t seed, struct shape expected,
                              struct error *error)
{
    struct builder builder = {plan, case_start(plan->degree, error), .random = seed,
                              .row_key = 100};
    const struct observer observer = {.see = see_move, .context = &builder};
    tree_init(&builder.tree, expected);
    builder.tree.observer = &observer;
    draw_keys(&builder);
    if (plan->kinds != 0)
        add_chosen_deletes(&builder);
    for (const struct plan_step *step = plan->steps; step->percent + step->queries > 0; step++) {
        add_change(&builder, step->percent);
        add_queries(&builder, step->queries);
    }
    tree_release(&builder.tree);
    return builder.test;
}

struct test_case plan_case(const struct compare_options *options, uint64_t number,
                           struct shape expected, struct error *error)
{
    struct plan plan = plans[number % USUAL_CASES];
    if (options->no_deletes && plan.round != ROUND_INSERTS)
        plan = (struct plan){ROUND_INSERTS, plan.degree, plan.key_count, GROW, plan.insert_order};
    return build(&plan, options->seed << 32 | number << 1, expected, error);
}

/* In the second, rising keys leave nodes half empty, so that even at degree 100 a branch splits. */
struct test_case plan_large_case(uint64_t seed, uint64_t number, uint32_t degree, bool deletes,
                                 struct error *error)
{
    const struct plan plan = {
        ROUND_SOME_DELETES, degree, number == 0 ? MOST_KEYS / 2 : MOST_KEYS,
        .steps = {{100, LOOK}, {deletes ? 35 : 100, deletes ? LOOK : SEARCH_GAP}},
        number == 0 ? RANDOM : RISING};
    return build(&plan, seed << 32 | number << 1 | 1, (struct shape){degree, RULES_DEFAULT}, error);
}

struct test_case plan_small_case(uint32_t degree, struct shape expected, kind_set kinds,
                                 struct error *error)
{
    const struct plan plan = {ROUND_SOME_DELETES, degree, MOST_SMALL_KEYS, kinds, .is_small = true};
    return build(&plan, kinds, expected, error);
}
