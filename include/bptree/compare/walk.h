/* A walk does the runs of a case on bptree's own tree, one by one, to know the right answers. */
#ifndef BPTREE_COMPARE_WALK_H
#define BPTREE_COMPARE_WALK_H

#include "bptree/compare/case.h"

struct walk {
    const struct test_case *test;
    struct case_run *run;
    size_t number;       /* of `run`, from 0 */
    struct tree tree;    /* as it is after `run` */
    struct tree numbers; /* maps each key so far to itself, and each value to its latest key */
    enum stage phase;    /* how far the changes have come: start, inserts, deletes or emptied */
    bool has_split;      /* the tree has, or once had, more than one leaf */
    enum run_command last_change;
};

void walk_start(struct walk *walk, const struct test_case *test, const struct rules *rules);
bool walk_next(struct walk *walk); /* to the next run that is not skipped */
void walk_end(struct walk *walk);

/* Starts a walk, and takes it to that run. End it whatever the result. */
bool walk_to(struct walk *walk, const struct test_case *test, const struct rules *rules,
             size_t number);

/* The stage that a fault in the present run belongs to, if it needs all the runs before it. */
enum stage walk_stage(const struct walk *walk);

/* Whether the number is a key that has been inserted so far, or the value of one. */
bool walk_knows_key(const struct walk *walk, int64_t number);
bool walk_knows_value(const struct walk *walk, int64_t number, int64_t *key);

#endif
