/*
 * What went wrong, and where. A function that can fail returns false and fills a `struct error`.
 * error_set always returns false, so `return error_set(...)` fills the error and fails.
 */
#ifndef BPTREE_BASE_ERROR_H
#define BPTREE_BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/escape.h"
#include "bptree/os/os.h"

/* To gcc, plain "printf" means the platform's oldest dialect. */
#ifdef __clang__
#define PRINTF_LIKE(index) __attribute__((format(printf, (index), (index) + 1)))
#else
#define PRINTF_LIKE(index) __attribute__((format(gnu_printf, (index), (index) + 1)))
#endif

enum error_kind {
    ERROR_NONE,
    ERROR_SYSTEM,
    ERROR_MISSING,     /* no such file */
    ERROR_CLOSED_PIPE, /* whoever read the output has stopped */
    ERROR_NOT_INDEX,
    ERROR_NEWER_INDEX, /* line 1 has rules that this release does not know */
    ERROR_DAMAGE,      /* an index that breaks its format */
    ERROR_INPUT,
    ERROR_WRONG_ANSWER, /* an answer is wrong, and the output, which is whole, says how */
    ERROR_USAGE
};

struct location {
    const char *file; /* borrowed; NULL for none */
    uint64_t line;    /* from 1; 0 for none */
};

#define NOWHERE ((struct location){NULL, 0})
#define IN_FILE(name) ((struct location){(name), 0})

enum {
    ERROR_TEXT_BYTES = 512
};

struct error {
    enum error_kind kind;
    struct location where;
    char text[ERROR_TEXT_BYTES];
};

PRINTF_LIKE(4)
bool error_set(struct error *error, enum error_kind kind, struct location where, const char *format,
               ...);
PRINTF_LIKE(2) bool error_append(struct error *error, const char *format, ...);

/* Whoever knows the file and the line adds them. */
#define DAMAGE(error, ...) error_set((error), ERROR_DAMAGE, NOWHERE, __VA_ARGS__)

/* True if `cause` is 0. Otherwise the error is "cannot ACTION: " and the cause in words. */
bool call_succeeded(os_cause cause, const char *file, const char *action, struct error *error);

/* The ending that makes an English noun agree with `count`. */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
