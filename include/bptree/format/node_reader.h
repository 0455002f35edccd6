/*
 * What reading nodes needs in any layout: the lines, where damage was met, and a tally. Loading,
 * checking and reading in place all come through here.
 */
#ifndef BPTREE_FORMAT_NODE_READER_H
#define BPTREE_FORMAT_NODE_READER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/format/fields.h"
#include "bptree/format/lines.h"
#include "bptree/tree/verify.h"

enum {
    FAULTS_MAX = 20
};

struct faults {
    size_t count;
    struct error list[FAULTS_MAX];
};

/* What the subtrees read so far have held. */
struct tally {
    uint64_t nodes;
    uint64_t pairs;
    uint64_t stale_separators;
    int64_t first_stale_key;
    struct node *last_leaf;
};

struct node_reader {
    alignas(64) struct lines lines;
    uint64_t line_offset; /* of the line last read */
    struct shape shape;
    uint32_t height; /* 0 until a leaf has shown it */
    struct node_pool *pool;
    struct tally tally;
    uint64_t last_stray;   /* the number of the last node that lay outside its bounds, or 0 */
    struct faults *faults; /* if set, damage is listed here, and reading goes on where it can */
};

/* Release `lines` afterwards. */
struct node_reader node_reader_of(const struct index_file *index, struct node_pool *pool);

/*
 * Takes up a failure: damage gets the location of the line last read. True if it has been listed
 * as a fault and there is room for more, so that reading may go on.
 */
bool reader_survives(struct node_reader *reader, struct error *error);

/* The same where there is no going on: always false. */
bool reader_fails(struct node_reader *reader, struct error *error);

/* The next line, which must be there. Leaves any damage for reader_survives. */
bool reader_next_line(struct node_reader *reader, struct line *line, struct error *error);

/* Fails if any line is left before `lines.stop`. */
bool reader_expect_end(struct node_reader *reader, struct error *error);

/* What a layout's parser made of the next line. After damage, as much is set as could be told. */
struct parsed_node {
    struct node *node;
    bool has_structure;
    uint64_t children;
};

/* A layout's way to parse a node. `parent` is the number of the node above it, in preorder. */
typedef bool node_parser(struct node_reader *reader, const struct place *place, uint64_t parent,
                         struct parsed_node *parsed, struct error *error);

#endif
