/*
 * The lines of an index, through a window that moves over the file. The file is read and not
 * mapped: memory stays small, and a file that shrinks is an error rather than a SIGBUS.
 */
#ifndef BPTREE_FORMAT_LINES_H
#define BPTREE_FORMAT_LINES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/format/index_file.h"

/*
 * Valid until the next call. The byte at `end` is no digit or space. DECIMAL_PADDING bytes can be
 * read after it, and as many before `begin`.
 */
struct line {
    const char *begin;
    const char *end; /* before any CR and LF */
    uint64_t offset;
    bool ended; /* false if the file stops without a line end */
};

struct lines {
    const struct index_file *index;
    uint64_t offset; /* of the next line; set it to move */
    uint64_t stop;   /* no line reaches past this */
    size_t longest;  /* a longer line is ERROR_DAMAGE, with no location */
    size_t step;     /* bytes to read at a time; a power of two */
    char *room;      /* padding, the window, and padding */
    char *window;
    size_t capacity;
    uint64_t window_offset;
    size_t window_length;
};

enum {
    LINES_PROBING_STEP = 4 << 10,
    LINES_STREAMING_STEP = 128 << 10
};

/* Starts at line 2, with steps that suit reading the whole file. */
struct lines lines_of(const struct index_file *index);
void lines_release(struct lines *lines);

static inline bool lines_remain(const struct lines *lines)
{
    return lines->offset < lines->stop;
}

/* Where the next line starts, if the window has at least `bytes` from there on. Otherwise NULL. */
static inline const char *lines_ahead(const struct lines *lines, size_t bytes)
{
    const uint64_t passed = lines->offset - lines->window_offset;
    if (!lines_remain(lines) || passed >= lines->window_length)
        return NULL;
    return lines->window_length - passed >= bytes ? lines->window + passed : NULL;
}

/* After a line that is too long, `offset` is somewhere inside it. */
bool lines_next(struct lines *lines, struct line *line, struct error *error);

#endif
