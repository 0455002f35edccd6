#include "bptree/index/partial_tree.h"

#include "bptree/tree/refill.h"

enum {
    OPEN_NODE_BYTES = 400,
    OPEN_NODE_BYTES_PER_KEY = 80
};

/* A branch as it stands in the file, whatever has happened to it in the tree since. */
struct family {
    struct node *branch; /* without children; NULL for the family of the root alone */
    struct place place;
    const char *stubs; /* one for each child, in their order */
    /* Where each child's subtree starts, and then where the last one ends; 0 if not known yet. */
    uint64_t starts[];
};

/* What follows a stub's node, in the place of keys. */
struct stub {
    struct family *family;
    struct pair original;
};

enum {
    STUB_BYTES = sizeof(struct node) + sizeof(struct stub)
};

/* A node, and the nearest ones on its level; those are NULL if they have not been opened. */
struct vicinity {
    struct node *left;
    struct node *node;
    struct node *right;
};

static struct stub *stub_of(const struct node *node)
{
    debug_assert(node_is_stub(node) && "another node has its keys there");
    return (struct stub *)(void *)(node + 1);
}

/* Which child of its family's branch the stub is. */
static uint32_t slot_in_family(const struct node *stub)
{
    return (uint32_t)(((const char *)stub - stub_of(stub)->family->stubs) / STUB_BYTES);
}

struct pair *stub_original(struct node *stub)
{
    return &stub_of(stub)->original;
}

bool stubs_adjoin(const struct node *first, const struct node *second)
{
    return stub_of(first)->family == stub_of(second)->family &&
           slot_in_family(first) + 1 == slot_in_family(second);
}

static struct node *copy_pairs(struct arena *arena, const struct node *branch)
{
    struct node *copy = arena_take(arena, node_bytes(branch->count + 1, true));
    *copy = (struct node){.count = branch->count, .max_keys = (uint16_t)branch->count};
    node_move_pairs(copy, 0, branch, 0, branch->count);
    return copy;
}

/* Fills `children` with a stub for each subtree of an extent that has all of its parent's. */
static void add_family(struct arena *arena, const struct extent *extent, struct node **children)
{
    const uint32_t count = extent->last + 1;
    const size_t family_bytes = sizeof(struct family) + ((size_t)count + 1) * sizeof(uint64_t);
    char *stubs = arena_take(arena, (size_t)count * STUB_BYTES);
    struct family *family = memset(arena_take(arena, family_bytes), 0, family_bytes);
    family->branch = extent->parent != NULL ? copy_pairs(arena, extent->parent) : NULL;
    family->place = extent->place;
    family->stubs = stubs;
    family->starts[0] = extent->begin;
    family->starts[count] = extent->end;
    for (uint32_t slot = 0; slot < count; slot++) {
        children[slot] = (void *)(stubs + (size_t)slot * STUB_BYTES);
        *children[slot] = (struct node){.kind = NODE_STUB};
        *stub_of(children[slot]) = (struct stub){.family = family};
    }
}

bool stubs_locate(struct partial_tree *partial, struct node *const *stubs, uint32_t count,
                  struct extent *extent, struct error *error)
{
    struct family *family = stub_of(stubs[0])->family;
    const uint32_t first = slot_in_family(stubs[0]);
    const uint32_t last = first + count - 1;
    *extent = (struct extent){
        .parent = family->branch, .place = family->place, .first = first, .last = last};
    while (family->starts[extent->first] == 0)
        extent->first--;
    while (family->starts[extent->last + 1] == 0)
        extent->last++;
    extent->begin = family->starts[extent->first];
    extent->end = family->starts[extent->last + 1];
    if (!extent_narrow(&partial->reader, extent, first, last, error))
        return false;
    family->starts[first] = extent->begin;
    family->starts[last + 1] = extent->end;
    return true;
}

bool stub_open(struct partial_tree *partial, struct node **child, struct error *error)
{
    struct node_reader *reader = &partial->reader;
    struct extent extent;
    if (!node_is_stub(*child))
        return true;
    if (!stubs_locate(partial, child, 1, &extent, error) ||
        !extent_open(&partial->reader, &extent, error))
        return false;
    struct node *node = extent.parent;
    tally_node(&reader->tally, &reader->shape.rules, &extent.place, node);
    *child = node;
    if (!node->is_leaf)
        add_family(&partial->stubs, &extent, node_children(node));
    return true;
}

/* Opens child `slot` of `parent`. With no parent there is no child. */
static bool open_child(struct partial_tree *partial, struct node *parent, uint32_t slot,
                       struct node **child, struct error *error)
{
    if (parent != NULL && !stub_open(partial, &node_children(parent)[slot], error))
        return false;
    *child = parent != NULL ? node_child(parent, slot) : NULL;
    return true;
}

/*
 * Opens the siblings that a node with no key to spare will ask. Rules that work downward refill its
 * parent first. That can turn a cousin into a sibling, so the nearest cousins are opened too.
 */
static bool open_neighbours(struct partial_tree *partial, struct vicinity above, uint32_t slot,
                            struct vicinity *below, struct error *error)
{
    const bool with_cousins = partial->tree.shape.rules.works_downward;
    struct node *left_parent = with_cousins ? above.left : NULL;
    struct node *right_parent = with_cousins ? above.right : NULL;
    uint32_t left_slot = left_parent != NULL ? left_parent->count : 0;
    uint32_t right_slot = 0;
    if (slot > 0) {
        left_parent = above.node;
        left_slot = slot - 1;
    }
    if (slot < above.node->count) {
        right_parent = above.node;
        right_slot = slot + 1;
    }
    return open_child(partial, left_parent, left_slot, &below->left, error) &&
           open_child(partial, right_parent, right_slot, &below->right, error);
}

/* Goes to a leaf, past any separator that equals the key. `*passed` says if there was one. */
static bool open_path(struct partial_tree *partial, int64_t key, bool deletes, bool *passed,
                      struct error *error)
{
    const struct tree *tree = &partial->tree;
    for (struct vicinity at = {.node = tree->root}; !at.node->is_leaf;) {
        const uint32_t rank = node_rank(at.node, key);
        const uint32_t slot = branch_route(&tree->shape.rules, at.node, rank, key);
        struct vicinity below = {0};
        *passed |= node_holds(at.node, rank, key);
        if (!open_child(partial, at.node, slot, &below.node, error))
            return false;
        if (deletes && !has_key_to_spare(tree, below.node) &&
            !open_neighbours(partial, at, slot, &below, error))
            return false;
        at = below;
    }
    return true;
}

bool partial_reach(struct partial_tree *partial, int64_t key, bool deletes, struct error *error)
{
    bool in_branch = false;
    if (partial->tree.root == NULL)
        return true;
    if (!stub_open(partial, &partial->tree.root, error) ||
        !open_path(partial, key, deletes, &in_branch, error))
        return false;
    /* A classic B-tree may replace the key by its successor, just reached, or its predecessor. */
    if (deletes && in_branch && !partial->tree.shape.rules.copies_up)
        return open_path(partial, key - 1, deletes, &in_branch, error);
    return true;
}

uint64_t open_node_bytes(const struct index_file *index)
{
    return OPEN_NODE_BYTES + OPEN_NODE_BYTES_PER_KEY * (uint64_t)index->shape.degree;
}

bool partial_open(struct partial_tree *partial, const struct index_file *index,
                  enum line_naming naming, struct error *error)
{
    struct tree *tree = &partial->tree;
    const struct extent whole = extent_of_root(index);
    *partial = (struct partial_tree){0};
    tree_init(tree, index->shape);
    if (!in_place_open(&partial->reader, index, naming, tree->pool, error))
        return false;
    tree->height = partial->reader.height;
    add_family(&partial->stubs, &whole, &tree->root);
    return true;
}

void partial_close(struct partial_tree *partial)
{
    lines_release(&partial->reader.lines);
    tree_release(&partial->tree);
    arena_release(&partial->stubs);
}
