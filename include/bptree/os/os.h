/*
 * The one seam to the operating system. No other file allocates or makes a system call.
 *
 * The calls that can fail sit in a table, so that a test can put a failing one in their place.
 * They keep their POSIX contracts: -1 or NULL with errno set, EINTR and short counts included.
 */
#ifndef BPTREE_OS_OS_H
#define BPTREE_OS_OS_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/stat.h>
#include <sys/types.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

enum {
    CACHE_LINE_BYTES = 64,
    HUGE_PAGE_BYTES = 2 << 20
};

struct system_calls {
    void *(*reallocate)(void *block, size_t bytes);
    /* Aligned to a cache line, and backed by huge pages if the block is large. */
    void *(*allocate_bulk)(size_t bytes);
    void (*release)(void *block);

    /* Never returns 0, 1 or 2, so a closed standard stream cannot come to mean the index. */
    int (*open)(const char *path, int flags, mode_t mode);
    ssize_t (*read)(int fd, void *bytes, size_t count);
    ssize_t (*read_at)(int fd, void *bytes, size_t count, off_t offset);
    ssize_t (*write)(int fd, const void *bytes, size_t count);
    int (*sync)(int fd);
    int (*close)(int fd);
    int (*rename)(const char *from, const char *to);
    int (*unlink)(const char *path);
    int (*stat_path)(const char *path, struct stat *status);
    int (*stat_open)(int fd, struct stat *status);
    ssize_t (*read_link)(const char *path, char *target, size_t capacity);
    int (*lock)(int fd, int operation);
    int (*set_mode)(int fd, mode_t mode);
    int (*set_owner)(int fd, uid_t user, gid_t group);

    bool (*start_thread)(pthread_t *thread, void *(*run)(void *), void *argument);
};

extern struct system_calls os;

uint64_t os_clock_ms(void);
void os_sleep_ms(uint32_t milliseconds);
uint32_t os_processor_count(void);
const char *os_setting(const char *name); /* from the environment; NULL if unset or empty */
bool os_is_terminal(int fd);
bool os_takes_escapes(int fd);        /* a terminal that can colour and clear a line */
uint32_t os_terminal_columns(int fd); /* 80 if it is no terminal */

/* A hint to start writing a range to the disk now, which shortens the sync that follows. */
void os_start_writeback(int fd, uint64_t offset, uint64_t count);

/* Makes a write past the file-size limit fail with EFBIG instead of ending the process. */
void os_ignore_size_signal(void);

/*
 * Names the file to remove if SIGINT, SIGTERM, SIGHUP, SIGQUIT or SIGPIPE ends the process, or
 * none with NULL. Hold the signals around this call and the one that creates or renames the file.
 */
void os_remove_on_signal(const char *path);
void os_hold_signals(void);
void os_release_signals(void);

#endif
