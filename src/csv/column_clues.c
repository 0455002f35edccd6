#include "bptree/csv/column_clues.h"

void clues_add_heading(struct column_clues *clues, struct header header, struct location where,
                       char delimiter)
{
    /* Between spaces, two words above another heading are a title, such as "Primary key". */
    const bool was_title = clues->header.has_one_name_of_two && delimiter == DELIMITER_BLANKS;
    if (header.selects || was_title) {
        clues->header = header;
        clues->header_place = where;
    }
    clues->last_heading = header;
}

/* A comment may come before the delimiter is known. */
static bool could_select(struct span comment, char delimiter, const struct wanted_columns *wanted)
{
    const char given[] = {delimiter, '\0'};
    for (const char *tried = delimiter != 0 ? given : dialect_candidates; *tried != '\0'; tried++) {
        if (header_read_comment(comment, (struct dialect){.delimiter = *tried}, wanted).selects)
            return true;
    }
    return false;
}

bool clues_add_comment(struct column_clues *clues, struct span comment, struct location where,
                       char delimiter, const struct wanted_columns *wanted)
{
    clues->comment_is_last = could_select(comment, delimiter, wanted);
    if (clues->comment_is_last) {
        clues->comment.length = 0;
        buffer_add(&clues->comment, comment.begin, span_length(comment));
        clues->comment_place = where;
    }
    return !clues->comment.failed;
}

static struct header commented_header(const struct column_clues *clues,
                                      const struct row_shape *shape)
{
    const struct buffer *comment = &clues->comment;
    if (comment->length == 0)
        return (struct header){0};
    return header_read_comment((struct span){comment->bytes, comment->bytes + comment->length},
                               shape->dialect, &shape->wanted);
}

/* A header that is a line of its own overrides one that is a comment. */
static struct header believed_header(const struct column_clues *clues,
                                     const struct row_shape *shape)
{
    if (clues->header.selects || !clues->comment_is_last)
        return clues->header;
    return commented_header(clues, shape);
}

void clues_choose_columns(const struct column_clues *clues, struct row_shape *shape)
{
    const struct header header = believed_header(clues, shape);
    if (header.selects) {
        shape->selection = SELECTED_BY_NAME;
        shape->header_width = header.width;
        memcpy(shape->positions, header.positions, sizeof shape->positions);
        return;
    }
    const struct column_choice *choice = &shape->wanted.choice;
    const struct header *last = &clues->last_heading;
    const bool is_header = last->suggests_labels || dialect_fits_width(shape->dialect, last->width);
    shape->selection = choice->count > 0 ? SELECTED_BY_POSITION : SELECTED_BY_DEFAULT;
    shape->header_width = is_header ? last->width : 0;
    shape->header_suggests_labels = last->suggests_labels;
    for (size_t role = 0; role < ROW_PAIR; role++)
        shape->positions[role] = choice->positions[role] > 0 ? choice->positions[role] - 1 : role;
}

void clues_remark(const struct column_clues *clues, const struct row_shape *shape,
                  struct location where, struct span first_row, struct remarks *remarks)
{
    const struct header header = believed_header(clues, shape);
    const struct header comment = commented_header(clues, shape);
    const size_t names = clues->last_heading.width;
    if (header.selects && header.has_one_name_of_two && header.positions[0] == 1)
        line_tally_add(&remarks->tallies[REMARK_SWAPPED_BY_ONE_NAME],
                       clues->header.selects ? clues->header_place : clues->comment_place,
                       first_row);
    if (!header.selects && row_shape_differs_from(shape, &comment))
        line_tally_add(&remarks->tallies[REMARK_UNUSED_COMMENTED_HEADER], clues->comment_place,
                       first_row);
    if (shape->selection == SELECTED_BY_POSITION && names > 1 && shape->width > names)
        line_tally_add(&remarks->tallies[REMARK_WIDER_THAN_HEADER], where, first_row);
}

void clues_release(struct column_clues *clues)
{
    buffer_release(&clues->comment);
}
