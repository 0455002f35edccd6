/* The kinds that a move shows, and moves that are chosen to show them. */
#include "unit.h"

#include "bptree/analysis/step_kinds.h"

#define QUIZ_KINDS                                                                                 \
    (KIND(KIND_LEAF_SPLIT) | KIND(KIND_BRANCH_SPLIT) | KIND(KIND_BORROW) | KIND(KIND_MERGE))
#define LEAF_REFILL(left, right) KIND(KIND_LEAF_REFILL + SIBLING_##left * 3 + SIBLING_##right)
#define BRANCH_REFILL(left, right) KIND(KIND_BRANCH_REFILL + SIBLING_##left * 3 + SIBLING_##right)

static kind_set play(struct tree *tree, int64_t key, bool deletes)
{
    return move_play(tree, (struct pair){key, 0}, deletes);
}

TEST(a_move_shows_its_kinds)
{
    const kind_set leaf_split = KIND(KIND_LEAF_SPLIT) | KIND(KIND_LOWER_SPLIT + 1);
    struct tree tree = build_tree((struct shape){3, RULES_DEFAULT}, NULL, 0);
    assert_int_equal(play(&tree, 1, false) | play(&tree, 2, false), 0);
    assert_int_equal(play(&tree, 3, false), KIND(KIND_LEAF_SPLIT) | KIND(KIND_ROOT_SPLIT + 1));
    assert_int_equal(play(&tree, 4, false), leaf_split);
    assert_int_equal(play(&tree, 5, false),
                     leaf_split | KIND(KIND_BRANCH_SPLIT) | KIND(KIND_ROOT_SPLIT));
    assert_int_equal(play(&tree, 5, false) | play(&tree, 9, true), 0);
    /* [3] / [2] [4] / [1] [2] [3] [4 5] */
    assert_int_equal(play(&tree, 3, true), KIND(KIND_BORROW) | LEAF_REFILL(ABSENT, WITH_SPARE) |
                                               KIND(KIND_FULL_SIBLING + 1) |
                                               KIND(KIND_HIGH_SEPARATOR + 1));
    assert_int_equal(play(&tree, 2, true), KIND(KIND_MERGE) | LEAF_REFILL(AT_LEAST, ABSENT) |
                                               BRANCH_REFILL(ABSENT, AT_LEAST) |
                                               KIND(KIND_LOW_SEPARATOR) | KIND(KIND_ROOT_DROP));
    tree_release(&tree);
}

static void assert_moves_show(const struct move_wishes *wishes, const struct moves *moves)
{
    struct tree tree = build_tree(wishes->shape, NULL, 0);
    kind_set missing = wishes->wanted;
    assert_between(moves->start_count, wishes->least_start, wishes->most_start);
    assert_between(moves->count - moves->start_count, 1, wishes->most_moves);
    for (size_t i = 0; i < moves->count; i++) {
        const struct move *move = &moves->list[i];
        const uint64_t before = tree.pair_count;
        const kind_set shown = play(&tree, move->key, move->deletes);
        assert_between(move->key, 1, wishes->key_limit);
        assert_int_not_equal(tree.pair_count, before);
        assert_int_equal(move->news, i < moves->start_count ? 0 : shown & missing);
        missing &= ~move->news;
    }
    assert_int_equal(missing, 0);
    assert_int_equal(moves->missing, 0);
    tree_release(&tree);
}

TEST(a_few_moves_split_borrow_and_merge_under_any_rules)
{
    for (uint64_t seed = 0; seed < 70; seed++) {
        const struct move_wishes wishes = {
            .shape = shape_to_try(3 + (uint32_t)(seed % 7), seed / 2),
            .wanted = QUIZ_KINDS,
            .key_limit = 99,
            .least_start = 3,
            .most_start = 90,
            .most_moves = 6,
            .tries = 1000,
        };
        struct moves moves;
        uint64_t random = seed;
        moves_choose(&wishes, &random, &moves);
        assert_moves_show(&wishes, &moves);
    }
}

TEST(what_cannot_be_shown_is_missing)
{
    const struct move_wishes wishes = {{9, RULES_DEFAULT}, QUIZ_KINDS, 20, 10, 15, 20, 50};
    struct moves moves;
    uint64_t random = 1;
    moves_choose(&wishes, &random, &moves);
    assert_int_equal(moves.missing, KIND(KIND_BRANCH_SPLIT));
}

TEST(a_seed_gives_the_same_numbers_everywhere)
{
    uint64_t random = 0;
    assert_int_equal(random_next(&random), UINT64_C(0xE220A8397B1DCDAF));
    assert_int_equal(random_next(&random), UINT64_C(0x6E789E6AA1B965F4));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_move_shows_its_kinds),
        cmocka_unit_test(a_few_moves_split_borrow_and_merge_under_any_rules),
        cmocka_unit_test(what_cannot_be_shown_is_missing),
        cmocka_unit_test(a_seed_gives_the_same_numbers_everywhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
