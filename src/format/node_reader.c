#include "bptree/format/node_reader.h"

struct node_reader node_reader_of(const struct index_file *index, struct node_pool *pool)
{
    return (struct node_reader){
        .lines = lines_of(index),
        .naming = index->layout == LAYOUT_PREORDER ? LINES_COUNTED : LINES_LOOKED_UP,
        .next_line = index->body_begin > 0 ? 2 : 1,
        .shape = index->shape,
        .pool = pool,
    };
}

bool reader_survives(struct node_reader *reader, const struct place *place,
                     const struct parsed_node *parsed, struct error *error)
{
    const struct index_file *index = reader->lines.index;
    const struct damage_handler *handler = &reader->handler;
    if (error->kind != ERROR_DAMAGE)
        return false;
    error->where =
        (struct location){index->file.name, reader->naming == LINES_COUNTED ? reader->line : 0};
    if (reader->naming == LINES_LOOKED_UP &&
        !index_line_at(index, reader->line_offset, &error->where.line, error))
        return false;
    reader->met_damage = true;
    return handler->survive != NULL &&
           handler->survive(handler->context, reader, place, parsed, error);
}

bool reader_fails(struct node_reader *reader, struct error *error)
{
    (void)reader_survives(reader, NULL, NULL, error);
    return false;
}

static void turn_to_next_line(struct node_reader *reader)
{
    reader->line_offset = reader->lines.offset;
    reader->line = reader->next_line;
}

bool reader_next_line(struct node_reader *reader, struct line *line, struct error *error)
{
    if (!lines_remain(&reader->lines))
        return DAMAGE(error, "nodes are missing after this line: a non-leaf node of n keys has "
                             "n + 1 children, so the file is cut off or has lost lines");
    turn_to_next_line(reader);
    const bool read = lines_next(&reader->lines, line, error);
    reader->next_line += read;
    return read;
}

bool reader_expect_end(struct node_reader *reader, struct error *error)
{
    if (!lines_remain(&reader->lines))
        return true;
    turn_to_next_line(reader);
    DAMAGE(error, "this line has no place in the tree: the nodes above it have all their children");
    return reader_fails(reader, error);
}
