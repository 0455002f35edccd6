/* A picture accounts for every pair, keeps the search path, and has no boxes that overlap. */
#include "unit.h"

#include <stdlib.h>

#include "bptree/view/draw.h"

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
        boxes += diagram->boxes[i].on_path;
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

static void assert_laid_out(const struct diagram *diagram)
{
    size_t row_ends[HEIGHT_MAX] = {0};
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
    assert_true(diagram_make(&diagram, tree, options));
    assert_int_equal(pairs_accounted_for(&diagram, &tree->shape.rules), tree->pair_count);
    assert_between(diagram.cell_count, 1, 500);
    if (options.has_key)
        assert_path_is_shown(&diagram, tree, options.key);
    else
        assert_int_equal(diagram.rows, size_min(options.depth, tree->height));
    draw_svg(&diagram, &text);
    assert_laid_out(&diagram);
    draw_text(&diagram, (struct terminal){SIZE_MAX, false, false}, &text);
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
            check_diagram(&tree,
                          (struct diagram_options){j >= 4, key, depths[j % COUNT_OF(depths)]});
        }
        tree_release(&tree);
    }
    free(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(diagrams_of_every_size)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
