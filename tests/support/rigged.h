/* Runs the program in this process, with its system calls counted, recorded and made to fail. */
#ifndef TESTS_RIGGED_H
#define TESTS_RIGGED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/cli/cli.h"

enum call {
    CALL_ALLOCATE,
    CALL_OPEN,
    CALL_READ,
    CALL_WRITE,
    CALL_SYNC,
    CALL_CLOSE,
    CALL_RENAME,
    CALL_REMOVE,
    CALL_STATUS,
    CALL_LOCK,
    CALL_ATTRIBUTE,
    CALL_THREAD,
    CALL_COUNT
};

enum {
    SHORT_COUNT = -100,
    MOST_RECORDS = 256
};

/* The `nth` call of a kind fails with `cause`, an os_cause or SHORT_COUNT. An `nth` of 0 is none.
 */
struct fault {
    enum call call;
    uint32_t nth;
    os_cause cause;
};

/* A call that succeeded, of those that bear on what is on the disk. */
struct record_of_call {
    enum call call;
    os_handle handle;
    size_t bytes;
    char path[64]; /* opened, or renamed from */
};

struct outcome {
    enum exit_status status;
    struct buffer out;
    struct buffer err; /* ends in a zero byte */
    uint64_t calls[CALL_COUNT];
    struct record_of_call records[MOST_RECORDS];
    size_t record_count;
};

/*
 * `command` is the arguments, with spaces between. Fails the test if memory or a handle
 * has leaked. What a test has put into `os` stands in for the real calls. The outcome is valid
 * until the next run.
 */
const struct outcome *run_rigged(const char *command, struct fault fault);

/*
 * How many calls of a kind a run has made that can be made to fail. A failed allocation ends the
 * process, so such a run is made in a copy of it, which is not possible on Windows.
 */
uint64_t calls_to_fail(const struct outcome *usual, enum call call);

#define NO_FAULT ((struct fault){.nth = 0})

#endif
