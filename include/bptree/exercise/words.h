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

/* A place in the text. Start with `rest` at the text, and all else zeroed. */
struct word_cursor {
    const char *rest;
    enum word_kind last_kind;
    enum verb last_verb;
    int64_t run_end; /* 9 after the word 1..9, and after a plain number that number */
};

/* Passes what only parts words: spaces, commas, comments and so on. */
const char *word_skip_gaps(const char *text);

/*
 * Cuts off the word at the cursor, which must be past any gaps. For a word that is ignored, such as
 * "and", the kind stays as it was. Any failure is ERROR_USAGE.
 */
bool word_cut(struct word_cursor *cursor, struct word *word, struct error *error);

void word_set_number(struct word *word, int64_t number);

static inline bool word_is_key(const struct word *word)
{
    return word->kind == WORD_NUMBER || word->kind == WORD_NAME;
}

/* A name that was probably not meant as one, such as "remove" or "keys.txt", needs quotes. */
bool name_may_be_verb(const char *name);
bool name_may_be_file(const char *name);

/* Adds a key so that it can be read back, in quotes only if it has to be. */
void word_spell(const struct word *key, struct buffer *text);

#endif
