/*
 * All calls to the operating system. No other folder makes a system call or allocates memory.
 *
 * The calls that can fail are in a table, so that a test can replace one with a call that fails.
 * Each call tries only once. The code in base/ decides, for all systems, whether to try again.
 * Paths and text are UTF-8; on Windows they are converted.
 */
#ifndef BPTREE_OS_OS_H
#define BPTREE_OS_OS_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

enum {
    CACHE_LINE_BYTES = 64,
    HUGE_PAGE_BYTES = 2 << 20,
    OS_PATH_BYTES = 4096,
    OS_THREAD_STACK_BYTES = 512 << 10 /* stacks count against limits on memory */
};

/*
 * Why a call failed, or 0: a name from errno.h, one of those below, or a number that only
 * os_describe knows. EINTR asks for the call again at once, and EAGAIN after a wait.
 */
typedef int os_cause;

enum {
    OS_HELD = -1,           /* another program has the file open, and does not share it */
    OS_HELD_OR_DENIED = -2, /* that or a lack of permission; the system does not say which */
    OS_UNFIT_FOR_BATCH = -3 /* cmd would change a word on its way to a batch file */
};

void os_describe(os_cause cause, char *words, size_t capacity);

/* An open file. One that we opened is above OS_ERRORS, even if a standard stream is closed. */
typedef int32_t os_handle;

enum {
    OS_CLOSED = -1,
    OS_INPUT = 0,
    OS_OUTPUT = 1,
    OS_ERRORS = 2
};

enum os_purpose {
    OS_READ_STREAM, /* waits for a pipe's writer */
    /* These two are read only by `read_at`, which threads may call at once. */
    OS_READ_FILE, /* does not wait, so that a pipe can be refused */
    OS_READ_TO_REPLACE,
    OS_CREATE, /* EEXIST if the name is taken */
    OS_APPEND, /* to something that exists; waits for a pipe's reader */
    OS_SYNC_FOLDER,
    OS_HOLD_SIDE_FILE /* OS_HELD if another has it; it goes when its holder closes it or dies */
};

enum os_kind {
    OS_REGULAR,
    OS_FOLDER,
    OS_STREAM,    /* a pipe, a terminal, or a device such as /dev/null */
    OS_OTHER_KIND /* such as a whole disk */
};

struct os_owner {
    uint32_t user;
    uint32_t group;
};

struct os_facts {
    enum os_kind kind;
    uint64_t size;
    uint32_t mode; /* as chmod writes it; 0666 or 0444 on a system without modes */
    struct os_owner owner;
    uint64_t volume; /* these two tell files apart, unless the number is 0 */
    uint64_t number;
};

struct os_thread {
    void (*run)(void *argument);
    void *argument;
    uint64_t native;
};

/* Gets each name in a folder. Anything but 0 ends the listing, and is its result. */
typedef os_cause os_visitor(void *context, const char *name);

/* Another program, which runs in our folder and our environment, with no shell and no input. */
struct os_program {
    const char *const *words; /* its name, looked for on the PATH, its arguments, and NULL */
    uint64_t limit_ms;
    /* Gets what it writes to OS_OUTPUT and OS_ERRORS, and returns false to end it. */
    bool (*take)(void *context, os_handle stream, const char *bytes, size_t count);
    void *context;
};

enum os_end {
    OS_EXITED,
    OS_CRASHED,
    OS_TIMED_OUT,
    OS_CUT_OFF /* by `take` */
};

struct os_ending {
    enum os_end how;
    uint32_t code; /* the exit status, or what os_describe_crash takes; else 0 */
    bool left_children;
};

/* Such as "signal SEGV". */
void os_describe_crash(uint32_t code, char *words, size_t capacity);

struct system_calls {
    /* Else `lock` is of no use, and writers take turns by OS_HOLD_SIDE_FILE. */
    bool locks_files;
    bool shell_expands_wildcards;

    /* NULL when memory runs out. */
    void *(*reallocate)(void *block, size_t bytes);
    /* Aligned to a cache line, and backed by huge pages if the block is large and they are had. */
    void *(*allocate_bulk)(size_t bytes);
    void (*release)(void *block);

    os_cause (*open)(const char *path, enum os_purpose purpose, os_handle *handle);
    /* As OS_CREATE, for a file that will replace `old`. It is open to no more people than that. */
    os_cause (*create_to_replace)(const char *path, os_handle old, os_handle *handle);
    /* `*count` goes in as the most and comes out as what was done. A read of 0 is the end. */
    os_cause (*read)(os_handle handle, void *bytes, size_t *count);
    os_cause (*read_at)(os_handle handle, uint64_t offset, void *bytes, size_t *count);
    os_cause (*write)(os_handle handle, const void *bytes, size_t *count);
    os_cause (*await_pipe)(os_handle handle, bool to_write);
    os_cause (*sync)(os_handle handle);
    os_cause (*close)(os_handle handle); /* closed even if it fails */
    os_cause (*lock)(os_handle handle, bool wait);
    os_cause (*examine)(os_handle handle, struct os_facts *facts);
    os_cause (*set_mode)(os_handle handle, uint32_t mode);
    os_cause (*set_owner)(os_handle handle, struct os_owner owner);
    /*
     * Gives `to` the access control list of `from`, or none if that has none. Set its owner first.
     * `*sets_mode` tells whether the list has also set the nine low bits of the mode.
     */
    os_cause (*copy_acl)(os_handle from, os_handle to, bool *sets_mode);
    os_cause (*copy_attributes)(os_handle from, os_handle to); /* the user's extended ones */

    /* Both put `from` in the place of `to` at one stroke. ENOTSUP from the first: use the other. */
    os_cause (*rename_past_readers)(const char *from, const char *to);
    os_cause (*rename_if_unused)(const char *from, const char *to);
    os_cause (*link)(const char *path, const char *second_path); /* a hard one */
    os_cause (*remove)(const char *path);
    os_cause (*examine_path)(const char *path, struct os_facts *facts);
    /* What a link or an alias stands for, perhaps from its own folder. EINVAL if it is neither. */
    os_cause (*follow)(const char *path, char target[OS_PATH_BYTES]);
    os_cause (*list_folder)(const char *path, os_visitor *visit, void *context);
    os_cause (*make_folder)(const char *path);
    os_cause (*remove_folder)(const char *path); /* an empty one */

    /*
     * Waits for the program, while no other thread runs. The processes that it started end with
     * it, and with us, however we end; but on macOS and the BSDs only those in its process group.
     * Fails if it cannot be started.
     */
    os_cause (*run_program)(const struct os_program *program, struct os_ending *ending);

    bool (*start_thread)(struct os_thread *thread);
    uint64_t (*clock_ms)(void);
    void (*sleep_ms)(uint32_t milliseconds);
};

extern struct system_calls os;

/* Readies the process, and makes the arguments UTF-8. False if there is no memory for that. */
bool os_start(int *argc, char ***argv);

const char *os_setting(const char *name); /* from the environment; NULL if unset or empty */
uint32_t os_processor_count(void);

/* Whether the process has a cap on memory, against which even untouched room counts. */
bool os_memory_is_capped(void);

/* How much of a path comes before its last name. */
size_t os_folder_length(const char *path);
bool os_is_absolute(const char *path);

/* Whether the path stands for a file that a process has open, as /dev/fd/3 does. */
bool os_names_open_file(const char *path);

/* What to tell someone whose file is read-only. */
extern const char os_how_to_allow_writing[];

/* A hint to start writing a range to the disk now, which shortens the sync that follows. */
void os_start_writeback(os_handle handle, uint64_t offset, uint64_t count);

/*
 * A handle by which one thread can sync a file while another writes to it by `handle`. That is
 * `handle` itself where its calls do not take turns, or if no other is to be had.
 */
os_handle os_open_twin(os_handle handle);
void os_close_twin(os_handle twin, os_handle handle);

struct os_terminal {
    bool present;
    bool takes_escapes; /* it can colour and clear a line */
    bool takes_unicode; /* known to, without a locale that says so */
    bool widens_lines;  /* it gives a line-drawing character two cells, whatever the locale */
    uint32_t columns;   /* 0 if not known */
};

struct os_terminal os_terminal(os_handle handle);

void os_join_thread(struct os_thread *thread);

/* The process's mutexes. Each has a condition, which its holder may wait for or announce. */
enum os_mutex {
    OS_MUTEX_JOBS,
    OS_MUTEX_REPORTS,
    OS_MUTEX_COUNT
};

void os_enter(enum os_mutex mutex);
void os_leave(enum os_mutex mutex);
void os_await_change(enum os_mutex mutex);
void os_announce_change(enum os_mutex mutex);

/*
 * A stop is Ctrl-C, or a similar request to end. These say what to do then: a file to remove (at
 * most two at once), a text for standard error, and one for standard output. NULL is no text.
 */
void os_remove_on_stop(const char *path, bool removes);
void os_write_on_stop(const char *text);
void os_print_on_stop(const char *text);

/*
 * A stop that comes between these two calls waits for the second. So a file can be created or
 * renamed together with its os_remove_on_stop. No other thread may run meanwhile.
 */
void os_hold_stops(void);
void os_allow_stops(void);

/*
 * Ends the process at once with status 1, from any thread. It first tidies up as a stop does, and
 * writes `message` to standard error. If several threads call it, only one message is written.
 */
_Noreturn void os_abandon(const char *message);

#endif
