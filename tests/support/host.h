/* What the tests need of the system, and neither standard C nor the product's seam has. */
#ifndef TESTS_HOST_H
#define TESTS_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* A new, empty one where temporary files go. */
bool host_make_scratch_folder(char *path, size_t capacity);
bool host_enter_folder(const char *path);
bool host_set_setting(const char *name, const char *value);
bool host_absolute_path(const char *path, char *absolute, size_t capacity);

/* Starts a program that shares our outputs, but as little else as bptree can still end. */
bool host_start_detached(const char *program, const char *argument);

/*
 * Calls `run` in a copy of this process whose outputs go to the two files, and returns its exit
 * status, or -1 after a crash. Windows cannot copy a process.
 */
extern const bool host_can_fork;
int host_run_forked(int (*run)(void *context), void *context, FILE *out, FILE *err);

/* Ends as a crash does, but leaves no core and no debugger. */
void host_crash(void);

/* Makes a file that is a hole up to `offset`, and then `text`. False if it can have no holes. */
bool host_write_after_hole(const char *path, uint64_t offset, const char *text);

/* Whether a call on this handle of the product's makes another thread's call on it wait. */
bool host_calls_take_turns(int32_t handle);

#endif
