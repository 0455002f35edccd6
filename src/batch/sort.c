#include "bptree/batch/sort.h"

#include <stdbool.h>
#include <string.h>

#include "bptree/batch/bitset.h"

enum {
    MOST_DIGIT_BITS = 12,
    /* A tag takes so many bits of its key. Two passes sort them within the nearest cache. */
    MOST_TAG_BITS = 22,
    /* So few items are sorted faster by insertion. */
    FEW_ITEMS = 24,
    /* With 256 times as many tags as keys, few keys share a tag. */
    SPARE_TAG_BITS = 8
};

static void sort_by_digit(const struct tagged *from, struct tagged *to, size_t count,
                          uint32_t shift, uint32_t bits)
{
    const uint32_t mask = (UINT32_C(1) << bits) - 1;
    uint32_t starts[(1 << MOST_DIGIT_BITS) + 1];
    memset(starts, 0, (mask + 2) * sizeof *starts);
    for (size_t i = 0; i < count; i++)
        starts[(from[i].tag >> shift & mask) + 1]++;
    for (uint32_t digit = 0; digit < mask; digit++)
        starts[digit + 1] += starts[digit];
    for (size_t i = 0; i < count; i++)
        to[starts[from[i].tag >> shift & mask]++] = from[i];
}

void sort_by_tag(struct tagged *list, struct tagged *spare, size_t count, uint32_t greatest)
{
    const uint32_t bits = bit_length(greatest);
    const uint32_t passes = (bits + MOST_DIGIT_BITS - 1) / MOST_DIGIT_BITS;
    struct tagged *const lists[] = {list, spare};
    for (uint32_t pass = 0; pass < passes; pass++) {
        const uint32_t digit_bits = (bits + passes - 1) / passes;
        sort_by_digit(lists[pass % 2], lists[1 - pass % 2], count, pass * digit_bits, digit_bits);
    }
    if (passes % 2 == 1)
        memcpy(list, spare, count * sizeof *list);
}

static void sort_by_insertion(struct tagged *list, size_t count, const int64_t *keys)
{
    for (size_t sorted = 1; sorted < count; sorted++) {
        const struct tagged next = list[sorted];
        size_t at = sorted;
        for (; at > 0 && keys[list[at - 1].item] > keys[next.item]; at--)
            list[at] = list[at - 1];
        list[at] = next;
    }
}

static void reverse(struct tagged *list, size_t count)
{
    for (size_t low = 0, high = count - 1; low < high; low++, high--) {
        const struct tagged item = list[low];
        list[low] = list[high];
        list[high] = item;
    }
}

static void sort_equal_tags(struct tagged *list, struct tagged *spare, size_t count,
                            const int64_t *keys)
{
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && list[end].tag == list[first].tag)
            end++;
        if (end - first > 1)
            sort_by_key(list + first, spare, end - first, keys);
    }
}

/* A tag is the first bits of a key's distance from the least. Equal tags are sorted again. */
void sort_by_key(struct tagged *list, struct tagged *spare, size_t count, const int64_t *keys)
{
    if (count <= FEW_ITEMS) {
        sort_by_insertion(list, count, keys);
        return;
    }
    int64_t least = INT64_MAX;
    int64_t greatest = INT64_MIN;
    bool is_sorted = true;
    bool falls = true;
    for (size_t i = 0; i < count; i++) {
        const int64_t key = keys[list[i].item];
        is_sorted &= key >= greatest;
        falls &= key < least;
        least = key < least ? key : least;
        greatest = key > greatest ? key : greatest;
    }
    if (is_sorted)
        return;
    if (falls) {
        reverse(list, count);
        return;
    }
    const uint64_t span = (uint64_t)greatest - (uint64_t)least;
    const size_t tag_bits = size_min(bit_length(count) + SPARE_TAG_BITS, MOST_TAG_BITS);
    const size_t shift = size_max(bit_length(span), tag_bits) - tag_bits;
    for (size_t i = 0; i < count; i++)
        list[i].tag = (uint32_t)(((uint64_t)keys[list[i].item] - (uint64_t)least) >> shift);
    sort_by_tag(list, spare, count, (uint32_t)(span >> shift));
    if (shift > 0)
        sort_equal_tags(list, spare, count, keys);
}
