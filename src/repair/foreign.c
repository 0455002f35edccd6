#include "bptree/repair/foreign.h"

#include "bptree/format/command_log.h"
#include "bptree/format/numbered.h"

static bool starts_as_preorder(struct fields fields, const struct line *line)
{
    int64_t count = 0;
    struct pair pair = {0};
    if (!fields_take_mark(&fields, '1') && !fields_take_mark(&fields, '0'))
        return false;
    if (!fields_take_number(&fields, &count))
        return false;
    return !line->ended || fields_take_pair(&fields, &pair);
}

static bool starts_as_node(const struct line *line)
{
    struct fields fields = fields_of(line);
    struct error unread;
    struct pair pair = {0};
    bool inserts = false;
    if (starts_as_preorder(fields, line) || fields_take_mark(&fields, '@'))
        return true;
    return numbered_parse_head(&fields, &pair.key, &pair.value, &unread) ||
           command_log_parse(line, &inserts, &pair, &unread);
}

/* For an index of one node, whose line may have lost its start. */
static bool ends_as_node(const struct line *line)
{
    struct pair pair = {0};
    if (line->end == line->begin || line->end[-1] != ' ')
        return false;
    struct fields last = {line->end - 1, line->end};
    while (last.at > line->begin && last.at[-1] != ' ')
        last.at--;
    return fields_take_pair(&last, &pair);
}

bool index_seems_foreign(const struct index_file *index, uint64_t most_bytes)
{
    const struct index_file loose = index_loosened(index);
    struct lines lines = lines_of(&loose);
    struct error unread;
    bool foreign = lines_remain(&lines) || index->shape.degree == 0;
    while (foreign && lines_remain(&lines) && lines.offset < most_bytes) {
        struct line line;
        foreign = lines_next(&lines, &line, &unread) && !starts_as_node(&line);
        /* Zero bytes are what a crash leaves. */
        if (foreign && memchr(line.begin, '\0', (size_t)(line.end - line.begin)) != NULL)
            foreign = false;
        if (foreign && line.offset <= index->body_begin && !lines_remain(&lines))
            foreign = !ends_as_node(&line);
    }
    lines_release(&lines);
    return foreign;
}

/* Line 1 may be spoilt, or missing so that a node has taken its place. */
static bool has_node_at_top(const struct index_file *index)
{
    const struct index_file loose = index_loosened(index);
    struct lines lines = lines_of(&loose);
    struct error unread;
    struct line line;
    bool found = false;
    for (int number = 1; !found && number <= 2 && lines_remain(&lines); number++)
        found = lines_next(&lines, &line, &unread) && starts_as_node(&line);
    lines_release(&lines);
    return found;
}

bool index_is_recognised(const struct index_file *index, const struct error *error)
{
    if (error == NULL)
        return !index_seems_foreign(index, FOREIGN_SAMPLE_BYTES);
    if (!index_first_line_is_bad(error))
        return false;
    return has_node_at_top(index);
}
