/* The LMDB peer's input: parsed by bptree's own scanner, and radix-sorted in huge pages. */
#ifndef TESTS_SORTED_ROWS_H
#define TESTS_SORTED_ROWS_H

#include <fcntl.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bptree/base/decimal_scanner.h"
#include "bptree/base/memory.h"

enum {
    READ_BYTES = 128 << 10,
    RADIX_BITS = 9,
    RADIX = 1 << RADIX_BITS,
    FEW_ROWS = 32
};

/* A row is `width` numbers, one or two, and the first is its key. */
struct rows {
    uint64_t *numbers;
    size_t width;
    size_t count;
};

static inline _Noreturn void give_up(void)
{
    perror("lmdb_driver");
    exit(1);
}

#define need(condition) ((condition) ? (void)0 : give_up())

static inline uint64_t *row_at(struct rows rows, size_t row)
{
    return rows.numbers + row * rows.width;
}

/* Returns the end of the numbers. A delimiter or a line end follows each, and perhaps a blank line.
 */
static inline uint64_t *read_file(const char *name, uint64_t *numbers)
{
    static char room[DECIMAL_PADDING + DECIMAL_MAX_BYTES + READ_BYTES + DECIMAL_PADDING];
    char *text = room + DECIMAL_PADDING;
    const int file = open(name, O_RDONLY);
    need(file >= 0);
    size_t kept = 0;
    for (ssize_t got = 0; (got = read(file, text + kept, READ_BYTES)) != 0;) {
        need(got > 0);
        const char *end = text + kept + got;
        const char *whole = end;
        while (whole > text && is_digit(whole[-1]))
            whole--;
        for (struct scanner scanner = scanner_at(text); scanner.at < whole;) {
            int64_t number = 0;
            if (*scanner.at != '\n') {
                need(scanner_take_number(&scanner, &number));
                *numbers++ = (uint64_t)number;
            }
            scanner_pass(&scanner, 1);
        }
        kept = (size_t)(end - whole);
        need(kept <= DECIMAL_MAX_BYTES);
        memmove(text, whole, kept);
    }
    need(close(file) == 0);
    return numbers;
}

/* `names` ends in NULL. Untouched pages cost nothing, so there is room for the shortest lines. */
static inline struct rows read_rows(char **names, size_t width)
{
    size_t bytes = 0;
    for (char **name = names; *name != NULL; name++) {
        struct stat status;
        need(stat(*name, &status) == 0);
        bytes += (size_t)status.st_size;
    }
    uint64_t *numbers = memory_bulk(bytes / 2 + 1, sizeof *numbers);
    uint64_t *end = numbers;
    for (char **name = names; *name != NULL; name++)
        end = read_file(*name, end);
    return (struct rows){numbers, width, (size_t)(end - numbers) / width};
}

static inline void copy_row(uint64_t *to, const uint64_t *from, size_t width)
{
    to[0] = from[0];
    to[width - 1] = from[width - 1];
}

static inline void insertion_sort(struct rows rows)
{
    for (size_t row = 1; row < rows.count; row++) {
        uint64_t held[2];
        uint64_t *place = row_at(rows, row);
        copy_row(held, place, rows.width);
        for (; place > rows.numbers && *(place - rows.width) > held[0]; place -= rows.width)
            copy_row(place, place - rows.width, rows.width);
        copy_row(place, held, rows.width);
    }
}

/* Copies the rows in the order of one digit of their keys, and notes where each digit's rows end.
 */
static inline void radix_pass(struct rows rows, uint64_t *to, uint32_t shift,
                              size_t ends[RADIX + 1])
{
    for (size_t row = 0; row < rows.count; row++)
        ends[(*row_at(rows, row) >> shift) % RADIX + 1]++;
    for (size_t digit = 1; digit < RADIX; digit++)
        ends[digit] += ends[digit - 1];
    for (size_t row = 0; row < rows.count; row++) {
        const uint64_t *from = row_at(rows, row);
        copy_row(to + ends[(*from >> shift) % RADIX]++ * rows.width, from, rows.width);
    }
}

/*
 * Sorts into `to`, and spoils `rows`. The keys differ only in their lowest `bits`. The highest
 * digit goes first, so that the later passes work in the cache, and long keys need no more than
 * short ones.
 */
static inline void radix_sort(struct rows rows, uint64_t *to, uint32_t bits)
{
    const uint32_t shift = bits > RADIX_BITS ? bits - RADIX_BITS : 0;
    size_t ends[RADIX + 1] = {0};
    radix_pass(rows, to, shift, ends);
    for (size_t digit = 0, start = 0; shift > 0 && digit < RADIX; start = ends[digit++]) {
        const struct rows part = {to + start * rows.width, rows.width, ends[digit] - start};
        if (part.count <= FEW_ROWS) {
            insertion_sort(part);
        } else {
            radix_sort(part, rows.numbers, shift);
            memcpy(part.numbers, rows.numbers, part.count * part.width * sizeof *to);
        }
    }
}

/* Whether each key is greater than the one before it; or, if not `rising`, smaller. */
static inline bool is_in_order(struct rows rows, bool rising)
{
    for (size_t row = 1; row < rows.count; row++) {
        const uint64_t before = *row_at(rows, row - 1);
        const uint64_t key = *row_at(rows, row);
        if (rising ? key <= before : key >= before)
            return false;
    }
    return true;
}

static inline void reverse_rows(struct rows rows)
{
    for (size_t row = 0; row < rows.count / 2; row++) {
        uint64_t held[2];
        uint64_t *other = row_at(rows, rows.count - 1 - row);
        copy_row(held, other, rows.width);
        copy_row(other, row_at(rows, row), rows.width);
        copy_row(row_at(rows, row), held, rows.width);
    }
}

/* By their keys. Equal ones keep their order. The rows may move. */
static inline struct rows sort_rows(struct rows rows)
{
    if (is_in_order(rows, false))
        reverse_rows(rows);
    if (is_in_order(rows, true))
        return rows;
    uint64_t differing_bits = 1;
    for (size_t row = 0; row < rows.count; row++)
        differing_bits |= *row_at(rows, row) ^ *rows.numbers;
    uint64_t *sorted = memory_bulk(rows.count * rows.width, sizeof *sorted);
    radix_sort(rows, sorted, 64 - (uint32_t)__builtin_clzll(differing_bits));
    memory_release(rows.numbers);
    rows.numbers = sorted;
    return rows;
}

#endif
