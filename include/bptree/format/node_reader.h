/*
 * Reads nodes from an index in any layout, for loading, checking and searching alike. The reader
 * also counts the nodes, and knows on which line it has found damage.
 */
#ifndef BPTREE_FORMAT_NODE_READER_H
#define BPTREE_FORMAT_NODE_READER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/format/fields.h"
#include "bptree/format/lines.h"
#include "bptree/format/sorted_pairs.h"
#include "bptree/format/tally.h"

/* What a layout's parser made of the next line. After damage, as much is set as could be told. */
struct parsed_node {
    struct node *node;
    bool has_structure;
    uint64_t children;
};

struct node_reader;

/* For whoever wants to go on past damage. Without one, reading ends at the first. */
struct damage_handler {
    /* True to go on. `parsed` and `place` are NULL unless the damage is in a node of a subtree. */
    bool (*survive)(void *context, const struct node_reader *reader, const struct place *place,
                    const struct parsed_node *parsed, struct error *error);
    void *context;
};

/* How damage gets the number of its line. */
enum line_naming {
    LINES_COUNTED,   /* as they are read, from the top and never going back */
    LINES_LOOKED_UP, /* by reading the file up to there */
    LINES_UNNAMED    /* not at all, since the first damage is still to be found */
};

struct node_reader {
    alignas(64) struct lines lines;
    uint64_t line_offset; /* of the line last read */
    uint64_t line; /* the number of that line, and of the next; true only if lines are counted */
    uint64_t next_line;
    struct shape shape;
    uint32_t height; /* 0 until a leaf has shown it */
    enum line_naming naming;
    struct node_pool *pool;
    uint64_t node_number; /* of the last node of a subtree, from 1 */
    struct node *last_leaf;
    struct tally tally;
    struct sorted_pairs *pairs; /* gets each sound node of a subtree; or NULL */
    struct damage_handler handler;
    bool skims; /* subtrees are verified and tallied, but not kept */
    bool met_damage;
};

/* A layout's way to parse a node. `parent` is the number of the node above it, in preorder. */
typedef bool node_parser(struct node_reader *reader, const struct place *place, uint64_t parent,
                         struct parsed_node *parsed, struct error *error);

/* Starts at the top. Release `lines` afterwards. */
struct node_reader node_reader_of(const struct index_file *index, struct node_pool *pool);

/*
 * Takes up a failure: damage gets the location of the line last read, and goes to the handler.
 * True if reading may go on.
 */
bool reader_survives(struct node_reader *reader, const struct place *place,
                     const struct parsed_node *parsed, struct error *error);

/* The same where there is no going on: always false. */
bool reader_fails(struct node_reader *reader, struct error *error);

/* The next line, which must be there. Leaves any damage for reader_survives. */
bool reader_next_line(struct node_reader *reader, struct line *line, struct error *error);

/* The same for a line of so many bytes, its end included, that was read from lines_ahead. */
static inline void reader_pass_line(struct node_reader *reader, size_t bytes)
{
    reader->line_offset = reader->lines.offset;
    reader->line = reader->next_line++;
    reader->lines.offset += bytes;
}

/* Fails if any line is left before `lines.stop`. */
bool reader_expect_end(struct node_reader *reader, struct error *error);

#endif
