/* An input file or pipe as a stream of text: UTF-16 becomes UTF-8, and binary files are refused. */
#ifndef BPTREE_CSV_SOURCE_H
#define BPTREE_CSV_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/error.h"
#include "bptree/base/file.h"

enum {
    SOURCE_LONGEST_LINE = 1 << 20
};

enum encoding {
    ENCODING_BYTES, /* UTF-8, or any code page that keeps ASCII's digits */
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG
};

struct source {
    struct file file;
    enum encoding encoding;
    char *storage;
    const char *at;  /* the text that has not been used yet */
    const char *end; /* zero bytes follow, enough for decimal_scan */
    bool exhausted;  /* nothing comes after `end` */
    uint64_t bytes_read;
};

/* Reads the first block. Release the source whatever the result; that leaves the file open. */
bool source_start(struct source *source, struct file file, struct error *error);
void source_release(struct source *source);

/*
 * Reads one more block. Blocks are always filled, so a pipe gives the same ones as a file. The
 * unused text moves, and must not be longer than the longest line and its line end.
 */
bool source_extend(struct source *source, struct error *error);

#endif
