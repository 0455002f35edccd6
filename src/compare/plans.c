/*
 * A plan's steps are words. +N inserts and -N deletes until N% of its keys are there. sPLACE
 * searches, and rPLACE:PLACE prints a range. A place is the 1st, 2nd or 3rd key in the index, $ the
 * last, ? any of them, or x the key of the latest row. Each + or - after it goes up or down by one,
 * to a key that is never there. < and > are far below and above all keys.
 *
 * The step ! builds a tree, and deletes keys that are chosen to show the plan's kinds of step. Each
 * row that shows a new kind ends its run and gets a search, so no later row can cover its traces.
 */
#include "bptree/compare/plans.h"

#include <stdlib.h>
#include <string.h>

#include "bptree/base/random.h"

enum key_order {
    RANDOM,
    RISING,
    FALLING
};

struct plan {
    const char *steps;
    uint32_t degree;
    uint32_t key_count;
    kind_set kinds;
    enum key_order insert_order;
    enum key_order delete_order;
    int64_t key_offset;
    bool is_small;
};

enum {
    MOST_KEYS = 6000,
    TRIES = 60,
    /* For a small case, which only needs one kind. */
    MOST_SMALL_KEYS = 100,
    MOST_SMALL_MOVES = 6,
    SMALL_TRIES_PER_KEY = 8
};

/*
 * At degree 3, any rules put three keys into two leaves. So one gap lies within a leaf and one
 * between leaves, and the tour has every kind of bound and of absent key, whatever the seed.
 */
#define TOUR                                                                                       \
    "+22 s1 s2 s3 s1- s1+ s2+ s3+ r1:3 r1+:3 r2+:> r<:1+ r2:2+ r<:1 r3:3 r1+:1++ r2+:2++ r1--:1- " \
    "r3+:> +50 s? +100 s? r<:>"
#define GROW "+100 s? s?+ s? r1-:$+"
#define DEEP "+100 -60 +85 -25 s? r<:>"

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
    {.steps = TOUR, 3, 14},
    {.steps = "! -0 r<:> sx +40 s? r<:>", 3, 90, DELETE_KINDS},
    {.steps = "! rx:x r<:> -0 sx", 4, 90, CHOICES},
    {.steps = "s> r<:> +5 s? +100 s$+ s? r?+:?+ r<:>", 4, 60},
    {.steps = "! +100 -40 s? r<:>", 7, 40, FULL_LEAF},
    {.steps = "! r<:>", 8, 40, FULL_LEAF},
    /* This one never splits, so it reaches an empty tree even if the merges are wrong. */
    {.steps = "+100 -0 sx r<:> +100 r<:>", 6, 4},
    {.steps = "! r<:>", 5, 160, BETWEEN_SIBLINGS(KIND_BRANCH_REFILL)},
    {.steps = DEEP, 3, 60, 0, RISING, FALLING},
    {.steps = DEEP, 4, 70, 0, FALLING, RISING},
    {.steps = "! r<:>", 6, 220, EVERY_REFILL | KIND(KIND_LOW_SEPARATOR + 3)},
    {.steps = GROW, 5, 70, 0, FALLING, RANDOM, 2000000000},
    {.steps = GROW, 9, 150},
    {.steps = DEEP, 7, 220, 0, RISING},
    {.steps = GROW, 3, 220},
};

/* Rising keys leave nodes half empty, so that even at degree 100 a branch splits. */
static const struct plan large_plans[LARGE_CASES] = {
    {.steps = "+100 s? r<:> -40 s? sx r<:>", 0, 3000},
    {.steps = "+100 s$ r<:> -30 s? r<:>", 0, MOST_KEYS, 0, RISING},
};

static bool is_thorough(const struct plan *plan)
{
    return (plan->kinds & EVERY_REFILL) == EVERY_REFILL;
}

uint32_t plan_degree(uint64_t number)
{
    return plans[number % USUAL_CASES].degree;
}

enum round plan_round(uint64_t number)
{
    const struct plan *plan = &plans[number % USUAL_CASES];
    if (is_thorough(plan))
        return ROUND_EVERY_DELETE;
    const bool deletes = plan->kinds != 0 || strstr(plan->steps, " -") != NULL;
    return deletes ? ROUND_SOME_DELETES : ROUND_INSERTS;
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
    (void)apply_row(&builder->tree, builder->is_held[place] ? RUN_DELETE : RUN_INSERT, row,
                    builder->test.error);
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

static void add_change(struct builder *builder, enum run_command command, uint32_t percent)
{
    const bool deletes = command == RUN_DELETE;
    const enum key_order order =
        deletes ? builder->plan->delete_order : builder->plan->insert_order;
    const uint32_t count = builder->plan->key_count;
    const uint64_t goal = count * percent / 100;
    uint32_t place = order == FALLING ? count - 1 : 0;
    case_add_run(&builder->test, command, 0, 0);
    while (!is_failing(builder->test.error) &&
           (deletes ? builder->tree.pair_count > goal : builder->tree.pair_count < goal)) {
        place = order == RANDOM ? draw(builder, count) : place;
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
    if (is_thorough(builder->plan) && builder->has_merged)
        case_add_run(&builder->test, RUN_RANGE, WHOLE_RANGE);
}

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
    if (!has_memory(moves_choose(&wishes, &builder->random, &moves), builder->test.error))
        return;
    for (size_t i = 0; i < moves.count; i++) {
        if (i == 0 || i == moves.start_count || moves.list[i - 1].news != 0)
            case_add_run(&builder->test, moves.list[i].deletes ? RUN_DELETE : RUN_INSERT, 0, 0);
        add_row(builder, (uint32_t)moves.list[i].key - 1);
        if (moves.list[i].news != 0)
            add_look(builder);
    }
}

static int64_t key_at_mark(struct builder *builder, char mark)
{
    const uint32_t last = builder->plan->key_count - 1;
    if (mark == '<' || mark == '>')
        return mark == '<' ? 1 : builder->keys[last] + 10000;
    if (mark == 'x')
        return builder->row_key;
    if (mark == '$' || mark == '?')
        return builder
            ->keys[find_place(builder, mark == '$' ? last : draw(builder, last), true, true)];
    uint32_t place = find_place(builder, 0, true, false);
    for (; mark > '1'; mark--)
        place = find_place(builder, place + 1, true, false);
    return builder->keys[place];
}

/* Leaves `*text` past the place, and past a colon after it. */
static int64_t take_place(struct builder *builder, const char **text)
{
    int64_t key = key_at_mark(builder, *(*text)++);
    for (; **text == '+' || **text == '-'; ++*text)
        key += **text == '+' ? 1 : -1;
    *text += **text == ':';
    return key;
}

static void add_step(struct builder *builder, const char *step)
{
    const char verb = *step++;
    if (verb == '!') {
        add_chosen_deletes(builder);
    } else if (verb == '+' || verb == '-') {
        add_change(builder, verb == '+' ? RUN_INSERT : RUN_DELETE,
                   (uint32_t)strtoul(step, NULL, 10));
    } else if (verb == 's') {
        case_add_run(&builder->test, RUN_SEARCH, take_place(builder, &step), 0);
    } else {
        const int64_t one = take_place(builder, &step);
        const int64_t other = take_place(builder, &step);
        case_add_run(&builder->test, RUN_RANGE, one < other ? one : other,
                     one < other ? other : one);
    }
}

static struct test_case build(const struct plan *plan, uint64_t seed, struct shape expected,
                              struct error *error)
{
    struct builder builder = {plan, case_start(plan->degree, error), .random = seed};
    const struct observer observer = {.see = see_move, .context = &builder};
    has_memory(tree_init(&builder.tree, expected), error);
    builder.tree.observer = &observer;
    draw_keys(&builder);
    for (const char *step = plan->steps; *step != '\0' && !is_failing(error);) {
        add_step(&builder, step);
        step += strcspn(step, " ");
        step += *step == ' ';
    }
    tree_release(&builder.tree);
    return builder.test;
}

struct test_case plan_case(const struct case_order *order, struct error *error)
{
    struct plan plan =
        order->is_large ? large_plans[order->number] : plans[order->number % USUAL_CASES];
    plan.degree = order->degree;
    if (order->no_deletes && (order->is_large || plan_round(order->number) != ROUND_INSERTS))
        plan.steps = GROW;
    return build(&plan, order->seed << 32 | order->number << 1 | order->is_large, order->expected,
                 error);
}

struct test_case plan_small_case(struct shape shape, kind_set kinds, struct error *error)
{
    const struct plan plan = {"! sx r<:>", shape.degree, MOST_SMALL_KEYS, kinds, .is_small = true};
    return build(&plan, kinds, shape, error);
}
