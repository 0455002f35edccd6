#include "bptree/view/explain_rules.h"

#include <inttypes.h>

static const char *const sides[] = {[SIDE_LEFT] = "left", [SIDE_RIGHT] = "right"};

/* The key that is next in order, on each side of one in a non-leaf node. */
static const char *const neighbours[] = {
    [SIDE_LEFT] = "the greatest key in the subtree on its left",
    [SIDE_RIGHT] = "the smallest key in the subtree on its right",
};

static enum side side_of_equals(const struct rules *rules)
{
    return rules->equal_goes_left ? SIDE_LEFT : SIDE_RIGHT;
}

/* A classic B-tree treats its leaves as it does its other nodes, so one word serves for both. */
static const char *branch_word(const struct rules *rules)
{
    return rules->copies_up ? "non-leaf node" : "node";
}

static void add_nodes(const struct shape *shape, struct buffer *prose)
{
    buffer_format(
        prose,
        "Nodes: A leaf holds %" PRIu32 " to %" PRIu32 " keys. A non-leaf node holds %" PRIu32
        " to %" PRIu32
        " keys, called separators, and has one more child than keys. The root needs only 1 key. ",
        shape_least(shape, true), shape_degree(shape, true) - 1, shape_least(shape, false),
        shape->degree - 1);
    if (shape->rules.copies_up)
        buffer_format(prose,
                      "Every key is stored in a leaf, and separators only guide a search. A key "
                      "equal to a separator belongs on its %s.\n",
                      sides[side_of_equals(&shape->rules)]);
    else
        buffer_add_text(prose, "Every key is stored once, in a leaf or as a separator.\n");
}

static void add_insert(const struct shape *shape, struct buffer *prose)
{
    const struct rules *rules = &shape->rules;
    const uint32_t leaf_keys = shape_degree(shape, true);
    const uint32_t leaf_keeps = shape_split_position(shape, true, leaf_keys);
    const uint32_t keys = shape->degree - rules->works_downward;
    const uint32_t keeps = shape_split_position(shape, false, keys);
    buffer_add_text(prose,
                    rules->works_downward
                        ? "Insert: Go down from the root. A node that has the most keys allowed is "
                          "full: split it before you enter it, even if it is the root or the leaf. "
                          "Then put the key in its leaf.\nSplit: "
                        : "Insert: Put the key in its leaf. If a node now has too many keys, split "
                          "it, and then check its parent.\nSplit: ");
    if (rules->copies_up)
        buffer_format(prose,
                      "A leaf with %" PRIu32 " keys keeps the first %" PRIu32
                      ", and a new leaf on its right takes the last %" PRIu32
                      ". The %s leaf is copied up into the parent. ",
                      leaf_keys, leaf_keeps, leaf_keys - leaf_keeps,
                      rules->equal_goes_left ? "last key of the left" : "first key of the right");
    buffer_format(prose,
                  "A %s with %" PRIu32 " keys keeps the first %" PRIu32
                  ", the next key moves up into the parent, and a new node on its right takes the "
                  "last %" PRIu32 ". If the root splits, the key that goes up forms a new root.\n",
                  branch_word(rules), keys, keeps, keys - keeps - 1);
}

static void add_delete(const struct rules *rules, struct buffer *prose)
{
    buffer_add_text(
        prose,
        rules->works_downward
            ? "Delete: Go down from the root. A child that has only the fewest keys allowed is "
              "short: refill it before you enter it. When you reach the key in a leaf, remove it."
            : "Delete: Remove the key from its leaf. A node that now has too few keys is short: "
              "refill it, and then check its parent. A non-leaf node with no key and one child is "
              "short too, and is refilled like any other.");
    buffer_add_text(
        prose, " The root is never short. If it loses its last key, its only child becomes the "
               "root. Deleting an absent key, like inserting a duplicate, changes nothing.");
    buffer_add_text(prose, rules->copies_up
                               ? "\n"
                               : " If the key is in a non-leaf node, see Separators below.\n");
}

/* Classic B-tree: another key has to take the place of a deleted separator. */
static void add_succession(const struct rules *rules, struct buffer *prose)
{
    const enum side first = rules->replacing_side;
    const enum side second = other_side(first);
    if (rules->works_downward) {
        buffer_format(prose,
                      "Separators: When you reach the key in a non-leaf node, look at the two "
                      "children beside it. If the %s child has a spare key, replace the key with "
                      "%s. If not, but the %s child has one, use %s. Then go on down into that "
                      "child, to delete the key that you used. If neither has a spare key, merge "
                      "the two around the key, and go on down to delete it there.\n",
                      sides[first], neighbours[first], sides[second], neighbours[second]);
        return;
    }
    buffer_format(prose,
                  "Separators: To delete a separator, replace it with %s. Then remove that key "
                  "from its leaf, and refill that leaf if it is short.",
                  neighbours[first]);
    if (rules->succession == SUCCESSION_BY_SPARE_PAIR)
        buffer_format(
            prose,
            " There is one exception: the two children beside the separator are leaves, and the %s "
            "one has no spare key. Then, if the %s one has a spare key, use %s. If neither has "
            "one, remove the separator, join the two leaves without it, and check their parent.",
            sides[first], sides[second], neighbours[second]);
    buffer_add_text(prose, "\n");
}

static void add_separators(const struct rules *rules, struct buffer *prose)
{
    if (!rules->copies_up)
        add_succession(rules, prose);
    else if (rules->keeps_separators)
        buffer_add_text(prose, "Separators: A separator stays even if its key is deleted from the "
                               "leaf. Only splits, borrows and merges change separators.\n");
    else
        buffer_format(prose,
                      "Separators: If the deleted key is still a separator after all refills, "
                      "replace that separator with a copy of %s.\n",
                      neighbours[side_of_equals(rules)]);
}

static void add_order(const char *node, const enum refill_step *order, struct buffer *prose)
{
    buffer_format(prose, "Order for a %s:", node);
    for (int i = 0; i < REFILL_STEPS; i++)
        buffer_format(prose, " (%d) %s the %s%s", i + 1,
                      step_borrows(order[i]) ? "borrow from" : "merge with",
                      sides[step_side(order[i])], i + 1 < REFILL_STEPS ? "," : ".\n");
}

static void add_refill(const struct rules *rules, struct buffer *prose)
{
    buffer_add_text(prose,
                    "Refill: Use the sibling just to the left or right, under the same parent. You "
                    "can borrow from it if it has a spare key, that is, more than the fewest "
                    "allowed. You can merge with it if the result does not have too many keys. Do "
                    "only the first thing in the order below that is possible.\n");
    add_order("leaf", rules->leaf_refill, prose);
    add_order("non-leaf node", rules->branch_refill, prose);
}

static void add_borrow(const struct rules *rules, struct buffer *prose)
{
    buffer_add_text(prose, "Borrow: ");
    if (rules->copies_up)
        buffer_format(prose,
                      "A leaf takes the nearest key of its sibling. After that move, the separator "
                      "between the two becomes a copy of the %s leaf. ",
                      rules->equal_goes_left ? "last key of the left" : "first key of the right");
    if (!rules->copies_up || !rules->branches_resplit)
        buffer_format(prose,
                      "A %s takes the separator between the two from the parent, and the nearest "
                      "key of the sibling moves up in its place. ",
                      rules->branches_resplit ? "leaf" : branch_word(rules));
    if (rules->branches_resplit)
        buffer_format(prose,
                      "A non-leaf node merges with its sibling and splits again. Of those n keys, "
                      "the separator included, the left node gets the first %s/2, rounded down, "
                      "the next key moves up, and the right node gets the rest.\n",
                      rules->branch_split == 0 ? "n" : "(n-1)");
    else
        buffer_add_text(prose, "Between non-leaf nodes, the nearest child moves across too.\n");
}

static void add_merge(const struct rules *rules, struct buffer *prose)
{
    buffer_format(
        prose,
        "Merge: %sTwo %ss become one, and the separator between them moves down from the parent "
        "into it.\n",
        rules->copies_up
            ? "Two leaves become one, and the separator between them is removed from the parent. "
            : "",
        branch_word(rules));
}

void explain_rules(const struct shape *shape, struct buffer *prose)
{
    add_nodes(shape, prose);
    add_insert(shape, prose);
    add_delete(&shape->rules, prose);
    add_refill(&shape->rules, prose);
    add_borrow(&shape->rules, prose);
    add_merge(&shape->rules, prose);
    add_separators(&shape->rules, prose);
}
