/* Compares all that a program has printed with what bptree prints, byte for byte. */
#ifndef BPTREE_COMPARE_TEXT_H
#define BPTREE_COMPARE_TEXT_H

#include "bptree/compare/failure.h"
#include "bptree/compare/style.h"

/* The first difference in the runs of that command. CRLF counts as LF. */
struct failure text_find_difference(const struct print_style *style, const struct rules *rules,
                                    const struct test_case *test, enum run_command command);

#endif
