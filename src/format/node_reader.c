#include "bptree/format/node_reader.h"

struct node_reader node_reader_of(const struct index_file *index, struct node_pool *pool)
{
    return (struct node_reader){.lines = lines_of(index), .shape = index->shape, .pool = pool};
}

bool reader_survives(struct node_reader *reader, const struct place *place,
                     const struct parsed_node *parsed, struct error *error)
{
    const struct index_file *index = reader->lines.index;
    const struct damage_handler *handler = &reader->handler;
    if (error->kind != ERROR_DAMAGE ||
        !index_line_at(index, reader->line_offset, &error->where.line, error))
        return false;
    error->where.file = index->file.name;
    reader->met_damage = true;
    return handler->survive != NULL &&
           handler->survive(handler->context, reader, place, parsed, error);
}

bool reader_fails(struct node_reader *reader, struct error *error)
{
    (void)reader_survives(reader, NULL, NULL, error);
    return false;
}

bool reader_next_line(struct node_reader *reader, struct line *line, struct error *error)
{
    if (!lines_remain(&reader->lines))
        return DAMAGE(error, "nodes are missing after this line: a non-leaf node of n keys has "
                             "n + 1 children, so the file is cut off or has lost lines");
    reader->line_offset = reader->lines.offset;
    return lines_next(&reader->lines, line, error);
}

bool reader_expect_end(struct node_reader *reader, struct error *error)
{
    if (!lines_remain(&reader->lines))
        return true;
    reader->line_offset = reader->lines.offset;
    DAMAGE(error, "this line has no place in the tree: the nodes above it have all their children");
    return reader_fails(reader, error);
}
