/* Writes the parts of JSON that several commands share. */
#ifndef BPTREE_BASE_JSON_H
#define BPTREE_BASE_JSON_H

#include <stdbool.h>

#include "bptree/base/buffer.h"

/* Any bytes give a valid JSON string; one that is not UTF-8 becomes U+FFFD. A last LF is cut. */
void json_add_string(struct buffer *json, struct span text);

/* One member of `tests` in Gradescope's results.json. Each test is worth one point. */
struct graded_test {
    struct span name;
    bool earns_point;
    struct span output;
    /*
     * NULL, or the mark for a step of an exercise. The output then gives the solution away, so the
     * test is hidden from students until the marks are published.
     */
    const char *mark;
};

void json_add_test(struct buffer *json, const struct graded_test *test);

#endif
