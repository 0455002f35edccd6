/* The commands that describe a tree: --stats and --draw. */
#include "bptree/cli/cli.h"

#include "bptree/base/report.h"
#include "bptree/index/load.h"
#include "bptree/view/draw.h"
#include "bptree/view/stats.h"

bool command_stats(const struct request *request, struct buffer *out, struct error *error)
{
    struct index_file index;
    struct survey survey;
    const bool sound = index_open(&index, request->index, error) &&
                       index_survey(&index, LINES_COUNTED, &survey, error);
    file_close(&index.file);
    if (!sound)
        return false;
    const struct figures figures = {
        .shape = index.shape,
        .census = survey.tally.census,
        .height = survey.height,
        .least_key = survey.tally.least.key,
        .greatest_key = survey.tally.greatest.key,
        .file_bytes = index.size,
    };
    stats_add(&figures, request->json, out);
    return true;
}

static void draw(const struct request *request, const struct tree *tree, struct buffer *out)
{
    const struct diagram_options options = request->diagram;
    if (request->format == FORMAT_BRACKETS && (options.has_key || options.depth < HEIGHT_MAX))
        report_note(NOWHERE,
                    "brackets give the whole tree with no marks, so --key and --depth do nothing");
    draw_tree(tree, options, (struct medium){request->format, file_terminal(STANDARD_OUTPUT)}, out);
}

bool command_draw(const struct request *request, struct buffer *out, struct error *error)
{
    struct tree tree = {0};
    struct index_file index;
    const bool loaded = index_open(&index, request->index, error) &&
                        index_load(&index, &tree, &(struct tally){0}, error);
    if (loaded)
        draw(request, &tree, out);
    tree_release(&tree);
    file_close(&index.file);
    return loaded;
}
