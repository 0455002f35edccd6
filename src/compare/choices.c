#include "bptree/compare/choices.h"

enum key_place place_of(const struct tree *tree, int64_t number)
{
    assert(tree->root != NULL && "an empty tree has no places");
    struct path path;
    bool is_separator = false;
    bool is_below = true;
    bool is_above = true;
    tree_descend(tree, number, &path);
    for (uint32_t depth = 0; depth < path.length; depth++) {
        const struct node *node = path.nodes[depth];
        is_separator |= !node->is_leaf && node_holds(node, node_rank(node, number), number);
        is_below &= path.ranks[depth] == 0;
        is_above &= path.ranks[depth] == node->count;
    }
    if (path.found)
        return is_separator ? PLACE_SEPARATOR : PLACE_PRESENT;
    if (is_below || is_above)
        return is_below ? PLACE_BELOW : PLACE_ABOVE;
    const uint32_t rank = path.ranks[path.length - 1];
    const bool is_inside = rank > 0 && rank < path.nodes[path.length - 1]->count;
    return is_inside ? PLACE_IN_LEAF : PLACE_BETWEEN_LEAVES;
}

enum column {
    HEIGHT,
    DEGREE,
    START,
    END,
    SPOT,
    WIDTH,
    COLUMNS
};

/* How many choices each column of the table has. A set of choices has a byte for each column. */
static const uint32_t choice_counts[COLUMNS] = {3, 3, PLACE_OF_START, PLACE_OF_START + 1, 4, 2};

#define CHOICES_OF(column) (UINT64_C(0xFF) << 8 * (column))

/* Makes the combination with this number, and the set of its choices. False past the last. */
static bool combine(uint32_t number, struct question *question, uint64_t *set)
{
    static const uint32_t degrees[] = {WIDE_DEGREE, 4, 3};
    uint32_t chosen[COLUMNS];
    *set = 0;
    for (int column = COLUMNS - 1; column >= 0; column--) {
        chosen[column] = number % choice_counts[column];
        number /= choice_counts[column];
        *set |= UINT64_C(1) << (8 * (uint32_t)column + chosen[column]);
    }
    *question = (struct question){(enum key_place)chosen[START], (enum key_place)chosen[END],
                                  (enum spot)chosen[SPOT],       chosen[WIDTH] != 0,
                                  degrees[chosen[DEGREE]],       3 - chosen[HEIGHT]};
    return number == 0;
}

static bool has_place(struct question question, enum key_place place)
{
    return question.start == place || question.end == place;
}

static bool is_possible(struct question question, bool after_deletes)
{
    /* At degrees 3 and 4, deletes may leave only one key in each leaf. */
    const bool needs_fuller_leaf =
        has_place(question, PLACE_IN_LEAF) || question.end == PLACE_PRESENT;
    if (after_deletes && needs_fuller_leaf && question.degree != WIDE_DEGREE)
        return false;
    if (question.height == 1 &&
        (has_place(question, PLACE_SEPARATOR) || has_place(question, PLACE_BETWEEN_LEAVES)))
        return false;
    if (question.end == PLACE_OF_START)
        return !question.is_wide;
    return question.start == question.end ||
           (question.start != PLACE_ABOVE && question.end != PLACE_BELOW);
}

/* `wanted` has for each choice the set of those that it has yet to meet. */
static int count_new_pairs(const uint64_t *wanted, uint64_t set)
{
    int count = 0;
    for (uint64_t rest = set; rest != 0; rest &= rest - 1)
        count += __builtin_popcountll(wanted[__builtin_ctzll(rest)] & set);
    return count;
}

/* Greedy: it always takes the combination that brings the most new pairs together. */
struct questions choices_cover(bool searches, bool after_deletes, uint32_t degrees)
{
    struct questions questions = {0};
    uint64_t wanted[8 * COLUMNS];
    for (uint32_t choice = 0; choice < COUNT_OF(wanted); choice++) {
        const uint64_t partners = choice / 8 == HEIGHT ? CHOICES_OF(DEGREE) : UINT64_C(1) << choice;
        wanted[choice] = after_deletes ? partners : UINT64_MAX;
    }
    for (;; questions.count++) {
        assert(questions.count < MOST_QUESTIONS && "the table needs fewer");
        struct question question;
        uint64_t best = 0;
        int most = 0;
        uint64_t set = 0;
        for (uint32_t number = 0; combine(number, &question, &set); number++) {
            const bool is_allowed = has_degree(degrees, question.degree) &&
                                    (!searches || question.end == PLACE_OF_START);
            const int count = is_allowed && is_possible(question, after_deletes)
                                  ? count_new_pairs(wanted, set)
                                  : 0;
            if (count > most) {
                questions.list[questions.count] = question;
                best = set;
                most = count;
            }
        }
        if (most == 0)
            return questions;
        for (uint64_t rest = best; rest != 0; rest &= rest - 1)
            wanted[__builtin_ctzll(rest)] &= ~best;
    }
}
