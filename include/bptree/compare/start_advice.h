/* The one piece of advice that fits a program that does not start. */
#ifndef BPTREE_COMPARE_START_ADVICE_H
#define BPTREE_COMPARE_START_ADVICE_H

#include "bptree/compare/program.h"

/* What to try when the system cannot start the command, after a semicolon; or "". */
const char *advice_if_not_started(const struct program *program, os_cause cause);

/* What to try when the command starts but creates no index, after a line end; or "". */
const char *advice_if_no_index(const struct program *program, const struct failure *failure);

#endif
