/* --explain: the rules in plain sentences, and the fewest and most keys at each height. */
#ifndef BPTREE_VIEW_EXPLAIN_H
#define BPTREE_VIEW_EXPLAIN_H

#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/tree/rules.h"
#include "bptree/view/draw.h"

/*
 * Empties `prose` into text, HTML or TikZ. Nothing is escaped, so it must not quote a user's text.
 * Each line of `prose` is one paragraph, in one of three forms:
 *
 *     Topic: Any number of sentences.
 *       an item of a list, which starts with two spaces
 *     Name:
 *
 * The last form is a topic alone. It gets a blank that a student can fill in by hand.
 */
void prose_flush(struct buffer *prose, enum picture_format format, struct buffer *out);

enum {
    EXPLAIN_USUAL_HEIGHTS = 6
};

/* Adds paragraphs for prose_flush. They alone must decide the tree after any step. */
void explain_rules(const struct shape *shape, struct buffer *prose);

/* All that --explain prints. It lists up to HEIGHT_MAX heights, while the figures fit 64 bits. */
void explain(const struct shape *shape, uint32_t heights, bool as_json, struct buffer *out);

#endif
