/* The commands that describe a tree: --stats and --draw. */
#include "bptree/cli/cli.h"

#include <string.h>
#include <strings.h>

#include "bptree/index/load.h"
#include "bptree/os/os.h"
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

/* By the locale's name, since a static binary or a bare container has no locales to load. */
static bool locale_is_utf8(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *locale = os_setting(variables[i]);
        if (locale == NULL)
            continue;
        const char *point = strchr(locale, '.');
        const char *code = point != NULL ? point + 1 : locale;
        return strncasecmp(code, "UTF-8", strlen("UTF-8")) == 0 ||
               strncasecmp(code, "utf8", strlen("utf8")) == 0;
    }
    return false;
}

static struct terminal examine_terminal(void)
{
    return (struct terminal){
        .columns = os_terminal_columns(STANDARD_OUTPUT.fd),
        .unicode = locale_is_utf8(),
        .colour = os_takes_escapes(STANDARD_OUTPUT.fd) && os_setting("NO_COLOR") == NULL,
    };
}

static void draw(struct diagram *diagram, enum picture_format format, struct buffer *out)
{
    if (format == FORMAT_SVG)
        draw_svg(diagram, out);
    else if (format == FORMAT_DOT)
        draw_dot(diagram, out);
    else
        draw_text(diagram, examine_terminal(), out);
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
