#include "bptree/compare/failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool is_same_failure(const struct failure *a, const struct failure *b)
{
    return a->symptom == b->symptom && a->command == b->command && a->detail == b->detail &&
           a->stage == b->stage && strcmp(a->exception, b->exception) == 0;
}

void failure_append(struct failure *failure, const char *format, ...)
{
    const size_t used = strlen(failure->text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(failure->text + used, sizeof failure->text - used, format, arguments);
    va_end(arguments);
}

struct failure failure_at(const struct walk *walk, enum symptom symptom, int64_t key)
{
    struct failure failure = {
        .symptom = symptom,
        .command = walk->run->command,
        .stage = walk_stage(walk),
        .is_index_empty = walk->tree.pair_count == 0,
        .has_split = walk->has_split,
        .last_change = walk->last_change,
        .run = walk->number,
        .key = key,
    };
    failure_append(&failure, "%s ", run_options[failure.command]);
    return failure;
}
