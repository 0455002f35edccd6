/*
 * A diagram says what a picture of a tree shows, in any format. Each node is a box, and each key is
 * a cell in that box. Of a large tree, only some nodes are shown and the rest are counted.
 */
#ifndef BPTREE_VIEW_DIAGRAM_H
#define BPTREE_VIEW_DIAGRAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/base/decimal.h"
#include "bptree/base/unicode.h"
#include "bptree/tree/scan.h"

/*
 * An exercise's keys have no values, and need not be numbers. Its tree holds their ranks, which
 * select from an array of these. Wherever view/ takes such `names`, NULL stands for an index,
 * whose keys are shown as they are. Both strings are UTF-8 with nothing that a terminal obeys.
 */
struct key_name {
    const char *text; /* for a cell of its own */
    const char *word; /* for a place among other words, so in double quotes if it needs them */
};

/* May write to `digits` and return that. */
const char *key_word(const struct key_name *names, int64_t key, char digits[DECIMAL_MAX_BYTES + 1]);

/* The result lasts to the end of the enclosing block. */
#define KEY_WORD(names, key) key_word((names), (key), (char[DECIMAL_MAX_BYTES + 1]){0})

/* Adds the keys with spaces between them, all in one pair of brackets. */
void keys_add_bracketed(struct buffer *text, const struct key_name *names, const int64_t *keys,
                        size_t count);

enum {
    /* A row names at most three nodes on a level; the rest is for renewed separators. */
    NODE_SET_MOST = 6 * HEIGHT_MAX
};

struct node_set {
    size_t count;
    const struct node *nodes[NODE_SET_MOST];
};

void node_set_add(struct node_set *set, const struct node *node);
bool node_set_has(const struct node_set *set, const struct node *node);

/* The nodes that one insert or delete has changed. Zeroed, it holds no change. */
struct changes {
    struct node_set changed; /* may include nodes that have since left the tree */
    struct node_set way;     /* the changed nodes in the tree, and all above them */
    /* Or NULL. If set, the nodes did not change, but were read to find the keys of this range. */
    const struct range *sought;
    /* Or NULL. Midway through a row, the node that is about to be split or refilled. */
    const struct node *to_mend;
};

void changes_add_step(struct changes *changes, const struct step *step);

/* Fills `way`, once the row is done. */
void changes_locate(struct changes *changes, const struct tree *tree);

/*
 * The same for a picture before `node` is mended. A short node needs its `parent`, since it may
 * have no key that leads to it. For any other, that may be NULL.
 */
void changes_locate_midway(struct changes *changes, const struct tree *tree,
                           const struct node *node, const struct node *parent);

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
    char caption[96]; /* the result of the search, or that the tree is empty; else "" */
};

void diagram_make(struct diagram *diagram, const struct tree *tree, struct diagram_options options);
void diagram_release(struct diagram *diagram);

/* Sets each box's x from its width, at least `gap` apart, and returns the width of the whole. */
size_t diagram_arrange(struct diagram *diagram, size_t gap);

/* The columns that the lines from a box to its children take, both ends included. */
struct fork {
    size_t left;
    size_t right;
};

struct fork diagram_fork(const struct diagram *diagram, size_t parent);

/* The box that a leaf's arrow leads to, or NULL. None leads into or past a left-out subtree. */
const struct box *diagram_next_leaf(const struct diagram *diagram, const struct box *box);

/* Whether it stands for nodes that are not drawn, and is none itself. */
static inline bool box_is_stand_in(const struct box *box)
{
    return box->cell_count == 0 || box->left_out;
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
