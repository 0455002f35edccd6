/* Standard input, parsed eight digits at a time and radix-sorted in huge pages, for the LMDB peer.
 */
#ifndef TESTS_SORTED_ROWS_H
#define TESTS_SORTED_ROWS_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"

enum {
    READ_BYTES = 128 << 10,
    RADIX_BITS = 9,
    RADIX = 1 << RADIX_BITS
};

static inline _Noreturn void give_up(void)
{
    perror("lmdb_driver");
    exit(1);
}

#define need(condition) ((condition) ? (void)0 : give_up())

/* Pages that are never touched cost nothing, so there is room for the shortest lines. */
static inline uint64_t *read_numbers(size_t *count)
{
    static char text[READ_BYTES + 2 * DECIMAL_PADDING];
    struct stat status;
    need(fstat(STDIN_FILENO, &status) == 0);
    uint64_t *numbers = memory_bulk((size_t)status.st_size / 2 + 1, sizeof *numbers);
    need(numbers != NULL);
    size_t kept = 0;
    size_t total = 0;
    for (ssize_t got = 0; (got = read(STDIN_FILENO, text + kept, READ_BYTES)) != 0;) {
        need(got > 0);
        const char *end = text + kept + got;
        const char *whole = end;
        while (whole > text && is_digit(whole[-1]))
            whole--;
        for (const char *at = text; at < whole; at++) {
            int64_t number = 0;
            at = decimal_scan(at, &number);
            need(at != NULL);
            numbers[total++] = (uint64_t)number;
        }
        kept = (size_t)(end - whole);
        need(kept <= DECIMAL_MAX_BYTES);
        memmove(text, whole, kept);
    }
    *count = total;
    return numbers;
}

static inline void radix_pass(const uint64_t *from, uint64_t *to, size_t width, size_t count,
                              uint32_t shift)
{
    size_t starts[RADIX + 1] = {0};
    for (size_t row = 0; row < count; row++)
        starts[(from[row * width] >> shift) % RADIX + 1]++;
    for (size_t digit = 1; digit < RADIX; digit++)
        starts[digit] += starts[digit - 1];
    for (const uint64_t *row = from; row < from + count * width; row += width) {
        uint64_t *target = to + starts[(row[0] >> shift) % RADIX]++ * width;
        target[0] = row[0];
        target[width - 1] = row[width - 1];
    }
}

/* Rows of `width` numbers, by their first. Equal ones keep their order. They may move. */
static inline uint64_t *sort_rows(uint64_t *rows, size_t width, size_t count)
{
    uint64_t *spare = memory_bulk(count * width, sizeof *spare);
    uint64_t all_bits = 0;
    need(spare != NULL);
    for (size_t row = 0; row < count; row++)
        all_bits |= rows[row * width];
    for (uint32_t shift = 0; shift < 64 && all_bits >> shift != 0; shift += RADIX_BITS) {
        uint64_t *sorted = spare;
        radix_pass(rows, sorted, width, count, shift);
        spare = rows;
        rows = sorted;
    }
    memory_release(spare);
    return rows;
}

#endif
