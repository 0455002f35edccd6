#include "bptree/analysis/step_kinds.h"

#include "bptree/base/random.h"
#include "bptree/tree/refill.h"

enum {
    /* The keys that are tried for one move. */
    CANDIDATES = 12
};

struct watch {
    const struct tree *tree;
    kind_set shown;
};

/* `slot` may be one beyond either end. */
static enum sibling see_sibling(struct watch *watch, const struct node *parent, uint32_t slot)
{
    if (slot > parent->count)
        return SIBLING_ABSENT;
    const struct node *sibling = node_child(parent, slot);
    if (sibling->count == sibling->max_keys)
        watch->shown |= KIND(KIND_FULL_SIBLING + sibling->is_leaf);
    return has_key_to_spare(watch->tree, sibling) ? SIBLING_WITH_SPARE : SIBLING_AT_LEAST;
}

static void see_refill(struct watch *watch, const struct node *parent, const struct node *node)
{
    const uint32_t slot = node_slot_of(parent, node);
    const enum sibling left = see_sibling(watch, parent, slot - 1);
    const enum sibling right = see_sibling(watch, parent, slot + 1);
    const enum kind first = node->is_leaf ? KIND_LEAF_REFILL : KIND_BRANCH_REFILL;
    watch->shown |= KIND(first + left * SIBLING_STATES + right);
}

static void see_step(void *context, const struct step *step)
{
    struct watch *watch = context;
    const bool is_leaf = step->level == 0;
    if (step->kind == STEP_SPLIT) {
        const bool is_root = step->node == watch->tree->root;
        watch->shown |= KIND(is_leaf ? KIND_LEAF_SPLIT : KIND_BRANCH_SPLIT);
        watch->shown |= KIND((is_root ? KIND_ROOT_SPLIT : KIND_LOWER_SPLIT) + is_leaf);
    } else if (step->kind == STEP_SHORT) {
        see_refill(watch, step->parent, step->node);
    } else if (step->kind == STEP_BORROW || step->kind == STEP_RESPLIT) {
        watch->shown |= KIND(KIND_BORROW);
    } else if (step->kind == STEP_MERGE) {
        watch->shown |= KIND(KIND_MERGE);
    } else if (step->kind == STEP_SHRINK && step->node != NULL) {
        watch->shown |= KIND(KIND_ROOT_DROP + is_leaf);
    }
}

/* The kind of separator that a key is, if it is one. A high one is taken to cause no refill. */
static kind_set separator_kind(const struct tree *tree, int64_t key)
{
    struct path path;
    tree_descend(tree, key, &path);
    for (uint32_t depth = 0; path.found && depth < path.length && !path.nodes[depth]->is_leaf;
         depth++) {
        const struct node *branch = path.nodes[depth];
        const uint32_t rank = node_rank(branch, key);
        if (!node_holds(branch, rank, key))
            continue;
        const struct node *left = node_child(branch, rank - 1);
        if (!left->is_leaf)
            return KIND(KIND_HIGH_SEPARATOR);
        return KIND(KIND_LOW_SEPARATOR + 2 * has_key_to_spare(tree, left) +
                    has_key_to_spare(tree, node_child(branch, rank)));
    }
    return 0;
}

kind_set move_play(struct tree *tree, struct pair pair, bool deletes)
{
    struct watch watch = {.tree = tree};
    const struct observer observer = {.see = see_step, .context = &watch};
    const struct observer *before = tree->observer;
    kind_set separator = deletes ? separator_kind(tree, pair.key) : 0;
    tree->observer = &observer;
    (void)tree_change(tree, pair, deletes);
    tree->observer = before;
    if (separator == KIND(KIND_HIGH_SEPARATOR) && watch.shown != 0)
        separator = KIND(KIND_HIGH_SEPARATOR + 1);
    return watch.shown | separator;
}

struct chooser {
    const struct move_wishes *wishes;
    uint64_t *random;
    struct tree tree;  /* after the moves so far */
    struct tree trial; /* a copy, on which a candidate is tried */
    struct moves moves;
    int64_t keys[MOST_MOVES]; /* first those that the tree holds, then the others */
    uint32_t held;
};

static int count_kinds(kind_set kinds)
{
    return __builtin_popcountll(kinds);
}

/* Where in `keys` a key is that can be inserted, or deleted. */
static uint32_t draw_place(struct chooser *chooser, bool deletes)
{
    if (deletes)
        return (uint32_t)random_below(chooser->random, chooser->held);
    return chooser->held +
           (uint32_t)random_below(chooser->random, chooser->wishes->key_limit - chooser->held);
}

static void add_move(struct chooser *chooser, uint32_t place, kind_set news)
{
    const bool deletes = place < chooser->held;
    const uint32_t border = deletes ? --chooser->held : chooser->held++;
    const int64_t key = chooser->keys[place];
    chooser->keys[place] = chooser->keys[border];
    chooser->keys[border] = key;
    chooser->moves.list[chooser->moves.count++] = (struct move){key, deletes, news};
    chooser->moves.missing &= ~news;
    (void)tree_change(&chooser->tree, (struct pair){key, 0}, deletes);
}

/* A leaf of the copy still links to the original's next leaf. No move follows those links. */
static struct node *copy_subtree(const struct node *node, struct tree *to)
{
    const uint32_t degree = shape_degree(&to->shape, node->is_leaf);
    struct node *copy = node_create(to->pool, degree, node->is_leaf);
    memcpy(copy, node, node_bytes(degree, node->is_leaf));
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
        node_children(copy)[slot] = copy_subtree(node_child(node, slot), to);
    return copy;
}

/* Most candidates change one leaf alone, and so need not be tried. */
static bool may_show_news(const struct chooser *chooser, int64_t key, bool deletes)
{
    const kind_set of_separators = KINDS(KIND_LOW_SEPARATOR, KIND_ROOT_DROP - KIND_LOW_SEPARATOR);
    const struct tree *tree = &chooser->tree;
    struct path path;
    if (tree->root == NULL)
        return false;
    if (tree->shape.rules.works_downward || (chooser->moves.missing & of_separators) != 0)
        return true;
    tree_descend(tree, key, &path);
    const struct node *node = path.nodes[path.length - 1];
    if (deletes)
        return !node->is_leaf || !has_key_to_spare(tree, node);
    return node->count == node->max_keys;
}

/* The missing kinds that the key at `place` would show as the next move. */
static kind_set try_move(struct chooser *chooser, uint32_t place)
{
    const struct pair pair = {chooser->keys[place], 0};
    const bool deletes = place < chooser->held;
    struct tree *trial = &chooser->trial;
    if (!may_show_news(chooser, pair.key, deletes))
        return 0;
    tree_clear(trial, trial->shape);
    trial->root = copy_subtree(chooser->tree.root, trial);
    trial->height = chooser->tree.height;
    trial->pair_count = chooser->tree.pair_count;
    return move_play(trial, pair, deletes) & chooser->moves.missing;
}

static bool may_move(const struct chooser *chooser, bool deletes)
{
    if (deletes)
        return (chooser->moves.missing & DELETE_KINDS) != 0 && chooser->held > 0;
    return (chooser->moves.missing & INSERT_KINDS) != 0 &&
           chooser->held < chooser->wishes->key_limit;
}

/* Takes the candidate with the most news. One with none still changes what the next can show. */
static void choose_move(struct chooser *chooser)
{
    uint32_t best_place = 0;
    kind_set best_news = 0;
    for (uint32_t i = 0; i < CANDIDATES; i++) {
        const bool would_delete = random_below(chooser->random, 2) == 0;
        const bool deletes = may_move(chooser, would_delete) == would_delete;
        const uint32_t place = draw_place(chooser, deletes);
        const kind_set news = try_move(chooser, place);
        if (i == 0 || count_kinds(news) > count_kinds(best_news)) {
            best_place = place;
            best_news = news;
        }
    }
    add_move(chooser, best_place, best_news);
}

static void try_start(struct chooser *chooser, uint32_t start_count)
{
    struct moves *moves = &chooser->moves;
    tree_clear(&chooser->tree, chooser->tree.shape);
    moves->start_count = start_count;
    moves->count = chooser->held = 0;
    moves->missing = chooser->wishes->wanted;
    while (moves->count < start_count)
        add_move(chooser, draw_place(chooser, false), 0);
    while (moves->count < start_count + chooser->wishes->most_moves &&
           (may_move(chooser, true) || may_move(chooser, false)))
        choose_move(chooser);
    while (moves->count > start_count && moves->list[moves->count - 1].news == 0)
        moves->count--;
}

void moves_choose(const struct move_wishes *wishes, uint64_t *random, struct moves *moves)
{
    assert(wishes->key_limit <= MOST_MOVES && wishes->most_start <= wishes->key_limit &&
           wishes->most_start + wishes->most_moves <= MOST_MOVES && "the lists have a fixed size");
    const uint32_t sizes = wishes->most_start - wishes->least_start + 1;
    struct chooser chooser = {.wishes = wishes};
    chooser.random = random;
    for (uint32_t i = 0; i < wishes->key_limit; i++)
        chooser.keys[i] = i + 1;
    tree_init(&chooser.tree, wishes->shape);
    tree_init(&chooser.trial, wishes->shape);
    for (uint32_t i = 0; i < wishes->tries && (i == 0 || moves->missing != 0); i++) {
        try_start(&chooser, wishes->least_start + i * sizes / wishes->tries);
        if (i == 0 || count_kinds(chooser.moves.missing) < count_kinds(moves->missing))
            *moves = chooser.moves;
    }
    tree_release(&chooser.tree);
    tree_release(&chooser.trial);
}
