#include "bptree/exercise/faults.h"

#include <inttypes.h>

#include "bptree/tree/verify.h"

struct check {
    const struct shape *shape;
    const struct key_name *names;
    struct buffer *text;
    size_t lines_left;
    bool is_lenient; /* it passes what figure_is_workable allows */
    const struct figure_node *node;
    bool found_any;
};

/* Starts a line about check->node. False if no more are wanted, so the caller adds nothing. */
static bool begin_fault(struct check *check)
{
    check->found_any = true;
    if (check->lines_left == 0)
        return false;
    check->lines_left--;
    buffer_add_text(check->text, "  ");
    figure_node_add(check->node, check->names, check->text);
    buffer_add_text(check->text, ": ");
    return true;
}

/* Such a node needs just one key, as a root does. So it is checked as a root. */
static bool may_be_short(const struct check *check, const struct figure *figure)
{
    const struct figure_node *node = check->node;
    const bool is_last_leaf = figure_node_is_leaf(node) && node->bounds[SIDE_RIGHT] == NULL;
    return node->count > 0 && (check->is_lenient || (figure->may_end_short && is_last_leaf));
}

static void check_counts(struct check *check, const struct figure *figure)
{
    const uint32_t height = figure->nodes[figure->node_count - 1].depth + 1;
    const struct figure_node *node = check->node;
    const bool is_leaf = figure_node_is_leaf(node);
    struct error fault;
    const struct place place = {.depth = may_be_short(check, figure) ? 0 : node->depth};
    if (!verify_key_count(check->shape, &place, is_leaf, node->count, &fault) && begin_fault(check))
        buffer_format(check->text, "%s\n", fault.text);
    if (is_leaf && node->depth + 1 < height && begin_fault(check))
        buffer_format(check->text,
                      "unequal depth: it has no children, so it is a leaf on level %" PRIu32
                      ", but there are leaves on level %" PRIu32 "\n",
                      node->depth + 1, height);
    if (node->child_count > 0 && node->child_count != node->count + 1 && begin_fault(check))
        buffer_format(check->text,
                      "too %s children: it has %" PRIu32 ", but a non-leaf node of %" PRIu32
                      " key%s has %" PRIu32 "\n",
                      node->child_count > node->count ? "many" : "few", node->child_count,
                      node->count, plural(node->count), node->count + 1);
}

/* Each of these two gives a node one line, however many of its keys are at fault. */
static void check_order(struct check *check)
{
    const struct figure_node *node = check->node;
    const char *mark = NULL;
    for (uint32_t slot = 1; slot < node->count; slot++) {
        const int64_t before = node->keys[slot - 1];
        const int64_t key = node->keys[slot];
        if (before < key)
            continue;
        if (mark == NULL && !begin_fault(check))
            return;
        mark = mark == NULL ? "keys out of order:" : ",";
        if (before == key)
            buffer_format(check->text, "%s %s is there twice", mark, check->names[key].word);
        else
            buffer_format(check->text, "%s %s follows %s", mark, check->names[key].word,
                          check->names[before].word);
    }
    if (mark != NULL)
        buffer_add_text(check->text, "\n");
}

static void check_bound(struct check *check, enum side side_of_node, const int64_t *separator)
{
    const struct rules *rules = &check->shape->rules;
    const struct figure_node *node = check->node;
    const bool left = side_of_node == SIDE_LEFT;
    size_t strays = 0;
    for (uint32_t slot = 0; separator != NULL && slot < node->count; slot++) {
        if (rules_allow_key(rules, node->keys[slot], side_of_node, *separator))
            continue;
        if (check->is_lenient && node->keys[slot] == *separator)
            continue;
        if (strays == 0 && !begin_fault(check))
            return;
        buffer_format(check->text, "%s %s", strays++ == 0 ? "out of bounds:" : ",",
                      check->names[node->keys[slot]].word);
    }
    if (strays > 0)
        buffer_format(check->text, " %s %s of the separator %s, where only %s%s keys belong\n",
                      strays == 1 ? "is" : "are", left ? "left" : "right",
                      check->names[*separator].word, left ? "smaller" : "greater",
                      rules_allow_equal(rules, side_of_node) ? " or equal" : "");
}

static bool check_nodes(const struct figure *figure, struct check check)
{
    for (uint32_t i = 0; i < figure->node_count && (check.lines_left > 0 || !check.found_any);
         i++) {
        check.node = &figure->nodes[i];
        if (check.node->left_out > 0) {
            if (check.node->child_count > 0 && begin_fault(&check))
                buffer_add_text(check.text,
                                "a subtree that is left out has no nodes on the levels below\n");
            continue;
        }
        check_counts(&check, figure);
        check_order(&check);
        check_bound(&check, SIDE_RIGHT, check.node->bounds[SIDE_LEFT]);
        check_bound(&check, SIDE_LEFT, check.node->bounds[SIDE_RIGHT]);
    }
    return check.found_any;
}

bool faults_add(const struct figure *figure, const struct shape *shape,
                const struct key_name *names, size_t most, struct buffer *text)
{
    return check_nodes(
        figure, (struct check){.shape = shape, .names = names, .text = text, .lines_left = most});
}

bool figure_is_workable(const struct figure *figure, const struct shape *shape)
{
    return !check_nodes(figure, (struct check){.shape = shape, .is_lenient = true});
}

bool figure_is_valid(const struct figure *figure, const struct shape *shape)
{
    return !check_nodes(figure, (struct check){.shape = shape});
}

/* Counts how often each key is written in the leaves, and also in the branches if asked to. */
static void count_keys(const struct figure *figure, bool with_branches,
                       uint16_t times[EXERCISE_MOST_KEYS])
{
    for (uint32_t i = 0; i < figure->node_count; i++) {
        const struct figure_node *node = &figure->nodes[i];
        for (uint32_t slot = 0; (with_branches || figure_node_is_leaf(node)) && slot < node->count;
             slot++)
            times[node->keys[slot]]++;
    }
}

static bool lies_beside(const struct rules *rules, int64_t key, enum side side,
                        const int64_t *separator)
{
    return separator == NULL || rules_allow_key(rules, key, side, *separator);
}

/* Whether the key belongs in a part that the figure does not show. */
static bool may_hide(const struct figure *figure, const struct rules *rules, int64_t key)
{
    for (uint32_t i = 0; i < figure->node_count; i++) {
        const struct figure_node *node = &figure->nodes[i];
        if ((node->left_out > 0 || node->hides_children) &&
            lies_beside(rules, key, SIDE_RIGHT, node->bounds[SIDE_LEFT]) &&
            lies_beside(rules, key, SIDE_LEFT, node->bounds[SIDE_RIGHT]))
            return true;
    }
    return false;
}

bool figure_seems_classic(const struct figure *figure, const struct rules *rules)
{
    uint16_t in_leaves[EXERCISE_MOST_KEYS] = {0};
    size_t separators = 0;
    size_t copies = 0;
    count_keys(figure, false, in_leaves);
    for (uint32_t i = 0; i < figure->node_count; i++) {
        const struct figure_node *node = &figure->nodes[i];
        for (uint32_t slot = 0; node->child_count > 0 && slot < node->count; slot++) {
            /* The copy may be in a part that is not shown. */
            separators += !may_hide(figure, rules, node->keys[slot]);
            copies += in_leaves[node->keys[slot]];
        }
    }
    return separators > 1 && copies == 0;
}

/* Whether either leaves out the part where the key belongs, so that nothing can be said of it. */
static bool is_hidden(const struct figure *figure, const struct tree *tree, const struct path *path,
                      int64_t key, bool is_written)
{
    if (path->length > 0 && node_is_left_out(path->nodes[path->length - 1]))
        return true;
    return !is_written && may_hide(figure, &tree->shape.rules, key);
}

bool faults_add_of_keys(const struct figure *figure, const struct tree *tree,
                        const struct key_table *keys, bool is_strict, struct buffer *text)
{
    static const char *const titles[] = {"  lost:", "  gained:", "  doubled:"};
    uint16_t times[EXERCISE_MOST_KEYS] = {0};
    bool found_any = false;
    count_keys(figure, !tree->shape.rules.copies_up, times);
    for (size_t fault = 0; fault < COUNT_OF(titles); fault++) {
        size_t count = 0;
        for (int64_t key = 0; key < (int64_t)keys->name_count; key++) {
            struct path path;
            tree_descend(tree, key, &path);
            const bool is_written = times[key] > 0;
            const bool differs = path.found != is_written &&
                                 (is_strict || !is_hidden(figure, tree, &path, key, is_written));
            const bool has[] = {differs && !is_written, differs && is_written, times[key] > 1};
            if (has[fault])
                buffer_format(text, "%s %s", count++ == 0 ? titles[fault] : "",
                              keys->names[key].word);
        }
        buffer_add_text(text, count > 0 ? "\n" : "");
        found_any |= count > 0;
    }
    return found_any;
}

bool figure_has_nearly_keys_of(const struct figure *figure, const struct tree *tree,
                               const struct key_table *keys)
{
    uint16_t times[EXERCISE_MOST_KEYS] = {0};
    size_t lost = 0;
    size_t gained = 0;
    count_keys(figure, !tree->shape.rules.copies_up, times);
    for (int64_t key = 0; key < (int64_t)keys->name_count; key++) {
        struct path path;
        tree_descend(tree, key, &path);
        if (times[key] > 0)
            gained += (size_t)times[key] - path.found;
        else
            lost += path.found;
    }
    return lost <= 1 && gained <= 1;
}
