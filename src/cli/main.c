/* The entry point, apart so that the tests can link all the rest. */
#include "bptree/base/memory.h"
#include "bptree/cli/cli.h"
#include "bptree/os/os.h"

int main(int argc, char **argv)
{
    if (!os_start(&argc, &argv))
        memory_run_out();
    return (int)cli_run(argc, argv);
}
