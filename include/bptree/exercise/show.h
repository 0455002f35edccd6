/* Prints an exercise's steps and trees, in the format that was asked for. */
#ifndef BPTREE_EXERCISE_SHOW_H
#define BPTREE_EXERCISE_SHOW_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/exercise/script.h"
#include "bptree/view/draw.h"
#include "bptree/view/heading.h"
#include "bptree/view/latex.h"

struct show_options {
    struct medium medium;
    bool with_trace;
    bool last_only;
    /* Also shows the tree within a step, each time that a node is about to be split or refilled. */
    bool midway;
    /* Takes text and brackets as they grow, if it is open. A document is held back until whole. */
    struct file file;
};

/* Whether the format is plain lines, which other lines may follow. */
static inline bool format_is_lines(enum picture_format format)
{
    return format == FORMAT_TEXT || format == FORMAT_BRACKETS;
}

/* Whether the format is a picture alone, with no room for steps. */
static inline bool format_is_picture(enum picture_format format)
{
    return format == FORMAT_SVG || format == FORMAT_DOT;
}

/* Gives a note if --midway can have no effect. */
void show_note_idle_midway(const struct show_options *options);

/* A document, while it is being written. */
struct document {
    const struct show_options *options;
    const struct shape *shape;
    struct buffer *out;
    struct latex latex; /* for tikz */
    bool is_quiz;       /* the steps have their numbers, and the leaves may be stacked */
    size_t sheet;       /* counts the solutions of a class from 1; otherwise 0 */
};

/* The heading that explains the colours which these options give. */
struct heading show_heading(const char *doing, const struct shape *shape,
                            const struct show_options *options);

/*
 * Adds the steps and their trees to a document that has been opened. Every expectation among the
 * actions must hold. It fails only if the options' file cannot be written.
 */
bool show_steps(struct document *document, struct actions actions, const struct key_name *names,
                struct error *error);

/* The same, as a whole document. */
bool show_actions(const struct shape *shape, const struct show_options *options,
                  struct actions actions, const struct key_table *keys, struct buffer *out,
                  struct error *error);

#endif
