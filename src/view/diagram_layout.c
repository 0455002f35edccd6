#include "bptree/view/diagram_layout.h"

static size_t children_span(const struct box *boxes, size_t parent, size_t gap)
{
    size_t span = 0;
    for (size_t child = parent + 1; child < boxes[parent].end; child = boxes[child].end)
        span += (span > 0 ? gap : 0) + boxes[child].span;
    return span;
}

/* Gives a subtree the columns from `left` for its span, with its root over its children. */
static void place_subtree(struct box *boxes, size_t parent, size_t left, size_t gap)
{
    struct box *box = &boxes[parent];
    size_t x = left + (box->span - children_span(boxes, parent, gap)) / 2;
    size_t first_centre = left + box->span / 2;
    size_t last_centre = first_centre;
    for (size_t child = parent + 1; child < box->end; child = boxes[child].end) {
        place_subtree(boxes, child, x, gap);
        x += boxes[child].span + gap;
        last_centre = box_centre(&boxes[child]);
        first_centre = box_centre(&boxes[parent + 1]);
    }
    const size_t centre = size_max((first_centre + last_centre) / 2, left + box->width / 2);
    box->x = size_min(centre - box->width / 2, left + box->span - box->width);
}

static size_t arrange_as_tree(struct diagram *diagram, size_t gap)
{
    struct box *boxes = diagram->boxes;
    for (size_t i = diagram->box_count; i-- > 0;)
        boxes[i].span = size_max(boxes[i].width, children_span(boxes, i, gap));
    place_subtree(boxes, 0, 0, gap);
    return boxes[0].span;
}

/* Centres each row. That keeps a tall tree narrow, but a parent may not be over its children. */
static size_t arrange_in_rows(struct diagram *diagram, size_t gap)
{
    size_t row_widths[HEIGHT_MAX] = {0};
    size_t widest = 0;
    struct box *end = diagram->boxes + diagram->box_count;
    for (struct box *box = diagram->boxes; box < end; box++) {
        box->x = row_widths[box->depth] + (row_widths[box->depth] > 0 ? gap : 0);
        row_widths[box->depth] = box->x + box->width;
        widest = size_max(widest, row_widths[box->depth]);
    }
    for (struct box *box = diagram->boxes; box < end; box++)
        box->x += (widest - row_widths[box->depth]) / 2;
    return widest;
}

struct fork diagram_fork(const struct diagram *diagram, size_t parent)
{
    const struct box *boxes = diagram->boxes;
    const size_t stem = box_centre(&boxes[parent]);
    struct fork fork = {stem, stem};
    for (size_t child = parent + 1; child < boxes[parent].end; child = boxes[child].end) {
        fork.left = size_min(fork.left, box_centre(&boxes[child]));
        fork.right = size_max(fork.right, box_centre(&boxes[child]));
    }
    return fork;
}

static bool forks_overlap(const struct diagram *diagram)
{
    size_t first_free[HEIGHT_MAX] = {0};
    for (size_t i = 0; i < diagram->box_count; i++) {
        const struct box *box = &diagram->boxes[i];
        if (box->end == i + 1)
            continue;
        const struct fork fork = diagram_fork(diagram, i);
        if (fork.left < first_free[box->depth])
            return true;
        first_free[box->depth] = fork.right + 1;
    }
    return false;
}

size_t diagram_arrange(struct diagram *diagram, size_t gap)
{
    if (diagram->box_count == 0)
        return 0;
    if (diagram->abridged) {
        const size_t width = arrange_in_rows(diagram, gap);
        if (!forks_overlap(diagram))
            return width;
    }
    return arrange_as_tree(diagram, gap);
}

const struct box *diagram_next_leaf(const struct diagram *diagram, const struct box *box)
{
    const struct box *end = diagram->boxes + diagram->box_count;
    for (const struct box *next = box + 1; diagram->links_leaves && box->is_leaf && next < end;
         next++) {
        if (next->left_out)
            return NULL;
        if (next->is_leaf)
            return next;
    }
    return NULL;
}
