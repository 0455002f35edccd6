/* Asks an index by either way to the data, so that the answers can be compared. */
#ifndef TESTS_ANSWERS_H
#define TESTS_ANSWERS_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/index/query_range.h"

enum way {
    IN_PLACE,
    IN_MEMORY
};

struct asker {
    struct query query;
    struct buffer answer; /* the last one, as the program would print it */
    struct index_file index;
    struct error error;
};

/* Close the asker whatever the result. */
bool asker_open(struct asker *asker, const char *name, enum way way);
void asker_close(struct asker *asker);

bool ask_key(struct asker *asker, int64_t key);
bool ask_range(struct asker *asker, struct range range);

/* Any name with any settings that are valid at about that degree, as well-mixed `bits` choose. */
struct shape shape_from_bits(uint32_t degree, uint64_t bits);

/* The first RULES_COUNT numbers give the names as they are, and the rest seeded settings. */
struct shape shape_to_try(uint32_t degree, uint64_t number);

bool same_bytes(const struct buffer *a, const struct buffer *b);

#endif
