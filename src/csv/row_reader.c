#include "bptree/csv/row_reader.h"

#include <inttypes.h>

#include "bptree/csv/cells.h"

bool row_reader_open(struct row_reader *reader, const char *name, enum row_kind kind,
                     const struct row_options *options, struct remarks *remarks,
                     struct error *error)
{
    const uint64_t earlier_bad_rows = remarks->bad_rows.count;
    *reader = (struct row_reader){
        .remarks = remarks,
        .skip_bad_rows = options->skip_bad_rows,
    };
    if (!source_open(&reader->source, name, error) ||
        !opening_read(&reader->source, kind, options, remarks, &reader->shape, error))
        return false;
    reader->takes_short_path = !reader->shape.header_reads_as_row;
    reader->table_rows = remarks->bad_rows.count - earlier_bad_rows;
    return true;
}

void row_reader_close(struct row_reader *reader)
{
    source_close(&reader->source);
}

uint64_t row_reader_size(const struct row_reader *reader)
{
    return reader->source.size;
}

uint64_t row_reader_bytes_read(const struct row_reader *reader)
{
    return reader->source.bytes_read;
}

static void remark(const struct row_reader *reader, enum remark remark, struct span line)
{
    line_tally_add(&reader->remarks->tallies[remark], source_here(&reader->source), line);
}

/* `error` says what is wrong with the line at hand. */
static bool refuse_or_skip(const struct row_reader *reader, struct error *error)
{
    error->where = source_here(&reader->source);
    if (reader->skip_bad_rows)
        skipped_lines_add(&reader->remarks->bad_rows, error);
    return reader->skip_bad_rows;
}

/* To skip it could take the rows below in reverse. */
static bool refuse_other_header(const struct row_reader *reader, struct span line,
                                struct error *error)
{
    return error_set(error, ERROR_INPUT, source_here(&reader->source),
                     "%s is a header that the file did not start with, so the columns may change "
                     "here; give each part as a file of its own",
                     quote_span(line).text);
}

static bool names_columns(const struct row_shape *shape, struct span line,
                          const struct wanted_columns *wanted)
{
    struct header header = header_read(line, shape->dialect, wanted);
    if (!header_selects(&header))
        header = header_read_list(line, shape->dialect, wanted);
    return header_selects(&header) &&
           (!header.has_one_name_of_two || row_shape_differs_from(shape, &header));
}

static bool is_header(const struct row_shape *shape, struct span line)
{
    return names_columns(shape, line, &(struct wanted_columns){.kind = shape->wanted.kind}) ||
           (shape->wanted.choice.count > 0 && names_columns(shape, line, &shape->wanted));
}

static bool take_fields(struct row_reader *reader, struct span line, struct row_batch *batch,
                        struct error *error)
{
    const struct row_shape *shape = &reader->shape;
    struct row_reading reading;
    const bool is_good = row_shape_read(shape, line, &reading, error);
    if ((!is_good || shape->header_reads_as_row) && row_shape_has_heading(shape, line)) {
        remark(reader, REMARK_REPEATED_HEADING, line);
        reader->line_under_heading = reader->source.line + 1;
        return true;
    }
    reader->table_rows++;
    if (!is_good && is_header(shape, line))
        return refuse_other_header(reader, line, error);
    if (!is_good)
        return source_require_one_encoding(&reader->source, line, error) &&
               refuse_or_skip(reader, error);
    for (unsigned bits = reading.remark_bits; bits != 0; bits &= bits - 1)
        remark(reader, (enum remark)__builtin_ctz(bits), line);
    batch->rows[batch->count] = reading.row;
    return row_batch_commit(batch, 1, reader->source.line) || error_no_memory(error);
}

/* For a comment that names other columns. If it could be prose, it gets only a note. */
static bool is_new_header(const struct row_shape *shape, const struct header *comment)
{
    /* Files that were joined spell their headers alike. */
    if (shape->wanted.kind == ROW_PAIR && !comment->has_one_name_of_two)
        return comment->naming == NAMES_SURELY || comment->naming == shape->header.naming;
    return comment->naming == NAMES_SURELY && header_selects(&shape->header) &&
           shape->dialect.delimiter != DELIMITER_BLANKS;
}

static bool take_comment(const struct row_reader *reader, struct span line, struct error *error)
{
    const struct row_shape *shape = &reader->shape;
    if (row_shape_doubts_comment(shape, line))
        remark(reader, REMARK_DOUBTFUL_COMMENT, line);
    const struct header header = header_read_list(line, shape->dialect, &shape->wanted);
    if (!row_shape_differs_from(shape, &header))
        return true;
    if (is_new_header(shape, &header))
        return refuse_other_header(reader, line, error);
    remark(reader, REMARK_UNUSED_NAMES, line);
    return true;
}

static bool take_footer(struct row_reader *reader, struct span line, struct error *error)
{
    const uint64_t rows = reader->table_rows;
    uint64_t stated = 0;
    reader->table_rows = 0;
    if (line_read_footer(line, &stated) && stated == rows)
        return true;
    error_set(error, ERROR_INPUT, NOWHERE,
              "the footer says %s, but the table above it has %" PRIu64
              " row%s; it may be cut short, "
              "or have rows that are empty",
              quote_span(span_trim(line)).text, rows, plural(rows));
    return refuse_or_skip(reader, error);
}

/* Among the rows, dashes stand for missing numbers. */
static bool is_rule(const struct row_reader *reader, struct span dashes)
{
    if (reader->source.line == reader->line_under_heading)
        return reader->shape.has_dashes_under_heading;
    return reader->shape.may_end_in_dashes && !span_contains(dashes, "|") &&
           line_has_long_stroke(dashes);
}

static bool take_record(struct row_reader *reader, const struct record *record,
                        struct row_batch *batch, struct error *error)
{
    const struct span line = record->text;
    const char delimiter = reader->shape.dialect.delimiter;
    const enum line_kind kind = line_kind_of(line, delimiter);
    if (row_shape_finds_quoted_rows(&reader->shape, record))
        remark(reader, REMARK_QUOTED_ROWS, line);
    if (kind == LINE_EMPTY || kind == LINE_RULE || (kind == LINE_DASHES && is_rule(reader, line)))
        return true;
    if (kind == LINE_DECLARATION && line_declared_delimiter(line) == delimiter)
        return true;
    if (kind == LINE_COMMENT)
        return take_comment(reader, line, error);
    if (kind == LINE_FOOTER)
        return take_footer(reader, line, error);
    return take_fields(reader, line, batch, error);
}

/* The first row goes the long way, which makes the remarks that hold for all rows like it. */
static bool take_clean_rows(struct row_reader *reader, struct row_batch *batch, size_t most)
{
    if (!reader->takes_short_path || !reader->is_past_first_row)
        return true;
    /* They may all be odd beside the header. The long way names the first such row. */
    const size_t width = reader->shape.first.width;
    const bool are_odd = row_shape_finds_odd(&reader->shape, (struct line_size){width, width});
    struct line_tally *odd_rows = &reader->remarks->tallies[REMARK_ODD_WIDTH];
    if (are_odd && odd_rows->count == 0)
        return true;
    const uint64_t first_line = reader->source.line;
    const size_t count = clean_rows_take(&reader->source, &reader->shape,
                                         batch->rows + batch->count, most - batch->count);
    reader->table_rows += count;
    odd_rows->count += are_odd ? count : 0;
    return count == 0 || row_batch_commit(batch, count, first_line);
}

bool row_reader_fill(struct row_reader *reader, struct row_batch *batch, size_t most,
                     struct error *error)
{
    batch->file = reader->source.file.name;
    for (;;) {
        struct record record;
        bool found = false;
        if (!take_clean_rows(reader, batch, most))
            return error_no_memory(error);
        if (batch->count == most)
            return true;
        if (!source_peek(&reader->source, reader->shape.dialect.delimiter, &record, &found, error))
            return false;
        reader->finished = !found;
        if (reader->finished)
            return true;
        if (!take_record(reader, &record, batch, error))
            return false;
        source_pass(&reader->source, &record);
        reader->is_past_first_row = true;
    }
}
