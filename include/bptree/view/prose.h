/* Writes paragraphs for people to read, as plain text, HTML or LaTeX. */
#ifndef BPTREE_VIEW_PROSE_H
#define BPTREE_VIEW_PROSE_H

#include "bptree/base/buffer.h"
#include "bptree/view/draw.h"

/*
 * Empties `prose` into text, HTML or TikZ. Nothing is escaped, so it must not quote a user's text.
 * Each line of `prose` is one paragraph, in one of three forms:
 *
 *     Topic: Any number of sentences.
 *       an item of a list, which starts with two spaces
 *     Name:
 *
 * The last form is a topic alone. It gets a blank for a student's name, by hand or in a page.
 */
void prose_flush(struct buffer *prose, enum picture_format format, struct buffer *out);

#endif
