#include "bptree/csv/header_search.h"

static const struct header_line *chosen_line(const struct header_search *search,
                                             struct dialect dialect)
{
    const struct header *heading = &search->heading.header;
    const struct header *comment = &search->comment.header;
    const bool may_be_title =
        heading->naming == NAMES_PERHAPS && !dialect_fits_size(dialect, heading->size);
    const bool is_surer = comment->naming > heading->naming || may_be_title;
    return header_selects(comment) && is_surer ? &search->comment : &search->heading;
}

void header_search_add_heading(struct header_search *search, struct span line,
                               struct header_line heading, struct row_shape *shape)
{
    const struct header *header = &heading.header;
    struct header_line list = {.place = heading.place};
    if (!header_selects(header))
        list.header = header_read_list(line, shape->dialect, &shape->wanted);
    /* Only a label or brackets kept `(value, key)` from being read as the rows are. */
    if (list.header.naming == NAMES_SURELY && list.header.size.fields == header->size.fields)
        heading = list;
    const bool is_units = is_one_of(*span_strip(line, " |\"").begin, "([");
    const bool is_as_wide = !is_units && dialect_fits_size(shape->dialect, header->size);
    const enum naming earlier = search->heading.header.naming;
    /* What could be a title is one, if a heading follows it. */
    if (header->naming >= earlier || (earlier == NAMES_PERHAPS && !is_units))
        search->heading = heading;
    if (is_as_wide && header_selects(header))
        search->comment = (struct header_line){0};
    if (is_as_wide || header_selects(header) || header_selects(&list.header))
        search->split_otherwise = list;
    row_shape_set_header(shape, &chosen_line(search, shape->dialect)->header);
}

void header_search_add_comment(struct header_search *search, struct span line,
                               struct location where, struct row_shape *shape)
{
    search->comment =
        (struct header_line){header_read_list(line, shape->dialect, &shape->wanted), where};
    if (search->comment.header.naming >= search->surest_comment.header.naming)
        search->surest_comment = search->comment;
    row_shape_set_header(shape, &chosen_line(search, shape->dialect)->header);
}

/* A header that is wider than every row may owe that to its own borders, as `||key||value||` does.
 */
static bool is_padded(const struct row_shape *shape, struct line_size row)
{
    const struct header *header = &shape->header;
    return header->has_unnamed_column && row.fields < header->size.fields &&
           !dialect_reaches_width(shape->dialect, header->size.width) &&
           !row_shape_takes_first_columns(shape);
}

static bool refuse_header(const struct header_line *line, enum row_kind kind, struct error *error)
{
    return error_set(error, ERROR_INPUT, line->place,
                     "this header does not say which columns are meant, as %s; give their "
                     "positions in the rows with --columns %s",
                     line->header.has_name_twice ? "a name stands twice"
                                                 : "its delimiters do not line up with the rows'",
                     kind == ROW_PAIR ? "K,V" : "K");
}

bool header_search_check(const struct header_search *search, const struct row_shape *shape,
                         struct line_size first_row, bool is_good, struct error *error)
{
    const struct header *header = &shape->header;
    const struct header *other = &search->split_otherwise.header;
    if (is_good && header_selects(other) && other->naming > header->naming &&
        row_shape_differs_from(shape, other))
        return refuse_header(&search->split_otherwise, shape->wanted.kind, error);
    if (header_selects(header) && (header->has_name_twice || is_padded(shape, first_row)))
        return refuse_header(chosen_line(search, shape->dialect), shape->wanted.kind, error);
    return true;
}

void header_search_remark(const struct header_search *search, const struct row_shape *shape,
                          struct span first_row, struct remarks *remarks)
{
    const struct header_line *chosen = chosen_line(search, shape->dialect);
    const struct header_line *passed = &search->surest_comment;
    const bool is_moved =
        shape->wanted.choice.count == 0 && !row_shape_takes_columns_in_order(shape);
    if (is_moved && chosen == &search->comment)
        line_tally_add(&remarks->tallies[REMARK_MOVED_BY_COMMENT], chosen->place, first_row);
    else if (is_moved && chosen->header.has_one_name_of_two)
        line_tally_add(&remarks->tallies[REMARK_SWAPPED_BY_ONE_NAME], chosen->place, first_row);
    if (passed->header.naming > chosen->header.naming &&
        row_shape_differs_from(shape, &passed->header))
        line_tally_add(&remarks->tallies[REMARK_UNUSED_COMMENTED_HEADER], passed->place, first_row);
}
