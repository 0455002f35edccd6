/* The commands that describe a tree: --stats and --draw. */
#include "bptree/cli/cli.h"

#include "bptree/base/report.h"
#include "bptree/base/terminal.h"
#include "bptree/cli/output.h"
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
    const struct stats stats = {
        .shape = index.shape,
        .census = survey.tally.census,
        .height = survey.height,
        .least_key = survey.tally.least.key,
        .greatest_key = survey.tally.greatest.key,
        .file_bytes = index.size,
    };
    stats_add(&stats, request->json, out);
    return true;
}

static bool draw(const struct request *request, const struct tree *tree, struct buffer *out,
                 struct error *error)
{
    const struct diagram_options options = request->diagram;
    struct output output;
    if (request->format == FORMAT_BRACKETS && (options.has_key || options.depth < HEIGHT_MAX))
        report_note(NOWHERE,
                    "brackets give the whole tree with no marks, so --key and --depth do nothing");
    bool done = output_open(&output, request, out, error);
    if (done) {
        draw_tree(tree, options, (struct medium){request->format, file_terminal(output.file)}, out);
        done = output_finish(&output, error);
    }
    output_close(&output);
    return done;
}

bool command_draw(const struct request *request, struct buffer *out, struct error *error)
{
    struct tree tree = {0};
    struct index_file index;
    const bool done = index_open(&index, request->index, error) &&
                      index_load(&index, &tree, &(struct tally){0}, error) &&
                      draw(request, &tree, out, error);
    tree_release(&tree);
    file_close(&index.file);
    return done;
}
