/* The entry point, apart so that the tests can link all the rest. */
#include "bptree/cli/cli.h"

int main(int argc, char **argv)
{
    return (int)cli_run(argc, argv);
}
