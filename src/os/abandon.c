/* Ends the process from any thread, on every system, when it cannot go on. */
#include "bptree/os/native.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

void os_abandon(const char *message)
{
    static atomic_flag is_ending = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&is_ending))
        native_sleep_ms(1000);
    remove_doomed_files();
    native_end_program();
    os_print_on_stop(NULL); /* results so far would look like those of a finished run */
    write_last_texts();
    (void)native_write(OS_ERRORS, message, &(size_t){strlen(message)});
    native_exit(EXIT_FAILURE);
}
