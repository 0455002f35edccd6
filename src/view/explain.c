#include "bptree/view/explain.h"

#include <inttypes.h>
#include <stdio.h>

#include "bptree/view/heading.h"
#include "bptree/view/prose.h"
#include "bptree/view/rules_prose.h"

struct size {
    uint64_t keys;
    uint64_t leaves;
    uint64_t nodes;
};

struct bounds {
    struct size fewest;
    struct size most;
};

/* Puts a level of new leaves below the old ones. False if a figure passes 64 bits. */
static bool grow(struct size *size, const struct shape *shape, uint32_t children,
                 uint32_t leaf_keys)
{
    if (__builtin_mul_overflow(size->leaves, children, &size->leaves))
        return false;
    /* One separator stands between each leaf and the next. Only in a B+ tree is it a copy. */
    const uint64_t separators = shape->rules.copies_up ? 0 : size->leaves - 1;
    return !__builtin_add_overflow(size->nodes, size->leaves, &size->nodes) &&
           !__builtin_mul_overflow(size->leaves, leaf_keys, &size->keys) &&
           !__builtin_add_overflow(size->keys, separators, &size->keys);
}

/* Fills a row for each height from 1, and returns how many. */
static uint32_t find_bounds(const struct shape *shape, uint32_t heights, struct bounds *rows)
{
    const uint32_t most_keys = shape_degree(shape, true) - 1;
    rows[0] = (struct bounds){.fewest = {1, 1, 1}, .most = {most_keys, 1, 1}};
    for (uint32_t row = 1; row < heights; row++) {
        const uint32_t fewest_children = row == 1 ? 2 : shape_least(shape, false) + 1;
        rows[row] = rows[row - 1];
        if (!grow(&rows[row].fewest, shape, fewest_children, shape_least(shape, true)) ||
            !grow(&rows[row].most, shape, shape->degree, most_keys))
            return row;
    }
    return heights;
}

struct extremes {
    char text[sizeof "18446744073709551615 to 18446744073709551615"];
    int width;
};

static struct extremes extremes_of(uint64_t fewest, uint64_t most)
{
    struct extremes both;
    both.width = snprintf(both.text, sizeof both.text, "%" PRIu64 " to %" PRIu64, fewest, most);
    return both;
}

static void add_table(const struct bounds *rows, uint32_t count, struct buffer *out)
{
    const struct bounds *last = &rows[count - 1];
    const int keys = extremes_of(last->fewest.keys, last->most.keys).width;
    const int leaves = extremes_of(last->fewest.leaves, last->most.leaves).width;
    buffer_format(out, "\n  Height   %-*s   %-*s   Nodes\n", keys, "Keys", leaves, "Leaves");
    for (const struct bounds *row = rows; row <= last; row++)
        buffer_format(out, "  %-6d   %-*s   %-*s   %s\n", (int)(row - rows) + 1, keys,
                      extremes_of(row->fewest.keys, row->most.keys).text, leaves,
                      extremes_of(row->fewest.leaves, row->most.leaves).text,
                      extremes_of(row->fewest.nodes, row->most.nodes).text);
}

void explain_as_text(const struct shape *shape, uint32_t heights, struct buffer *out)
{
    struct bounds rows[HEIGHT_MAX];
    struct buffer prose = {0};
    const uint32_t count = find_bounds(shape, heights, rows);
    heading_add_text(out, &(struct heading){.doing = "How to work on", .shape = shape});
    rules_prose_add(shape, &prose);
    buffer_format(&prose,
                  "Sizes: The table has the fewest and the most in a valid tree. The height counts "
                  "levels, so a single leaf has height 1. Each key is counted once.%s\n",
                  count < heights ? " The table ends where a figure would pass 64 bits." : "");
    prose_add(out, &prose, FORMAT_TEXT);
    buffer_release(&prose);
    add_table(rows, count, out);
}

static void add_member(struct buffer *out, const char *before, const char *name, uint64_t fewest,
                       uint64_t most)
{
    buffer_format(out, "%s\"%s\": [%" PRIu64 ", %" PRIu64 "]", before, name, fewest, most);
}

void explain_as_json(const struct shape *shape, uint32_t heights, struct buffer *out)
{
    struct bounds rows[HEIGHT_MAX];
    const uint32_t count = find_bounds(shape, heights, rows);
    add_member(out, "{", "leaf_keys", shape_least(shape, true), shape_degree(shape, true) - 1);
    add_member(out, ", ", "branch_keys", shape_least(shape, false), shape->degree - 1);
    buffer_add_text(out, ", \"heights\": [");
    for (uint32_t i = 0; i < count; i++) {
        buffer_format(out, "%s\n  {\"height\": %" PRIu32, i > 0 ? "}," : "", i + 1);
        add_member(out, ", ", "keys", rows[i].fewest.keys, rows[i].most.keys);
        add_member(out, ", ", "leaves", rows[i].fewest.leaves, rows[i].most.leaves);
        add_member(out, ", ", "nodes", rows[i].fewest.nodes, rows[i].most.nodes);
    }
    buffer_add_text(out, "}]}\n");
}
