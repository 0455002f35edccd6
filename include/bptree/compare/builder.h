/*
 * Adds changes and queries to a case. It keeps the tree that the program is likely to have, so that
 * it can choose keys which cause a certain step, or which have a certain place.
 */
#ifndef BPTREE_COMPARE_BUILDER_H
#define BPTREE_COMPARE_BUILDER_H

#include "bptree/compare/case.h"
#include "bptree/compare/choices.h"

enum key_order {
    RANDOM,
    RISING,
    FALLING
};

/* Most cases have short numbers, which are easy to follow in an example. */
enum numbers {
    SHORT_NUMBERS,
    GREAT_NUMBERS,  /* the keys end with the greatest of 32 bits, and the values go nearly as far */
    REPEATED_VALUES /* there are only three, and one is the greatest of 32 bits */
};

struct builder {
    struct test_case test;
    struct tree tree;
    uint64_t random;
    enum numbers numbers;
    int64_t *keys; /* all that the case may insert, ascending */
    size_t key_count;
    bool has_missed; /* the tree had no number for some question */
};

/* Set `test` and `random` first. */
void builder_start(struct builder *builder, struct shape shape, size_t key_count,
                   enum numbers numbers);

/* Releases all but the case. */
void builder_end(struct builder *builder);

/*
 * One run, which inserts or deletes until the tree has `goal` pairs. A `height` other than 0 ends
 * it sooner: just before the tree would grow taller than that, or just after it has dropped to
 * that.
 */
void add_change(struct builder *builder, size_t goal, uint32_t height, enum key_order order);

/*
 * Takes the moves, whose keys count from 1. A row that shows a new kind of step ends its run and is
 * checked at once, before a later row can hide what it did.
 */
void take_moves(struct builder *builder, const struct moves *moves);

void ask_question(struct builder *builder, enum run_command command, struct question question);
void ask_all_keys(struct builder *builder);

/* Inserts the key 1. No search may follow, since a label such as "level 1" would join its path. */
void add_least_key(struct builder *builder);

#endif
