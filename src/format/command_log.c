#include "bptree/format/command_log.h"

#include <inttypes.h>

#include "bptree/base/report.h"

struct duplicates {
    uint64_t count;
    uint64_t first_offset;
    int64_t first_key;
};

bool command_log_parse(const struct line *line, bool *inserts, struct pair *pair,
                       struct error *error)
{
    struct fields fields = fields_of(line);
    if (line_is_cut(line))
        return refuse_cut_line(error);
    *inserts = fields_take_mark(&fields, 'i');
    if (!*inserts && !fields_take_mark(&fields, 'd'))
        return fields_expected(&fields, "the command i or d", error);
    if (!fields_take_number(&fields, &pair->key))
        return fields_expected(&fields, "a 64-bit key", error);
    if (*inserts && !fields_take_number(&fields, &pair->value))
        return fields_expected(&fields, "a 64-bit value", error);
    return !fields_remain(&fields) || fields_expected(&fields, "the end of the line", error);
}

static bool replay_line(struct node_reader *reader, struct tree *tree,
                        struct duplicates *duplicates, struct error *error)
{
    struct line line;
    struct pair pair = {0};
    bool inserts = false;
    if (!reader_next_line(reader, &line, error) ||
        !command_log_parse(&line, &inserts, &pair, error))
        return false;
    const bool changed = tree_change(tree, pair, !inserts);
    if (inserts && !changed && duplicates->count++ == 0)
        *duplicates =
            (struct duplicates){.count = 1, .first_offset = line.offset, .first_key = pair.key};
    return true;
}

bool command_log_replay(struct node_reader *reader, struct tree *tree, struct error *error)
{
    const struct index_file *index = reader->lines.index;
    struct duplicates duplicates = {0};
    while (lines_remain(&reader->lines)) {
        if (!replay_line(reader, tree, &duplicates, error) &&
            !reader_survives(reader, NULL, NULL, error))
            return false;
    }
    struct location where = IN_FILE(index->file.name);
    if (duplicates.count == 0)
        return true;
    if (!index_line_at(index, duplicates.first_offset, &where.line, error))
        return false;
    report_note(where,
                "the log inserts %" PRIu64 " duplicate key%s, the first being %" PRId64
                "; the earlier value stands",
                duplicates.count, plural(duplicates.count), duplicates.first_key);
    return true;
}
