/* Takes out of a student's answer what an editor, a keyboard or a course site has put there. */
#ifndef BPTREE_QUIZ_PLAIN_TEXT_H
#define BPTREE_QUIZ_PLAIN_TEXT_H

#include "bptree/base/buffer.h"
#include "bptree/base/span.h"

/*
 * Adds the text as the student saw it. The tags of HTML, invisible characters and a backslash
 * before a bracket are dropped. Entities, full-width forms and the spaces and marks of print become
 * the plain characters that they stand for. So `<p>1.&nbsp;\[５\]</p>` gives the line `1. [5]`.
 */
void plain_text_add(struct span text, struct buffer *plain);

#endif
