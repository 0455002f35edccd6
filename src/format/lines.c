#include "bptree/format/lines.h"

#include <string.h>

#include "bptree/base/assertions.h"
#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"
#include "bptree/base/report.h"

enum {
    /* A pair needs 42 bytes at most; the rest allows for runs of spaces. */
    LONGEST_BYTES_PER_KEY = 64,
    LONGEST_BYTES_BESIDES = 1 << 20
};

struct lines lines_of(const struct index_file *index)
{
    return (struct lines){
        .index = index,
        .offset = index->body_begin,
        .stop = index->body_end,
        .longest = (size_t)index->shape.degree * LONGEST_BYTES_PER_KEY + LONGEST_BYTES_BESIDES,
        .step = LINES_STREAMING_STEP,
    };
}

void lines_release(struct lines *lines)
{
    memory_release(lines->room);
    lines->room = lines->window = NULL;
    lines->capacity = 0;
    lines->window_length = 0;
}

static uint64_t window_end(const struct lines *lines)
{
    return lines->window_offset + lines->window_length;
}

static bool window_holds_offset(const struct lines *lines)
{
    return lines->offset >= lines->window_offset && lines->offset < window_end(lines);
}

/*
 * Keeps what the window has from `offset` on. After a jump, the window starts a little before
 * `offset`, since a binary search may ask for those bytes next.
 */
static void move_window(struct lines *lines)
{
    if (window_holds_offset(lines)) {
        const size_t dropped = (size_t)(lines->offset - lines->window_offset);
        lines->window_length -= dropped;
        lines->window_offset = lines->offset;
        memmove(lines->window, lines->window + dropped, lines->window_length);
    } else {
        lines->window_offset = lines->offset - lines->offset % LINES_PROBING_STEP;
        lines->window_length = 0;
    }
}

static bool read_more(struct lines *lines, struct error *error)
{
    move_window(lines);
    const size_t wanted = size_max(lines->step, lines->window_length);
    const uint64_t left = lines->stop - window_end(lines);
    const size_t count = left < wanted ? (size_t)left : wanted;
    const size_t bytes = DECIMAL_PADDING + lines->window_length + count + DECIMAL_PADDING;
    lines->room = memory_grow(lines->room, &lines->capacity, bytes, 1);
    memset(lines->room, 0, DECIMAL_PADDING);
    char *window = lines->window = lines->room + DECIMAL_PADDING;
    if (!file_read_at(lines->index->file, window_end(lines), window + lines->window_length, count,
                      error))
        return false;
    lines->window_length += count;
    if (lines->step == LINES_STREAMING_STEP)
        report_progress(count);
    memset(window + lines->window_length, 0, DECIMAL_PADDING);
    return true;
}

static bool refuse_long_line(struct lines *lines, struct error *error)
{
    lines->offset += lines->longest;
    return error_set(error, ERROR_DAMAGE, NOWHERE, "the line is far longer than any node's");
}

/* The last byte of the first line end, or NULL. A CR that comes last may be half of a CRLF. */
static const char *find_line_end(const struct lines *lines, const char *begin, size_t held)
{
    if (!lines->index->returns_end_lines)
        return memchr(begin, '\n', held);
    for (const char *at = begin; at < begin + held; at++) {
        if (*at == '\n' || (*at == '\r' && at + 1 < begin + held && at[1] != '\n'))
            return at;
    }
    return NULL;
}

bool lines_next(struct lines *lines, struct line *line, struct error *error)
{
    debug_assert(lines_remain(lines) && "the caller checks for the end");
    line->offset = lines->offset;
    for (;;) {
        if (window_holds_offset(lines)) {
            const char *begin = lines->window + (lines->offset - lines->window_offset);
            const size_t held = (size_t)(window_end(lines) - lines->offset);
            const char *feed = find_line_end(lines, begin, held);
            const size_t length = feed != NULL ? (size_t)(feed - begin) : held;
            if (length > lines->longest)
                return refuse_long_line(lines, error);
            if (feed != NULL || window_end(lines) >= lines->stop) {
                const bool has_return = length > 0 && begin[length - 1] == '\r';
                line->begin = begin;
                line->end = begin + length - has_return;
                line->ended = feed != NULL || has_return;
                lines->offset += length + (feed != NULL);
                return true;
            }
        }
        if (!read_more(lines, error))
            return false;
    }
}
