#include "bptree/compare/builder.h"

#include "bptree/base/random.h"
#include "bptree/compare/map.h"

enum {
    FAR = 10000,            /* added to any key, it gives a bound above them all */
    MOST_SHORT_KEYS = 20000 /* so many have five digits at most */
};

/* They go from three digits to four or more, with room for two absent keys between neighbours. */
void builder_start(struct builder *builder, struct shape shape, size_t key_count,
                   enum numbers numbers)
{
    int64_t key = 100;
    tree_init(&builder->tree, shape);
    builder->keys = memory_bulk(key_count, sizeof *builder->keys);
    builder->key_count = key_count;
    builder->numbers = numbers;
    for (size_t i = 0; i < key_count; i++) {
        key += 3 + (int64_t)random_below(&builder->random, 2400 / key_count + 2);
        builder->keys[i] = key;
    }
    for (size_t i = key_count / 2; numbers == GREAT_NUMBERS && i < key_count; i++)
        builder->keys[i] += INT32_MAX - key;
}

void builder_end(struct builder *builder)
{
    tree_release(&builder->tree);
    memory_release(builder->keys);
}

/*
 * A value has at least seven digits and is never a key, so no other number in the output is taken
 * for it. Unless values repeat, it ends with its key's last five or eight digits.
 */
static int64_t draw_value(struct builder *builder, int64_t key)
{
    static const int64_t repeated[] = {1111111, 2222222, INT32_MAX};
    if (builder->numbers == REPEATED_VALUES)
        return repeated[random_below(&builder->random, COUNT_OF(repeated))];
    const bool has_few_keys = builder->key_count <= MOST_SHORT_KEYS;
    const int64_t unit = has_few_keys ? 100000 : 100000000;
    const int64_t limit =
        has_few_keys && builder->numbers == SHORT_NUMBERS ? 100 * unit : INT32_MAX;
    const int64_t front =
        10 + (int64_t)random_below(&builder->random, (uint64_t)(limit / unit - 10));
    return front * unit + key % unit;
}

static void add_row(struct builder *builder, int64_t key, bool deletes)
{
    const struct pair row = {key, draw_value(builder, key)};
    case_add_row(&builder->test, row);
    (void)tree_change(&builder->tree, row, deletes);
}

void add_least_key(struct builder *builder)
{
    case_add_run(&builder->test, RUN_INSERT, 0, 0);
    add_row(builder, 1, false);
}

/* Whether the key would split the root. */
static bool would_grow(const struct tree *tree, int64_t key)
{
    struct path path;
    tree_descend(tree, key, &path);
    const uint32_t deciding = tree->shape.rules.works_downward && path.length > 0 ? 1 : path.length;
    for (uint32_t depth = 0; depth < deciding; depth++) {
        if (path.nodes[depth]->count < path.nodes[depth]->max_keys)
            return false;
    }
    return true;
}

void add_change(struct builder *builder, size_t goal, uint32_t height, enum key_order order)
{
    const struct tree *tree = &builder->tree;
    assert(goal != tree->pair_count && "a run has at least one row");
    const bool deletes = tree->pair_count > goal;
    int64_t *keys = memory_bulk(builder->key_count, sizeof *keys);
    size_t count = 0;
    for (size_t i = 0; i < builder->key_count; i++) {
        int64_t value = 0;
        keys[count] = builder->keys[order == RISING ? builder->key_count - 1 - i : i];
        count += map_get(tree, keys[count], &value) == deletes;
    }
    case_add_run(&builder->test, deletes ? RUN_DELETE : RUN_INSERT, 0, 0);
    do {
        assert(count > 0 && "the goal is within the keys of the case");
        const size_t taken =
            order == RANDOM ? (size_t)random_below(&builder->random, count) : count - 1;
        const int64_t key = keys[taken];
        if (!deletes && height > 0 && tree->height == height && would_grow(tree, key))
            break;
        keys[taken] = keys[--count];
        add_row(builder, key, deletes);
    } while (tree->pair_count != goal && !(deletes && tree->height <= height));
    memory_release(keys);
}

/* What a row has done to the other keys. */
struct aftermath {
    int64_t moved_from; /* the keys from this one up went to another node; 0 if none did */
    bool has_merged;
    bool is_borrowing;
};

static void see_step(void *context, const struct step *step)
{
    struct aftermath *after = context;
    after->has_merged |= step->kind == STEP_MERGE;
    if (step->kind == STEP_MERGE)
        after->moved_from = step->pair.key;
    if (step->kind == STEP_SEPARATOR && after->is_borrowing)
        after->moved_from = step->old_key < step->pair.key ? step->old_key : step->pair.key;
    after->is_borrowing = step->kind == STEP_BORROW || step->kind == STEP_RESPLIT;
}

/*
 * A key that has moved shows a wrong separator, and its path has the nodes that changed. A merge
 * may break the chain of leaves, which only a range shows.
 */
static void check_row(struct builder *builder, int64_t key, struct aftermath after)
{
    struct pair sought = {key, 0};
    if (after.moved_from != 0)
        (void)map_ceiling(&builder->tree,
                          after.moved_from + builder->tree.shape.rules.equal_goes_left, &sought);
    case_add_run(&builder->test, RUN_SEARCH, sought.key, 0);
    if (after.has_merged)
        ask_all_keys(builder);
}

void take_moves(struct builder *builder, const struct moves *moves)
{
    struct aftermath after;
    const struct observer observer = {.see = see_step, .context = &after};
    builder->tree.observer = &observer;
    for (size_t i = 0; i < moves->count; i++) {
        const struct move *move = &moves->list[i];
        if (i == moves->start_count)
            ask_all_keys(builder);
        if (i == 0 || i == moves->start_count || move[-1].news != 0)
            case_add_run(&builder->test, move->deletes ? RUN_DELETE : RUN_INSERT, 0, 0);
        after = (struct aftermath){0};
        add_row(builder, builder->keys[move->key - 1], move->deletes);
        after.has_merged |= i + 1 == moves->count; /* so that the last tree is seen whole */
        if (move->news != 0)
            check_row(builder, builder->keys[move->key - 1], after);
    }
    builder->tree.observer = NULL;
}

/* Queries use the number 1, each key and its two neighbours, and a number far above them. */
static size_t count_numbers(const struct builder *builder)
{
    return 3 * builder->key_count + 2;
}

static int64_t number_at(const struct builder *builder, size_t at)
{
    if (at == 0)
        return 1;
    const int64_t number = at == count_numbers(builder) - 1
                               ? builder->keys[builder->key_count - 1] + FAR
                               : builder->keys[(at - 1) / 3] + (int64_t)((at - 1) % 3) - 1;
    return number < INT32_MAX ? number : INT32_MAX;
}

/* The position nearest to `target`, and below `limit`, whose number has the place; or SIZE_MAX. */
static size_t find_place(const struct builder *builder, enum key_place place, size_t target,
                         size_t limit)
{
    for (size_t step = 0; step < 2 * count_numbers(builder); step++) {
        const size_t at = step % 2 == 0 ? target + step / 2 : target - 1 - step / 2;
        if (at < limit && place_of(&builder->tree, number_at(builder, at)) == place)
            return at;
    }
    return SIZE_MAX;
}

static size_t position_of(struct builder *builder, enum spot spot)
{
    size_t at = 0;
    if (spot == SPOT_ANY)
        return (size_t)random_below(&builder->random, count_numbers(builder));
    while (spot == SPOT_BY_ROOT && number_at(builder, at) < builder->tree.root->keys[0])
        at++;
    return spot == SPOT_LAST ? count_numbers(builder) - 1 : at;
}

void ask_question(struct builder *builder, enum run_command command, struct question question)
{
    const size_t count = count_numbers(builder);
    const bool has_end = question.end != PLACE_OF_START;
    const size_t last_end = has_end ? find_place(builder, question.end, count - 1, count) : count;
    const size_t start = find_place(builder, question.start, position_of(builder, question.spot),
                                    size_min(last_end, count));
    if (start == SIZE_MAX || last_end == SIZE_MAX) {
        builder->has_missed = true;
        return;
    }
    size_t end = question.is_wide ? last_end : start + has_end;
    while (has_end && place_of(&builder->tree, number_at(builder, end)) != question.end)
        end++;
    case_add_run(&builder->test, command, number_at(builder, start), number_at(builder, end));
}

void ask_all_keys(struct builder *builder)
{
    case_add_run(&builder->test, RUN_RANGE, 1, number_at(builder, count_numbers(builder) - 1));
}
