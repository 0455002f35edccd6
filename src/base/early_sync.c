#include "bptree/base/early_sync.h"

#include "bptree/base/parallel.h"

static void run_sync(void *argument)
{
    struct early_sync *sync = argument;
    const os_handle twin = os_open_twin(sync->handle);
    sync->cause = os.sync(twin);
    os_close_twin(twin, sync->handle);
    sync->finished = true;
}

void early_sync_start(struct early_sync *sync, os_handle handle)
{
    if (parallel_limit() == 1 || (sync->started && !sync->finished))
        return;
    sync->cause = early_sync_finish(sync);
    if (sync->cause != 0)
        return;
    sync->thread = (struct os_thread){.run = run_sync, .argument = sync};
    sync->handle = handle;
    sync->finished = false;
    sync->started = os.start_thread(&sync->thread);
}

os_cause early_sync_finish(struct early_sync *sync)
{
    if (sync->started)
        os_join_thread(&sync->thread);
    sync->started = false;
    const os_cause cause = sync->cause;
    sync->cause = 0;
    return cause;
}
