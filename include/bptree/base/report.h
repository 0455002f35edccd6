/* Sends notes and progress to a listener, which shows them. With no listener they are dropped. */
#ifndef BPTREE_BASE_REPORT_H
#define BPTREE_BASE_REPORT_H

#include <stdint.h>

#include "bptree/base/error.h"

/* Either may be NULL. They are called from any thread, but one call at a time. */
struct listener {
    void (*note)(struct location where, const char *text);
    void (*progress)(const char *stage, uint64_t done, uint64_t total);
};

void report_to(struct listener listener);

PRINTF_LIKE(2) void report_note(struct location where, const char *format, ...);

/* Starts a stage of `total` units of work, or of an unknown amount with 0. */
void report_stage(const char *name, uint64_t total);
void report_progress(uint64_t units);

#endif
