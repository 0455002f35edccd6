/* The seam on POSIX systems: files, memory, threads and the terminal. */
#include "bptree/os/os.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

enum {

    /* Stacks count against `ulimit -d`, and the usual 8 MiB a thread would use it up. */
    THREAD_STACK_BYTES = 512 << 10,
    USUAL_COLUMNS = 80
};

static void *allocate_bulk(size_t bytes)
{
    const bool large = bytes >= HUGE_PAGE_BYTES;
    void *block = NULL;
    if (large) /* or the last part would get small pages, which cost far more to touch */
        bytes += (HUGE_PAGE_BYTES - bytes % HUGE_PAGE_BYTES) % HUGE_PAGE_BYTES;
    errno = posix_memalign(&block, large ? HUGE_PAGE_BYTES : CACHE_LINE_BYTES, bytes);
    if (errno != 0)
        return NULL;
#ifdef MADV_HUGEPAGE
    if (large)
        (void)madvise(block, bytes, MADV_HUGEPAGE); /* a hint: small pages work too */
#endif
    return block;
}

static int open_above_standard_streams(const char *path, int flags, mode_t mode)
{
    const int fd = open(path, flags | O_CLOEXEC | O_NOCTTY, mode);
    if (fd < 0 || fd > STDERR_FILENO)
        return fd;
    const int moved = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    const int cause = errno;
    (void)close(fd); /* nothing has been written through it */
    errno = cause;
    return moved;
}

static int sync_to_medium(int fd)
{
#ifdef F_FULLFSYNC
    /* On macOS, fsync stops at the drive's cache. Not every file system offers more. */
    if (fcntl(fd, F_FULLFSYNC) == 0)
        return 0;
    if (errno != ENOTSUP && errno != ENOTTY && errno != EINVAL)
        return -1;
#endif
    return fsync(fd);
}

static bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    const bool started = pthread_attr_setstacksize(&attributes, THREAD_STACK_BYTES) == 0 &&
                         pthread_create(thread, &attributes, run, argument) == 0;
    (void)pthread_attr_destroy(&attributes);
    return started;
}

struct system_calls os = {
    .reallocate = realloc,
    .allocate_bulk = allocate_bulk,
    .release = free,
    .open = open_above_standard_streams,
    .read = read,
    .read_at = pread,
    .write = write,
    .sync = sync_to_medium,
    .close = close,
    .rename = rename,
    .unlink = unlink,
    .stat_path = stat,
    .stat_open = fstat,
    .read_link = readlink,
    .lock = flock,
    .set_mode = fchmod,
    .set_owner = fchown,
    .start_thread = start_thread,
};

uint64_t os_clock_ms(void)
{
    struct timespec now;
    if (clock_gettime(CLOCK_MONOTONIC, &now) != 0)
        return 0;
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

void os_sleep_ms(uint32_t milliseconds)
{
    const struct timespec pause = {milliseconds / 1000, (long)(milliseconds % 1000) * 1000000};
    (void)nanosleep(&pause, NULL); /* callers go by the clock, so waking early is harmless */
}

uint32_t os_processor_count(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint32_t)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (uint32_t)online : 1;
}

const char *os_setting(const char *name)
{
    const char *value = getenv(name);
    return value != NULL && *value != '\0' ? value : NULL;
}

bool os_is_terminal(int fd)
{
    return isatty(fd) == 1;
}

bool os_takes_escapes(int fd)
{
    const char *kind = os_setting("TERM");
    return os_is_terminal(fd) && (kind == NULL || strcmp(kind, "dumb") != 0);
}

uint32_t os_terminal_columns(int fd)
{
    struct winsize size = {0};
    return ioctl(fd, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : USUAL_COLUMNS;
}

void os_start_writeback(int fd, uint64_t offset, uint64_t count)
{
#ifdef __linux__
    /* Without a wait flag this leaves any write error for fsync to report. */
    (void)sync_file_range(fd, (off_t)offset, (off_t)count, SYNC_FILE_RANGE_WRITE);
#else
    (void)fd;
    (void)offset;
    (void)count;
#endif
}
