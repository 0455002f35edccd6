#include "bptree/csv/column_clues.h"

#include "bptree/csv/advice.h"

/* Such as "Primary key" or "Value, in euros". */
static bool may_be_title(const struct header *header)
{
    return header->may_be_prose && header->has_one_name_of_two;
}

void clues_add_heading(struct column_clues *clues, struct span line, struct location where,
                       const struct row_shape *shape)
{
    const struct header header = header_read(line, shape->dialect, &shape->wanted);
    const struct header misfit = header_read_any_way(line, shape->dialect, &shape->wanted);
    /* Between spaces, two words above another heading are a title, such as "Primary key". */
    const bool was_title =
        clues->header.has_one_name_of_two && shape->dialect.delimiter == DELIMITER_BLANKS;
    const bool is_outranked = clues->header.has_both_names && may_be_title(&header);
    if ((header.selects && !is_outranked) || was_title) {
        clues->header = header;
        clues->header_place = where;
    }
    if (misfit.selects && !header.selects && !may_be_title(&misfit)) {
        clues->misfit = misfit;
        clues->misfit_place = where;
    }
    clues->last_heading = header;
}

/* A comment may come before the delimiter is known. */
static bool could_select(struct span comment, char delimiter, const struct wanted_columns *wanted)
{
    const char given[] = {delimiter, '\0'};
    for (const char *tried = delimiter != 0 ? given : dialect_candidates; *tried != '\0'; tried++) {
        /* A comment of one name selects under any delimiter, so the comma is always tried. */
        if (delimiter == 0 && *tried != ',' && !splitter_may_split(comment, *tried))
            continue;
        if (header_read_comment(comment, (struct dialect){.delimiter = *tried}, wanted).selects)
            return true;
    }
    return false;
}

bool clues_add_comment(struct column_clues *clues, struct span comment, struct location where,
                       char delimiter, const struct wanted_columns *wanted)
{
    clues->comment_is_last =
        header_may_select(comment, wanted) && could_select(comment, delimiter, wanted);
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

static struct location believed_place(const struct column_clues *clues)
{
    return clues->header.selects ? clues->header_place : clues->comment_place;
}

/* For the last heading, if it selects nothing. R writes a header that is narrower than its rows. */
static bool is_title(const struct header *heading, struct dialect dialect)
{
    const size_t width = heading->breadth.width;
    if (!heading->may_be_prose || heading->suggests_labels)
        return false;
    return width > 1 ? !dialect_reaches_width(dialect, width) : !dialect_fits_width(dialect, width);
}

void clues_choose_columns(const struct column_clues *clues, struct row_shape *shape)
{
    shape->header = believed_header(clues, shape);
    if (shape->header.selects) {
        shape->selection = SELECTED_BY_NAME;
        memcpy(shape->positions, shape->header.positions, sizeof shape->positions);
        return;
    }
    const struct column_choice *choice = &shape->wanted.choice;
    shape->header = clues->last_heading;
    if (is_title(&shape->header, shape->dialect))
        shape->header = (struct header){0};
    shape->selection = choice->count > 0 ? SELECTED_BY_POSITION : SELECTED_BY_DEFAULT;
    for (size_t role = 0; role < ROW_PAIR; role++)
        shape->positions[role] = choice->positions[role] > 0 ? choice->positions[role] - 1 : role;
}

/*
 * A header that is wider than every row may owe that to its own borders or arrows, as in
 * `||key||value||` and `key -> value`. Its names then do not stand over their columns.
 */
static bool is_padded(const struct row_shape *shape, struct breadth row)
{
    const struct header *header = &shape->header;
    if (row.fields >= header->breadth.fields ||
        dialect_reaches_width(shape->dialect, header->breadth.width))
        return false;
    return !row_shape_takes_first_columns(shape) &&
           (header->has_unnamed_column || shape->dialect.delimiter == DELIMITER_BLANKS);
}

static bool refuse_header(const struct header *header, struct location where, enum row_kind kind,
                          struct error *error)
{
    error_set(error, ERROR_INPUT, where,
              "this header does not say which columns are meant, as %s; give their positions in "
              "the rows with --columns %s",
              header->has_name_twice ? "a name stands twice"
                                     : "its delimiters do not line up with the rows'",
              kind == ROW_PAIR ? "K,V" : "K");
    if (header->may_be_prose && !header->has_value_first)
        advise_skipping_title(error);
    return false;
}

bool clues_check(const struct column_clues *clues, const struct row_shape *shape,
                 struct breadth first_row, bool is_good, struct error *error)
{
    if (is_good && shape->selection == SELECTED_BY_DEFAULT &&
        row_shape_differs_from(shape, &clues->misfit))
        return refuse_header(&clues->misfit, clues->misfit_place, shape->wanted.kind, error);
    if (shape->selection == SELECTED_BY_NAME &&
        (shape->header.has_name_twice || is_padded(shape, first_row)))
        return refuse_header(&shape->header, believed_place(clues), shape->wanted.kind, error);
    return true;
}

void clues_remark(const struct column_clues *clues, const struct row_shape *shape,
                  struct span first_row, struct remarks *remarks)
{
    const struct header *header = &shape->header;
    const struct header comment = commented_header(clues, shape);
    if (header->selects && header->has_one_name_of_two && header->positions[0] == 1)
        line_tally_add(&remarks->tallies[REMARK_SWAPPED_BY_ONE_NAME], believed_place(clues),
                       first_row);
    if (!header->selects && row_shape_differs_from(shape, &comment))
        line_tally_add(&remarks->tallies[REMARK_UNUSED_COMMENTED_HEADER], clues->comment_place,
                       first_row);
}

void clues_release(struct column_clues *clues)
{
    buffer_release(&clues->comment);
}
