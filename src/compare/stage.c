#include "bptree/compare/stage.h"

const char *const stage_names[STAGE_COUNT] = {
    [STAGE_START] = "start",   [STAGE_INSERTS] = "inserts", [STAGE_SEARCHES] = "searches",
    [STAGE_RANGES] = "ranges", [STAGE_DELETES] = "deletes", [STAGE_EMPTIED] = "emptied",
    [STAGE_PATHS] = "paths",   [STAGE_TEXT] = "text",       [STAGE_LARGE] = "large",
};
