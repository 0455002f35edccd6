/*
 * Syncs a file on another thread while it is still being written, so that the last sync is short.
 * That thread only waits for the disk, so it is not counted as a worker.
 */
#ifndef BPTREE_BASE_EARLY_SYNC_H
#define BPTREE_BASE_EARLY_SYNC_H

#include <stdatomic.h>
#include <stdbool.h>

#include "bptree/os/os.h"

/* A sync on another thread. A zeroed one is at rest. It must not move while it runs. */
struct early_sync {
    struct os_thread thread;
    os_handle handle;
    bool started;
    atomic_bool finished;
    os_cause cause; /* of the first that failed, which a later one may not report again */
};

/* Starts one, unless one is still running or has failed, or no second thread is to be had. */
void early_sync_start(struct early_sync *sync, os_handle handle);

/* Call it before the file is closed. Returns the cause of any failure, and forgets it. */
os_cause early_sync_finish(struct early_sync *sync);

#endif
