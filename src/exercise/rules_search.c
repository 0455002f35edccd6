#include "bptree/exercise/rules_search.h"

#include <string.h>

#include "bptree/exercise/faults.h"
#include "bptree/tree/refill.h"
#include "bptree/tree/rules_text.h"

enum {
    ORDERS = 24,
    /* A situation is the set of refill steps that are possible, a bit for each. */
    SITUATIONS = 1 << REFILL_STEPS,
    /* The ways to choose the settings other than the refills. */
    CLASSIC_VARIANTS = 2,
    PLUS_VARIANTS = 64,
    OTHER_SIZES = 4,
    NO_FIT = 100 /* more settings than there are */
};

/* The b of a branch and of a leaf. */
struct size {
    uint32_t degree;
    uint32_t leaf_degree;
};

struct fit {
    struct shape shape;
    uint32_t settings;
};

struct search {
    struct actions actions;
    enum refill_step orders[ORDERS][REFILL_STEPS];
    /* The orders, a bit for each, that take the same step as this one in this situation. */
    uint32_t agreeing[ORDERS][SITUATIONS];
    struct tree tree; /* has the shape being tried */
    /* Of a branch and of a leaf: the order being tried, and those that have agreed so far. */
    size_t order[2];
    uint32_t alike[2];
    struct fit *best; /* for each name, at the size being tried */
};

static void list_orders(struct search *search)
{
    size_t count = 0;
    for (uint32_t digits = 0; count < ORDERS; digits++) {
        uint32_t used = 0;
        for (uint32_t i = 0; i < REFILL_STEPS; i++) {
            const uint32_t step = digits >> 2 * (REFILL_STEPS - 1 - i) & 3;
            search->orders[count][i] = (enum refill_step)step;
            used |= 1U << step;
        }
        count += used == SITUATIONS - 1;
    }
}

static enum refill_step first_possible(const enum refill_step *order, uint32_t situation)
{
    while ((situation >> *order & 1) == 0)
        order++;
    return *order;
}

static void compare_orders(struct search *search)
{
    for (uint32_t situation = 1; situation < SITUATIONS; situation++) {
        for (size_t one = 0; one < ORDERS; one++) {
            const enum refill_step taken = first_possible(search->orders[one], situation);
            for (size_t other = 0; other < ORDERS; other++) {
                if (first_possible(search->orders[other], situation) == taken)
                    search->agreeing[one][situation] |= 1U << other;
            }
        }
    }
}

static void see_step(void *context, const struct step *step)
{
    struct search *search = context;
    uint32_t slot = 0;
    uint32_t situation = 0;
    if (step->kind != STEP_SHORT)
        return;
    while (node_child(step->parent, slot) != step->node)
        slot++;
    for (enum refill_step refill = BORROW_LEFT; refill < REFILL_STEPS; refill++)
        situation |= (uint32_t)can_refill(&search->tree.shape, step->parent, slot, refill)
                     << refill;
    const bool is_leaf = step->node->is_leaf;
    search->alike[is_leaf] &= search->agreeing[search->order[is_leaf]][situation];
}

/* Whether settings alone can turn the one into the other. */
static bool are_akin(const struct rules *a, const struct rules *b)
{
    return a->copies_up == b->copies_up && a->branches_resplit == b->branches_resplit &&
           a->works_downward == b->works_downward && a->succession == b->succession;
}

static void set_orders(const struct search *search, struct rules *rules, size_t leaf, size_t branch)
{
    memcpy(rules->leaf_refill, search->orders[leaf], sizeof rules->leaf_refill);
    memcpy(rules->branch_refill, search->orders[branch], sizeof rules->branch_refill);
}

/* Keeps a shape that fits for each name that spells it with fewer settings than any before. */
static void offer(struct search *search, struct shape shape)
{
    for (size_t id = 0; id < RULES_COUNT; id++) {
        if (!are_akin(&shape.rules, &rules_table[id]))
            continue;
        const uint32_t settings = rules_count_differences(&shape.rules, &rules_table[id]);
        shape.rules.name = rules_table[id].name;
        if (settings < search->best[id].settings)
            search->best[id] = (struct fit){shape, settings};
    }
}

static void offer_alike(struct search *search)
{
    struct shape shape = search->tree.shape;
    for (size_t leaf = 0; leaf < ORDERS; leaf++) {
        for (size_t branch = 0; branch < ORDERS; branch++) {
            if ((search->alike[true] >> leaf & search->alike[false] >> branch & 1) == 0)
                continue;
            set_orders(search, &shape.rules, leaf, branch);
            offer(search, shape);
        }
    }
}

static bool try_order(struct search *search, size_t leaf, size_t branch)
{
    const struct action *stop = NULL;
    search->order[true] = leaf;
    search->order[false] = branch;
    search->alike[true] = search->alike[false] = UINT32_MAX;
    set_orders(search, &search->tree.shape.rules, leaf, branch);
    if (!figure_build(&(struct figure){0}, &search->tree) ||
        !actions_apply(search->actions, &search->tree, &stop))
        return false;
    if (stop == search->actions.end)
        offer_alike(search);
    return true;
}

static bool try_orders(struct search *search)
{
    uint32_t settled[ORDERS] = {0}; /* for each order of leaves, a bit for each of branches */
    for (size_t leaf = 0; leaf < ORDERS; leaf++) {
        for (size_t branch = 0; branch < ORDERS; branch++) {
            if ((settled[leaf] >> branch & 1) != 0)
                continue;
            if (!try_order(search, leaf, branch))
                return false;
            for (size_t other = leaf; other < ORDERS; other++)
                settled[other] |=
                    (search->alike[true] >> other & 1) != 0 ? search->alike[false] : 0;
        }
    }
    return true;
}

/* The bits of `variant` choose the settings. Those that are commoner in courses come first. */
static void set_variant(struct rules *rules, uint32_t variant)
{
    static const int32_t leaf_splits[] = {0, 1, -1, 2};
    rules->branch_split = -(int32_t)(variant & 1);
    if (!rules->copies_up)
        return;
    rules->keeps_separators = (variant & 2) != 0;
    rules->leaf_least = (variant & 4) != 0 ? 0 : -1;
    rules->equal_goes_left = (variant & 8) != 0;
    rules->leaf_split = leaf_splits[variant / 16];
}

static bool may_fit(struct actions actions, const struct shape *shape)
{
    struct error unsound;
    bool sound = shape_check(shape, &unsound);
    for (const struct action *action = actions.first; sound && action < actions.end; action++)
        sound = figure_is_valid(&action->figure, shape);
    return sound;
}

/* One run settles this for all of a name's settings, which move keys but never add or drop one. */
static bool check_keys(struct search *search, bool *are_right)
{
    struct tree *tree = &search->tree;
    bool done = figure_build(&(struct figure){0}, tree);
    *are_right = true;
    for (const struct action *action = search->actions.first; done && action < search->actions.end;
         action++) {
        done = action_apply(action, tree);
        if (action->verb == VERB_EXPECT && !figure_has_keys_of(&action->figure, tree))
            *are_right = false;
    }
    return done;
}

static bool try_name(struct search *search, const struct rules *named, int32_t extra_leaf_keys)
{
    const uint32_t variants = named->copies_up ? PLUS_VARIANTS : CLASSIC_VARIANTS;
    struct shape *shape = &search->tree.shape;
    bool keys_are_right = false;
    shape->rules = *named;
    shape->rules.extra_leaf_keys = extra_leaf_keys;
    for (uint32_t variant = 0; variant < variants; variant++) {
        set_variant(&shape->rules, variant);
        if (!may_fit(search->actions, shape))
            continue;
        if (!keys_are_right && !check_keys(search, &keys_are_right))
            return false;
        if (!keys_are_right)
            break;
        if (!try_orders(search))
            return false;
    }
    return true;
}

static bool is_first_of_its_kin(size_t id)
{
    size_t first = 0;
    while (!are_akin(&rules_table[first], &rules_table[id]))
        first++;
    return first == id;
}

static bool try_size(struct search *search, struct size size, struct fit best[RULES_COUNT])
{
    const struct observer observer = {.see = see_step, .context = search};
    for (size_t id = 0; id < RULES_COUNT; id++)
        best[id].settings = NO_FIT;
    if (size.degree > DEGREE_MAX || size.leaf_degree > DEGREE_MAX)
        return true;
    const int32_t extra_leaf_keys = (int32_t)size.leaf_degree - (int32_t)size.degree;
    bool done = tree_init(&search->tree, (struct shape){.degree = size.degree});
    search->tree.observer = &observer;
    search->best = best;
    for (size_t id = 0; done && id < RULES_COUNT; id++) {
        if (is_first_of_its_kin(id) && (rules_table[id].copies_up || extra_leaf_keys == 0))
            done = try_name(search, &rules_table[id], extra_leaf_keys);
    }
    tree_release(&search->tree);
    search->best = NULL;
    return done;
}

/* Fewer settings come first, and among equals the chosen name. */
static uint32_t place_of(const struct fit *fit, const char *chosen_name)
{
    return 2 * fit->settings + (strcmp(fit->shape.rules.name, chosen_name) != 0);
}

/*
 * With settings enough, a name spells all the rules of its kin. So a fit is no news, and is left
 * out, if it has two settings more than the best.
 */
static void take_best(const struct fit *all, size_t count, const char *chosen_name,
                      struct fits *fits)
{
    uint32_t fewest = NO_FIT;
    for (size_t i = 0; i < count; i++)
        fewest = all[i].settings < fewest ? all[i].settings : fewest;
    for (uint32_t place = 0; place < 2 * (fewest + 2); place++) {
        for (size_t i = 0; i < count && fits->count < MOST_FITS; i++) {
            if (all[i].settings != NO_FIT && place_of(&all[i], chosen_name) == place)
                fits->shapes[fits->count++] = all[i].shape;
        }
    }
}

static bool try_sizes(struct search *search, const struct size *sizes, size_t count,
                      const char *chosen_name, struct fits *fits)
{
    struct fit best[OTHER_SIZES * RULES_COUNT];
    for (size_t i = 0; i < count; i++) {
        if (!try_size(search, sizes[i], best + i * RULES_COUNT))
            return false;
    }
    take_best(best, count * RULES_COUNT, chosen_name, fits);
    return true;
}

/* Leaves that were given a size of their own keep it. */
static struct size with_degree(struct size size, uint32_t degree)
{
    return (struct size){degree, size.leaf_degree == size.degree ? degree : size.leaf_degree};
}

bool rules_search(struct actions actions, const struct shape *chosen, struct fits *fits)
{
    const struct size size = {chosen->degree, shape_degree(chosen, true)};
    /* A course's "order" may count the most keys, the least children or the least keys. */
    const struct size others[OTHER_SIZES] = {
        with_degree(size, size.degree + 1),
        with_degree(size, 2 * size.degree),
        with_degree(size, 2 * size.degree + 1),
        {size.degree, size.leaf_degree + 1},
    };
    struct search search = {.actions = actions};
    fits->count = 0;
    list_orders(&search);
    compare_orders(&search);
    if (!try_sizes(&search, &size, 1, chosen->rules.name, fits))
        return false;
    return fits->count > 0 || try_sizes(&search, others, OTHER_SIZES, chosen->rules.name, fits);
}
