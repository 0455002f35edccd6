#include "answers.h"

#include "bptree/tree/rules_text.h"
#include "bptree/view/answer.h"

static const struct answer_style style = {",", "NOT FOUND", PATH_LINES};

struct collector {
    struct buffer *text;
    bool reverse;
};

bool asker_open(struct asker *asker, const char *name, enum way way)
{
    *asker = (struct asker){0};
    return index_open(&asker->index, name, &asker->error) &&
           query_open(&asker->query, &asker->index, way == IN_PLACE ? 0 : UINT64_MAX,
                      &asker->error);
}

void asker_close(struct asker *asker)
{
    query_close(&asker->query);
    file_close(&asker->index.file);
    buffer_release(&asker->answer);
}

bool ask_key(struct asker *asker, int64_t key)
{
    struct query *query = &asker->query;
    struct path path;
    asker->answer.length = 0;
    if (query->method == QUERY_LOADED)
        tree_descend(&query->partial.tree, key, &path);
    else if (!in_place_descend(&query->partial.reader, key, &asker->index.shape.rules, &path,
                               &asker->error))
        return false;
    answer_add_path(&style, &path, &asker->answer);
    if (query->method != QUERY_LOADED)
        in_place_release_path(&query->partial.reader, &path);
    return true;
}

static bool collect(void *context, struct run run)
{
    const struct collector *collector = context;
    answer_add_run(&style, run, collector->reverse, collector->text);
    return true;
}

bool ask_range(struct asker *asker, struct range range)
{
    struct collector collector = {&asker->answer, range.reverse};
    asker->answer.length = 0;
    if (asker->query.method != QUERY_LOADED) {
        query_close(&asker->query);
        if (!query_open(&asker->query, &asker->index, 0, &asker->error))
            return false;
    }
    return query_scan(&asker->query, range, (struct pair_sink){collect, &collector}, &asker->error);
}

static uint32_t draw(uint64_t *bits, uint32_t choices)
{
    const uint32_t choice = (uint32_t)(*bits % choices);
    *bits /= choices;
    return choice;
}

static void shuffle_steps(enum refill_step steps[REFILL_STEPS], uint64_t *bits)
{
    for (uint32_t left = REFILL_STEPS; left > 1; left--) {
        const uint32_t chosen = draw(bits, left);
        const enum refill_step step = steps[chosen];
        steps[chosen] = steps[left - 1];
        steps[left - 1] = step;
    }
}

struct shape shape_from_bits(uint32_t degree, uint64_t bits)
{
    struct rules rules = rules_table[draw(&bits, RULES_COUNT)];
    struct shape shape = {.degree = degree + (rules.works_downward ? degree % 2 : 0)};
    struct error invalid;
    rules.branch_split = -(int32_t)draw(&bits, 2);
    shuffle_steps(rules.leaf_refill, &bits);
    shuffle_steps(rules.branch_refill, &bits);
    if (rules.copies_up) {
        rules.leaf_split = (int32_t)draw(&bits, 4) - 1;
        rules.leaf_least = -(int32_t)draw(&bits, 2);
        rules.keeps_separators = draw(&bits, 2) == 1;
        rules.equal_goes_left = draw(&bits, 2) == 1;
    } else {
        rules.replacing_side = (enum side)draw(&bits, 2);
    }
    /* By way of the text, which refuses what is invalid. An even split never is. */
    const struct rules_text spelling = rules_spell(&rules);
    if (!shape_parse_rules(&shape, spelling.text, strlen(spelling.text), &invalid))
        shape.rules.leaf_split = 0;
    return shape;
}

struct shape shape_to_try(uint32_t degree, uint64_t number)
{
    if (number >= RULES_COUNT)
        return shape_from_bits(degree,
                               (number * DEGREE_MAX + degree) * UINT64_C(0x9E3779B97F4A7C15) >> 16);
    const struct rules *rules = &rules_table[number];
    return (struct shape){degree + (rules->works_downward ? degree % 2 : 0), *rules};
}

bool same_bytes(const struct buffer *a, const struct buffer *b)
{
    return a->length == b->length && (a->length == 0 || memcmp(a->bytes, b->bytes, a->length) == 0);
}
