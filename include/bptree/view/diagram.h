/*
 * A diagram says what a picture of a tree shows, in any format. Each node is a box, and each key is
 * a cell in that box. Of a large tree, only some nodes are shown and the rest are counted.
 */
#ifndef BPTREE_VIEW_DIAGRAM_H
#define BPTREE_VIEW_DIAGRAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/unicode.h"
#include "bptree/view/changes.h"
#include "bptree/view/key_names.h"

struct diagram_options {
    bool has_key; /* whose search path is marked, and never left out */
    int64_t key;
    uint32_t depth; /* levels to draw */
    /*
     * Or NULL. Makes the picture one of a series, so it is abridged sooner, and counts no pairs,
     * which takes a walk of the whole tree. Any change is marked and kept in place of the path.
     */
    const struct changes *changes;
    /* Or NULL. An exercise's tree is not abridged sooner for being one of a series. */
    const struct key_name *names;
    /* For a quiz's tree, whose leaves are few and short. See `stacks_leaves` below. */
    bool may_stack_leaves;
};

struct cell {
    char text[24];               /* a key, how many keys are left out, or what stands for no keys */
    const struct key_name *name; /* or NULL; stands for the key */
    bool is_key;
    bool is_found;
};

enum box_mark {
    BOX_PLAIN,
    BOX_ON_PATH,
    BOX_CHANGED,
    BOX_TO_MEND
};

/* A node, or with no cells a run of siblings that is left out. */
struct box {
    size_t first_cell;
    size_t cell_count;
    char note[64]; /* counts what is left out, if anything */
    uint32_t depth;
    size_t parent; /* but for box 0, the root */
    size_t anchor; /* its edge leaves the parent after this many cells */
    size_t end;    /* the first box that is not below this one */
    bool is_leaf;
    bool left_out; /* a subtree that the exercise does not give */
    enum box_mark mark;
    bool by_link; /* on the path, but reached from the leaf before it and not by its edge */
    /* In characters, once arranged. */
    size_t x;
    size_t width;
    size_t span; /* of the box and all below it */
};

struct diagram {
    struct box *boxes; /* in preorder; none for an empty tree */
    size_t box_count;
    size_t box_capacity;
    struct cell *cells;
    size_t cell_count;
    size_t cell_capacity;
    uint32_t rows;
    uint32_t most_keys[2]; /* of a branch and of a leaf */
    bool abridged;
    bool links_leaves;
    bool may_stack_leaves;
    /* The keys of each leaf stand one below the other. SVG and TikZ set this if that is allowed,
     * and the tree is too wide for paper. */
    bool stacks_leaves;
    char caption[96]; /* the result of the search, or that the tree is empty; else "" */
};

/* Whether the picture leaves some nodes out, because the tree is large. */
bool diagram_would_abridge(const struct tree *tree, struct diagram_options options);

void diagram_make(struct diagram *diagram, const struct tree *tree, struct diagram_options options);
void diagram_release(struct diagram *diagram);

/* Whether it stands for nodes that are not drawn, and is none itself. */
static inline bool box_is_stand_in(const struct box *box)
{
    return box->cell_count == 0 || box->left_out;
}

static inline bool box_is_stacked(const struct diagram *diagram, const struct box *box)
{
    return diagram->stacks_leaves && box->is_leaf;
}

static inline size_t box_centre(const struct box *box)
{
    return box->x + box->width / 2;
}

static inline const struct cell *box_cells(const struct diagram *diagram, const struct box *box)
{
    return diagram->cells + box->first_cell;
}

static inline const char *cell_text(const struct cell *cell)
{
    return cell->name != NULL ? cell->name->text : cell->text;
}

#endif
