#include "bptree/compare/map.h"

#include "bptree/tree/scan.h"

bool map_get(const struct tree *map, int64_t key, int64_t *value)
{
    struct path path;
    tree_descend(map, key, &path);
    if (path.found)
        *value = path_pair(&path).value;
    return path.found;
}

void map_put(struct tree *map, int64_t key, int64_t value)
{
    struct path path;
    tree_descend(map, key, &path);
    if (path.found)
        (void)tree_replace_at(&path, (struct pair){key, value});
    else
        tree_insert_at(map, &path, (struct pair){key, value});
}

static bool take_first(void *pair, struct run run)
{
    *(struct pair *)pair = (struct pair){run.keys[0], run.values[0]};
    return false;
}

bool map_ceiling(const struct tree *map, int64_t key, struct pair *pair)
{
    return !tree_scan(map, (struct range){key, INT64_MAX, false},
                      (struct pair_sink){take_first, pair});
}
