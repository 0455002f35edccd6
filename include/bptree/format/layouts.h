/* The two layouts that only other programs write. */
#include "bptree/format/command_log.h"
#include "bptree/format/numbered.h"
