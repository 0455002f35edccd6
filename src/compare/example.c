#include "bptree/compare/example.h"

struct example example_of(const struct test_case *test, const struct failure *failure)
{
    struct example example = {case_copy(test, failure->run + 1), .failure = *failure};
    for (size_t i = 0; i < failure->run; i++)
        example.test.runs[i].is_skipped = is_query(test->runs[i].command);
    return example;
}
