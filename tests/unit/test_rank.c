/* Both rankers against a count of the keys. On x86-64 and arm64 the fastest is the vector one. */
#include "unit.h"

#include "bptree/batch/ranker.h"

static void check_key(struct node *node, int64_t key)
{
    const struct ranker *rankers[] = {&ranker_portable, ranker_fastest()};
    uint32_t expected = 0;
    for (uint32_t slot = 0; slot < node->count; slot++)
        expected += node->keys[slot] <= key;
    assert_int_equal(node_rank(node, key), expected);
    for (size_t i = 0; i < COUNT_OF(rankers); i++) {
        uint32_t rank = UINT32_MAX;
        rankers[i]->each(&node, &(struct pair){key, 0}, 1, &rank);
        assert_int_equal(rank, expected);
        assert_int_equal(rankers[i]->one(node, key), expected);
    }
}

static void check_node(struct node *node, bool with_extremes)
{
    for (uint32_t slot = 0; slot < node->count; slot++)
        node->keys[slot] = 2 * (int64_t)slot - node->count;
    if (with_extremes) {
        node->keys[0] = INT64_MIN;
        node->keys[node->count - 1] = INT64_MAX;
    }
    check_key(node, INT64_MIN);
    check_key(node, INT64_MAX);
    for (int64_t key = -(int64_t)node->count - 1; key <= node->count; key++)
        check_key(node, key);
}

TEST(every_ranker_counts_the_keys_at_or_below)
{
    uint64_t seed = 1;
    for (uint32_t degree = DEGREE_MIN; degree <= 80; degree++) {
        /* A block of the exact size, so that a sanitizer sees any read past the node. */
        struct node *node = memory_bulk(node_bytes(degree, true), 1);
        assert_non_null(node);
        *node = (struct node){.max_keys = (uint16_t)(degree - 1), .is_leaf = true};
        for (node->count = 1; node->count < degree; node->count++) {
            for (uint32_t word = 0; word <= 2 * degree; word++)
                node->keys[word] = (int64_t)random_next(&seed);
            check_node(node, false);
            check_node(node, true);
        }
        memory_release(node);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_ranker_counts_the_keys_at_or_below)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
