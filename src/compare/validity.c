#include "bptree/compare/validity.h"

#include <inttypes.h>
#include <string.h>

#include "bptree/compare/map.h"

/*
 * A path on one line does not show where a node ends, so each way to cut it into nodes is tried. A
 * key that equals a separator may go left, go right, or be found there as in a classic B-tree.
 */
struct reading {
    const struct walk *walk;
    size_t key_count;
    uint32_t least; /* keys in a node other than the root */
    uint32_t most;
    uint64_t depths; /* a bit for each depth at which some valid way reaches a leaf */
    const char *flaw;
};

/* The part of the tree that the rest of the path is in. Its keys lie between the bounds. */
struct subtree {
    size_t first_key; /* on the path */
    uint32_t depth;
    uint64_t least_pairs; /* that the index must have, to be so deep */
    int64_t low;
    int64_t high;
};

static int64_t path_key(const struct case_run *search, size_t at)
{
    int64_t key = 0;
    if (at < search->path.length / sizeof key)
        memcpy(&key, search->path.bytes + at * sizeof key, sizeof key);
    return key;
}

static void read_leaf(struct reading *reading, struct subtree leaf)
{
    uint32_t inside = 0;
    uint32_t on_bounds = 0;
    struct pair pair = {leaf.low - 1, 0};
    while (map_ceiling(&reading->walk->tree, pair.key + 1, &pair) && pair.key <= leaf.high) {
        const bool is_bound = pair.key == leaf.low || pair.key == leaf.high;
        on_bounds += is_bound;
        inside += !is_bound;
    }
    if (inside > reading->most)
        reading->flaw = "ends at a leaf with too many keys";
    else if (leaf.depth > 0 && inside + (on_bounds > 0) < reading->least)
        reading->flaw = "ends at a leaf with too few keys";
    else
        reading->depths |= UINT64_C(1) << leaf.depth;
}

static void read_subtree(struct reading *reading, struct subtree subtree);

/* The node has the keys of the path up to before `end`. */
static void read_children(struct reading *reading, struct subtree node, size_t end)
{
    const struct case_run *search = reading->walk->run;
    struct subtree child = {end, node.depth + 1, node.least_pairs * (reading->least + 1), node.low,
                            node.high};
    for (size_t at = node.first_key; at <= end; at++) {
        child.high = at < end ? path_key(search, at) : node.high;
        if (child.low <= search->key && search->key <= child.high)
            read_subtree(reading, child);
        if (child.high == search->key && at < end && end == reading->key_count)
            reading->depths |= UINT64_MAX << child.depth;
        child.low = child.high;
    }
}

static void read_subtree(struct reading *reading, struct subtree subtree)
{
    const struct case_run *search = reading->walk->run;
    const bool is_one_line = (search->path_line_ends & (search->path_line_ends - 1)) == 0;
    int64_t previous = subtree.low;
    if (subtree.first_key == reading->key_count)
        read_leaf(reading, subtree);
    if (subtree.least_pairs > reading->walk->tree.pair_count)
        return;
    for (uint32_t size = 1; size <= reading->most; size++) {
        const size_t last = subtree.first_key + size - 1;
        if (path_key(search, last) <= previous || path_key(search, last) >= subtree.high)
            return;
        previous = path_key(search, last);
        const bool ends_line = last < 64 && (search->path_line_ends >> last & 1) != 0;
        if ((ends_line || is_one_line) && (subtree.depth == 0 || size >= reading->least))
            read_children(reading, subtree, last + 1);
        if (ends_line)
            return;
    }
}

static struct reading read_path(const struct walk *walk)
{
    const uint32_t most = walk->test->degree - 1;
    struct reading reading = {walk, walk->run->path.length / sizeof(int64_t), most / 2, most,
                              .flaw = "has a node of a wrong size, or a key that is out of place"};
    read_subtree(&reading, (struct subtree){.least_pairs = 1, .high = INT32_MAX + INT64_C(1)});
    return reading;
}

/* Whether the path is valid once its lines are read from the last to the first. */
static bool is_upside_down(struct walk walk)
{
    const struct case_run *search = walk.run;
    const size_t count = size_min(search->path.length / sizeof(int64_t), 64);
    struct case_run turned = {.key = search->key};
    for (size_t end = count, first = count; first-- > 0;) {
        if (first > 0 && (search->path_line_ends >> (first - 1) & 1) == 0)
            continue;
        buffer_add(&turned.path, search->path.bytes + first * sizeof(int64_t),
                   (end - first) * sizeof(int64_t));
        turned.path_line_ends |= UINT64_C(1) << (count - first - 1);
        end = first;
    }
    walk.run = &turned;
    const bool is_valid = read_path(&walk).depths != 0;
    buffer_release(&turned.path);
    return is_valid;
}

/* What the paths since the last change have shown. */
struct tree_seen {
    int64_t root_key; /* its first; -1 before any path */
    uint64_t depths;
};

/* Returns what is wrong with the path of the present run, or NULL. */
static const char *flaw_of_path(const struct walk *walk, struct tree_seen *seen)
{
    const struct reading reading = read_path(walk);
    if (reading.depths == 0)
        return is_upside_down(*walk) ? "is upside down, with the root last" : reading.flaw;
    if (seen->root_key >= 0 && seen->root_key != path_key(walk->run, 0))
        return "starts at another root than an earlier path in the same tree";
    *seen = (struct tree_seen){path_key(walk->run, 0), seen->depths & reading.depths};
    return seen->depths == 0 ? "has another length than an earlier path in the same tree" : NULL;
}

struct failure find_invalid_path(const struct test_case *test, bool only_if_found,
                                 bool inserts_only)
{
    struct failure failure = {0};
    struct tree_seen seen = {0};
    struct walk walk;
    for (walk_start(&walk, test, &RULES_DEFAULT); !is_found(&failure) && walk_next(&walk);) {
        const int64_t key = walk.run->key;
        int64_t value = 0;
        if (walk.run->command == RUN_DELETE && inserts_only)
            break;
        if (!is_query(walk.run->command))
            seen = (struct tree_seen){-1, UINT64_MAX};
        if (walk.run->command != RUN_SEARCH || (only_if_found && !map_get(&walk.tree, key, &value)))
            continue;
        const char *flaw = flaw_of_path(&walk, &seen);
        if (flaw != NULL) {
            failure = (struct failure){SYMPTOM_INVALID_PATH, RUN_SEARCH, .stage = STAGE_PATHS,
                                       .run = walk.number, .key = key};
            failure_append(&failure, "the path to %" PRId64 " %s", key, flaw);
        }
    }
    walk_end(&walk);
    return failure;
}
