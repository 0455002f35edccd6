/* Holds all that a program has printed against what bptree prints, byte for byte. */
#ifndef BPTREE_COMPARE_TEXT_H
#define BPTREE_COMPARE_TEXT_H

#include "bptree/compare/style.h"

/* How bptree is to print. */
struct text_model {
    const struct style *style;
    const struct rules *rules;
    bool paths_apart; /* the lines of a path do not count, since they are known to differ */
};

/* The first difference in the runs of that command. CRLF counts as LF. */
struct finding text_find_difference(const struct text_model *model, const struct test_case *test,
                                    enum run_command command);

#endif
