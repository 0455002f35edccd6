/* What --explain prints: its table against all small trees, and its sentences against the tree. */
#include "unit.h"

#include <stdio.h>
#include <stdlib.h>

#include "bptree/tree/rules_text.h"
#include "bptree/tree/verify.h"
#include "bptree/view/explain.h"
#include "paper_tree.h"

/* The caller releases the string. Its line ends and indents have become single spaces. */
static struct buffer explanation_of(const struct shape *shape, uint32_t heights)
{
    struct buffer text = {0};
    explain(shape, heights, false, &text);
    buffer_add(&text, "", 1);
    char *end = text.bytes;
    for (const char *at = text.bytes; *at != '\0'; at++) {
        const bool is_gap = *at == ' ' || *at == '\n';
        if (!is_gap || end[-1] != ' ')
            *end++ = (char)(is_gap ? ' ' : *at);
    }
    *end = '\0';
    return text;
}

static bool says(const char *text, const char *words)
{
    return strstr(text, words) != NULL;
}

/* Passes the next place that has the words. */
static void pass(const char **text, const char *words)
{
    assert_contains(*text, words);
    *text = strstr(*text, words) + strlen(words);
}

static size_t number_after(const char **text, const char *words)
{
    pass(text, words);
    return (size_t)strtoul(*text, NULL, 10);
}

static void read_sizes(const char *text, const char *words, struct node_rules *node)
{
    node->fewest = number_after(&text, words);
    node->most = number_after(&text, " to ");
}

static void read_split(const char *text, const char *words, bool moves_up, struct node_rules *node)
{
    node->splits_at = number_after(&text, words);
    node->keeps = number_after(&text, "keeps the first ");
    assert_int_equal(node->keeps + moves_up + number_after(&text, "takes the last "),
                     node->splits_at);
}

static void read_order(const char *text, const char *words, struct node_rules *node)
{
    pass(&text, words);
    for (size_t i = 0; i < COUNT_OF(node->order); i++) {
        pass(&text, ") ");
        node->order[i].borrows = *text == 'b';
        pass(&text, " the ");
        node->order[i].is_left = *text == 'l';
    }
}

static void read_separators(const char *text, struct paper_rules *rules)
{
    pass(&text, "Separators: ");
    const char *greatest = strstr(text, "the greatest key in the subtree on its left");
    const char *smallest = strstr(text, "the smallest key in the subtree on its right");
    rules->separators_stay = says(text, "A separator stays");
    rules->replaces_from_left = greatest != NULL && (smallest == NULL || greatest < smallest);
    rules->has_exception = says(text, "There is one exception");
    if (rules->has_exception || rules->goes_down)
        rules->asks_left_first =
            says(text, "the left one has no spare") || says(text, "If the left child has");
}

static struct paper_rules read_rules(const char *text)
{
    struct paper_rules rules = {
        .copies = says(text, "Every key is stored in a leaf"),
        .equal_is_left = says(text, "belongs on its left"),
        .goes_down = says(text, "Go down from the root"),
        .split_copies_left = says(text, "The last key of the left leaf is copied up"),
        .borrow_copies_left = says(text, "a copy of the last key of the left leaf"),
        .splits_again = says(text, "merges with its sibling and splits again"),
        .splits_again_earlier = says(text, "the first (n-1)/2"),
    };
    read_sizes(text, "A leaf holds ", &rules.leaf);
    read_sizes(text, "A non-leaf node holds ", &rules.branch);
    read_split(text, rules.copies ? "A leaf with " : "A node with ", !rules.copies, &rules.leaf);
    read_split(text, "node with ", true, &rules.branch);
    read_order(text, "Order for a leaf:", &rules.leaf);
    read_order(text, "Order for a non-leaf node:", &rules.branch);
    read_separators(text, &rules);
    if (rules.goes_down) {
        assert_contains(text, "A node that has the most keys allowed is full");
        assert_int_equal(rules.branch.splits_at, rules.branch.most);
    }
    return rules;
}

static void assert_same_nodes(const struct paper_node *paper, const struct node *node)
{
    assert_int_equal(paper->count, node->count);
    assert_memory_equal(paper->keys, node->keys, paper->count * sizeof *paper->keys);
    assert_true(is_leaf(paper) == node->is_leaf);
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
        assert_same_nodes(paper->children[slot], node_child(node, slot));
}

/* The tree grows, and then shrinks to nearly nothing. */
static void follow_the_words(struct shape shape, uint64_t seed)
{
    struct buffer text = explanation_of(&shape, 1);
    struct paper_tree paper = {.rules = read_rules(text.bytes), .root = new_node()};
    struct tree tree = build_tree(shape, NULL, 0);
    const uint64_t keys = 4 * (uint64_t)shape.degree * shape_degree(&shape, true);
    for (uint64_t step = 0; step < 6 * keys; step++) {
        const int64_t key = (int64_t)random_below(&seed, keys);
        const bool deletes = random_below(&seed, 10) < (step < 2 * keys ? 2U : 9U);
        if (deletes && delete_one(&tree, key))
            paper_delete(&paper, key);
        else if (!deletes && insert_one(&tree, (struct pair){.key = key}))
            paper_insert(&paper, key);
        else
            continue;
        if (tree.root != NULL)
            assert_same_nodes(paper.root, tree.root);
    }
    release_nodes(paper.root);
    tree_release(&tree);
    buffer_release(&text);
}

static struct shape draw_shape(uint64_t number, uint32_t sizes)
{
    uint64_t seed = number;
    const struct shape shape =
        shape_to_try(DEGREE_MIN + (uint32_t)random_below(&seed, sizes), number);
    struct shape resized = shape;
    struct error unsound;
    resized.rules.extra_leaf_keys =
        DEGREE_MIN + (int32_t)random_below(&seed, sizes) - (int32_t)shape.degree;
    return number % 2 == 0 && shape.rules.copies_up && shape_check(&resized, &unsound) ? resized
                                                                                       : shape;
}

TEST(a_reader_who_has_only_the_words_gets_the_same_trees)
{
    for (uint64_t number = 0; number < 300; number++)
        follow_the_words(draw_shape(number, 7), number);
}

struct extremes {
    uint64_t fewest[3]; /* keys, leaves and nodes, as in the table */
    uint64_t most[3];
};

/*
 * Tries each number of keys that a level of so many nodes can have. How they are shared among its
 * nodes makes no difference to the level below, or to any sum.
 */
static void enumerate(const struct shape *shape, uint32_t depth, uint32_t height, uint64_t nodes,
                      const uint64_t sums[3], struct extremes *found)
{
    const bool are_leaves = depth + 1 == height;
    uint64_t fewest = 0;
    uint64_t most = DEGREE_MIN + shape_degree(shape, are_leaves);
    struct error fault;
    while (!verify_key_count(shape, &(struct place){.depth = depth}, are_leaves, fewest, &fault))
        fewest++;
    while (!verify_key_count(shape, &(struct place){.depth = depth}, are_leaves, most, &fault))
        most--;
    for (uint64_t keys = nodes * fewest; keys <= nodes * most; keys++) {
        const uint64_t more[3] = {sums[0] +
                                      (rules_keep_pairs_in(&shape->rules, are_leaves) ? keys : 0),
                                  nodes, sums[2] + nodes};
        if (!are_leaves)
            enumerate(shape, depth + 1, height, keys + nodes, more, found);
        for (size_t i = 0; are_leaves && i < COUNT_OF(more); i++) {
            found->fewest[i] = more[i] < found->fewest[i] ? more[i] : found->fewest[i];
            found->most[i] = more[i] > found->most[i] ? more[i] : found->most[i];
        }
    }
}

static void check_row(const struct shape *shape, uint32_t height)
{
    struct extremes found = {.fewest = {UINT64_MAX, UINT64_MAX, UINT64_MAX}};
    struct buffer text = explanation_of(shape, height);
    struct buffer json = {0};
    char row[200];
    enumerate(shape, 0, height, 1, (uint64_t[3]){0}, &found);
#define FIGURES                                                                                    \
    (int)height, (int)found.fewest[0], (int)found.most[0], (int)found.fewest[1],                   \
        (int)found.most[1], (int)found.fewest[2], (int)found.most[2]
    (void)snprintf(row, sizeof row, " %d %d to %d %d to %d %d to %d ", FIGURES);
    assert_contains(text.bytes, row);
    (void)snprintf(
        row, sizeof row,
        "{\"height\": %d, \"keys\": [%d, %d], \"leaves\": [%d, %d], \"nodes\": [%d, %d]}]}",
        FIGURES);
    explain(shape, height, true, &json);
    buffer_add(&json, "", 1);
    assert_contains(json.bytes, row);
    buffer_release(&text);
    buffer_release(&json);
}

TEST(the_table_has_the_extremes_of_all_valid_trees)
{
    for (uint64_t number = 0; number < 60; number++) {
        const struct shape shape = draw_shape(number, 4);
        for (uint32_t height = 1; height <= 4; height++)
            check_row(&shape, height);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_reader_who_has_only_the_words_gets_the_same_trees),
        cmocka_unit_test(the_table_has_the_extremes_of_all_valid_trees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
