#include "bptree/repair/check.h"

#include "bptree/base/report.h"
#include "bptree/format/preorder.h"

struct inspection {
    struct faults *faults;
    uint64_t last_stray; /* the number of the last node that lay outside its bounds, or 0 */
};

/* After a fault: whether it is still known which of the coming lines lie below this node. */
static bool can_go_below(const struct node_reader *reader, const struct place *place,
                         const struct parsed_node *parsed)
{
    const bool leaf_is_due = place->depth + 1 == reader->height;
    if (parsed->has_structure && reader->height > 0)
        return (parsed->children == 0) == leaf_is_due;
    if (parsed->has_structure)
        return parsed->children == 0 || place->depth + 1 < HEIGHT_MAX;
    return leaf_is_due && lines_remain(&reader->lines) &&
           reader->lines.index->layout == LAYOUT_PREORDER;
}

static bool lies_wholly_outside(const struct rules *rules, const struct place *place,
                                const struct node *node)
{
    return node != NULL && node->count > 0 &&
           ((place->has_high &&
             !rules_allow_key(rules, node->keys[0], SIDE_LEFT, place->high.key)) ||
            (place->has_low && node->keys[node->count - 1] < place->low.key));
}

/*
 * Two nodes in a row that lie outside their bounds mean that a line is missing or repeated above.
 * Every later node would then be a fault too.
 */
static bool has_slipped(struct inspection *inspection, const struct node_reader *reader,
                        const struct place *place, const struct node *node)
{
    const uint64_t stray_before = inspection->last_stray;
    if (!lies_wholly_outside(&reader->shape.rules, place, node))
        return false;
    inspection->last_stray = reader->node_number;
    return stray_before > 0 && stray_before + 1 == reader->node_number;
}

static bool list_fault(void *context, const struct node_reader *reader, const struct place *place,
                       const struct parsed_node *parsed, struct error *error)
{
    struct inspection *inspection = context;
    struct faults *faults = inspection->faults;
    const bool slipped = parsed != NULL && has_slipped(inspection, reader, place, parsed->node);
    if (slipped)
        error_append(error, "; is a line missing or repeated above, or the separator wrong?");
    faults->list[faults->count++] = *error;
    if (slipped || faults->count == FAULTS_MAX)
        return false;
    return parsed == NULL || can_go_below(reader, place, parsed);
}

/* Once the lines cannot be placed in the tree, each can still be checked by itself. */
static bool check_loose_lines(struct node_reader *reader, const struct faults *faults,
                              struct error *error)
{
    const struct place somewhere = {.depth = 1};
    while (faults->count < FAULTS_MAX && lines_remain(&reader->lines)) {
        struct node *node = NULL;
        if (preorder_read_node(reader, &somewhere, 0, &node, error))
            node_release(reader->pool, node);
        else if (error->kind != ERROR_DAMAGE)
            return false;
    }
    return true;
}

static bool list_faults(const struct index_file *index, struct tree *tree, struct faults *faults,
                        struct error *error)
{
    struct inspection inspection = {faults, 0};
    struct node_reader reader = node_reader_of(index, tree->pool);
    reader.skims = true;
    reader.handler = (struct damage_handler){list_fault, &inspection};
    report_stage("checking", index->size);
    bool listed = index_read_body(&reader, tree, error);
    if (!listed && error->kind == ERROR_DAMAGE)
        listed = index->layout != LAYOUT_PREORDER || check_loose_lines(&reader, faults, error);
    lines_release(&reader.lines);
    /* With no fault to list, the survey's own error stands. */
    return listed && faults->count > 0;
}

bool index_check(const struct index_file *index, struct check_report *report, struct error *error)
{
    struct tree tree;
    report->faults.count = 0;
    if (index_survey(index, LINES_UNNAMED, &report->survey, error))
        return true;
    if (error->kind != ERROR_DAMAGE)
        return false;
    tree_init(&tree, index->shape);
    const bool listed = list_faults(index, &tree, &report->faults, error);
    tree_release(&tree);
    return listed;
}
