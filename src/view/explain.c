#include "bptree/view/explain.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "bptree/view/explain_rules.h"
#include "bptree/view/heading.h"
#include "bptree/view/prose.h"

/* The bytes of one key in a non-leaf node. In a classic B-tree its record pointer goes with it. */
static uint64_t branch_entry_bytes(const struct block_sizes *sizes, bool copies_up)
{
    return (uint64_t)sizes->key + (copies_up ? 0 : sizes->record);
}

uint64_t sizes_most_children(const struct block_sizes *sizes, bool copies_up)
{
    const uint64_t entry = branch_entry_bytes(sizes, copies_up);
    return (sizes->block + entry) / (sizes->pointer + entry);
}

uint64_t sizes_most_leaf_keys(const struct block_sizes *sizes)
{
    if (sizes->pointer > sizes->block)
        return 0;
    return (sizes->block - sizes->pointer) / ((uint64_t)sizes->key + sizes->record);
}

static void add_degree_sum(const struct block_sizes *sizes, const struct shape *shape,
                           struct buffer *prose)
{
    const bool copies_up = shape->rules.copies_up;
    const uint64_t most = sizes_most_children(sizes, copies_up);
    buffer_format(prose, "Degree: A %s with p children has p pointers and p-1 keys%s, so\n",
                  copies_up ? "non-leaf node" : "node",
                  copies_up ? "" : ", each key with its record pointer");
    buffer_format(prose, "  p*%" PRIu32 " + (p-1)*", sizes->pointer);
    if (copies_up)
        buffer_format(prose, "%" PRIu32, sizes->key);
    else
        buffer_format(prose, "(%" PRIu32 " + %" PRIu32 ")", sizes->key, sizes->record);
    buffer_format(
        prose, " <= %" PRIu32 "\n  The greatest p is %" PRIu64 ", which takes %" PRIu64 " bytes.\n",
        sizes->block, most,
        most * sizes->pointer + (most - 1) * branch_entry_bytes(sizes, copies_up));
    if (most != shape->degree)
        buffer_format(prose, "  These rules need an even degree, so it is %" PRIu32 ".\n",
                      shape->degree);
}

static void add_leaf_sum(const struct block_sizes *sizes, const struct shape *shape,
                         struct buffer *prose)
{
    const uint64_t most = sizes_most_leaf_keys(sizes);
    buffer_format(
        prose,
        "Leaves: A leaf with n keys has a record pointer for each, and one pointer to the "
        "next leaf, so\n  n*(%" PRIu32 " + %" PRIu32 ") + %" PRIu32 " <= %" PRIu32 "\n",
        sizes->key, sizes->record, sizes->pointer, sizes->block);
    buffer_format(prose, "  The greatest n is %" PRIu64 ", which takes %" PRIu64 " bytes.\n", most,
                  most * ((uint64_t)sizes->key + sizes->record) + sizes->pointer);
    if (most != shape_degree(shape, true) - 1)
        buffer_format(prose, "  With --leaf-keys, a leaf holds %" PRIu32 " keys instead.\n",
                      shape_degree(shape, true) - 1);
}

void explain_sizes(const struct block_sizes *sizes, const struct shape *shape, struct buffer *out)
{
    struct buffer prose = {0};
    buffer_format(out, "One node is one block of %" PRIu32 " bytes.\n", sizes->block);
    add_degree_sum(sizes, shape, &prose);
    if (shape->rules.copies_up)
        add_leaf_sum(sizes, shape, &prose);
    prose_flush(&prose, FORMAT_TEXT, out);
    buffer_add_text(out, "\n");
    buffer_release(&prose);
}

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
