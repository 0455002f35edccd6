/*
 * Any valid rules, and any inserts and deletes. The first nine bytes pick the degree and the rules;
 * each other one is a key. The tree must stay sound, and batches must give what single rows do.
 */
#include "input.h"

#include "answers.h"
#include "bptree/batch/batch.h"
#include "bptree/index/save.h"

enum {
    HEAD_BYTES = 9,
    MOST_ROWS = 128,
    TURN = 0xFF /* ends a run of inserts or of deletes */
};

static void apply_singly(struct tree *tree, const struct pair *rows, size_t count, bool deletes)
{
    for (size_t row = 0; row < count; row++) {
        struct path path;
        tree_descend(tree, rows[row].key, &path);
        if (deletes && path.found)
            tree_delete_at(tree, &path);
        if (!deletes && !path.found)
            require(tree_insert_at(tree, &path, rows[row]));
    }
}

static void apply_batch(struct tree *tree, const struct pair *rows, size_t count, bool deletes)
{
    static struct batch_space space;
    struct misses misses = {0};
    struct error error;
    if (deletes)
        require(tree_delete_rows(tree, rows, count, UINT32_MAX, &space, &misses, &error) &&
                tree_finish_deletes(tree, &space, &error));
    else
        require(tree_insert_rows(tree, rows, count, &space, &misses, &error));
    batch_space_release(&space);
}

static void compare(const struct tree trees[2])
{
    struct buffer texts[2] = {{0}};
    struct error error;
    for (size_t i = 0; i < 2; i++) {
        require(verify_tree(&trees[i], &error));
        if (trees[i].root != NULL)
            save_add_subtree(&texts[i], trees[i].root, trees[i].height - 1);
    }
    require(same_bytes(&texts[0], &texts[1]));
    buffer_release(&texts[0]);
    buffer_release(&texts[1]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct tree trees[2];
    uint64_t bits = 0;
    if (size < HEAD_BYTES)
        return 0;
    memcpy(&bits, data + 1, sizeof bits);
    const struct shape shape = shape_from_bits(DEGREE_MIN + data[0] % 8U, bits);
    require(tree_init(&trees[0], shape) && tree_init(&trees[1], shape));
    bool deletes = false;
    for (size_t at = HEAD_BYTES; at < size; at++, deletes = !deletes) {
        struct pair rows[MOST_ROWS];
        size_t count = 0;
        for (; at < size && data[at] != TURN && count < MOST_ROWS; at++)
            rows[count++] = (struct pair){data[at], (int64_t)at};
        apply_singly(&trees[0], rows, count, deletes);
        apply_batch(&trees[1], rows, count, deletes);
        compare(trees);
    }
    tree_release(&trees[0]);
    tree_release(&trees[1]);
    return 0;
}
