/* The commands that describe a tree: --stats and --draw. */
#include "bptree/cli/cli.h"

#include "bptree/index/load.h"
#include "bptree/view/draw.h"
#include "bptree/view/stats.h"

static bool load(const char *name, struct tree *tree, uint64_t *bytes, struct error *error)
{
    struct index_file index;
    const bool loaded = index_open(&index, name, error) && index_load(&index, tree, error);
    *bytes = index.size;
    file_close(&index.file);
    return loaded;
}

bool command_stats(const struct request *request, struct buffer *out, struct error *error)
{
    struct tree tree = {0};
    uint64_t bytes = 0;
    const bool loaded = load(request->index, &tree, &bytes, error);
    if (loaded)
        stats_add(&tree, bytes, request->json, out);
    tree_release(&tree);
    return loaded;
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
    uint64_t bytes = 0;
    const bool planned =
        load(request->index, &tree, &bytes, error) &&
        (diagram_make(&diagram, &tree, request->diagram) || error_no_memory(error));
    if (planned)
        draw(&diagram, request->format, out);
    diagram_release(&diagram);
    tree_release(&tree);
    return planned;
}
