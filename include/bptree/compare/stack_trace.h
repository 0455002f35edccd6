/* The few lines of a program's standard error that say most. */
#ifndef BPTREE_COMPARE_STACK_TRACE_H
#define BPTREE_COMPARE_STACK_TRACE_H

#include "bptree/compare/printed.h"

/*
 * The last exception, the innermost line of its stack trace that is not a library's, and Python's
 * copy of that line. Without a trace: the first line that speaks of an error and the next, or else
 * the last lines. What is not there is empty.
 */
struct gist {
    struct span lines[3];
    struct span exception; /* just its name, such as IndexError */
};

struct gist gist_of_errors(struct span errors);

#endif
