#include "bptree/view/stats.h"

#include <inttypes.h>

#include "bptree/tree/rules_text.h"

struct stats_writer {
    struct buffer *text;
    bool json;
    bool started;
};

/* Starts a figure, and returns the text that its value is to be added to. */
static struct buffer *figure(struct stats_writer *writer, const char *name)
{
    if (writer->json)
        buffer_format(writer->text, "%s\"%s\": ", writer->started ? ", " : "{", name);
    else
        buffer_format(writer->text, "%s%s: ", writer->started ? "\n" : "", name);
    writer->started = true;
    return writer->text;
}

static void add_count(struct stats_writer *writer, const char *name, uint64_t count)
{
    buffer_format(figure(writer, name), "%" PRIu64, count);
}

static void add_key(struct stats_writer *writer, const char *name, bool exists, int64_t key)
{
    if (exists)
        buffer_format(figure(writer, name), "%" PRId64, key);
    else
        buffer_add_text(figure(writer, name), writer->json ? "null" : "none");
}

void stats_add(const struct stats *stats, bool json, struct buffer *text)
{
    struct stats_writer writer = {.text = text, .json = json};
    const struct census census = stats->census;
    const uint64_t slots = census.nodes * (stats->shape.degree - 1);

    add_count(&writer, "degree", stats->shape.degree);
    buffer_format(figure(&writer, "rules"), json ? "\"%s\"" : "%s",
                  rules_spell(&stats->shape.rules).text);
    add_count(&writer, "pairs", census.pairs);
    add_count(&writer, "height", stats->height);
    add_count(&writer, "leaves", census.leaves);
    add_count(&writer, "nodes", census.nodes);
    add_key(&writer, "min", census.pairs > 0, stats->least_key);
    add_key(&writer, "max", census.pairs > 0, stats->greatest_key);
    buffer_format(figure(&writer, "fill"), "%.3f",
                  slots > 0 ? (double)census.keys / (double)slots : 0);
    add_count(&writer, "bytes", stats->file_bytes);
    buffer_add_text(text, json ? "}\n" : "\n");
}
