/* What is left to do at a sudden end, on every system: files to remove, and texts to write. */
#include "bptree/os/native.h"

#include <assert.h>
#include <string.h>

static _Atomic(const char *) doomed_paths[2]; /* the temporary files of an index and of its trace */
static _Atomic(const char *) last_texts[OS_ERRORS + 1]; /* for each standard stream */

void os_remove_on_stop(const char *path, bool removes)
{
    const char *sought = removes ? NULL : path;
    for (size_t slot = 0; slot < COUNT_OF(doomed_paths); slot++) {
        if (doomed_paths[slot] == sought) {
            doomed_paths[slot] = removes ? path : NULL;
            return;
        }
    }
    assert(!removes && "at most two temporary files exist at once");
}

void os_write_on_stop(const char *text)
{
    last_texts[OS_ERRORS] = text;
}

void os_print_on_stop(const char *text)
{
    last_texts[OS_OUTPUT] = text;
}

void remove_doomed_files(void)
{
    for (size_t slot = 0; slot < COUNT_OF(doomed_paths); slot++) {
        const char *path = doomed_paths[slot];
        if (path != NULL)
            (void)native_remove(path);
    }
}

void write_last_texts(void)
{
    for (os_handle stream = OS_ERRORS; stream >= OS_OUTPUT; stream--) {
        const char *text = last_texts[stream];
        if (text != NULL && *text != '\0')
            (void)native_write(stream, text, &(size_t){strlen(text)});
    }
}
