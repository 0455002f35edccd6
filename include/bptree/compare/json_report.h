/* The verdicts as one JSON object. Graders' scripts rely on its members. */
#ifndef BPTREE_COMPARE_JSON_REPORT_H
#define BPTREE_COMPARE_JSON_REPORT_H

#include "bptree/compare/comparison.h"
#include "bptree/compare/verdict.h"

void json_report_add(const struct comparison *comparison, const struct verdicts *verdicts,
                     struct buffer *json);

#endif
