/*
 * Bisection without branches, finished by comparing a window of keys at once. The window may
 * reach past the last key into the rest of the node. Those lanes are masked by the count and not
 * padded with a great key, since the greatest key is a valid one.
 */
#include "bptree/batch/ranker.h"

#include "bptree/batch/bisect.h"

#if defined(__x86_64__)
#include <cpuid.h>
#include <immintrin.h>
#include <stdatomic.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

/* Keys before `first` are at most the key sought, and those from first + count are above it. */
struct window {
    const int64_t *first;
    uint32_t count;
};

static inline struct window narrow(const struct node *node, int64_t key, uint32_t width)
{
    struct window window = {node->keys, node->count};
    /* As many steps as a full node needs, so that the loop's end is foreseen. */
    for (uint32_t most = node->max_keys; most > width; most -= most / 2) {
        const uint32_t half = window.count / 2;
        window.first = bisect_step(window.first, half, key);
        window.count -= half;
    }
    return window;
}

static uint32_t portable_rank(const struct node *node, int64_t key)
{
    const struct window window = narrow(node, key, 1);
    return (uint32_t)(window.first - node->keys) + (*window.first <= key);
}

/* All bisections take each step together, so that their cache misses overlap. */
static void ranks_in_step(struct node *const *nodes, const struct pair *rows, size_t count,
                          uint32_t *ranks)
{
    const int64_t *at[RANKED_TOGETHER];
    uint32_t widths[RANKED_TOGETHER];
    uint32_t widest = 0;
    for (size_t i = 0; i < count; i++) {
        at[i] = nodes[i]->keys;
        widths[i] = nodes[i]->count;
        widest |= widths[i];
    }
    for (; widest > 0; widest /= 2) {
        for (size_t i = 0; i < count; i++) {
            const uint32_t half = widths[i] / 2;
            at[i] = bisect_step(at[i], half, rows[i].key);
            widths[i] -= half;
            memory_prefetch_line(at[i] + widths[i] / 2);
        }
    }
    for (size_t i = 0; i < count; i++)
        ranks[i] = (uint32_t)(at[i] - nodes[i]->keys) + (*at[i] <= rows[i].key);
}

const struct ranker ranker_portable = {portable_rank, ranks_in_step};

#if defined(__x86_64__) || defined(__aarch64__)

enum {
    /* The keys of such a node are all prefetched. */
    MOST_KEYS_SEARCHED_ALONE = 135
};

/* Bit i is set if keys[i] > key, for four keys. */
VECTOR_CODE static inline uint32_t above_mask(const int64_t *keys, int64_t key)
{
#if defined(__x86_64__)
    const __m256i four = _mm256_loadu_si256((const __m256i *)(const void *)keys);
    const __m256i above = _mm256_cmpgt_epi64(four, _mm256_set1_epi64x(key));
    return (uint32_t)_mm256_movemask_pd(_mm256_castsi256_pd(above));
#else
    const uint32x4_t bits = {1, 2, 4, 8};
    const uint32x2_t low = vmovn_u64(vcgtq_s64(vld1q_s64(keys), vdupq_n_s64(key)));
    const uint32x2_t high = vmovn_u64(vcgtq_s64(vld1q_s64(keys + 2), vdupq_n_s64(key)));
    return vaddvq_u32(vandq_u32(vcombine_u32(low, high), bits));
#endif
}

VECTOR_CODE static inline uint32_t rank_among_four(const struct node *node, int64_t key)
{
    return (uint32_t)__builtin_ctz(above_mask(node->keys, key) | 1U << node->count);
}

/* A node of degree b has 2b + 1 words after its header, so each window stays inside it. */
VECTOR_CODE static inline uint32_t vector_rank(const struct node *node, int64_t key)
{
    if (node->max_keys <= 4)
        return rank_among_four(node, key);
    const struct window window = narrow(node, key, 8);
    const int64_t *keys = window.first;
    const uint32_t above = above_mask(keys, key) | above_mask(keys + 4, key) << 4;
    return (uint32_t)(keys - node->keys) + (uint32_t)__builtin_ctz(above | 1U << window.count);
}

VECTOR_CODE static void vector_ranks(struct node *const *nodes, const struct pair *rows,
                                     size_t count, uint32_t *ranks)
{
    if (nodes[0]->max_keys > MOST_KEYS_SEARCHED_ALONE) {
        ranks_in_step(nodes, rows, count, ranks);
        return;
    }
    if (nodes[0]->max_keys <= 4) {
        for (size_t i = 0; i < count; i++)
            ranks[i] = rank_among_four(nodes[i], rows[i].key);
        return;
    }
    for (size_t i = 0; i < count; i++)
        ranks[i] = vector_rank(nodes[i], rows[i].key);
}

static const struct ranker ranker_vector = {vector_rank, vector_ranks};

#endif

#if defined(__x86_64__)

/* Asked directly, since not every toolchain has the library behind __builtin_cpu_supports. */
static bool has_avx2(void)
{
    const uint32_t vector_registers = 6; /* the bits of XCR0 that say the system saves them */
    uint32_t a = 0;
    uint32_t b = 0;
    uint32_t c = 0;
    uint32_t d = 0;
    if (!__get_cpuid(1, &a, &b, &c, &d) || (c & bit_OSXSAVE) == 0)
        return false;
    __asm__ volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    if ((a & vector_registers) != vector_registers)
        return false;
    return __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & bit_AVX2) != 0;
}

#endif

const struct ranker *ranker_fastest(void)
{
#if defined(__x86_64__)
    /* Kept, because asking is slow in a virtual machine. */
    static _Atomic(const struct ranker *) fastest;
    if (fastest == NULL)
        fastest = has_avx2() ? &ranker_vector : &ranker_portable;
    return fastest;
#elif defined(__aarch64__)
    return &ranker_vector;
#else
    return &ranker_portable;
#endif
}
