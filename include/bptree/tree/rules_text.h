/* Converts rules to and from text such as `btree,replace=successor`, for --rules and line 1. */
#ifndef BPTREE_TREE_RULES_TEXT_H
#define BPTREE_TREE_RULES_TEXT_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/error.h"
#include "bptree/tree/rules.h"

struct rules_text {
    char text[160];
};

/* The name, and the settings that differ from it. Equal rules have equal text. */
struct rules_text rules_spell(const struct rules *rules);

bool rules_equal(const struct rules *a, const struct rules *b);

/* How many settings have different values in the two. */
uint32_t rules_count_differences(const struct rules *a, const struct rules *b);

/* Fails with ERROR_USAGE and the reason if the rules make no sound tree at the shape's degree. */
bool shape_check(const struct shape *shape, struct error *error);

/*
 * Sets the rules of a shape that has its degree and its size of leaves, from words in any case.
 * Fails with ERROR_USAGE and the reason if they are unknown, or if shape_check does.
 */
bool shape_parse_rules(struct shape *shape, const char *text, size_t length, struct error *error);

/*
 * The same for line 1 of an index, whose format has no capitals. Unknown words that a later release
 * could have written are ERROR_NEWER_INDEX.
 */
bool shape_parse_stored_rules(struct shape *shape, const char *text, size_t length,
                              struct error *error);

#endif
