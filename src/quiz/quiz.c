#include "bptree/quiz/quiz.h"

#include <inttypes.h>

#include "bptree/analysis/step_kinds.h"
#include "bptree/base/assertions.h"
#include "bptree/tree/rules_text.h"
#include "bptree/view/draw.h"

enum {
    FEWEST_STEPS_ALLOWED = 5,
    TRIES = 200,
    /* Each round allows a step more. The first is nearly always enough. */
    ROUNDS = QUIZ_MOST_STEPS - FEWEST_STEPS_ALLOWED + 1,
    /* So many seeds in a row with no equal quiz end the search for a class. */
    MOST_SEEDS_PASSED = 1000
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
        .key_limit = QUIZ_MOST_KEY,
        .least_start = least_start + 2,
        .most_start = full_start + round < QUIZ_MOST_KEY ? full_start + round : QUIZ_MOST_KEY,
        .most_moves = FEWEST_STEPS_ALLOWED + round,
        .tries = TRIES,
    };
}

static void keep_moves(const struct moves *moves, struct quiz *quiz)
{
    quiz->start_count = moves->start_count;
    quiz->step_count = moves->count - moves->start_count;
    for (size_t i = 0; i < quiz->start_count; i++)
        quiz->start[i] = (uint8_t)moves->list[i].key;
    for (size_t i = 0; i < quiz->step_count; i++) {
        const struct move *move = &moves->list[moves->start_count + i];
        quiz->steps[i] = (struct quiz_step){(uint8_t)move->key, move->deletes};
    }
}

/* A seed that gives no quiz leaves it with no steps. */
static struct quiz invent(const struct shape *shape, uint64_t seed)
{
    struct quiz quiz = {.seed = seed};
    struct moves moves;
    for (uint32_t round = 0; round < ROUNDS && quiz.step_count == 0; round++) {
        const struct move_wishes wishes = wishes_for(shape, round);
        moves_choose(&wishes, &seed, &moves);
        if (moves.missing == 0)
            keep_moves(&moves, &quiz);
    }
    return quiz;
}

/* Starts a tree, which the caller releases, as it is after the first `steps` steps. */
static void build_tree(const struct shape *shape, const struct quiz *quiz, size_t steps,
                       struct tree *tree)
{
    tree_init(tree, *shape);
    for (size_t i = 0; i < quiz->start_count; i++)
        tree_change(tree, (struct pair){.key = quiz->start[i]}, false);
    for (size_t i = 0; i < steps; i++)
        tree_change(tree, (struct pair){.key = quiz->steps[i].key}, quiz->steps[i].deletes);
}

static bool comes_back(const struct shape *shape, const struct quiz *quiz)
{
    struct tree trees[QUIZ_MOST_STEPS + 1];
    struct figure figures[QUIZ_MOST_STEPS + 1];
    bool found = false;
    for (size_t later = 0; later <= quiz->step_count; later++) {
        build_tree(shape, quiz, later, &trees[later]);
        figures[later] = figure_of_tree(&trees[later]);
        for (size_t earlier = 0; earlier < later; earlier++)
            found |= figures_equal(&figures[earlier], &figures[later]);
    }
    for (size_t i = 0; i <= quiz->step_count; i++) {
        memory_release(figures[i].nodes);
        tree_release(&trees[i]);
    }
    return found;
}

bool quiz_set_choose(struct quiz_set *set, const struct shape *shape, uint64_t seed,
                     uint32_t sheets, struct error *error)
{
    const struct quiz first = invent(shape, seed);
    *set = (struct quiz_set){*shape, memory_zeroed(size_max(sheets, 1), sizeof first), 0};
    if (first.step_count == 0)
        return error_set(error, ERROR_INPUT, NOWHERE,
                         "this seed gives no short quiz that splits, borrows and merges under "
                         "these rules; try another");
    if (sheets == 0)
        set->quizzes[set->count++] = first;
    for (uint32_t passed = 0; set->count < sheets; seed++) {
        if (seed > INT64_MAX || passed++ == MOST_SEEDS_PASSED)
            return error_set(error, ERROR_INPUT, NOWHERE,
                             "too few of the seeds from %" PRIu64 " on give a quiz of %zu steps, "
                             "as that one does; try another seed",
                             first.seed, first.step_count);
        const struct quiz quiz = invent(shape, seed);
        if (quiz.step_count == first.step_count && !comes_back(shape, &quiz)) {
            set->quizzes[set->count++] = quiz;
            passed = 0;
        }
    }
    return true;
}

void quiz_set_release(struct quiz_set *set)
{
    memory_release(set->quizzes);
}

/* Returns where the key's rank will be. */
static const int64_t *add_key(struct script *script, int64_t key)
{
    const int64_t *rank = key_table_next(&script->keys);
    struct word word;
    struct error error;
    word.quoted = false;
    word_set_number(&word, key);
    const bool fits = key_table_add(&script->keys, &word, &error);
    assert(fits && "a quiz has few keys");
    return rank;
}

static struct figure add_figure(struct script *script, const struct tree *tree)
{
    const struct figure figure = figure_of_tree(tree);
    for (uint32_t i = 0; i < figure.node_count; i++) {
        const struct figure_node *node = &figure.nodes[i];
        script->nodes[i] =
            (struct figure_node){.keys = key_table_next(&script->keys), .count = node->count};
        for (uint32_t slot = 0; slot < node->count; slot++)
            add_key(script, node->keys[slot]);
    }
    script->node_count = figure.node_count;
    memory_release(figure.nodes);
    return (struct figure){.nodes = script->nodes, .node_count = figure.node_count};
}

void quiz_fill_script(const struct quiz_set *set, size_t index, struct script *script)
{
    const struct quiz *quiz = &set->quizzes[index];
    struct tree tree;
    struct error error;
    script->keys.count = script->keys.name_count = script->keys.spellings.length = 0;
    build_tree(&set->shape, quiz, 0, &tree);
    script->actions[0] = (struct action){.verb = VERB_FROM, .figure = add_figure(script, &tree)};
    tree_release(&tree);
    for (size_t i = 0; i < quiz->step_count; i++) {
        const struct quiz_step step = quiz->steps[i];
        script->actions[1 + i] = (struct action){.verb = step.deletes ? VERB_DELETE : VERB_INSERT,
                                                 .keys = add_key(script, step.key)};
    }
    script->tree_count = 1;
    script->step_count = quiz->step_count;
    const bool is_sound =
        key_table_finish(&script->keys, &error) && figure_link(&script->actions[0].figure);
    assert(is_sound && "the keys are integers, and the figure is that of a real tree");
}

void quiz_add_words(const struct quiz_set *set, size_t index, struct buffer *words)
{
    const struct quiz *quiz = &set->quizzes[index];
    struct tree tree;
    build_tree(&set->shape, quiz, 0, &tree);
    buffer_format(words, "%s ", verb_names[VERB_FROM]);
    draw_brackets(&tree, NULL, words);
    tree_release(&tree);
    for (const struct quiz_step *step = quiz->steps; step < quiz->steps + quiz->step_count;
         step++) {
        if (step == quiz->steps || step->deletes != step[-1].deletes)
            buffer_format(words, " %s", verb_names[step->deletes ? VERB_DELETE : VERB_INSERT]);
        buffer_format(words, " %d", step->key);
    }
}

void quiz_add_rules(const struct shape *shape, struct buffer *text)
{
    buffer_format(text, "%s (degree %" PRIu32, rules_spell(&shape->rules).text, shape->degree);
    if (shape->rules.extra_leaf_keys != 0)
        buffer_format(text, ", leaf keys %" PRIu32, shape_degree(shape, true) - 1);
    buffer_add_text(text, ")");
}
