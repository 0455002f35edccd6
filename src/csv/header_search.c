/*
 * Chooses the header among the lines above the rows. It is the last heading that names the columns,
 * or else the last comment.
 */
#include "bptree/csv/opening.h"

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

/* Any other heading shows that a doubtful line above it was a title. */
static bool may_be_units(struct span line, struct line_size size, struct dialect dialect)
{
    line = span_strip(line, " |\"");
    return dialect_fits_size(dialect, size) &&
           (dialect.is_spaced || span_starts_with(line, "(") || span_starts_with(line, "["));
}

static void keep_surer(struct header_line *kept, struct header_line later)
{
    if (later.header.naming >= kept->header.naming)
        *kept = later;
}

static void look_for_value_first(struct header_search *search, struct span line,
                                 struct location where)
{
    if (search->value_first.line == 0 && span_take_word(&line, "value") &&
        span_take_word(&line, "key"))
        search->value_first = where;
}

void header_search_add_heading(struct header_search *search, struct span line,
                               struct header_line heading, struct row_shape *shape)
{
    const struct header *header = &heading.header;
    struct header_line list = {.place = heading.place};
    if (header->naming < NAMES_SURELY)
        list.header = header_read_list(line, shape->dialect, &shape->wanted);
    /* Only a label or brackets kept `(value, key)` from being read as the rows are. */
    if (list.header.naming == NAMES_SURELY && list.header.size.fields == header->size.fields)
        heading = list;
    heading.is_aside = shape->dialect.delimiter != ':' &&
                       mentions_any_wanted(line_after_label(line), &shape->wanted);
    look_for_value_first(search, line, heading.place);
    if (header->naming == NAMES_IN_PASSING) {
        keep_surer(&search->passed_over, heading);
        heading.header.naming = NAMES_NOTHING;
    }
    if (search->heading.header.naming == NAMES_PERHAPS &&
        !may_be_units(line, header->size, shape->dialect))
        search->heading = heading;
    keep_surer(&search->heading, heading);

    const bool is_as_wide = dialect_fits_size(shape->dialect, header->size);
    if (is_as_wide && header_selects(header))
        search->comment = (struct header_line){0};
    if (is_as_wide || header_selects(&list.header))
        search->split_otherwise = list;
    row_shape_set_header(shape, &chosen_line(search, shape->dialect)->header);
}

void header_search_add_comment(struct header_search *search, struct span line,
                               struct location where, struct row_shape *shape)
{
    search->comment =
        (struct header_line){header_read_list(line, shape->dialect, &shape->wanted), where, true};
    look_for_value_first(search, line, where);
    keep_surer(&search->passed_over, search->comment);
    row_shape_set_header(shape, &chosen_line(search, shape->dialect)->header);
}

/* Its own borders may make a header wider than every row, as in `||key||value||`. */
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
    const struct header_line *passed = &search->passed_over;
    const bool is_moved =
        shape->wanted.choice.count == 0 && !row_shape_takes_columns_in_order(shape);
    if (is_moved && chosen->is_aside)
        line_tally_add(&remarks->tallies[REMARK_MOVED_BY_COMMENT], chosen->place, first_row);
    else if (is_moved && chosen->header.has_one_name_of_two)
        line_tally_add(&remarks->tallies[REMARK_SWAPPED_BY_ONE_NAME], chosen->place, first_row);
    const bool doubts_order =
        search->value_first.line > 0 && row_shape_is_default(shape) && shape->first.width > 1;
    if (doubts_order)
        line_tally_add(&remarks->tallies[REMARK_VALUE_FIRST], search->value_first, first_row);
    if (doubts_order && passed->place.line == search->value_first.line)
        return;
    if (passed->header.naming > chosen->header.naming &&
        row_shape_differs_from(shape, &passed->header))
        line_tally_add(&remarks->tallies[REMARK_UNUSED_NAMES], passed->place, first_row);
}
