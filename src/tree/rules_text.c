#include "bptree/tree/rules_text.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "bptree/base/span.h"

#define WRONG(error, ...) error_set((error), ERROR_USAGE, NOWHERE, __VA_ARGS__)

enum setting {
    LEAF_SPLIT,
    BRANCH_SPLIT,
    LEAF_LEAST,
    LEAF_REFILL,
    BRANCH_REFILL,
    SEPARATORS,
    EQUAL,
    REPLACE,
    SETTING_COUNT
};

enum {
    MOST_VALUES = 4
};

enum trees {
    ALL_TREES,
    B_PLUS_TREES,
    CLASSIC_TREES
};

/* A refill's value is all of its words, in any order, with dashes between. */
static const struct setting_spec {
    const char *name;
    const char *words[MOST_VALUES]; /* in the order of the numbers that they stand for */
    int32_t first_number;
    enum trees is_for;
} settings[SETTING_COUNT] = {
    [LEAF_SPLIT] = {.name = "leaf-split",
                    .words = {"-1", "0", "1", "2"},
                    .first_number = -1,
                    .is_for = B_PLUS_TREES},
    [BRANCH_SPLIT] = {.name = "branch-split", .words = {"-1", "0"}, .first_number = -1},
    [LEAF_LEAST] = {.name = "leaf-least",
                    .words = {"-1", "0"},
                    .first_number = -1,
                    .is_for = B_PLUS_TREES},
    [LEAF_REFILL] = {.name = "leaf-refill", .words = {"bl", "br", "ml", "mr"}},
    [BRANCH_REFILL] = {.name = "branch-refill", .words = {"bl", "br", "ml", "mr"}},
    [SEPARATORS] = {.name = "separators", .words = {"renewed", "kept"}, .is_for = B_PLUS_TREES},
    [EQUAL] = {.name = "equal", .words = {"right", "left"}, .is_for = B_PLUS_TREES},
    [REPLACE] = {.name = "replace", .words = {"predecessor", "successor"}, .is_for = CLASSIC_TREES},
};

/* A setting's value as numbers: one, or a refill's four. */
struct value {
    int32_t numbers[REFILL_STEPS];
};

static size_t words_in_value(enum setting setting)
{
    return setting == LEAF_REFILL || setting == BRANCH_REFILL ? REFILL_STEPS : 1;
}

static void get_values(const struct rules *rules, struct value values[SETTING_COUNT])
{
    memset(values, 0, SETTING_COUNT * sizeof *values);
    values[LEAF_SPLIT].numbers[0] = rules->leaf_split;
    values[BRANCH_SPLIT].numbers[0] = rules->branch_split;
    values[LEAF_LEAST].numbers[0] = rules->leaf_least;
    values[SEPARATORS].numbers[0] = rules->keeps_separators;
    values[EQUAL].numbers[0] = rules->equal_goes_left;
    values[REPLACE].numbers[0] = rules->replacing_side;
    for (size_t i = 0; i < REFILL_STEPS; i++) {
        values[LEAF_REFILL].numbers[i] = (int32_t)rules->leaf_refill[i];
        values[BRANCH_REFILL].numbers[i] = (int32_t)rules->branch_refill[i];
    }
}

static void set_values(struct rules *rules, const struct value values[SETTING_COUNT])
{
    rules->leaf_split = values[LEAF_SPLIT].numbers[0];
    rules->branch_split = values[BRANCH_SPLIT].numbers[0];
    rules->leaf_least = values[LEAF_LEAST].numbers[0];
    rules->keeps_separators = values[SEPARATORS].numbers[0] != 0;
    rules->equal_goes_left = values[EQUAL].numbers[0] != 0;
    rules->replacing_side = (enum side)values[REPLACE].numbers[0];
    for (size_t i = 0; i < REFILL_STEPS; i++) {
        rules->leaf_refill[i] = (enum refill_step)values[LEAF_REFILL].numbers[i];
        rules->branch_refill[i] = (enum refill_step)values[BRANCH_REFILL].numbers[i];
    }
}

static bool is_word(struct span word, const char *text)
{
    return text != NULL && span_equals_in_any_case(word, span_of(text));
}

/* Takes what stands before `mark`, and the mark. With no mark it takes all, and leaves NULL. */
static struct span take_word(struct span *rest, char mark)
{
    const struct span all = *rest;
    const char *end = memchr(all.begin, mark, span_length(all));
    *rest = end != NULL ? (struct span){end + 1, all.end} : (struct span){NULL, NULL};
    return end != NULL ? (struct span){all.begin, end} : all;
}

static const struct rules *rules_named(struct span name)
{
    for (size_t id = 0; id < RULES_COUNT; id++) {
        if (is_word(name, rules_table[id].name))
            return &rules_table[id];
    }
    return NULL;
}

static void append(struct rules_text *spelling, const char *mark, const char *word)
{
    const size_t used = strlen(spelling->text);
    (void)snprintf(spelling->text + used, sizeof spelling->text - used, "%s%s", mark, word);
}

struct rules_text rules_spell(const struct rules *rules)
{
    struct rules_text spelling = {""};
    struct value values[SETTING_COUNT];
    struct value usual[SETTING_COUNT];
    get_values(rules, values);
    get_values(rules_named(span_of(rules->name)), usual);
    append(&spelling, "", rules->name);
    for (enum setting setting = LEAF_SPLIT; setting < SETTING_COUNT; setting++) {
        const struct setting_spec *spec = &settings[setting];
        if (memcmp(&values[setting], &usual[setting], sizeof *values) == 0)
            continue;
        append(&spelling, ",", spec->name);
        for (size_t i = 0; i < words_in_value(setting); i++)
            append(&spelling, i == 0 ? "=" : "-",
                   spec->words[values[setting].numbers[i] - spec->first_number]);
    }
    return spelling;
}

bool rules_equal(const struct rules *a, const struct rules *b)
{
    return strcmp(rules_spell(a).text, rules_spell(b).text) == 0;
}

uint32_t rules_count_differences(const struct rules *a, const struct rules *b)
{
    struct value of_a[SETTING_COUNT];
    struct value of_b[SETTING_COUNT];
    uint32_t count = 0;
    get_values(a, of_a);
    get_values(b, of_b);
    for (size_t i = 0; i < SETTING_COUNT; i++)
        count += memcmp(&of_a[i], &of_b[i], sizeof *of_a) != 0;
    return count;
}

static bool parse_value(enum setting setting, struct span rest, struct value *value)
{
    const struct setting_spec *spec = &settings[setting];
    const size_t count = words_in_value(setting);
    bool used[MOST_VALUES] = {false};
    for (size_t i = 0; i < count; i++) {
        if (rest.begin == NULL)
            return false;
        const struct span word = i + 1 < count ? take_word(&rest, '-') : rest;
        int32_t choice = 0;
        while (choice < MOST_VALUES && !is_word(word, spec->words[choice]))
            choice++;
        if (choice == MOST_VALUES || used[choice])
            return false;
        used[choice] = true;
        value->numbers[i] = spec->first_number + choice;
    }
    return true;
}

static bool refuse_value(enum setting setting, struct span given, struct error *error)
{
    const struct setting_spec *spec = &settings[setting];
    const bool is_refill = words_in_value(setting) > 1;
    WRONG(error, "%s must be %s", spec->name, spec->words[0]);
    for (size_t i = 1; i < MOST_VALUES && spec->words[i] != NULL; i++)
        error_append(error, "%s%s", is_refill ? "-" : "|", spec->words[i]);
    return error_append(error, "%s, not %s", is_refill ? " or those four in another order" : "",
                        quote_span(given).text);
}

static bool parse_setting(const struct rules *rules, struct span rest,
                          struct value values[SETTING_COUNT], struct error *error)
{
    const struct span name = take_word(&rest, '=');
    for (enum setting setting = LEAF_SPLIT; setting < SETTING_COUNT; setting++) {
        if (!is_word(name, settings[setting].name))
            continue;
        if (settings[setting].is_for == B_PLUS_TREES && !rules->copies_up)
            return WRONG(error, "%s is a setting of B+ trees, and %s is a classic B-tree",
                         settings[setting].name, rules->name);
        if (settings[setting].is_for == CLASSIC_TREES && rules->copies_up)
            return WRONG(error, "%s is a setting of classic B-trees, and %s is a B+ tree",
                         settings[setting].name, rules->name);
        return parse_value(setting, rest, &values[setting]) || refuse_value(setting, rest, error);
    }
    WRONG(error, "%s is not a setting; they are", quote_span(name).text);
    for (size_t i = 0; i < SETTING_COUNT; i++)
        error_append(error, "%s %s", i > 0 ? "," : "", settings[i].name);
    return false;
}

static bool refuse_name(struct span name, struct error *error)
{
    WRONG(error, "%s is not the name of any rules; they are", quote_span(name).text);
    for (size_t id = 0; id < RULES_COUNT; id++)
        error_append(error, "%s %s", id > 0 ? "," : "", rules_table[id].name);
    if (span_has_byte(name, '='))
        error_append(error, "; a name comes before any setting");
    return false;
}

bool shape_check(const struct shape *shape, struct error *error)
{
    const uint32_t degree = shape_degree(shape, true);
    if (shape->rules.works_downward && degree % 2 != 0)
        return WRONG(error, "%s needs an even degree, which is twice the book's t, not %" PRIu32,
                     shape->rules.name, degree);
    const uint32_t left = shape_split_position(shape, true, degree);
    const uint32_t least = shape_least(shape, true);
    if (shape->rules.copies_up && (left < least || degree - left < least))
        return WRONG(error,
                     "with leaves of %" PRIu32 " pairs, leaf-split=%" PRId32
                     " would split a leaf into %" PRIu32 " and %" PRIu32
                     " pairs, but with leaf-least=%" PRId32 " each needs %" PRIu32,
                     degree - 1, shape->rules.leaf_split, left, degree - left,
                     shape->rules.leaf_least, least);
    return true;
}

static bool parse_rules(struct shape *shape, struct span rest, struct error *error)
{
    const struct span name = take_word(&rest, ',');
    const struct rules *named = rules_named(name);
    if (named == NULL)
        return refuse_name(name, error);
    struct value values[SETTING_COUNT];
    get_values(named, values);
    while (rest.begin != NULL) {
        if (!parse_setting(named, take_word(&rest, ','), values, error))
            return false;
    }
    const int32_t extra_leaf_keys = named->copies_up ? shape->rules.extra_leaf_keys : 0;
    shape->rules = *named;
    shape->rules.extra_leaf_keys = extra_leaf_keys;
    set_values(&shape->rules, values);
    return true;
}

bool shape_parse_rules(struct shape *shape, const char *text, size_t length, struct error *error)
{
    return parse_rules(shape, (struct span){text, text + length}, error) &&
           shape_check(shape, error);
}

bool shape_parse_stored_rules(struct shape *shape, const char *text, size_t length,
                              struct error *error)
{
    const struct span words = {text, text + length};
    const bool is_well_spelled =
        span_length(span_strip(words, "abcdefghijklmnopqrstuvwxyz0123456789,=-")) == 0;
    if (parse_rules(shape, words, error))
        return shape_check(shape, error) &&
               (is_well_spelled || WRONG(error, "an index has them in lower case"));
    if (is_well_spelled && is_ascii_letter(*text))
        error->kind = ERROR_NEWER_INDEX;
    return false;
}
