/* Finds the exception in a program's text, and the line of the program that threw it. */
#ifndef BPTREE_COMPARE_STACK_TRACE_H
#define BPTREE_COMPARE_STACK_TRACE_H

#include "bptree/base/span.h"

/* The lines of a program's standard error that say most. What is not there is empty. */
struct stack_trace {
    struct span headline;  /* with the last exception, or else the first that speaks of an error */
    struct span exception; /* just its name, such as IndexError */
    struct span frame;     /* the innermost line of the stack trace that is not a library's */
};

struct stack_trace stack_trace_in(struct span errors);

/* Whether the text shows an exception, and not just a message with such a word in it. */
bool shows_exception(struct span text);

#endif
