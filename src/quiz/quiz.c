/* --quiz: invents an exercise. Its steps split a leaf and a non-leaf node, borrow, and merge. */
#include "bptree/exercise/exercise.h"

#include <inttypes.h>

#include "bptree/analysis/step_kinds.h"
#include "bptree/exercise/words.h"
#include "bptree/view/draw.h"

enum {
    TWO_DIGITS = 99,
    FEWEST_STEPS_ALLOWED = 5,
    TRIES = 200,
    /* Each round allows a step more. The first is nearly always enough. */
    ROUNDS = 16
};

/* A branch splits only when it has more children than the degree, so the tree starts near that. */
static struct move_wishes wishes_for(const struct shape *shape, uint32_t round)
{
    const uint32_t least_start = shape->degree * shape_least(shape, true);
    const uint32_t full_start = shape->degree * shape_degree(shape, true);
    return (struct move_wishes){
        .shape = *shape,
        .wanted =
            KIND(KIND_LEAF_SPLIT) | KIND(KIND_BRANCH_SPLIT) | KIND(KIND_BORROW) | KIND(KIND_MERGE),
        .key_limit = TWO_DIGITS,
        .least_start = least_start + 2,
        .most_start = full_start + round < TWO_DIGITS ? full_start + round : TWO_DIGITS,
        .most_moves = FEWEST_STEPS_ALLOWED + round,
        .tries = TRIES,
    };
}

static bool add_words(const struct shape *shape, const struct moves *moves, struct buffer *words)
{
    const struct move *first_step = moves->list + moves->start_count;
    struct tree tree;
    tree_init(&tree, *shape);
    for (const struct move *move = moves->list; move < first_step; move++)
        (void)tree_change(&tree, (struct pair){.key = move->key}, false);
    buffer_format(words, "%s ", verb_names[VERB_FROM]);
    draw_brackets(&tree, NULL, words);
    tree_release(&tree);
    for (const struct move *step = first_step; step < moves->list + moves->count; step++) {
        if (step == first_step || step->deletes != step[-1].deletes)
            buffer_format(words, " %s", verb_names[step->deletes ? VERB_DELETE : VERB_INSERT]);
        buffer_format(words, " %" PRId64, step->key);
    }
    buffer_add(words, "", 1);
    return !words->failed;
}

bool quiz_set(const struct shape *shape, uint64_t seed, struct buffer *words, struct error *error)
{
    struct moves moves;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        const struct move_wishes wishes = wishes_for(shape, round);
        if (!moves_choose(&wishes, &seed, &moves))
            return error_no_memory(error);
        if (moves.missing == 0)
            return add_words(shape, &moves, words) || error_no_memory(error);
    }
    return error_set(error, ERROR_INPUT, NOWHERE,
                     "this seed gives no short quiz that splits, borrows and merges under these "
                     "rules; try another");
}
