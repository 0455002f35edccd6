/* Cuts the text of an exercise into words: verbs such as "insert", keys, brackets and slashes. */
#ifndef BPTREE_EXERCISE_WORDS_H
#define BPTREE_EXERCISE_WORDS_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/base/error.h"
#include "bptree/base/span.h"

#define WRONG_WORDS(error, ...) error_set((error), ERROR_USAGE, NOWHERE, __VA_ARGS__)

/* For messages that show the right form. */
#define VERB_LIST "insert, delete, search, range, from and expect"
#define TREE_EXAMPLE "'[5] / [2 3] [5 7]'"
#define RUN_EXAMPLE "1..9"

enum verb {
    VERB_INSERT,
    VERB_DELETE,
    VERB_SEARCH,
    VERB_RANGE,
    VERB_FROM,
    VERB_EXPECT,
    VERB_COUNT
};

extern const char *const verb_names[VERB_COUNT];

static inline bool verb_takes_tree(enum verb verb)
{
    return verb == VERB_FROM || verb == VERB_EXPECT;
}

enum word_kind {
    WORD_END,
    WORD_VERB,
    WORD_NUMBER,
    WORD_NAME,
    WORD_OPEN,
    WORD_CLOSE,
    WORD_SLASH,
    WORD_ELLIPSIS /* only after from or expect, and never after a key */
};

enum {
    /* Far more than any name needs, and still narrower than the widest box that TeX can set. */
    NAME_MOST_BYTES = 2000
};

struct word {
    enum word_kind kind;
    enum verb verb;
    int64_t number;
    bool quoted;
    /* With no quotes and no marks after it. What a terminal would obey is written as \xNN. */
    char text[NAME_MOST_BYTES + 1];
};

/* The label of an item in a numbered list: `1.`, `1)`, `(1)`, `a)` or `(a)`. */
struct item_label {
    uint32_t number; /* 1 for `a`; 0 if there is no label */
    bool is_letter;
    bool is_opened; /* by a parenthesis */
    bool ends_in_stop;
    bool may_be_name; /* as `(A)` and `a.` may, which therefore label nothing */
    const char *end;
};

/*
 * What is known of integers that have a second reading. `2,500 12,750` may be two numbers and not
 * four, and `+5 -8` may mean "insert 5, delete 8". The spans point into the words.
 */
struct number_doubts {
    /* The numbers since the last other word. A bare comma has no space on either side. */
    struct number_list {
        struct span last;
        struct span grouped; /* the first two that a bare comma joins */
        bool has_other_gap;
        bool has_odd_group; /* other than three digits follow some bare comma */
    } list;

    struct span grouped; /* of the first list that may have thousands separators */
    struct span negative;
    bool has_plus;
};

/* Start with `rest` at the text, and all else but `is_quiet` zeroed. */
struct word_reader {
    const char *rest;
    enum word_kind last_kind;
    enum verb last_verb;
    bool is_quiet; /* for a look at part of the words, whose notes would not hold for the whole */

    /* What is left of a run such as 1..9: the keys after `last_number`, up to `run_end`. */
    int64_t last_number;
    int64_t run_end;

    struct item_label last_label;
    struct number_doubts doubts;
};

/* Any failure is ERROR_USAGE. At WORD_END it notes what may have been meant otherwise. */
bool word_take(struct word_reader *reader, struct word *word, struct error *error);

/*
 * The parts of word_take, which see one word alone. The first passes what only parts words. After
 * it the second cuts off a word, and leaves the kind as it was for one that is ignored.
 */
const char *word_skip_gaps(const char *text);
bool word_cut(struct word_reader *reader, struct word *word, struct error *error);
void word_set_number(struct word *word, int64_t number);

static inline bool word_is_key(const struct word *word)
{
    return word->kind == WORD_NUMBER || word->kind == WORD_NAME;
}

/* Adds a key so that word_take reads it back, in quotes only if it has to be. */
void word_spell(const struct word *key, struct buffer *text);

#endif
