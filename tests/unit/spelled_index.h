/* Indexes as other programs and editors leave them, for the tests that read one in place. */
#ifndef TESTS_SPELLED_INDEX_H
#define TESTS_SPELLED_INDEX_H

#include "bptree/tree/rules_text.h"
#include "unit.h"

#include <stdlib.h>

enum spelling {
    AS_SAVED,
    WINDOWS, /* a byte-order mark, CRLF and blank lines at the end */
    TRIMMED, /* no trailing spaces */
    STALE,   /* separators whose key or value is in no leaf */
    SPELLING_COUNT
};

/* Keys are multiples of 4, so there is room for a stale separator beside each. */
static inline void make_stale(struct node *node, int64_t step, uint64_t *seed)
{
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++) {
        make_stale(node_child(node, slot), step, seed);
        if (slot < node->count && node->keys[slot] != INT64_MAX && node->keys[slot] != INT64_MIN) {
            node->keys[slot] += step * (int64_t)random_below(seed, 4);
            node_values(node)[slot] ^= (int64_t)random_below(seed, 2);
        }
    }
}

static inline void respell(const char *name, enum spelling spelling)
{
    struct buffer saved = read_file(name);
    struct buffer text = {0};
    buffer_add_text(&text, spelling == WINDOWS ? "\xEF\xBB\xBF" : "");
    for (const char *at = saved.bytes; *at != '\0'; at++) {
        if (spelling == WINDOWS && *at == '\n')
            buffer_add_text(&text, "\r");
        if (!(spelling == TRIMMED && at[0] == ' ' && at[1] == '\n'))
            buffer_add(&text, at, 1);
    }
    buffer_add_text(&text, spelling == WINDOWS ? "\r\n  \r\n\r\n" : "");
    write_file(name, text.bytes, text.length);
    buffer_release(&saved);
    buffer_release(&text);
}

/* The keys run from -2 * count to 2 * count, with the two extremes besides. */
static inline void write_index(struct shape shape, size_t count, enum spelling spelling)
{
    uint64_t seed = count;
    struct pair *rows = make_rows(count, ORDER_RISING, seed);
    for (size_t row = 0; row < count; row++)
        rows[row].key = 4 * (int64_t)row - 2 * (int64_t)count;
    rows[0].key = INT64_MIN;
    rows[count - 1].key = INT64_MAX;
    rows_shuffle(rows, count, seed);
    struct tree tree = build_tree(shape, rows, count);
    /* With no rules on line 1, so many stale keys would look like a classic B-tree. */
    const int64_t step = shape.rules.equal_goes_left ? 1 : -1;
    if (spelling == STALE && shape.rules.copies_up)
        make_stale(tree.root, rules_equal(&shape.rules, &RULES_DEFAULT) ? 0 : step, &seed);
    save_tree(&tree, "index");
    respell("index", spelling);
    tree_release(&tree);
    free(rows);
}

#endif
