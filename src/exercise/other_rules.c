#include "bptree/exercise/other_rules.h"

#include <inttypes.h>

#include "bptree/exercise/faults.h"
#include "bptree/tree/rules_text.h"
#include "bptree/tree/tree.h"

struct attempt {
    struct actions actions;
    uint32_t load_per_leaf;
};

static bool admits_figures(const void *context, const struct shape *shape)
{
    const struct attempt *attempt = context;
    const struct actions *actions = &attempt->actions;
    if (attempt->load_per_leaf > 0 && !shape_allows_load(shape, attempt->load_per_leaf))
        return false;
    for (const struct action *action = actions->first; action < actions->end; action++) {
        if (!figure_is_valid(&action->figure, shape))
            return false;
    }
    return true;
}

static enum test_result run_actions(const void *context, struct tree *tree)
{
    const struct actions *actions = &((const struct attempt *)context)->actions;
    const struct action *stop = actions_apply(*actions, tree);
    if (stop == actions->end)
        return TEST_PASSED;
    /* Settings move keys, but never add or drop one. */
    return figure_may_have_keys_of(&stop->figure, tree) ? TEST_FAILED : TEST_HOPELESS;
}

static struct shape resized(struct shape shape, uint32_t degree, uint32_t leaf_degree)
{
    shape.degree = degree;
    shape.rules.extra_leaf_keys = (int32_t)leaf_degree - (int32_t)degree;
    return shape;
}

/* A course's "order" may count the most keys, the least children or the least keys. */
static void try_other_orders(const struct rules_test *test, const struct exercise *chosen,
                             bool keeps_leaves, struct fits *fits)
{
    const struct shape *shape = &chosen->shape;
    const uint32_t degrees[] = {shape->degree + 1, 2 * shape->degree, 2 * shape->degree + 1};
    const uint32_t leaf_degree = shape_degree(shape, true);
    struct shape sizes[MOST_SIZES];
    size_t count = 0;
    for (; count < COUNT_OF(degrees); count++)
        sizes[count] = resized(*shape, degrees[count], keeps_leaves ? leaf_degree : degrees[count]);
    /* Only the first call tries larger leaves. */
    if (keeps_leaves == chosen->has_leaf_keys)
        sizes[count++] = resized(*shape, shape->degree, leaf_degree + 1);
    rules_search(test, sizes, count, fits);
}

struct fits other_rules_find(struct actions actions, const struct exercise *chosen)
{
    const struct attempt attempt = {actions, chosen->load_per_leaf};
    const struct rules_test test = {&attempt, admits_figures, run_actions};
    struct fits fits;
    rules_search(&test, &chosen->shape, 1, &fits);
    /* Leaves that were given a size keep it, unless nothing fits so. */
    if (fits.count == 0 && chosen->has_leaf_keys)
        try_other_orders(&test, chosen, true, &fits);
    if (fits.count == 0)
        try_other_orders(&test, chosen, false, &fits);
    return fits;
}

void other_rules_add(const char *title, const struct fits *fits, const struct exercise *chosen,
                     struct buffer *text)
{
    if (fits->count > 0)
        buffer_format(text, "%s\n", title);
    for (const struct shape *fit = fits->shapes; fit < fits->shapes + fits->count; fit++) {
        buffer_format(text, "  -x %" PRIu32 " --rules %s", fit->degree,
                      rules_spell(&fit->rules).text);
        if (fit->rules.extra_leaf_keys != 0 || (chosen->has_leaf_keys && fit->rules.copies_up))
            buffer_format(text, " --leaf-keys %" PRIu32, shape_degree(fit, true) - 1);
        if (chosen->load_per_leaf > 0)
            buffer_format(text, " --load %" PRIu32, chosen->load_per_leaf);
        buffer_add_text(text, "\n");
    }
}
