/* The verifier, which the other tests lean on, names each invariant that is broken. */
#include "unit.h"

/* [30 50] over the leaves [10 20] [30 40] [50 60 70]. */
static struct tree tree;

static int build(void **state)
{
    static const struct pair rows[] = {{10, 1}, {20, 2}, {30, 3}, {40, 4},
                                       {50, 5}, {60, 6}, {70, 7}};
    (void)state;
    tree = build_tree((struct shape){5, RULES_DEFAULT}, rows, COUNT_OF(rows));
    return 0;
}

static int release(void **state)
{
    (void)state;
    tree_release(&tree);
    return 0;
}

static struct node *leaf(uint32_t slot)
{
    return node_child(tree.root, slot);
}

static void assert_broken(const char *what, const char *where)
{
    struct error error;
    assert_false(verify_tree(&tree, &error));
    assert_contains(error.text, what);
    assert_contains(error.text, where);
}

TEST(bounds_of_a_classic_tree)
{
    const struct place right_of_60 = {.depth = 1, .has_low = true, .low = {60, 0}};
    struct shape shape = {5, rules_table[RULES_BTREE]};
    struct error error;
    assert_false(verify_node(&shape, 2, &right_of_60, leaf(1), &error));
    assert_contains(error.text, "where only greater keys belong");
    shape.rules = RULES_DEFAULT;
    assert_false(verify_node(&shape, 2, &right_of_60, leaf(1), &error));
    assert_contains(error.text, "where only greater or equal keys belong");
}

TEST(order)
{
    leaf(2)->keys[1] = 80;
    assert_broken("keys out of order: 70 follows 80", "(at the root, child 2)");
    leaf(2)->keys[1] = 70;
    assert_broken("duplicate key: 70", "(at the root, child 2)");
}

TEST(bounds)
{
    leaf(1)->keys[1] = 50;
    assert_broken("50 is in the subtree left of the separator 50", "child 1");
    leaf(1)->keys[0] = 29;
    assert_broken("29 is in the subtree right of the separator 30", "child 1");
}

TEST(fill)
{
    leaf(2)->count = 5;
    assert_broken("overflow", "child 2");
    leaf(0)->count = 1;
    assert_broken("underflow", "child 0");
    tree.root->count = 0;
    assert_broken("the root has no key", "(at the root)");
}

TEST(depth)
{
    tree.height = 3;
    assert_broken("unequal depth", "child 0");
    tree.height = 0;
    assert_broken("wrong height", "root");
}

TEST(separators)
{
    node_values(tree.root)[1]++;
    assert_broken("stale separator: 50", "child 2");
    tree.has_stale_separators = true;
    assert_sound(&tree);
}

TEST(links)
{
    leaf_set_next(leaf(2), leaf(0));
    assert_broken("broken link", "last leaf");
    leaf_set_next(leaf(0), leaf(2));
    assert_broken("broken link", "child 1");
}

TEST(count)
{
    tree.pair_count++;
    assert_broken("wrong count", "7 pairs, not 8");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(order, build, release),
        cmocka_unit_test_setup_teardown(bounds, build, release),
        cmocka_unit_test_setup_teardown(bounds_of_a_classic_tree, build, release),
        cmocka_unit_test_setup_teardown(fill, build, release),
        cmocka_unit_test_setup_teardown(depth, build, release),
        cmocka_unit_test_setup_teardown(separators, build, release),
        cmocka_unit_test_setup_teardown(links, build, release),
        cmocka_unit_test_setup_teardown(count, build, release),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
