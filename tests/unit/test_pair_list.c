/* A list that is rebuilt around a stretch has the pairs of a plain array that is changed alike. */
#include "unit.h"

#include <stdlib.h>

#include "bptree/batch/pair_list.h"

enum {
    ROUNDS = 6,
    MOST_ADDED = CHUNK_PAIRS + 2,
    MOST_PAIRS = ROUNDS * MOST_ADDED
};

/* From 0 to `most`: at or near either end, next to the end of a chunk, or anywhere. */
static size_t draw_position(size_t most, size_t skipped, uint64_t *seed)
{
    const size_t anywhere = (size_t)random_below(seed, most + 1);
    const size_t near = size_min((size_t)random_below(seed, 3), most);
    switch (random_below(seed, 4)) {
    case 0:
        return near;
    case 1:
        return most - near;
    case 2:
        return size_min(anywhere + CHUNK_PAIRS - (skipped + anywhere) % CHUNK_PAIRS + near - 1,
                        most);
    default:
        return anywhere;
    }
}

/* Puts new keys before the stretch from `first` to `end`, in the list and in the array. */
static void change_stretch(struct pair_list *old, int64_t *keys, uint64_t *seed)
{
    const size_t first = draw_position(old->count, old->skipped, seed);
    const size_t end = first + draw_position(old->count - first, old->skipped + first, seed);
    const size_t added = draw_position(MOST_ADDED, old->skipped + end, seed);
    memmove(keys + first + added, keys + first, (old->count - first) * sizeof *keys);
    for (size_t i = first; i < first + added; i++)
        keys[i] = (int64_t)random_next(seed);

    struct pair_list list = pair_list_take_front(old, first);
    pair_list_reuse(&list, old, end);
    pair_list_add(&list, (struct run){keys + first, keys + first, (uint32_t)(end + added - first)});
    pair_list_take_rest(&list, old, end);
    assert_int_equal(list.count, old->count + added);
    pair_list_release(old);
    *old = list;
}

TEST(the_pairs_around_a_stretch_stay)
{
    int64_t *keys = calloc(MOST_PAIRS, sizeof *keys);
    assert_non_null(keys);
    for (uint64_t trial = 0; trial < 60; trial += sweep_step()) {
        uint64_t seed = trial;
        struct pair_list list = {0};
        for (size_t round = 0; round < ROUNDS; round++) {
            size_t wrong = 0;
            change_stretch(&list, keys, &seed);
            for (size_t i = 0; i < list.count; i++)
                wrong +=
                    *pair_list_key(&list, i) != keys[i] || pair_list_at(&list, i).value != keys[i];
            assert_int_equal(wrong, 0);
        }
        pair_list_release(&list);
    }
    free(keys);
}

/* As falling rows make it grow. The last pair never moves, and no chunks pile up unused. */
TEST(a_list_grows_at_its_front_without_moving)
{
    static const int64_t zeros[CHUNK_PAIRS / 3];
    const struct run run = {zeros, zeros, COUNT_OF(zeros)};
    struct pair_list list = {0};
    for (size_t round = 0; round < 4; round++)
        pair_list_add(&list, run);
    const int64_t *last = pair_list_key(&list, list.count - 1);
    for (size_t round = 0; round < 20; round++) {
        struct pair_list old = list;
        list = pair_list_take_front(&old, round % 2);
        pair_list_add(&list, run);
        pair_list_take_rest(&list, &old, round % 2);
        pair_list_release(&old);
        assert_ptr_equal(pair_list_key(&list, list.count - 1), last);
        assert_true(list.chunk_count <= list.count / CHUNK_PAIRS + 4);
    }
    pair_list_release(&list);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pairs_around_a_stretch_stay),
        cmocka_unit_test(a_list_grows_at_its_front_without_moving),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
