/* Open files, with reads and writes that go on through EINTR and short counts. */
#ifndef BPTREE_BASE_FILE_H
#define BPTREE_BASE_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/stat.h>

#include "bptree/base/error.h"

struct file {
    int fd;           /* -1 when closed */
    const char *name; /* for messages; borrowed */
};

/* UTF-8's, which editors put at the start of a text file. */
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

#define STANDARD_INPUT ((struct file){0, "standard input"})
#define STANDARD_OUTPUT ((struct file){1, "standard output"})
#define STANDARD_ERROR ((struct file){2, "standard error"})

/* open(2), tried again after EINTR. */
int file_open(const char *path, int flags, mode_t mode);

/* For a file that was only read, so that a failure to close loses nothing. */
void file_close(struct file *file);

bool file_status(struct file file, struct stat *status, struct error *error);
bool file_require_regular(const char *name, const struct stat *status, struct error *error);

/* Fills `bytes`; `*count` is less than `wanted` only at the end of the file. */
bool file_read(struct file file, char *bytes, size_t wanted, size_t *count, struct error *error);

/* Reads bytes that the file is known to hold: it is an error if they have gone. */
bool file_read_at(struct file file, uint64_t offset, char *bytes, size_t count,
                  struct error *error);

bool file_write(struct file file, const char *bytes, size_t count, struct error *error);

#endif
