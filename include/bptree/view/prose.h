/*
 * Prose is text for people to read, in ordinary type. Each of its lines is one paragraph:
 *
 *     Topic: Any number of sentences.
 *       an item, which starts with two spaces
 *     Name:
 *
 * A topic with nothing after it gets a line to write on.
 */
#ifndef BPTREE_VIEW_PROSE_H
#define BPTREE_VIEW_PROSE_H

#include "bptree/base/buffer.h"
#include "bptree/view/draw.h"

/* Empties it into text, HTML or TikZ. Nothing is escaped, so it must not quote a user's text. */
void prose_flush(struct buffer *prose, enum picture_format format, struct buffer *out);

#endif
