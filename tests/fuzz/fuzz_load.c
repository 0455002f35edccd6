/*
 * The loader, the checker and salvage, on all three layouts. What loads must be a sound tree that
 * stays so through changes, must pass the check, and must lose nothing to salvage.
 */
#include "input.h"

#include "bptree/index/load.h"
#include "bptree/repair/check.h"
#include "bptree/repair/salvage.h"

struct salvaged {
    const struct tree *tree; /* NULL if the index did not load */
    uint64_t count;
    int64_t last_key;
};

static bool take_salvaged(void *context, struct run run)
{
    struct salvaged *salvaged = context;
    require(salvaged->count++ == 0 || run.keys[0] > salvaged->last_key);
    salvaged->last_key = run.keys[0];
    if (salvaged->tree != NULL) {
        struct path path;
        tree_descend(salvaged->tree, run.keys[0], &path);
        require(path.found && path_pair(&path).value == run.values[0]);
    }
    return true;
}

static void change_tree(struct tree *tree, const uint8_t *data, size_t size)
{
    struct error error;
    for (size_t i = 0; i < size && i < 32; i++) {
        struct path path;
        tree_descend(tree, data[i] % 128, &path);
        if (path.found)
            tree_delete_at(tree, &path);
        else
            tree_insert_at(tree, &path, (struct pair){data[i] % 128, 0});
    }
    require(verify_tree(tree, &error));
}

static void examine(const struct index_file *index, const uint8_t *data, size_t size)
{
    static struct check_report report;
    struct tree tree;
    struct error error;
    const bool loaded = index_load(index, &tree, &(struct tally){0}, &error);
    require(loaded ? verify_tree(&tree, &error)
                   : error.kind == ERROR_DAMAGE && error.where.line > 0);
    const uint64_t line = loaded ? 0 : error.where.line;
    require(index_check(index, &report, &error));
    require(line == (report.faults.count > 0 ? report.faults.list[0].where.line : 0));

    struct salvaged salvaged = {.tree = loaded ? &tree : NULL};
    struct salvage salvage;
    const bool is_ours =
        index_salvage(index, (struct pair_sink){take_salvaged, &salvaged}, &salvage, &error);
    require(is_ours || (!loaded && error.kind == ERROR_INPUT));
    require(!loaded || salvaged.count == tree.pair_count);
    require(!loaded || salvage.first_fault == 0);
    if (loaded)
        change_tree(&tree, data, size);
    tree_release(&tree);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct index_file index;
    struct error error;
    if (index_open(&index, input_file(data, size), &error))
        examine(&index, data, size);
    file_close(&index.file);
    return 0;
}
