#include "bptree/csv/column_clues.h"

#include "bptree/csv/advice.h"

/* How sure it is that a line is the header. */
enum certainty {
    SELECTS_NOTHING,
    MAY_BE_TITLE, /* such as "Primary key" or "Value, in euros" */
    NAMES_ONE_OF_TWO,
    NAMES_ALL
};

static enum certainty certainty_of(const struct header *header)
{
    if (!header->selects)
        return SELECTS_NOTHING;
    if (!header->has_one_name_of_two)
        return NAMES_ALL;
    return header->may_be_prose ? MAY_BE_TITLE : NAMES_ONE_OF_TWO;
}

static void keep_surer(struct clue *kept, struct clue later)
{
    if (certainty_of(&later.header) >= certainty_of(&kept->header))
        *kept = later;
}

/* A line that selects the columns gives way only if it may be the title above a surer one. */
static bool gives_way(const struct clue *clue, const struct clue *other)
{
    const enum certainty certainty = certainty_of(&clue->header);
    if (certainty_of(&other->header) <= certainty)
        return false;
    return certainty == SELECTS_NOTHING ||
           (certainty == MAY_BE_TITLE && clue->place.line < other->place.line);
}

static const struct clue *believed(const struct column_clues *clues)
{
    return gives_way(&clues->heading, &clues->last_comment) ? &clues->last_comment
                                                            : &clues->heading;
}

/* For the last heading, if it selects nothing. R writes a header that is narrower than its rows. */
static bool is_title(const struct header *heading, struct dialect dialect)
{
    const size_t width = heading->breadth.width;
    if (!heading->may_be_prose || heading->suggests_labels)
        return false;
    return width > 1 ? !dialect_reaches_width(dialect, width) : !dialect_fits_width(dialect, width);
}

static void choose_columns(const struct column_clues *clues, struct row_shape *shape)
{
    const struct header *named = &believed(clues)->header;
    if (named->selects)
        shape->header = *named;
    else if (is_title(&clues->last_heading, shape->dialect))
        shape->header = (struct header){0};
    else
        shape->header = clues->last_heading;
    for (size_t role = 0; role < ROW_PAIR; role++)
        shape->positions[role] =
            named->selects ? named->positions[role] : wanted_position(&shape->wanted, role);
}

void clues_add_heading(struct column_clues *clues, struct span line, struct location where,
                       struct row_shape *shape)
{
    const struct clue heading = {header_read(line, shape->dialect, &shape->wanted), where};
    const struct clue misfit = {header_read_any_way(line, shape->dialect, &shape->wanted), where};
    /* Between spaces, two words above another heading are a title, such as "Primary key". */
    const bool was_title =
        clues->heading.header.has_one_name_of_two && shape->dialect.delimiter == DELIMITER_BLANKS;
    if (was_title || certainty_of(&heading.header) > MAY_BE_TITLE)
        clues->heading = heading;
    else
        keep_surer(&clues->heading, heading);
    if (!heading.header.selects && certainty_of(&misfit.header) > MAY_BE_TITLE)
        clues->misfit = misfit;
    clues->last_heading = heading.header;
    choose_columns(clues, shape);
}

void clues_add_comment(struct column_clues *clues, struct span comment, struct location where,
                       struct row_shape *shape)
{
    clues->last_comment =
        (struct clue){header_read_comment(comment, shape->dialect, &shape->wanted), where};
    keep_surer(&clues->surest_comment, clues->last_comment);
    choose_columns(clues, shape);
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

static bool swaps_by_one_name(const struct header *header)
{
    return header->selects && header->has_one_name_of_two && header->positions[0] == 1;
}

static bool refuse_header(const struct clue *clue, enum row_kind kind, struct error *error)
{
    error_set(error, ERROR_INPUT, clue->place,
              "this header does not say which columns are meant, as %s; give their positions in "
              "the rows with --columns %s",
              clue->header.has_name_twice ? "a name stands twice"
                                          : "its delimiters do not line up with the rows'",
              kind == ROW_PAIR ? "K,V" : "K");
    if (clue->header.may_be_prose && !clue->header.has_value_first)
        advise_skipping_title(error);
    return false;
}

bool clues_check(const struct column_clues *clues, const struct row_shape *shape,
                 struct breadth breadth, bool is_good, struct error *error)
{
    const struct header *header = &shape->header;
    if (is_good && gives_way(believed(clues), &clues->misfit) &&
        row_shape_differs_from(shape, &clues->misfit.header))
        return refuse_header(&clues->misfit, shape->wanted.kind, error);
    if (header->selects && (header->has_name_twice || is_padded(shape, breadth)))
        return refuse_header(believed(clues), shape->wanted.kind, error);
    return true;
}

void clues_remark(const struct column_clues *clues, const struct row_shape *shape,
                  struct span first_row, struct remarks *remarks)
{
    const struct clue *comment = &clues->surest_comment;
    if (swaps_by_one_name(&shape->header))
        line_tally_add(&remarks->tallies[REMARK_SWAPPED_BY_ONE_NAME], believed(clues)->place,
                       first_row);
    if (certainty_of(&comment->header) > certainty_of(&shape->header) &&
        row_shape_differs_from(shape, &comment->header))
        line_tally_add(&remarks->tallies[REMARK_UNUSED_COMMENTED_HEADER], comment->place,
                       first_row);
}
