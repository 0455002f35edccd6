#include "bptree/csv/row_reader.h"

#include <inttypes.h>

#include "bptree/base/assertions.h"
#include "bptree/csv/advice.h"
#include "bptree/csv/cells.h"
#include "bptree/csv/clean_rows.h"
#include "bptree/csv/key_list.h"
#include "bptree/csv/line_kind.h"
#include "bptree/csv/wording.h"

bool row_reader_open(struct row_reader *reader, const char *name, enum row_kind kind,
                     const struct row_options *options, struct remarks *remarks,
                     struct error *error)
{
    struct opening *opening = &reader->opening;
    *reader = (struct row_reader){0};
    if (!source_open(&reader->source, name, error) ||
        !opening_read(opening, &reader->source, kind, options, remarks, error))
        return false;
    const struct top_line *header = opening->table.header_line;
    reader->header_reads_as_row =
        header != NULL && table_finds_numbers(&opening->table, header->text);
    reader->takes_short_path =
        !reader->header_reads_as_row && opening->table.delimiter != DELIMITER_BORDERED;
    reader->table_rows = opening->bad_rows;
    return true;
}

void row_reader_close(struct row_reader *reader)
{
    arena_release(&reader->opening.top_lines.arena);
    source_close(&reader->source);
}

uint64_t row_reader_size(const struct row_reader *reader)
{
    return reader->source.input.size;
}

uint64_t row_reader_bytes_read(const struct row_reader *reader)
{
    return reader->source.input.bytes_read;
}

/* To skip it, even as a bad row, could take the rows below in reverse. */
static bool refuse_other_header(const struct row_reader *reader, struct span line,
                                struct error *error)
{
    return error_set(error, ERROR_INPUT, source_here(&reader->source),
                     "%s is a header that the file did not start with, so the columns may change "
                     "here; give each part as a file of its own",
                     quote_span(line).text);
}

/* Whether names would take other columns than the file's header, or else than the rows so far. */
static bool changes_columns(const struct table *table, const struct header *header)
{
    const bool has_names = header_names_columns(&table->header);
    return table_disagrees(table, has_names ? table->header.positions : table->positions, header);
}

/* For a bad row. It is a header if it has `key` and `value`, or the first header's names. */
static bool is_other_header(const struct table *table, const struct row_cells *cells)
{
    const struct header own =
        header_read(cells->line, cells_own_delimiter(cells->line), &table->wanted);
    if (own.naming == NAMES_ALL ||
        (own.size.width == table->first_row.width && changes_columns(table, &own)))
        return true;
    if (table->header_line == NULL || !text_has_letter(cells->taken[ROLE_KEY].text))
        return false;
    struct splitter splitter = splitter_of(table->header_line->text, table->delimiter);
    for (struct field name; splitter_next(&splitter, &name);) {
        if (span_equals_in_any_case(name.text, cells->taken[ROLE_KEY].text))
            return true;
    }
    return false;
}

/* `error` says what is wrong with the record. */
static bool take_bad_row(const struct row_reader *reader, const struct record *record,
                         const struct row_cells *cells, struct error *error)
{
    const struct opening *opening = &reader->opening;
    error->where = source_here(&reader->source);
    if (line_is_binary(record->text, opening->table.delimiter))
        return refuse_other_format(error->where, record->text, error);
    if (is_other_header(&opening->table, cells))
        return refuse_other_header(reader, record->text, error);
    if (reader->opening.skip_bad_rows) {
        skipped_lines_add(&reader->opening.remarks->bad_rows, error);
        return true;
    }
    const struct top_row top = {record->text, {record->next, reader->source.unread.end}, true};
    if (reader->source.line == opening->first_row_line)
        advise_on_top_row(&opening->table, top, error);
    else
        advise_on_row(&opening->table, record->text, error);
    top_lines_blame_format(&opening->top_lines, error);
    return false;
}

static bool take_fields(struct row_reader *reader, const struct record *record,
                        struct row_batch *batch, struct error *error)
{
    const struct table *table = &reader->opening.table;
    const struct row_cells cells = table_split(table, record->text);
    const bool is_good = table_read_row(table, &cells, &batch->rows[batch->count], error);
    if ((!is_good || reader->header_reads_as_row) &&
        top_lines_include(&reader->opening.top_lines, record->text)) {
        reader->line_under_header = reader->source.line + 1;
        return true;
    }
    if (record->line_count > 1 &&
        !table_check_quotes(table, record->text, source_here(&reader->source), error))
        return false;
    reader->table_rows++;
    if (!is_good)
        return take_bad_row(reader, record, &cells, error);
    if ((reader->clean_width == 0 || reader->has_key_doubt) &&
        !key_list_check(table, &cells, &reader->has_key_doubt, error)) {
        error->where = source_here(&reader->source);
        return false;
    }
    /* A line of as many integers as this row has fields would be good too, if it fits. */
    const size_t fields = cells.size.fields;
    const bool fits = fields == cells.size.width ||
                      table_fit(table, (struct line_size){fields, fields}) == FIT_RIGHT;
    reader->clean_width = fits ? fields : cells.size.width;
    row_batch_commit(batch, 1, reader->source.line);
    return true;
}

/* `# new key` and `# value per key` are prose, unless the file's own header is such a comment. */
static bool take_comment(const struct row_reader *reader, struct span line, struct error *error)
{
    const struct table *table = &reader->opening.table;
    if (!table_check_comment(table, line, source_here(&reader->source), error))
        return false;
    const bool has_comment_header =
        table->header_line != NULL && table->header_line->kind == TOP_COMMENT;
    const bool has_spaces = table->delimiter == DELIMITER_BLANKS;
    const bool needs_all_names = !has_comment_header || has_spaces;
    if (header_count_mentions(line, &table->wanted) < (needs_all_names ? ROLE_COUNT : 1))
        return true;
    if (has_spaces && !has_comment_header && table->first_row.width > ROLE_COUNT)
        return true;
    const struct header header =
        header_read_comment(line, table->delimiter, table->first_row, &table->wanted);
    if (!changes_columns(table, &header) || (needs_all_names && header.naming != NAMES_ALL))
        return true;
    return refuse_other_header(reader, line, error);
}

static bool take_footer(struct row_reader *reader, struct span line, struct error *error)
{
    const uint64_t rows = reader->table_rows;
    uint64_t stated = 0;
    reader->table_rows = 0;
    if (line_read_footer(line, &stated) && stated == rows)
        return true;
    error_set(error, ERROR_INPUT, source_here(&reader->source),
              "the footer says %s, but the table above it has %" PRIu64
              " row%s; save the whole table again, with no empty row",
              quote_span(span_trim(line)).text, rows, plural(rows));
    if (reader->opening.skip_bad_rows)
        skipped_lines_add(&reader->opening.remarks->bad_rows, error);
    return reader->opening.skip_bad_rows;
}

static bool take_record(struct row_reader *reader, const struct record *record,
                        struct row_batch *batch, struct error *error)
{
    const struct span line = record->text;
    const char delimiter = reader->opening.table.delimiter;
    const enum line_kind kind = line_kind_of(line, delimiter);
    if (kind == LINE_FILLER)
        return true;
    if (kind == LINE_DASHES && reader->source.line == reader->line_under_header)
        return true;
    if (kind == LINE_DECLARATION && line_declared_delimiter(line) == delimiter)
        return true;
    if (kind == LINE_COMMENT)
        return take_comment(reader, line, error);
    if (kind == LINE_FOOTER)
        return take_footer(reader, line, error);
    return take_fields(reader, record, batch, error);
}

/* Takes lines of plain integers, and the empty lines between them. */
static void take_clean_rows(struct row_reader *reader, struct row_batch *batch, size_t most)
{
    struct source *source = &reader->source;
    const struct table *table = &reader->opening.table;
    if (!reader->takes_short_path || reader->clean_width == 0 || reader->has_key_doubt)
        return;
    const struct clean_form form = {
        .width = reader->clean_width,
        .key_position = table->positions[ROLE_KEY],
        .value_position = table->positions[ROLE_VALUE],
        .delimiter = table->delimiter,
    };
    for (uint64_t line = 0; line != source->line && batch->count < most;) {
        const size_t count =
            clean_rows_read(&source->unread, form, batch->rows + batch->count, most - batch->count);
        if (count > 0)
            row_batch_commit(batch, count, source->line);
        reader->table_rows += count;
        source->line += count;
        line = source->line;
        source_pass_empty_lines(source);
    }
}

bool row_reader_fill(struct row_reader *reader, struct row_batch *batch, size_t most,
                     struct error *error)
{
    assert(batch->count <= most && most <= batch->capacity && "the rows are written in place");
    batch->file = source_here(&reader->source).file;
    for (;;) {
        struct record record;
        bool found = false;
        take_clean_rows(reader, batch, most);
        if (batch->count == most)
            return true;
        if (!source_peek(&reader->source, reader->opening.table.delimiter, &record, &found, error))
            return false;
        reader->finished = !found;
        if (reader->finished)
            return true;
        if (!take_record(reader, &record, batch, error))
            return false;
        source_pass(&reader->source, &record);
    }
}
