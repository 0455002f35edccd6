#include "bptree/csv/opening.h"

#include <inttypes.h>

#include "bptree/csv/cells.h"

enum {
    /* How far below a line that looks like a bad row a header can show it to be a title. */
    LINES_TO_HEADER = 10
};

struct opening {
    struct source *source;
    const struct row_options *options;
    struct remarks *remarks;
    struct row_shape *shape; /* as far as it is known */

    struct header_search search;
    struct line_tally headings;
    size_t last_heading_length;
    bool is_under_rule;
    struct line_tally unread_data; /* lines that make a file with no row suspect */
    bool met_bad_row;
};

/* For the line at hand, which is passed though it may hold a row. */
static void doubt(struct opening *opening, enum remark remark, struct span line)
{
    const struct location here = source_here(opening->source);
    line_tally_add(&opening->remarks->tallies[remark], here, line);
    line_tally_add(&opening->unread_data, here, line);
}

static void take_comment(struct opening *opening, struct span line)
{
    if (row_shape_doubts_comment(opening->shape, line))
        doubt(opening, REMARK_DOUBTFUL_COMMENT, line);
    /* Until some line has needed the delimiter, none names a column. */
    if (opening->shape->dialect.delimiter != DELIMITER_NONE)
        header_search_add_comment(&opening->search, line, source_here(opening->source),
                                  opening->shape);
}

static bool refuse_text_alone(const struct opening *opening, struct error *error)
{
    return error_set(error, ERROR_INPUT, opening->headings.first,
                     "there is no row of integers in %" PRIu64 " lines of text that start with %s",
                     opening->headings.count, opening->headings.first_text.text);
}

static bool take_heading(struct opening *opening, struct span line, struct header header,
                         struct error *error)
{
    struct row_shape *shape = opening->shape;
    const struct location here = source_here(opening->source);
    if (!source_require_text(opening->source, shape->dialect.delimiter, line, error))
        return false;
    header_search_add_heading(&opening->search, line,
                              (struct header_line){.header = header, .place = here}, shape);
    shape->header_reads_as_row |= header_selects(&header) && row_shape_finds_numbers(shape, line);
    opening->last_heading_length = span_length(span_trim(line));
    line_tally_add(&opening->headings, here, line);
    if (!row_shape_has_heading(shape, line))
        shape->headings[shape->heading_count++ % HEADINGS_REMEMBERED] = line_fingerprint(line);
    struct error note;
    error_set(&note, ERROR_NONE, here, "skipped the title or header %s", quote_span(line).text);
    skipped_lines_add(&opening->remarks->headings, &note);
    if (opening->headings.count <= MOST_HEADINGS)
        return true;
    refuse_text_alone(opening, error);
    return error_append(error, "; to pass more than %d titles, use --skip-lines", MOST_HEADINGS);
}

/* Whether a line that selects no columns is a row, good or bad, and not a heading. */
static bool is_row(const struct row_shape *shape, struct span line)
{
    const struct cell_counts counts = cells_count(line, shape->dialect.delimiter);
    if (counts.numeric > 0 || dialect_finds_only_numbers(line, 1) ||
        span_starts_with(span_trim(line), "#"))
        return true;
    /* While the header is still to come, such a line is a date or a time. */
    const bool awaits_header = shape->dialect.has_header && !header_selects(&shape->header);
    if (!awaits_header && row_shape_finds_bare_numbers(shape, line))
        return true;
    if (!dialect_fits_width(shape->dialect, counts.width))
        return false;
    if (header_selects(&shape->header) && row_shape_finds_numbers(shape, line))
        return true;
    return counts.standing_for_numbers == counts.filled;
}

/* Finds a header that names `key` and `value` in the lines that follow, and above any numbers. */
static bool find_header_below(const struct opening *opening, struct record *below)
{
    const struct dialect dialect = opening->shape->dialect;
    struct span rest = {opening->source->at, opening->source->end};
    for (size_t i = 0; i <= LINES_TO_HEADER && rest.begin < rest.end; i++) {
        if (!record_find(rest, opening->source->exhausted, dialect.delimiter, below))
            return false;
        rest.begin = below->next;
        if (i == 0 || line_kind_of(below->text, dialect.delimiter) != LINE_FIELDS)
            continue;
        const struct header header =
            header_read(below->text, dialect, &(struct wanted_columns){.kind = ROW_PAIR});
        if (header.naming == NAMES_SURELY && !header.has_one_name_of_two)
            return true;
        if (dialect_finds_only_numbers(below->text, 1))
            return false;
    }
    return false;
}

/* As `Report of March 14, 2026` is above `key,value`. It is no good row with or without that. */
static bool is_title_above_header(const struct opening *opening, struct span line)
{
    struct row_shape shape = *opening->shape;
    struct row_reading reading;
    struct error unread;
    struct record below;
    if (header_selects(&shape.header) || row_shape_read(&shape, line, &reading, &unread) ||
        !find_header_below(opening, &below))
        return false;
    const struct header header = header_read(below.text, shape.dialect, &shape.wanted);
    row_shape_set_header(&shape, &header);
    return !row_shape_read(&shape, line, &reading, &unread);
}

static bool take_first_row(struct opening *opening, struct span line, struct error *error)
{
    struct row_shape *shape = opening->shape;
    const struct column_choice *choice = &shape->wanted.choice;
    if (!header_selects(&shape->header) && column_choice_has_name(choice))
        return error_set(
            error, ERROR_INPUT, source_here(opening->source),
            "no header above this row names the columns %s; give their positions instead",
            quote_span((struct span){choice->names[0].begin, choice->names[choice->count - 1].end})
                .text);

    struct row_reading reading;
    const bool is_good = row_shape_read(shape, line, &reading, error);
    if (!header_search_check(&opening->search, shape, reading.size, is_good, error))
        return false;
    if (is_good) {
        shape->first = reading.size;
        shape->first_looks_grouped = reading.looks_grouped;
        header_search_remark(&opening->search, shape, line, opening->remarks);
        return true;
    }
    if (!source_require_text(opening->source, shape->dialect.delimiter, line, error))
        return false;
    error->where = source_here(opening->source);
    if (!opening->options->skip_bad_rows) {
        advise_on_first_row(shape, line, error);
        return false;
    }
    skipped_lines_add(&opening->remarks->bad_rows, error);
    opening->met_bad_row = true;
    return true;
}

static bool take_fields(struct opening *opening, struct span line, struct error *error)
{
    const struct row_shape *shape = opening->shape;
    const struct location here = source_here(opening->source);
    const struct header header = header_read(line, shape->dialect, &shape->wanted);

    if (line_starts_json(line))
        return error_set(error, ERROR_INPUT, here,
                         "%s is JSON, not CSV text that bptree can read; export its rows as CSV",
                         quote_span(line).text);
    if (header.number_as_name > 0 && !dialect_finds_only_numbers(line, 1))
        return error_set(error, ERROR_INPUT, here,
                         "--columns takes %zu for a position, but here it is a column's name; put "
                         "it in double quotes, as '\"%zu\"' does in a shell",
                         header.number_as_name, header.number_as_name);
    /* Under the header, `key` may be the text of some other column. */
    const bool is_under_header = header_selects(&shape->header) && !shape->header_reads_as_row &&
                                 row_shape_finds_numbers(shape, line);
    if ((is_under_header || !header_selects(&header)) && is_row(shape, line) &&
        !is_title_above_header(opening, line))
        return take_first_row(opening, line, error);
    /* Such as `key = 10`, in a listing that gives each field a line, or a whole page of HTML. */
    const bool has_number = cells_count(line, shape->dialect.delimiter).numeric > 0;
    if ((has_number && shape->wanted.kind == ROW_KEY) || span_contains(line, "</"))
        line_tally_add(&opening->unread_data, here, line);
    return take_heading(opening, line, header, error);
}

/* Short strokes may be missing numbers, unless they underline the whole of a heading. */
static bool is_rule(const struct opening *opening, struct span dashes)
{
    if (opening->is_under_rule)
        return false;
    if (line_has_long_stroke(dashes))
        return true;
    return opening->headings.count > 0 &&
           span_length(span_trim(dashes)) >= opening->last_heading_length &&
           !span_contains(dashes, "|");
}

/* What the line is in its place, above the rows. */
static enum line_kind kind_in_opening(const struct opening *opening, struct span line)
{
    const enum line_kind kind = line_kind_of(line, opening->shape->dialect.delimiter);
    uint64_t row_count = 0;
    if (kind == LINE_DASHES && !is_rule(opening, line))
        return LINE_FIELDS;
    if (kind == LINE_FOOTER && line_read_footer(line, &row_count) && row_count > 0)
        return LINE_FIELDS;
    return kind;
}

/* Other lines can be passed before the rows are looked for, so they are never held. */
static bool needs_delimiter(const struct row_shape *shape, enum line_kind kind, struct span line)
{
    if (kind == LINE_COMMENT)
        return mentions_any_wanted(line, &shape->wanted);
    return kind == LINE_FIELDS || kind == LINE_DECLARATION;
}

/* Passes the record, unless it is the first good row or has to be split anew. */
static bool take_record(struct opening *opening, const struct record *record, struct error *error)
{
    struct row_shape *shape = opening->shape;
    const bool is_skipped = opening->source->line <= opening->options->skip_lines;
    const enum line_kind kind = is_skipped ? LINE_EMPTY : kind_in_opening(opening, record->text);
    if (shape->dialect.delimiter == DELIMITER_NONE && needs_delimiter(shape, kind, record->text))
        return dialect_read(opening->source, opening->options->delimiter, &shape->dialect, error);
    if (kind != LINE_EMPTY)
        opening->is_under_rule = kind == LINE_RULE || kind == LINE_DASHES;
    if (kind == LINE_DASHES && opening->headings.count == 0)
        shape->may_end_in_dashes = true;
    if (kind == LINE_DASHES && opening->headings.count > 0)
        shape->has_dashes_under_heading = true;
    if (kind == LINE_COMMENT)
        take_comment(opening, record->text);
    if (kind == LINE_FIELDS && !take_fields(opening, record->text, error))
        return false;
    if (shape->first.width > 0)
        return true;
    if (row_shape_finds_quoted_rows(shape, record))
        doubt(opening, REMARK_QUOTED_ROWS, record->text);
    source_pass(opening->source, record);
    return true;
}

/* A file may have no row if it holds no more than a header. */
static bool check_rowless(const struct opening *opening, struct error *error)
{
    if (opening->met_bad_row)
        return true;
    if (opening->shape->heading_count > 1)
        return refuse_text_alone(opening, error);
    if (opening->unread_data.count > 0)
        return error_set(error, ERROR_INPUT, opening->unread_data.first,
                         "there is no row of integers, though %s looks like data; a row holds "
                         "bare numbers, and # starts a comment",
                         opening->unread_data.first_text.text);
    return true;
}

bool opening_read(struct source *source, enum row_kind kind, const struct row_options *options,
                  struct remarks *remarks, struct row_shape *shape, struct error *error)
{
    struct opening opening = {
        .source = source, .options = options, .remarks = remarks, .shape = shape};
    *shape = (struct row_shape){
        .wanted = {kind, options->columns},
        .dialect = {.delimiter = DELIMITER_NONE},
    };
    row_shape_set_header(shape, &(struct header){0});
    while (shape->first.width == 0) {
        struct record record;
        bool found = false;
        if (!source_peek(source, shape->dialect.delimiter, &record, &found, error))
            return false;
        if (!found)
            return check_rowless(&opening, error);
        if (!take_record(&opening, &record, error))
            return false;
    }
    return true;
}
