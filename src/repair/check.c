#include "bptree/repair/check.h"

#include "bptree/base/report.h"
#include "bptree/format/preorder.h"
#include "bptree/index/load.h"

/* Once the lines cannot be placed in the tree, each can still be checked by itself. */
static bool check_loose_lines(struct node_reader *reader, struct error *error)
{
    const struct place somewhere = {.depth = 1};
    while (reader->faults->count < FAULTS_MAX && lines_remain(&reader->lines)) {
        struct node *node = NULL;
        if (preorder_read_node(reader, &somewhere, 0, &node, error))
            node_release(reader->pool, node);
        else if (error->kind != ERROR_DAMAGE)
            return false;
    }
    return true;
}

bool index_check(const struct index_file *index, struct tree *tree, struct check_report *report,
                 struct error *error)
{
    report->faults.count = 0;
    report_stage("checking", index->size);
    if (!tree_init(tree, index->shape))
        return error_no_memory(error);
    struct node_reader reader = node_reader_of(index, tree->pool);
    reader.faults = &report->faults;
    bool checked = index_read_body(&reader, tree, error);
    if (!checked && error->kind == ERROR_DAMAGE)
        checked = index->layout != LAYOUT_PREORDER || check_loose_lines(&reader, error);
    report->stale_separators = reader.tally.stale_separators;
    report->first_stale_key = reader.tally.first_stale_key;
    lines_release(&reader.lines);
    return checked && (report->faults.count > 0 || verify_tree(tree, error));
}
