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

static bool is_possible(struct question question, bool searches, bool after_deletes)
{
    if (searches && question.end != PLACE_OF_START)
        return false;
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

/*
 * The trees of two levels have a full root. A search within a node goes wrong most often at the
 * ends of a long one. That takes four choices at once, so pairs alone would not get there.
 */
static bool is_at_end_of_full_root(struct question question)
{
    const bool is_in_root = question.height == 2 && question.start == PLACE_SEPARATOR;
    return is_in_root && question.degree == WIDE_DEGREE && question.end == PLACE_OF_START &&
           !question.is_wide && (question.spot == SPOT_FIRST || question.spot == SPOT_LAST);
}

struct cover {
    struct questions questions;
    uint64_t wanted[8 * COLUMNS]; /* for each choice, the set of those that it has yet to meet */
};

static int count_new_pairs(const struct cover *cover, uint64_t set)
{
    int count = 0;
    for (uint64_t rest = set; rest != 0; rest &= rest - 1)
        count += __builtin_popcountll(cover->wanted[__builtin_ctzll(rest)] & set);
    return count;
}

static void take(struct cover *cover, struct question question, uint64_t set)
{
    assert(cover->questions.count < MOST_QUESTIONS && "the table needs fewer");
    cover->questions.list[cover->questions.count++] = question;
    for (uint64_t rest = set; rest != 0; rest &= rest - 1)
        cover->wanted[__builtin_ctzll(rest)] &= ~set;
}

/* Greedy: takes the combination that brings the most new pairs together. False if none does. */
static bool take_best(struct cover *cover, bool searches, bool after_deletes, uint32_t degrees)
{
    struct question question;
    struct question best = {0};
    uint64_t set = 0;
    uint64_t best_set = 0;
    int most = 0;
    for (uint32_t number = 0; combine(number, &question, &set); number++) {
        if (!has_degree(degrees, question.degree) ||
            !is_possible(question, searches, after_deletes))
            continue;
        const int count = count_new_pairs(cover, set);
        if (count > most) {
            best = question;
            best_set = set;
            most = count;
        }
    }
    if (most > 0)
        take(cover, best, best_set);
    return most > 0;
}

struct questions choices_cover(bool searches, bool after_deletes, uint32_t degrees)
{
    struct cover cover = {0};
    struct question question;
    uint64_t set = 0;
    for (uint32_t choice = 0; choice < COUNT_OF(cover.wanted); choice++) {
        const uint64_t partners = choice / 8 == HEIGHT ? CHOICES_OF(DEGREE) : UINT64_C(1) << choice;
        cover.wanted[choice] = after_deletes ? partners : UINT64_MAX;
    }
    for (uint32_t number = 0; searches && !after_deletes && combine(number, &question, &set);
         number++) {
        if (is_at_end_of_full_root(question))
            take(&cover, question, set);
    }
    for (bool has_taken = true; has_taken;)
        has_taken = take_best(&cover, searches, after_deletes, degrees);
    return cover.questions;
}
