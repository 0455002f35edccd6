/* Opens an index file, and finds its degree, rules and layout. FORMAT.md describes the format. */
#ifndef BPTREE_FORMAT_INDEX_FILE_H
#define BPTREE_FORMAT_INDEX_FILE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/error.h"
#include "bptree/base/file.h"
#include "bptree/tree/rules.h"

enum layout {
    LAYOUT_PREORDER,
    LAYOUT_NUMBERED,
    LAYOUT_LOG
};

struct index_file {
    struct file file;
    uint64_t size;
    struct shape shape;
    enum layout layout;
    /* The bytes after line 1, without any blank lines at the end. */
    uint64_t body_begin;
    uint64_t body_end;
    bool returns_end_lines; /* a CR alone ends a line too; only repair reads such a file */
};

/* Opens `name` for reading. Close `index->file` whatever the result. */
bool index_open(struct index_file *index, const char *name, struct error *error);

/*
 * The same for a file that is already open. If only line 1 is at fault, both fail with
 * ERROR_NOT_INDEX or ERROR_NEWER_INDEX, but still fill in `index`, so that it can be salvaged. The
 * degree is then 0, unless the fault is just the line's end.
 */
bool index_examine(struct index_file *index, struct file file, struct error *error);

static inline bool index_first_line_is_bad(const struct error *error)
{
    return (error->kind == ERROR_NOT_INDEX || error->kind == ERROR_NEWER_INDEX) &&
           error->where.line > 0;
}

/*
 * A copy for reading a damaged file. Any line end will do. The degree may be wrong, so it does not
 * limit the length of a line. If line 1 could not be read, it counts as a line of the body.
 */
struct index_file index_loosened(const struct index_file *index);

/* The error for an index that does not exist. */
bool index_missing(const char *name, struct error *error);

enum layout layout_starting_with(const char *body);
const char *layout_name(enum layout layout);

/* The number of the line that holds the byte at `offset`. Reads the file up to there. */
bool index_line_at(const struct index_file *index, uint64_t offset, uint64_t *line,
                   struct error *error);

#endif
