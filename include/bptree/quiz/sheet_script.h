/*
 * The JavaScript of a sheet to answer in. It draws each typed tree, keeps the text in the browser,
 * and saves it as a file for --mark.
 */
#ifndef BPTREE_QUIZ_SHEET_SCRIPT_H
#define BPTREE_QUIZ_SHEET_SCRIPT_H

#include "bptree/base/buffer.h"

/* It needs figure_script before it. */
void sheet_script_add(struct buffer *html);

#endif
