#include "bptree/index/held_lines.h"

#include "bptree/base/memory.h"

/* A number is kept as a varint: seven bits in each byte, the lowest first. */
enum {
    VARINT_BITS = 7,
    VARINT_GOES_ON = 1 << VARINT_BITS,
    VARINT_MOST_BYTES = 10
};

static void add_varint(struct buffer *bytes, uint64_t number)
{
    uint8_t *next = (void *)buffer_reserve(bytes, VARINT_MOST_BYTES);
    for (; number >= VARINT_GOES_ON; number >>= VARINT_BITS)
        *next++ = (uint8_t)(number | VARINT_GOES_ON);
    *next++ = (uint8_t)number;
    buffer_commit(bytes, (const char *)next);
}

static uint64_t read_varint(const struct buffer *bytes, size_t *at)
{
    uint64_t number = 0;
    for (uint32_t shift = 0;; shift += VARINT_BITS) {
        assert(*at < bytes->length && "the row is one of those that were added");
        const uint8_t byte = (uint8_t)bytes->bytes[(*at)++];
        number |= (uint64_t)(byte % VARINT_GOES_ON) << shift;
        if (byte < VARINT_GOES_ON)
            return number;
    }
}

static void start_file(struct held_lines *lines, const char *file)
{
    buffer_add(&lines->files, (const char *)&file, sizeof file);
    add_varint(&lines->runs, 0);
    add_varint(&lines->runs, 0);
    lines->next = (struct location){file, 0};
}

static void add_run(struct held_lines *lines, struct location first, size_t rows)
{
    /* The lines go back if the same file is read twice. */
    if (held_lines_are_empty(lines) || first.file != lines->next.file ||
        first.line < lines->next.line)
        start_file(lines, first.file);
    add_varint(&lines->runs, first.line - lines->next.line);
    add_varint(&lines->runs, rows);
    lines->next.line = first.line + rows;
}

void held_lines_add(struct held_lines *lines, const struct row_batch *batch, size_t first,
                    size_t count)
{
    for (size_t i = 0; i < batch->mark_count; i++) {
        const struct line_mark *mark = &batch->marks[i];
        const size_t mark_end = i + 1 < batch->mark_count ? mark[1].row : batch->count;
        const size_t begin = size_max(mark->row, first);
        const size_t end = size_min(mark_end, first + count);
        if (begin < end)
            add_run(lines, (struct location){batch->file, mark->line + (begin - mark->row)},
                    end - begin);
    }
}

struct location line_of_held_row(const struct held_lines *lines, size_t row)
{
    const char *const *next_file = (const void *)lines->files.bytes;
    struct location where = NOWHERE;
    for (size_t at = 0;;) {
        where.line += read_varint(&lines->runs, &at);
        const uint64_t rows = read_varint(&lines->runs, &at);
        if (rows == 0)
            where = (struct location){*next_file++, 0};
        if (rows > row)
            return (struct location){where.file, where.line + row};
        where.line += rows;
        row -= (size_t)rows;
    }
}

void held_lines_clear(struct held_lines *lines)
{
    lines->files.length = 0;
    lines->runs.length = 0;
}

void held_lines_release(struct held_lines *lines)
{
    buffer_release(&lines->files);
    buffer_release(&lines->runs);
}
