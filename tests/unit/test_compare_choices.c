/* --compare: what its cases cover, under any seed and rules. No program is run, not even a mock. */
#include <stdlib.h>

#include "unit.h"

#include "bptree/compare/map.h"
#include "bptree/compare/plans.h"
#include "bptree/compare/walk.h"

enum {
    DEGREE_CLASSES = 3, /* 3, 4, and from 5 to 9 */
    HEIGHTS = 4,
    PLACES = PLACE_OF_START,
    ROLES = 3 /* a search's key, START and END */
};

struct coverage {
    bool trees[2][DEGREE_CLASSES][HEIGHTS][2]; /* by deletes, degree, height and command */
    bool after_deletes[ROLES][PLACES];
    /* The rest counts only in cases that never delete. */
    bool at_degree[ROLES][PLACES][DEGREE_CLASSES];
    bool at_height[ROLES][PLACES][HEIGHTS];
    bool bounds[PLACES][PLACES];
    bool equal_bounds[PLACES];
    kind_set steps;
    kind_set checked_steps[GREATEST_PLANNED_DEGREE + 1];
    size_t runs;
};

static const struct node *holder_of(const struct node *node, int64_t key, bool is_leaf)
{
    for (uint32_t i = 0; node->is_leaf == is_leaf && i < node->count; i++) {
        if (node->keys[i] == key)
            return node;
    }
    for (uint32_t i = 0; !node->is_leaf && i <= node->count; i++) {
        const struct node *holder = holder_of(node_child(node, i), key, is_leaf);
        if (holder != NULL)
            return holder;
    }
    return NULL;
}

/* By the neighbouring keys, and not by a descent as in place_of. */
static enum key_place plain_place(const struct tree *tree, int64_t number)
{
    int64_t before = 0;
    struct pair next = {0};
    while (map_ceiling(tree, next.key + 1, &next) && next.key < number)
        before = next.key;
    if (next.key == number)
        return holder_of(tree->root, number, false) != NULL ? PLACE_SEPARATOR : PLACE_PRESENT;
    if (before == 0 || next.key < number)
        return before == 0 ? PLACE_BELOW : PLACE_ABOVE;
    const struct node *leaf = holder_of(tree->root, before, true);
    return leaf != NULL && leaf == holder_of(tree->root, next.key, true) ? PLACE_IN_LEAF
                                                                         : PLACE_BETWEEN_LEAVES;
}

static void note_query(struct coverage *seen, const struct walk *walk, bool never_deletes)
{
    const struct case_run *run = walk->run;
    const size_t degree = size_min(walk->test->degree - 3, DEGREE_CLASSES - 1);
    const bool is_range = run->command == RUN_RANGE;
    const bool has_deleted = has_stage(DELETING_STAGES, walk->phase);
    const uint32_t height = walk->tree.height;
    assert_true(run->key > 0 && run->key <= INT32_MAX);
    assert_true(!is_range || (run->key <= run->end && run->end <= INT32_MAX));
    if (height >= HEIGHTS || !(has_deleted || never_deletes))
        return;
    seen->trees[has_deleted][degree][height][is_range] = true;
    if (height == 0)
        return;
    const enum key_place places[] = {plain_place(&walk->tree, run->key),
                                     plain_place(&walk->tree, is_range ? run->end : 1)};
    for (int i = 0; i <= is_range; i++) {
        seen->after_deletes[is_range + i][places[i]] |= has_deleted;
        seen->at_degree[is_range + i][places[i]][degree] |= never_deletes;
        seen->at_height[is_range + i][places[i]][height] |= never_deletes;
    }
    if (is_range && never_deletes)
        *(run->key == run->end ? &seen->equal_bounds[places[0]]
                               : &seen->bounds[places[0]][places[1]]) = true;
}

static void note_case(struct coverage *seen, const struct test_case *test,
                      const struct rules *rules)
{
    bool never_deletes = true;
    kind_set last = 0;
    struct tree tree;
    struct walk walk;
    tree_init(&tree, (struct shape){test->degree, *rules});
    for (size_t i = 0; i < test->run_count; i++)
        never_deletes &= test->runs[i].command != RUN_DELETE;
    for (walk_start(&walk, test, rules); walk_next(&walk); seen->runs++) {
        for (size_t i = 0; i < walk.run->row_count; i++) {
            const uint64_t pairs = tree.pair_count;
            last = move_play(&tree, test->rows[walk.run->first_row + i],
                             walk.run->command == RUN_DELETE);
            assert_int_not_equal(tree.pair_count, pairs);
            seen->steps |= last;
        }
        if (walk.run->command == RUN_SEARCH)
            seen->checked_steps[test->degree] |= last;
        if (is_query(walk.run->command))
            note_query(seen, &walk, never_deletes);
    }
    walk_end(&walk);
    tree_release(&tree);
}

static void assert_places(const struct coverage *seen, size_t first_degree)
{
    for (size_t place = 0; place < PLACES; place++) {
        const bool needs_branch = place == PLACE_SEPARATOR || place == PLACE_BETWEEN_LEAVES;
        for (size_t role = 0; role < ROLES; role++) {
            assert_true(seen->after_deletes[role][place]);
            for (size_t degree = first_degree; degree < DEGREE_CLASSES; degree++)
                assert_true(seen->at_degree[role][place][degree]);
            for (size_t height = needs_branch ? 2 : 1; height < HEIGHTS; height++)
                assert_true(seen->at_height[role][place][height]);
        }
        assert_true(seen->equal_bounds[place]);
        for (size_t end = 0; end < PLACES; end++)
            assert_int_equal(seen->bounds[place][end],
                             place == end || (place != PLACE_ABOVE && end != PLACE_BELOW));
    }
}

static void assert_trees_and_steps(const struct coverage *seen, size_t first_degree)
{
    const kind_set refills = KINDS(KIND_LEAF_REFILL, 2 * SIBLING_CHOICES);
    for (size_t degree = first_degree; degree < DEGREE_CLASSES; degree++) {
        for (size_t i = 0; i < (size_t)4 * HEIGHTS; i++)
            assert_true(seen->trees[i % 2][degree][i / 4][i / 2 % 2]);
    }
    assert_int_equal(seen->steps, KINDS(0, KIND_COUNT));
    assert_int_equal(seen->checked_steps[WIDE_DEGREE] & refills, refills);
    assert_int_equal(seen->checked_steps[3] & refills, first_degree == 0 ? refills : 0);
}

static void assert_coverage(const struct rules *rules, uint64_t seed)
{
    const struct compare_options options = {.seed = seed};
    struct coverage seen = {0};
    struct error error = {0};
    struct planner planner;
    uint32_t degrees = 0;
    for (uint32_t degree = DEGREE_MIN; degree <= GREATEST_PLANNED_DEGREE; degree++)
        degrees |= (uint32_t)rules_take_degree(rules, degree) << degree;
    planner_start(&planner, &options, degrees, &error);
    for (uint64_t number = 0; number < USUAL_CASES; number++) {
        const struct shape shape = {degree_of_case(number), *rules};
        if (!has_degree(degrees, shape.degree))
            continue;
        struct test_case test = plan_case(&planner, number, shape, 0);
        note_case(&seen, &test, rules);
        case_release(&test);
    }
    assert_places(&seen, !has_degree(degrees, 3));
    assert_trees_and_steps(&seen, !has_degree(degrees, 3));
    assert_between(seen.runs, 180, 320);
}

TEST(each_two_choices_come_together_under_every_seed)
{
    const char *wished = os_setting("TEST_TRIALS");
    const uint64_t trials = wished != NULL ? strtoull(wished, NULL, 10) : 45;
    for (uint64_t seed = 0; seed < trials; seed += sweep_step())
        assert_coverage(&rules_table[seed % RULES_COUNT], seed * 11111111 % 1000000000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_two_choices_come_together_under_every_seed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
