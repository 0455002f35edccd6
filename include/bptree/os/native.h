/* Private to os/: the functions that are written once for each system. os.h describes them. */
#ifndef BPTREE_OS_NATIVE_H
#define BPTREE_OS_NATIVE_H

#include "bptree/os/os.h"

void *native_reallocate(void *block, size_t bytes);
void *native_allocate_bulk(size_t bytes);
void native_release(void *block);

os_cause native_open(const char *path, enum os_purpose purpose, os_handle *handle);
os_cause native_create_to_replace(const char *path, os_handle old, os_handle *handle);
os_cause native_read(os_handle handle, void *bytes, size_t *count);
os_cause native_read_at(os_handle handle, uint64_t offset, void *bytes, size_t *count);
os_cause native_write(os_handle handle, const void *bytes, size_t *count);
os_cause native_await_pipe(os_handle handle, bool to_write);
os_cause native_sync(os_handle handle);
os_cause native_close(os_handle handle);
os_cause native_lock(os_handle handle, bool wait);
os_cause native_examine(os_handle handle, struct os_facts *facts);
os_cause native_set_mode(os_handle handle, uint32_t mode);
os_cause native_set_owner(os_handle handle, struct os_owner owner);
os_cause native_copy_acl(os_handle from, os_handle to, bool *sets_mode);
os_cause native_copy_attributes(os_handle from, os_handle to);

os_cause native_rename_past_readers(const char *from, const char *to);
os_cause native_rename_if_unused(const char *from, const char *to);
os_cause native_link(const char *path, const char *second_path);
os_cause native_remove(const char *path);
os_cause native_examine_path(const char *path, struct os_facts *facts);
os_cause native_follow(const char *path, char target[OS_PATH_BYTES]);
os_cause native_list_folder(const char *path, os_visitor *visit, void *context);
os_cause native_make_folder(const char *path);
os_cause native_remove_folder(const char *path);

os_cause native_run_program(const struct os_program *program, struct os_ending *ending);

bool native_start_thread(struct os_thread *thread);
uint64_t native_clock_ms(void);
void native_sleep_ms(uint32_t milliseconds);

/* Ends the program that `run_program` is waiting for, if any, and its children. */
void native_end_program(void);
_Noreturn void native_exit(int status); /* with no wait for other threads */

/* In return, stops.c does these two things on Ctrl-C. Both are safe in a signal handler. */
void remove_doomed_files(void);
void write_last_texts(void);

/* The words for any cause but those that os.h adds. */
void native_describe(os_cause cause, char *words, size_t capacity);

#endif
