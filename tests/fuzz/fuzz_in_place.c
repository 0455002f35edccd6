/* Reading in place, held against the loader: what loads gives the same answers both ways. */
#include "input.h"

#include "answers.h"

struct ways {
    struct asker in_place;
    struct asker loaded;
    bool loads;
};

static void compare_key(struct ways *ways, int64_t key)
{
    const bool answered = ask_key(&ways->in_place, key);
    require(!ways->loads || (answered && ask_key(&ways->loaded, key) &&
                             same_bytes(&ways->in_place.answer, &ways->loaded.answer)));
}

static bool compare_range(struct ways *ways, struct range range)
{
    const bool answered = ask_range(&ways->in_place, range);
    require(!ways->loads || (answered && ask_range(&ways->loaded, range) &&
                             same_bytes(&ways->in_place.answer, &ways->loaded.answer)));
    return answered;
}

static void compare(struct ways *ways, const uint8_t *data, size_t size)
{
    /* The full range reads every line, so it must fail wherever the loader does. */
    require(compare_range(ways, EVERY_KEY) == ways->loads);
    compare_key(ways, INT64_MIN);
    compare_key(ways, INT64_MAX);
    for (size_t i = 0; i < size; i += size / 6 + 1) {
        const int64_t key = (int64_t)((data[i] + i + size) % 128) - 8;
        compare_key(ways, key);
        compare_range(ways, (struct range){key, key + data[size - 1 - i], i % 2 == 0});
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct ways ways;
    const char *name = input_file(data, size);
    ways.loads = asker_open(&ways.loaded, name, IN_MEMORY);
    if (asker_open(&ways.in_place, name, IN_PLACE))
        compare(&ways, data, size);
    else
        require(!ways.loads);
    asker_close(&ways.in_place);
    asker_close(&ways.loaded);
    return 0;
}
