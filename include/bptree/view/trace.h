/* --trace: describes each step of an insert or a delete in words, such as "split the leaf". */
#ifndef BPTREE_VIEW_TRACE_H
#define BPTREE_VIEW_TRACE_H

#include "bptree/base/buffer.h"
#include "bptree/tree/tree.h"
#include "bptree/view/key_names.h"

/* The bytes of a text that write one node, such as [2 3]. */
struct node_place {
    size_t start;
    size_t end;
};

/* In the order of the text. */
struct node_places {
    struct node_place *list;
    size_t count;
    size_t capacity;
};

enum {
    TRACE_INDENT = 2
};

/* A row's title is a line, and each step is a line that starts with TRACE_INDENT spaces. */
struct trace {
    const struct tree *tree;
    struct buffer *text;
    struct node_places *places;   /* or NULL; gets each node that is added to the text */
    const struct key_name *names; /* or NULL */
};

/* Makes a tree's steps add to the trace. Another observer can call the second itself. */
struct observer trace_observer(struct trace *trace);
void trace_see_step(void *context, const struct step *step);

enum trace_action {
    TRACE_INSERT,
    TRACE_REPLACE, /* an insert that gives a key that is present its new value */
    TRACE_DELETE
};

/* Adds the row's title and the way to its node. Call it before the row is applied. */
void trace_row(struct trace *trace, enum trace_action action, struct pair row);

/* The two parts of trace_row. The title, such as "insert 7,70", has no line end. */
void trace_add_title(struct buffer *text, enum trace_action action, struct pair row);
void trace_way(struct trace *trace, enum trace_action action, int64_t key);

/* Finds the path to the key, and tells only of that, for a tree whose keys have no values. */
void trace_descent(struct trace *trace, enum trace_action action, int64_t key, struct path *path);

/* Adds words such as "the leaf [2 3]". */
void trace_name_node(const struct trace *trace, const struct node *node);

/* Tells of the siblings next to a child of `parent`. */
void trace_siblings(struct trace *trace, const struct node *parent, const struct node *child);

/* Tells that a search reads this node. */
void trace_read(struct trace *trace, const struct node *node);

#endif
