#include "bptree/tree/rules.h"

#include <string.h>

const struct rules rules_table[RULES_COUNT] = {
    /* name, first side, branches borrow, copies up, split bias */
    [RULES_LEFT_FIRST] = {"left-first", SIDE_LEFT, true, true, 0},
    [RULES_RIGHT_FIRST] = {"right-first", SIDE_RIGHT, true, true, 0},
    [RULES_MERGE_SPLIT] = {"merge-split", SIDE_LEFT, false, true, 0},
    [RULES_BTREE] = {"btree", SIDE_LEFT, false, false, 1},
};

const struct rules *rules_named(const char *name, size_t length)
{
    for (const struct rules *rules = rules_table; rules < rules_table + RULES_COUNT; rules++) {
        if (strlen(rules->name) == length && memcmp(rules->name, name, length) == 0)
            return rules;
    }
    return NULL;
}

bool rules_equal(const struct rules *a, const struct rules *b)
{
    return a->name == b->name;
}
