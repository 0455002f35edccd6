#include "bptree/view/explain.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "bptree/view/explain_rules.h"
#include "bptree/view/heading.h"
#include "bptree/view/prose.h"

/* What is counted of a tree. */
enum measure {
    KEYS,
    LEAVES,
    NODES,
    MEASURES
};

struct bounds {
    uint64_t fewest[MEASURES];
    uint64_t most[MEASURES];
};

/* Puts a level of new leaves below the old ones. False if a figure passes 64 bits. */
static bool grow(uint64_t size[MEASURES], const struct shape *shape, uint32_t children,
                 uint32_t leaf_keys)
{
    /* One separator stands between each leaf and the next. Only in a B+ tree is it a copy. */
    return !__builtin_mul_overflow(size[LEAVES], children, &size[LEAVES]) &&
           !__builtin_add_overflow(size[NODES], size[LEAVES], &size[NODES]) &&
           !__builtin_mul_overflow(size[LEAVES], leaf_keys, &size[KEYS]) &&
           (shape->rules.copies_up ||
            !__builtin_add_overflow(size[KEYS], size[LEAVES] - 1, &size[KEYS]));
}

/* Fills a row for each height from 1, and returns how many. */
static uint32_t find_bounds(const struct shape *shape, uint32_t heights, struct bounds *rows)
{
    const uint32_t most_keys = shape_degree(shape, true) - 1;
    rows[0] = (struct bounds){.fewest = {1, 1, 1}, .most = {most_keys, 1, 1}};
    for (uint32_t row = 1; row < heights; row++) {
        const uint32_t fewest_children = row == 1 ? 2 : shape_least(shape, false) + 1;
        rows[row] = rows[row - 1];
        if (!grow(rows[row].fewest, shape, fewest_children, shape_least(shape, true)) ||
            !grow(rows[row].most, shape, shape->degree, most_keys))
            return row;
    }
    return heights;
}

struct entry {
    char text[sizeof "18446744073709551615 to 18446744073709551615"];
};

static struct entry entry_of(const struct bounds *row, enum measure measure, const char *between)
{
    struct entry entry;
    (void)snprintf(entry.text, sizeof entry.text, "%" PRIu64 "%s%" PRIu64, row->fewest[measure],
                   between, row->most[measure]);
    return entry;
}

static void add_table(const struct bounds *rows, uint32_t count, struct buffer *out)
{
    const int keys = (int)strlen(entry_of(&rows[count - 1], KEYS, " to ").text);
    const int leaves = (int)strlen(entry_of(&rows[count - 1], LEAVES, " to ").text);
    buffer_format(out, "\n  Height   %-*s   %-*s   Nodes\n", keys, "Keys", leaves, "Leaves");
    for (uint32_t i = 0; i < count; i++)
        buffer_format(out, "  %-6" PRIu32 "   %-*s   %-*s   %s\n", i + 1, keys,
                      entry_of(&rows[i], KEYS, " to ").text, leaves,
                      entry_of(&rows[i], LEAVES, " to ").text,
                      entry_of(&rows[i], NODES, " to ").text);
}

static void add_json(const struct shape *shape, const struct bounds *rows, uint32_t count,
                     struct buffer *out)
{
    buffer_format(out,
                  "{\"leaf_keys\": [%" PRIu32 ", %" PRIu32 "], \"branch_keys\": [%" PRIu32
                  ", %" PRIu32 "], \"heights\": [",
                  shape_least(shape, true), shape_degree(shape, true) - 1,
                  shape_least(shape, false), shape->degree - 1);
    for (uint32_t i = 0; i < count; i++)
        buffer_format(
            out,
            "\n  {\"height\": %" PRIu32 ", \"keys\": [%s], \"leaves\": [%s], \"nodes\": [%s]}%s",
            i + 1, entry_of(&rows[i], KEYS, ", ").text, entry_of(&rows[i], LEAVES, ", ").text,
            entry_of(&rows[i], NODES, ", ").text, i + 1 < count ? "," : "]}\n");
}

void explain(const struct shape *shape, uint32_t heights, bool as_json, struct buffer *out)
{
    struct bounds rows[HEIGHT_MAX];
    const uint32_t count = find_bounds(shape, heights, rows);
    if (as_json) {
        add_json(shape, rows, count, out);
        return;
    }
    struct buffer prose = {0};
    heading_add_text(out, &(struct heading){.doing = "How to work on", .shape = shape});
    explain_rules(shape, &prose);
    buffer_format(&prose,
                  "Sizes: The table has the fewest and the most in a valid tree. The height counts "
                  "levels, so a single leaf has height 1. Each key is counted once.%s\n",
                  count < heights ? " The table ends where a figure would pass 64 bits." : "");
    prose_flush(&prose, FORMAT_TEXT, out);
    buffer_release(&prose);
    add_table(rows, count, out);
}
