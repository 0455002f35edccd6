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

static inline bool file_is_open(struct file file)
{
    return file.fd >= 0;
}

/* Opens a regular file for reading, and refuses any other. One that is not there is ERROR_MISSING.
 */
bool file_open_regular(struct file *file, const char *name, struct error *error);

/* Opens a file or pipe for reading, or standard input for "-". `*size` is 0 if it is not known. */
bool file_open_input(struct file *file, const char *name, uint64_t *size, struct error *error);

/* Fails unless the file is a regular one. */
bool file_size(struct file file, uint64_t *size, struct error *error);

bool file_is_terminal(struct file file);

/* What may be drawn on a file. One that is no terminal has 80 columns and no colour. */
struct terminal {
    size_t columns;
    bool unicode;
    bool colour;
};

struct terminal file_terminal(struct file file);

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
