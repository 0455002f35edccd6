#include "bptree/view/stats.h"

#include <inttypes.h>

#include "bptree/tree/rules_text.h"

struct sheet {
    struct buffer *text;
    bool json;
    bool started;
};

/* Starts a figure, and returns the text that its value is to be added to. */
static struct buffer *figure(struct sheet *sheet, const char *name)
{
    if (sheet->json)
        buffer_format(sheet->text, "%s\"%s\": ", sheet->started ? ", " : "{", name);
    else
        buffer_format(sheet->text, "%s%s: ", sheet->started ? "\n" : "", name);
    sheet->started = true;
    return sheet->text;
}

static void add_count(struct sheet *sheet, const char *name, uint64_t count)
{
    buffer_format(figure(sheet, name), "%" PRIu64, count);
}

static void add_key(struct sheet *sheet, const char *name, bool exists, int64_t key)
{
    if (exists)
        buffer_format(figure(sheet, name), "%" PRId64, key);
    else
        buffer_add_text(figure(sheet, name), sheet->json ? "null" : "none");
}

void stats_add(const struct figures *figures, bool json, struct buffer *text)
{
    struct sheet sheet = {.text = text, .json = json};
    const struct census census = figures->census;
    const uint64_t slots = census.nodes * (figures->shape.degree - 1);

    add_count(&sheet, "degree", figures->shape.degree);
    buffer_format(figure(&sheet, "rules"), json ? "\"%s\"" : "%s",
                  rules_spell(&figures->shape.rules).text);
    add_count(&sheet, "pairs", census.pairs);
    add_count(&sheet, "height", figures->height);
    add_count(&sheet, "leaves", census.leaves);
    add_count(&sheet, "nodes", census.nodes);
    add_key(&sheet, "min", census.pairs > 0, figures->least_key);
    add_key(&sheet, "max", census.pairs > 0, figures->greatest_key);
    buffer_format(figure(&sheet, "fill"), "%.3f",
                  slots > 0 ? (double)census.keys / (double)slots : 0);
    add_count(&sheet, "bytes", figures->file_bytes);
    buffer_add_text(text, json ? "}\n" : "\n");
}
