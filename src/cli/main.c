/* The entry point, apart so that the tests can link all the rest. */
#include "bptree/cli/cli.h"
#include "bptree/cli/messages.h"
#include "bptree/os/os.h"

int main(int argc, char **argv)
{
    struct error error;
    if (os_start(&argc, &argv))
        return (int)cli_run(argc, argv);
    error_no_memory(&error);
    messages_show_error(&error);
    return EXIT_FAILED;
}
