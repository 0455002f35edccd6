#include "bptree/index/load.h"

#include "bptree/base/parallel.h"
#include "bptree/base/report.h"
#include "bptree/format/command_log.h"
#include "bptree/format/numbered.h"
#include "bptree/format/preorder.h"
#include "bptree/format/subtree_reader.h"
#include "bptree/index/division.h"

bool index_is_large(const struct index_file *index, uint64_t small_bytes)
{
    return index->size > small_bytes && index->layout == LAYOUT_PREORDER &&
           index->body_begin < index->body_end;
}

static void take_tally(struct tree *tree, const struct tally *tally)
{
    tree->pair_count += tally->census.pairs;
    tree->has_stale_separators = tally->stale_separators > 0;
}

static bool replay_log(struct node_reader *reader, struct tree *tree, struct error *error)
{
    if (!command_log_replay(reader, tree, error))
        return false;
    if (tree->root != NULL)
        tally_subtree(&reader->tally, &tree->shape.rules, &(struct place){0}, tree->root);
    return true;
}

bool index_read_body(struct node_reader *reader, struct tree *tree, struct error *error)
{
    const enum layout layout = reader->lines.index->layout;
    reader->skims &= layout == LAYOUT_PREORDER; /* the others need their nodes to the end */
    if (!lines_remain(&reader->lines))
        return true;
    if (layout == LAYOUT_LOG)
        return replay_log(reader, tree, error);
    const bool read =
        layout == LAYOUT_NUMBERED
            ? numbered_read(reader, &tree->root, error)
            : subtree_read(reader, preorder_parse, &(struct place){0}, &tree->root, error);
    tree->height = reader->height;
    take_tally(tree, &reader->tally);
    return read && reader_expect_end(reader, error);
}

static bool read_in_order(const struct index_file *index, bool skims, struct tree *tree,
                          struct tally *tally, struct error *error)
{
    report_stage("reading", index->size);
    tree_init(tree, index->shape);
    struct node_reader reader = node_reader_of(index, tree->pool);
    reader.skims = skims;
    const bool read = index_read_body(&reader, tree, error);
    *tally = reader.tally;
    lines_release(&reader.lines);
    return read;
}

static bool survey_in_order(const struct index_file *index, struct survey *survey,
                            struct error *error)
{
    struct tree tree;
    bool sound = read_in_order(index, true, &tree, &survey->tally, error);
    if (sound && tree.root != NULL)
        sound = verify_tree(&tree, error);
    survey->height = tree.height;
    tree_release(&tree);
    return sound;
}

bool index_name_first_damage(const struct index_file *index, struct error *error)
{
    struct survey unused;
    if (error->kind == ERROR_DAMAGE && error->where.line == 0)
        (void)survey_in_order(index, &unused, error);
    return false;
}

static bool load_part(const struct part_job *job)
{
    return part_load(job->reader, job->part, job->error);
}

/* The leaves within one part are linked already. */
static void link_parts(const struct division *division)
{
    struct node *last_leaf = NULL;
    for (size_t i = 0; i < division->count; i++) {
        const struct tree_part *part = &division->parts[i];
        if (last_leaf != NULL)
            leaf_set_next(last_leaf, node_first_leaf(part->nodes[0]));
        last_leaf = node_last_leaf(part->nodes[extent_subtrees(&part->extent) - 1]);
        leaf_set_next(last_leaf, NULL);
    }
}

static bool load_stubs(struct partial_tree *partial, struct tally *tally, struct error *error)
{
    struct reading_plan plan = skimming_plan(partial_index(partial), PARTS_OF_ANY_SIZE);
    struct division division;
    plan.stage = "loading";
    plan.most_workers = PARALLEL_MAX_WORKERS;
    const bool loaded = division_open(&division, partial, plan, error) &&
                        division_in_any_order(&division, load_part, NULL, error);
    if (loaded)
        link_parts(&division);
    *tally = division_close(&division);
    return loaded;
}

bool index_load(const struct index_file *index, struct tree *tree, struct tally *tally,
                struct error *error)
{
    struct partial_tree partial;
    if (!index_is_large(index, INDEX_SMALL_BYTES))
        return read_in_order(index, false, tree, tally, error);
    const bool loaded =
        partial_open(&partial, index, LINES_UNNAMED, error) && load_stubs(&partial, tally, error);
    *tree = (struct tree){0};
    if (loaded) {
        *tree = partial.tree;
        partial.tree = (struct tree){0};
        take_tally(tree, tally);
    }
    partial_close(&partial);
    return loaded || index_name_first_damage(index, error);
}

static bool skim_part(const struct part_job *job)
{
    return part_skim(job->reader, job->part, job->error);
}

bool partial_skim(struct partial_tree *partial, uint64_t part_bytes, struct tally *tally,
                  struct error *error)
{
    const struct reading_plan plan = skimming_plan(partial_index(partial), part_bytes);
    struct division division;
    const bool sound = division_open(&division, partial, plan, error) &&
                       division_in_any_order(&division, skim_part, NULL, error);
    *tally = division_close(&division);
    return sound;
}

bool index_survey(const struct index_file *index, enum line_naming naming, struct survey *survey,
                  struct error *error)
{
    struct partial_tree partial;
    if (!index_is_large(index, INDEX_SMALL_BYTES))
        return survey_in_order(index, survey, error);
    const bool sound = partial_open(&partial, index, LINES_UNNAMED, error) &&
                       partial_skim(&partial, PARTS_OF_ANY_SIZE, &survey->tally, error);
    survey->height = partial.tree.height;
    partial_close(&partial);
    return sound || (naming != LINES_UNNAMED && index_name_first_damage(index, error));
}
