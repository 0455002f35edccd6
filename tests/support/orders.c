#include "orders.h"

enum {
    NUMBER_BOUND = 100000000,
    BURST_ROWS = 1000,
    BURST_WIDTH = 10000,
    RUN_COUNT = 100
};

const char *const order_names[ORDER_COUNT] = {
    "random", "shuffled", "rising", "falling", "clustered", "interleaved", "duplicate", "wide",
};

static uint64_t key_of_row(enum order order, uint64_t row, uint64_t count, uint64_t *state)
{
    const uint64_t bound = count * 10 > NUMBER_BOUND ? count * 10 : NUMBER_BOUND;
    const uint64_t step = bound / count;
    uint64_t burst = row / BURST_ROWS;

    switch (order) {
    case ORDER_RANDOM:
        return random_below(state, bound);
    case ORDER_FALLING:
        return (count - 1 - row) * step;
    case ORDER_CLUSTERED:
        return random_below(&burst, bound - BURST_WIDTH) + random_below(state, BURST_WIDTH);
    case ORDER_INTERLEAVED:
        return row % RUN_COUNT * (bound / RUN_COUNT) + row / RUN_COUNT * step;
    case ORDER_DUPLICATE:
        return bound / 2;
    case ORDER_WIDE:
        return random_next(state);
    default:
        return row * step;
    }
}

void rows_generate(struct pair *rows, size_t count, enum order order, uint64_t seed)
{
    for (size_t row = 0; row < count; row++) {
        rows[row].key = (int64_t)key_of_row(order, row, count, &seed);
        rows[row].value = (int64_t)random_below(&seed, NUMBER_BOUND);
    }
    if (order == ORDER_SHUFFLED)
        rows_shuffle(rows, count, seed);
}

void rows_shuffle(struct pair *rows, size_t count, uint64_t seed)
{
    for (size_t left = count; left > 1; left--) {
        const size_t chosen = random_below(&seed, left);
        const struct pair row = rows[chosen];
        rows[chosen] = rows[left - 1];
        rows[left - 1] = row;
    }
}
