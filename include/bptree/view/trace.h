/* --trace: describes each step of an insert or a delete in words, such as "split the leaf". */
#ifndef BPTREE_VIEW_TRACE_H
#define BPTREE_VIEW_TRACE_H

#include "bptree/base/buffer.h"
#include "bptree/tree/tree.h"
#include "bptree/view/diagram.h"

struct trace {
    const struct tree *tree;
    struct buffer *text;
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

/* Opens a row's account with the way to its node. Call it before the row is applied. */
void trace_row(struct trace *trace, enum trace_action action, struct pair row);

/* A part of trace_row: finds the path to the key, and tells only of that. */
void trace_descent(struct trace *trace, enum trace_action action, int64_t key, struct path *path);

/* Adds words such as "the leaf [2 3]" to another text than the trace's own. */
void trace_name_node(const struct trace *trace, const struct node *node, struct buffer *text);

/* Tells that a search reads this node. */
void trace_read(struct trace *trace, const struct node *node);

#endif
