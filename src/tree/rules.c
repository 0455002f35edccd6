#include "bptree/tree/rules.h"

// clang-format off
#define LEFT_FIRST       {BORROW_LEFT, BORROW_RIGHT, MERGE_LEFT, MERGE_RIGHT}
#define RIGHT_FIRST      {BORROW_RIGHT, BORROW_LEFT, MERGE_RIGHT, MERGE_LEFT}
#define MERGE_FIRST      {MERGE_LEFT, BORROW_LEFT, MERGE_RIGHT, BORROW_RIGHT}
#define RIGHT_SIDE_FIRST {BORROW_RIGHT, MERGE_RIGHT, BORROW_LEFT, MERGE_LEFT}

/* What a row leaves out is 0 or false. */
const struct rules rules_table[RULES_COUNT] = {
    [RULES_LEFT_FIRST] = {
        .name = "left-first", .copies_up = true, .leaf_least = -1,
        .leaf_refill = LEFT_FIRST, .branch_refill = LEFT_FIRST,
    },
    [RULES_RIGHT_FIRST] = {
        .name = "right-first", .copies_up = true, .leaf_least = -1,
        .leaf_refill = RIGHT_FIRST, .branch_refill = RIGHT_FIRST,
    },
    [RULES_MERGE_SPLIT] = {
        .name = "merge-split", .copies_up = true, .leaf_least = -1,
        .leaf_refill = LEFT_FIRST, .branch_refill = MERGE_FIRST, .branches_resplit = true,
    },
    [RULES_SILBERSCHATZ] = {
        .name = "silberschatz", .copies_up = true, .leaf_split = 1, .leaf_least = 0,
        .leaf_refill = MERGE_FIRST, .branch_refill = MERGE_FIRST, .keeps_separators = true,
    },
    [RULES_RAMAKRISHNAN] = {
        .name = "ramakrishnan", .copies_up = true, .leaf_least = -1, .keeps_separators = true,
        .leaf_refill = RIGHT_SIDE_FIRST, .branch_refill = RIGHT_SIDE_FIRST,
    },
    [RULES_ELMASRI] = {
        .name = "elmasri", .copies_up = true, .leaf_split = 1, .branch_split = -1, .leaf_least = 0,
        .leaf_refill = LEFT_FIRST, .branch_refill = LEFT_FIRST, .equal_goes_left = true,
    },
    [RULES_BTREE] = {
        .name = "btree", .branch_split = -1, .leaf_least = -1,
        .leaf_refill = LEFT_FIRST, .branch_refill = MERGE_FIRST, .branches_resplit = true,
        .succession = SUCCESSION_BY_SPARE_PAIR,
    },
    [RULES_USFCA_BTREE] = {
        .name = "usfca-btree", .branch_split = -1, .leaf_least = -1,
        .leaf_refill = LEFT_FIRST, .branch_refill = LEFT_FIRST,
        .succession = SUCCESSION_FROM_ONE_SIDE,
    },
    [RULES_CLRS] = {
        .name = "clrs", .branch_split = -1, .leaf_least = -1,
        .leaf_refill = LEFT_FIRST, .branch_refill = LEFT_FIRST, .works_downward = true,
    },
};
// clang-format on
