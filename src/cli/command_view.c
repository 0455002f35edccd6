/* The commands that describe a tree: --stats and --draw. */
#include "bptree/cli/cli.h"

#include "bptree/index/load.h"
#include "bptree/view/draw.h"
#include "bptree/view/stats.h"

bool command_stats(const struct request *request, struct buffer *out, struct error *error)
{
    struct index_file index;
    struct survey survey;
    const bool sound =
        index_open(&index, request->index, error) && index_survey(&index, &survey, error);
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

static void draw(struct diagram *diagram, enum picture_format format, struct buffer *out)
{
    if (format == FORMAT_SVG)
        draw_svg(diagram, out);
    else if (format == FORMAT_DOT)
        draw_dot(diagram, out);
    else
        draw_text(diagram, file_terminal(STANDARD_OUTPUT), out);
}

bool command_draw(const struct request *request, struct buffer *out, struct error *error)
{
    struct tree tree = {0};
    struct diagram diagram = {0};
    struct index_file index;
    const bool planned =
        index_open(&index, request->index, error) && index_load(&index, &tree, error) &&
        (diagram_make(&diagram, &tree, request->diagram) || error_no_memory(error));
    if (planned)
        draw(&diagram, request->format, out);
    diagram_release(&diagram);
    tree_release(&tree);
    file_close(&index.file);
    return planned;
}
