/* Opens, reads and writes files. A call that is interrupted or does only a part is repeated. */
#ifndef BPTREE_BASE_FILE_H
#define BPTREE_BASE_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/error.h"

struct file {
    os_handle handle;
    const char *name; /* for messages; borrowed */
};

/* UTF-8's, which editors put at the start of a text file. */
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

#define STANDARD_INPUT ((struct file){OS_INPUT, "standard input"})
#define STANDARD_OUTPUT ((struct file){OS_OUTPUT, "standard output"})
#define STANDARD_ERROR ((struct file){OS_ERRORS, "standard error"})

static inline bool file_is_open(struct file file)
{
    return file.handle != OS_CLOSED;
}

/* Opens a file for reading, with no wait if it is a pipe. An absent one is ERROR_MISSING. */
bool file_open_regular(struct file *file, const char *name, struct error *error);

/* Opens a file or pipe for reading, or standard input for "-". `*size` is 0 if it is not known. */
bool file_open_input(struct file *file, const char *name, uint64_t *size, struct error *error);

/* Fails unless the file is a regular one. */
bool file_size(struct file file, uint64_t *size, struct error *error);

/*
 * Whether to try a call again, after a pause if one is due. Virus scanners and readers hold files
 * for a moment on Windows, so those causes get a few seconds. `*began_ms` starts as 0.
 */
bool file_should_retry(os_cause cause, uint64_t *began_ms);

/* os.open, tried again for as long as it should be. */
os_cause file_open(const char *path, enum os_purpose purpose, os_handle *handle);

/* For a file that was only read, so that a failure to close loses nothing. */
void file_close(struct file *file);

/* For one that was written. Some file systems report a failed write only now. */
bool file_finish(struct file *file, struct error *error);

bool file_examine(struct file file, struct os_facts *facts, struct error *error);

/* False if the system has no numbers for its files. */
static inline bool file_is_same(const struct os_facts *a, const struct os_facts *b)
{
    return a->number != 0 && a->number == b->number && a->volume == b->volume;
}

bool file_require_regular(const char *name, const struct os_facts *facts, struct error *error);

/* Fills `bytes`; `*count` is less than `wanted` only at the end of the file. */
bool file_read(struct file file, char *bytes, size_t wanted, size_t *count, struct error *error);

/* Reads bytes that the file is known to hold: it is an error if they have gone. */
bool file_read_at(struct file file, uint64_t offset, char *bytes, size_t count,
                  struct error *error);

bool file_write(struct file file, const char *bytes, size_t count, struct error *error);

#endif
