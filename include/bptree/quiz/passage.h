/*
 * Finds the nodes in a passage, which is any part of a student's answer. The grammar is:
 *
 *     passage = { node | word | punctuation | comment }
 *     node    = "[" { key | "_" | space | "," | ";" | "|" } "]"   or   "[...]"
 *     comment = "#" and the rest of its line
 *
 * A tree is a run of nodes with no word between them. A node may lack its "]" at the end of a line.
 * Where the keys are integers, brackets with no key in them, such as [see above], are words.
 */
#ifndef BPTREE_QUIZ_PASSAGE_H
#define BPTREE_QUIZ_PASSAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/base/span.h"
#include "bptree/exercise/key_table.h"

struct written_node {
    uint32_t first_key; /* in the passage's `ranks` */
    uint32_t count;
    bool after_slash;
    bool after_word;
    bool is_left_out;
    bool is_spoiled; /* it has something that is no key, as [6 l4 36] has */
};

struct passage {
    struct written_node *nodes;
    size_t node_count, node_capacity;
    int64_t *ranks;
    size_t rank_count, rank_capacity;
    bool has_loose_key; /* one that stands outside any node */
};

enum {
    /* Keys that the exercise lacks. A node with one more is spoiled. */
    MOST_STRAY_KEYS = 1000
};

struct passage_reader {
    struct key_table *keys;
    const char *open, *close; /* the brackets that this answer uses */
    struct passage whole;     /* all nodes of the answer, even those in comments */

    struct buffer stray_keys[MOST_STRAY_KEYS]; /* the text of those that the table has gained */
    size_t stray_count;
    bool admits_keys;
};

/*
 * Looks through the whole answer. If that has no node in square brackets, round ones will count.
 *
 * A student may write keys that the exercise lacks. They are added to `keys`, whose ranks change to
 * make room, so the exercise's actions stay true. Once the reader is released, `keys` is good only
 * to be emptied or released.
 */
void passage_reader_start(struct passage_reader *reader, struct key_table *keys, struct span whole);
void passage_reader_release(struct passage_reader *reader);

struct passage passage_read(struct passage_reader *reader, struct span text);
void passage_release(struct passage *passage);

/* Passes the word at the start of `text`, if it is one of the keys, and gives its rank. */
bool passage_take_key(struct passage_reader *reader, struct span *text, int64_t *rank);

#endif
