/*
 * A picture accounts for every pair, keeps the search path, and has no boxes that overlap. After a
 * row, it marks the nodes whose keys differ from before.
 */
#include "unit.h"

#include <stdlib.h>

#include "bptree/base/terminal.h"
#include "bptree/view/diagram_layout.h"
#include "bptree/view/draw_svg.h"
#include "bptree/view/draw_text.h"

/* The number that stands before the word "pairs" in a note. */
static uint64_t pairs_in_note(const char *note)
{
    const char *comma = strchr(note, ',');
    return strtoull(comma != NULL ? comma + 1 : note, NULL, 10);
}

static uint64_t pairs_accounted_for(const struct diagram *diagram, const struct rules *rules)
{
    uint64_t pairs = 0;
    for (const struct box *box = diagram->boxes; box < diagram->boxes + diagram->box_count; box++) {
        pairs += pairs_in_note(box->note);
        for (size_t i = 0; rules_keep_pairs_in(rules, box->is_leaf) && i < box->cell_count; i++) {
            const struct cell *cell = &box_cells(diagram, box)[i];
            pairs += cell->is_key ? 1 : strtoull(cell->text + 1, NULL, 10);
        }
    }
    return pairs;
}

static void assert_path_is_shown(const struct diagram *diagram, const struct tree *tree,
                                 int64_t key)
{
    struct path path;
    size_t boxes = 0;
    size_t found = 0;
    tree_descend(tree, key, &path);
    for (size_t i = 0; i < diagram->box_count; i++)
        boxes += diagram->boxes[i].mark == BOX_ON_PATH;
    for (size_t i = 0; i < diagram->cell_count; i++)
        found += diagram->cells[i].is_found && strtoll(diagram->cells[i].text, NULL, 10) == key;
    assert_int_equal(boxes, path.length);
    assert_int_equal(found, path.found);
}

/* An edge must leave its parent between keys that enclose the child's. */
static void assert_edge_is_true(const struct diagram *diagram, const struct box *box)
{
    const struct box *parent = &diagram->boxes[box->parent];
    const struct cell *right = box_cells(diagram, parent) + box->anchor;
    const int64_t key = strtoll(box_cells(diagram, box)->text, NULL, 10);
    assert_true(box->anchor == 0 || (right[-1].is_key && strtoll(right[-1].text, NULL, 10) <= key));
    assert_true(box->anchor == parent->cell_count ||
                (right->is_key && key < strtoll(right->text, NULL, 10)));
}

/* The lines to a node must all lie to the right of those from the parent before its own. */
static void assert_forks_are_apart(const struct diagram *diagram)
{
    const struct box *last_in_row[HEIGHT_MAX] = {NULL};
    for (size_t i = 1; i < diagram->box_count; i++) {
        const struct box *box = &diagram->boxes[i];
        const struct box *before = last_in_row[box->depth];
        if (before != NULL && before->parent != box->parent)
            assert_true(size_max(box_centre(before), box_centre(&diagram->boxes[before->parent])) <
                        size_min(box_centre(box), box_centre(&diagram->boxes[box->parent])));
        last_in_row[box->depth] = box;
    }
}

static void assert_laid_out(const struct diagram *diagram)
{
    size_t row_ends[HEIGHT_MAX] = {0};
    assert_forks_are_apart(diagram);
    for (const struct box *box = diagram->boxes; box < diagram->boxes + diagram->box_count; box++) {
        assert_true(row_ends[box->depth] == 0 || box->x > row_ends[box->depth]);
        row_ends[box->depth] = box->x + box->width;
        if (box->depth > 0 && box->cell_count > 0)
            assert_edge_is_true(diagram, box);
    }
}

static void check_diagram(const struct tree *tree, struct diagram_options options)
{
    struct diagram diagram;
    struct buffer text = {0};
    diagram_make(&diagram, tree, options);
    assert_int_equal(pairs_accounted_for(&diagram, &tree->shape.rules), tree->pair_count);
    assert_between(diagram.cell_count, 1, 500);
    if (options.has_key)
        assert_path_is_shown(&diagram, tree, options.key);
    else
        assert_int_equal(diagram.rows, size_min(options.depth, tree->height));
    draw_svg(&diagram, &text);
    assert_laid_out(&diagram);
    draw_text(&diagram, (struct terminal){.columns = SIZE_MAX}, &text);
    assert_laid_out(&diagram);
    buffer_release(&text);
    diagram_release(&diagram);
}

TEST(diagrams_of_every_size)
{
    static const uint32_t degrees[] = {3, 5, 7, 64, 1000};
    static const size_t counts[] = {1, 15, 140, 400, 20000};
    static const uint32_t depths[] = {1, 2, 3, HEIGHT_MAX};
    struct pair *rows = make_rows(20000, ORDER_RANDOM, 1);
    for (size_t i = 0; i < COUNT_OF(degrees) * COUNT_OF(counts) * 2; i++) {
        const size_t count = counts[i / 2 % COUNT_OF(counts)];
        const struct shape shape = {degrees[i / 2 / COUNT_OF(counts)],
                                    rules_table[i % 2 == 0 ? RULES_LEFT_FIRST : RULES_BTREE]};
        struct tree tree = build_tree(shape, rows, count);
        for (size_t j = 0; j < 12 * COUNT_OF(depths); j++) {
            const int64_t key = j < 8 ? INT64_MAX : rows[j % count].key - (j % 3 == 0);
            check_diagram(&tree, (struct diagram_options){.has_key = j >= 4,
                                                          .key = key,
                                                          .depth = depths[j % COUNT_OF(depths)]});
        }
        tree_release(&tree);
    }
    free(rows);
}

enum {
    CHANGED_ROWS = 400
};

/* Each node of a tree, with a digest of its keys. */
struct snapshot {
    size_t count;
    const struct node *nodes[2 * CHANGED_ROWS];
    uint64_t digests[2 * CHANGED_ROWS];
};

static void add_to_snapshot(struct snapshot *snapshot, const struct node *node)
{
    if (node == NULL)
        return;
    uint64_t digest = node->count;
    for (uint32_t slot = 0; slot < node->count; slot++)
        digest = digest * 1000003 + (uint64_t)node->keys[slot];
    snapshot->nodes[snapshot->count] = node;
    snapshot->digests[snapshot->count++] = digest;
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
        add_to_snapshot(snapshot, node_child(node, slot));
}

static bool snapshot_has(const struct snapshot *snapshot, const struct node *node, uint64_t digest)
{
    for (size_t i = 0; i < snapshot->count; i++) {
        if (snapshot->nodes[i] == node)
            return snapshot->digests[i] == digest;
    }
    return false;
}

/* Returns how many nodes of the tree are marked. */
static size_t check_marks(const struct snapshot *before, const struct tree *tree,
                          const struct changes *changes)
{
    struct snapshot after = {0};
    size_t marked = 0;
    add_to_snapshot(&after, tree->root);
    for (size_t i = 0; i < after.count; i++) {
        const bool differs = !snapshot_has(before, after.nodes[i], after.digests[i]);
        const bool is_marked = node_set_has(&changes->changed, after.nodes[i]);
        /* A node can come out of a split, a merge or a rotation with the keys that it had. */
        if (differs || (after.count == before->count && tree->shape.rules.copies_up))
            assert_int_equal(is_marked, differs);
        marked += is_marked;
    }
    return marked;
}

static void check_picture_of_changes(const struct tree *tree, int64_t key,
                                     const struct changes *changes, size_t marked)
{
    const struct diagram_options options = {
        .has_key = true,
        .key = key,
        .depth = HEIGHT_MAX,
        .changes = changes,
    };
    struct diagram diagram;
    struct buffer text = {0};
    struct path path;
    size_t changed = 0;
    size_t found = 0;
    diagram_make(&diagram, tree, options);
    for (size_t i = 0; i < diagram.box_count; i++)
        changed += diagram.boxes[i].mark == BOX_CHANGED;
    for (size_t i = 0; i < diagram.cell_count; i++)
        found += diagram.cells[i].is_found;
    tree_descend(tree, key, &path);
    assert_int_equal(changed, marked);
    assert_int_equal(found, path.found);
    assert_true(diagram.cell_count <= 120);
    draw_svg(&diagram, &text);
    assert_laid_out(&diagram);
    draw_text(&diagram, (struct terminal){.columns = SIZE_MAX}, &text);
    assert_laid_out(&diagram);
    buffer_release(&text);
    diagram_release(&diagram);
}

static void see_step(void *changes, const struct step *step)
{
    changes_add_step(changes, step);
}

static void check_row(struct tree *tree, struct pair row, bool inserts)
{
    struct changes changes = {0};
    struct snapshot before = {0};
    const struct observer observer = {.see = see_step, .context = &changes};
    add_to_snapshot(&before, tree->root);
    tree->observer = &observer;
    assert_true(inserts ? insert_one(tree, row) : delete_one(tree, row.key));
    tree->observer = NULL;
    changes_locate(&changes, tree);
    check_picture_of_changes(tree, row.key, &changes, check_marks(&before, tree, &changes));
}

TEST(every_changed_node_is_marked_and_shown)
{
    static const uint32_t degrees[] = {4, 12};
    struct pair *rows = make_rows(CHANGED_ROWS, ORDER_RANDOM, 2);
    for (size_t i = 0; i < COUNT_OF(degrees) * RULES_COUNT; i++) {
        const struct shape shape = {degrees[i / RULES_COUNT], rules_table[i % RULES_COUNT]};
        struct tree tree = build_tree(shape, rows, 0);
        for (size_t row = 0; row < CHANGED_ROWS; row++)
            check_row(&tree, rows[row], true);
        for (size_t row = 0; row < CHANGED_ROWS; row++)
            check_row(&tree, rows[row * 7 % CHANGED_ROWS], false);
        tree_release(&tree);
    }
    free(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(diagrams_of_every_size),
        cmocka_unit_test(every_changed_node_is_marked_and_shown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
