#include "bptree/compare/walk.h"

#include "bptree/compare/map.h"

void walk_start(struct walk *walk, const struct test_case *test, const struct rules *rules)
{
    *walk = (struct walk){.test = test, .phase = STAGE_START};
    tree_init(&walk->tree, shape_or_default(rules, test->degree));
    tree_init(&walk->numbers, MAP_SHAPE);
}

bool walk_next(struct walk *walk)
{
    const struct test_case *test = walk->test;
    size_t number = walk->run != NULL ? walk->number + 1 : 0;
    while (number < test->run_count && test->runs[number].is_skipped)
        number++;
    if (number >= test->run_count)
        return false;
    walk->number = number;
    walk->run = &test->runs[number];
    if (walk->run->command == RUN_CREATE)
        tree_clear(&walk->tree, walk->tree.shape);
    for (size_t i = 0; i < walk->run->row_count; i++) {
        const struct pair row = test->rows[walk->run->first_row + i];
        (void)tree_change(&walk->tree, row, walk->run->command == RUN_DELETE);
        if (walk->run->command == RUN_INSERT) {
            map_put(&walk->numbers, row.key, row.key);
            map_put(&walk->numbers, row.value, row.key);
        }
    }
    walk->has_split |= walk->tree.height > 1;
    if (!is_query(walk->run->command))
        walk->last_change = walk->run->command;
    if (walk->run->command == RUN_INSERT && walk->phase == STAGE_START)
        walk->phase = STAGE_INSERTS;
    if (walk->run->command == RUN_DELETE && walk->phase != STAGE_EMPTIED)
        walk->phase = walk->tree.pair_count == 0 ? STAGE_EMPTIED : STAGE_DELETES;
    return true;
}

void walk_end(struct walk *walk)
{
    tree_release(&walk->tree);
    tree_release(&walk->numbers);
}

bool walk_to(struct walk *walk, const struct test_case *test, const struct rules *rules,
             size_t number)
{
    walk_start(walk, test, rules);
    while (walk_next(walk)) {
        if (walk->number == number)
            return true;
    }
    return false;
}

enum stage walk_stage(const struct walk *walk)
{
    if (is_query(walk->run->command) && walk->tree.pair_count == 0)
        return STAGE_EMPTIED;
    if (is_query(walk->run->command) && walk->phase == STAGE_INSERTS)
        return stage_of_command[walk->run->command];
    return walk->phase;
}

bool walk_knows_key(const struct walk *walk, int64_t number)
{
    int64_t key = 0;
    return map_get(&walk->numbers, number, &key) && key == number;
}

bool walk_knows_value(const struct walk *walk, int64_t number, int64_t *key)
{
    return map_get(&walk->numbers, number, key) && *key != number;
}
