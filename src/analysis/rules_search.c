#include "bptree/analysis/rules_search.h"

#include <string.h>

#include "bptree/tree/refill.h"
#include "bptree/tree/rules_text.h"

enum {
    ORDERS = 24,
    /* A situation is the set of refill steps that are possible, a bit for each. */
    SITUATIONS = 1 << REFILL_STEPS,
    /* The ways to choose the settings other than the refills. */
    CLASSIC_VARIANTS = 4,
    PLUS_VARIANTS = 64,
    NO_FIT = 100 /* more settings than there are */
};

struct fit {
    struct shape shape;
    uint32_t settings;
};

struct rules_finder {
    const struct rules_test *test;
    enum refill_step orders[ORDERS][REFILL_STEPS];
    /* The orders, a bit for each, that take this step in this situation. */
    uint32_t taking[SITUATIONS][REFILL_STEPS];
    struct shape shape; /* the one being tried */
    struct tree tree;
    /* Of a branch and of a leaf: the orders that have so far chosen as the one being tried. */
    uint32_t alike[2];
    struct fit *best; /* for each name, at the size being tried */
};

static enum refill_step first_possible(const enum refill_step *order, uint32_t situation)
{
    while ((situation >> *order & 1) == 0)
        order++;
    return *order;
}

static void list_orders(struct rules_finder *finder)
{
    size_t count = 0;
    for (uint32_t digits = 0; count < ORDERS; digits++) {
        uint32_t used = 0;
        for (uint32_t i = 0; i < REFILL_STEPS; i++) {
            const uint32_t step = digits >> 2 * (REFILL_STEPS - 1 - i) & 3;
            finder->orders[count][i] = (enum refill_step)step;
            used |= 1U << step;
        }
        if (used != SITUATIONS - 1)
            continue;
        for (uint32_t possible = 1; possible < SITUATIONS; possible++)
            finder->taking[possible][first_possible(finder->orders[count], possible)] |= 1U
                                                                                         << count;
        count++;
    }
}

static void see_step(void *context, const struct step *step)
{
    struct rules_finder *finder = context;
    uint32_t situation = 0;
    if (step->kind != STEP_SHORT)
        return;
    const uint32_t slot = node_slot_of(step->parent, step->node);
    for (enum refill_step refill = BORROW_LEFT; refill < REFILL_STEPS; refill++)
        situation |= (uint32_t)can_refill(&finder->tree.shape, step->parent, slot, refill)
                     << refill;
    const bool is_leaf = step->node->is_leaf;
    const struct rules *rules = &finder->shape.rules;
    const enum refill_step *order = is_leaf ? rules->leaf_refill : rules->branch_refill;
    finder->alike[is_leaf] &= finder->taking[situation][first_possible(order, situation)];
}

/* Whether settings alone can turn the one into the other. */
static bool are_akin(const struct rules *a, const struct rules *b)
{
    return a->copies_up == b->copies_up && a->branches_resplit == b->branches_resplit &&
           a->works_downward == b->works_downward && a->succession == b->succession;
}

static void set_orders(const struct rules_finder *finder, struct rules *rules, size_t leaf,
                       size_t branch)
{
    memcpy(rules->leaf_refill, finder->orders[leaf], sizeof rules->leaf_refill);
    memcpy(rules->branch_refill, finder->orders[branch], sizeof rules->branch_refill);
}

/* Keeps a shape that fits for each name that spells it with fewer settings than any before. */
static void offer(struct rules_finder *finder, struct shape shape)
{
    for (size_t id = 0; id < RULES_COUNT; id++) {
        if (!are_akin(&shape.rules, &rules_table[id]))
            continue;
        const uint32_t settings = rules_count_differences(&shape.rules, &rules_table[id]);
        shape.rules.name = rules_table[id].name;
        if (settings < finder->best[id].settings)
            finder->best[id] = (struct fit){shape, settings};
    }
}

static void offer_alike(struct rules_finder *finder)
{
    struct shape shape = finder->shape;
    for (size_t leaf = 0; leaf < ORDERS; leaf++) {
        for (size_t branch = 0; branch < ORDERS; branch++) {
            if ((finder->alike[true] >> leaf & finder->alike[false] >> branch & 1) == 0)
                continue;
            set_orders(finder, &shape.rules, leaf, branch);
            offer(finder, shape);
        }
    }
}

static enum test_result try_order(struct rules_finder *finder, size_t leaf, size_t branch)
{
    finder->alike[true] = finder->alike[false] = UINT32_MAX;
    set_orders(finder, &finder->shape.rules, leaf, branch);
    tree_clear(&finder->tree, finder->shape);
    const enum test_result result = finder->test->run(finder->test->context, &finder->tree);
    if (result == TEST_PASSED)
        offer_alike(finder);
    return result;
}

/* Returns the result of the last run. */
static enum test_result try_orders(struct rules_finder *finder)
{
    uint32_t settled[ORDERS] = {0}; /* for each order of leaves, a bit for each of branches */
    enum test_result result = TEST_FAILED;
    for (size_t leaf = 0; leaf < ORDERS; leaf++) {
        for (size_t branch = 0; branch < ORDERS && result != TEST_HOPELESS; branch++) {
            if ((settled[leaf] >> branch & 1) != 0)
                continue;
            result = try_order(finder, leaf, branch);
            for (size_t other = leaf; other < ORDERS; other++)
                settled[other] |=
                    (finder->alike[true] >> other & 1) != 0 ? finder->alike[false] : 0;
        }
    }
    return result;
}

/* The bits of `variant` choose the settings. Those that are commoner in courses come first. */
static void set_variant(struct rules *rules, uint32_t variant)
{
    static const int32_t leaf_splits[] = {0, 1, -1, 2};
    rules->branch_split = -(int32_t)(variant & 1);
    if (!rules->copies_up) {
        rules->replacing_side = (variant & 2) != 0 ? SIDE_RIGHT : SIDE_LEFT;
        return;
    }
    rules->keeps_separators = (variant & 2) != 0;
    rules->leaf_least = (variant & 4) != 0 ? 0 : -1;
    rules->equal_goes_left = (variant & 8) != 0;
    rules->leaf_split = leaf_splits[variant / 16];
}

static bool may_fit(const struct rules_test *test, const struct shape *shape)
{
    struct error unsound;
    if (shape->degree > DEGREE_MAX || shape_degree(shape, true) > DEGREE_MAX)
        return false;
    return shape_check(shape, &unsound) &&
           (test->admits == NULL || test->admits(test->context, shape));
}

static void try_name(struct rules_finder *finder, const struct rules *named,
                     const struct shape *size)
{
    const uint32_t variants = named->copies_up ? PLUS_VARIANTS : CLASSIC_VARIANTS;
    enum test_result result = TEST_FAILED;
    finder->shape = *size;
    finder->shape.rules = *named;
    finder->shape.rules.extra_leaf_keys = named->copies_up ? size->rules.extra_leaf_keys : 0;
    for (uint32_t variant = 0; variant < variants && result != TEST_HOPELESS; variant++) {
        set_variant(&finder->shape.rules, variant);
        if (may_fit(finder->test, &finder->shape))
            result = try_orders(finder);
    }
}

static bool is_first_of_its_kin(size_t id)
{
    size_t first = 0;
    while (!are_akin(&rules_table[first], &rules_table[id]))
        first++;
    return first == id;
}

static void try_size(struct rules_finder *finder, const struct shape *size,
                     struct fit best[RULES_COUNT])
{
    finder->best = best;
    for (size_t id = 0; id < RULES_COUNT; id++)
        best[id].settings = NO_FIT;
    for (size_t id = 0; id < RULES_COUNT; id++) {
        if (is_first_of_its_kin(id))
            try_name(finder, &rules_table[id], size);
    }
}

/* Fewer settings come first, and among equals the preferred name. */
static uint32_t place_of(const struct fit *fit, const char *preferred)
{
    return 2 * fit->settings + (strcmp(fit->shape.rules.name, preferred) != 0);
}

/*
 * With settings enough, a name spells all the rules of its kin. So a fit is no news, and is left
 * out, if it has two settings more than the best.
 */
static void take_best(const struct fit *all, size_t count, const char *preferred, struct fits *fits)
{
    uint32_t fewest = NO_FIT;
    for (size_t i = 0; i < count; i++)
        fewest = all[i].settings < fewest ? all[i].settings : fewest;
    for (uint32_t place = 0; place < 2 * (fewest + 2); place++) {
        for (size_t i = 0; i < count && fits->count < MOST_FITS; i++) {
            if (all[i].settings != NO_FIT && place_of(&all[i], preferred) == place)
                fits->shapes[fits->count++] = all[i].shape;
        }
    }
}

void rules_search(const struct rules_test *test, const struct shape *sizes, size_t size_count,
                  struct fits *fits)
{
    assert(size_count >= 1 && size_count <= MOST_SIZES && "`best` has room for no more");
    struct rules_finder finder = {.test = test};
    const struct observer observer = {.see = see_step, .context = &finder};
    struct fit best[MOST_SIZES * RULES_COUNT];
    list_orders(&finder);
    tree_init(&finder.tree, sizes[0]);
    finder.tree.observer = &observer;
    for (size_t i = 0; i < size_count; i++)
        try_size(&finder, &sizes[i], best + i * RULES_COUNT);
    tree_release(&finder.tree);
    fits->count = 0;
    take_best(best, size_count * RULES_COUNT, sizes[0].rules.name, fits);
}
