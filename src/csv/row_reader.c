#include "bptree/csv/row_reader.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "bptree/base/report.h"
#include "bptree/csv/clean_rows.h"
#include "bptree/csv/dialect.h"

enum {
    /* Ends an endless stream of text, which would otherwise be all headings. */
    MOST_HEADINGS = 10000
};

static struct location line_of(const struct row_reader *reader, uint64_t line)
{
    return (struct location){reader->source.file.name, line};
}

static struct span unread_text(const struct row_reader *reader)
{
    return (struct span){reader->source.at, reader->source.end};
}

static bool has_control_byte(struct span text)
{
    for (const char *at = text.begin; at < text.end; at++) {
        if ((unsigned char)*at < '\t')
            return true;
    }
    return false;
}

static bool refuse_binary(const struct row_reader *reader, struct span text, struct error *error)
{
    return error_set(error, ERROR_INPUT, line_of(reader, reader->line),
                     "%s is binary data, or UTF-16 without a byte-order mark; save the rows as "
                     "UTF-8 text",
                     quote_span(text).text);
}

/* `*found` is false at the end of the input. The record stays unread until pass_record. */
static bool peek_record(struct row_reader *reader, char delimiter, struct record *record,
                        bool *found, struct error *error)
{
    struct source *source = &reader->source;
    for (;;) {
        const struct span text = unread_text(reader);
        const bool is_all =
            source->exhausted ||
            span_length(text) > SOURCE_LONGEST_LINE + strlen(BYTE_ORDER_MARK "\r\n");
        *found = span_length(text) > 0 && record_find(text, is_all, delimiter, record);
        if (*found && span_length(record->text) <= SOURCE_LONGEST_LINE)
            return true;
        if (*found && has_control_byte(record->text))
            return refuse_binary(reader, record->text, error);
        if (*found)
            return error_set(error, ERROR_INPUT, line_of(reader, reader->line),
                             "the line %s is longer than 1 MiB", quote_span(record->text).text);
        if (source->exhausted)
            return true;
        if (!source_extend(source, error))
            return false;
    }
}

static void pass_record(struct row_reader *reader, const struct record *record)
{
    reader->source.at = record->next;
    reader->line += record->line_count;
}

/* The last filler before the text is kept, since it may be a header written as a comment. */
static bool is_idle(const struct row_reader *reader, const struct record *record)
{
    struct record next;
    return record_is_filler(record->text) &&
           (!record_find((struct span){record->next, reader->source.end}, reader->source.exhausted,
                         DELIMITER_NONE, &next) ||
            record_is_filler(next.text));
}

/* Passes the lines that the user asked to skip, and any long run of filler after them. */
static bool skip_opening(struct row_reader *reader, uint64_t skip_lines, struct error *error)
{
    for (bool found = true; found;) {
        struct record record;
        if (!peek_record(reader, DELIMITER_NONE, &record, &found, error))
            return false;
        found = found && (reader->line <= skip_lines || is_idle(reader, &record));
        if (found)
            pass_record(reader, &record);
    }
    /* The block may be nearly used up, and the delimiter needs a fair sample. */
    return reader->source.exhausted ||
           span_length(unread_text(reader)) > SOURCE_LONGEST_LINE / 16 ||
           source_extend(&reader->source, error);
}

bool row_reader_open(struct row_reader *reader, const char *name, enum row_kind kind,
                     const struct row_options *options, struct error *error)
{
    *reader = (struct row_reader){.skip_bad_rows = options->skip_bad_rows, .line = 1};
    if (!file_open_input(&reader->source.file, name, &reader->size, error) ||
        !source_start(&reader->source, reader->source.file, error) ||
        !skip_opening(reader, options->skip_lines, error))
        return false;
    char delimiter = options->delimiter;
    if (delimiter == 0)
        delimiter = dialect_delimiter(unread_text(reader));
    reader->columns = columns_start(kind, options->columns, delimiter);
    return true;
}

void row_reader_close(struct row_reader *reader)
{
    source_release(&reader->source);
    file_close(&reader->source.file);
}

static bool refuse_text_alone(const struct row_reader *reader, struct error *error)
{
    return error_set(error, ERROR_INPUT, line_of(reader, reader->first_heading_line),
                     "there is no row of integers in %" PRIu64 " lines of text that start with %s",
                     reader->heading_count, reader->first_heading.text);
}

static bool refuse_missing_names(const struct row_reader *reader, struct error *error)
{
    const struct column_choice *choice = &reader->columns.choice;
    const struct span asked = {choice->names[0].begin, choice->names[choice->count - 1].end};
    return error_set(error, ERROR_INPUT, line_of(reader, reader->line),
                     "no header above this row names the columns %s; give their positions instead",
                     quote_span(asked).text);
}

static bool take_heading(struct row_reader *reader, struct span text, struct error *error)
{
    if (reader->heading_count++ == 0) {
        reader->first_heading_line = reader->line;
        reader->first_heading = quote_span(text);
    }
    return reader->heading_count < MOST_HEADINGS || refuse_text_alone(reader, error);
}

/* For a bad first row that may be a heading with a number in it. Always false. */
static bool suggest_skipping(const struct row_reader *reader, struct span text, struct error *error)
{
    bool has_letter = false;
    for (const char *at = text.begin; at < text.end; at++)
        has_letter |= isalpha((unsigned char)*at) && *at != 'e' && *at != 'E';
    if (*text.begin == reader->columns.delimiter && *text.begin != DELIMITER_BLANKS)
        return error_append(error,
                            " (if this is a header over row labels, as pandas writes, give "
                            "both --skip-lines %" PRIu64 " and --columns)",
                            reader->line);
    return has_letter && !reader->columns.selected &&
           error_append(error, " (if this line is a title, --skip-lines %" PRIu64 " skips it)",
                        reader->line);
}

static bool take_bad_row(struct row_reader *reader, struct span text, bool is_first,
                         struct error *error)
{
    error->where = line_of(reader, reader->line);
    if (!reader->skip_bad_rows)
        return is_first && suggest_skipping(reader, text, error);
    if (reader->bad_row_count < BAD_ROWS_NAMED)
        reader->bad_rows[reader->bad_row_count] = *error;
    reader->bad_row_count++;
    return true;
}

/* Where the first column is text, a row can start with # by chance. It is skipped, but noted. */
static void take_comment(struct row_reader *reader, struct span text)
{
    if (!reader->met_data && reader->heading_count == 0)
        columns_take_commented_header(&reader->columns, text);
    if (columns_could_read(&reader->columns, text) && reader->doubtful_comments++ == 0)
        reader->first_doubtful_line = reader->line;
}

static bool take_record(struct row_reader *reader, struct span text, struct row_batch *batch,
                        struct error *error)
{
    struct columns *columns = &reader->columns;
    const bool is_first = !reader->met_data;
    if (record_is_comment(text))
        take_comment(reader, text);
    if (record_is_filler(text) || (is_first && dialect_is_declaration(text)))
        return true;
    if (is_first && has_control_byte(text))
        return refuse_binary(reader, text, error);
    /* A header still counts after skipped bad rows, or its columns could be taken in reverse. */
    if ((columns->first_row_fill == 0 && columns_take_header(columns, text)) ||
        (is_first && !dialect_is_data(text, columns->delimiter)))
        return take_heading(reader, text, error);
    if (columns->awaiting_names)
        return refuse_missing_names(reader, error);

    reader->met_data = true;
    if (!columns_read_row(columns, text, &batch->rows[batch->count], error))
        return take_bad_row(reader, text, is_first, error);
    return row_batch_commit(batch, 1, reader->line) || error_no_memory(error);
}

static bool take_clean_rows(struct row_reader *reader, struct row_batch *batch, size_t most)
{
    if (reader->columns.clean_fields == 0)
        return true;
    const size_t count = clean_rows_take(&reader->source, &reader->columns,
                                         batch->rows + batch->count, most - batch->count);
    reader->line += count;
    return count == 0 || row_batch_commit(batch, count, reader->line - count);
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
        if (!peek_record(reader, reader->columns.delimiter, &record, &found, error))
            return false;
        if (!found)
            break;
        if (!take_record(reader, record.text, batch, error))
            return false;
        pass_record(reader, &record);
    }
    reader->finished = true;
    return reader->met_data || reader->heading_count <= 1 || refuse_text_alone(reader, error);
}

void row_reader_report(const struct row_reader *reader)
{
    const uint64_t bad = reader->bad_row_count;
    if (reader->heading_count > 0)
        report_note(line_of(reader, reader->first_heading_line),
                    "skipped %" PRIu64 " title or header line%s, starting with %s",
                    reader->heading_count, plural(reader->heading_count),
                    reader->first_heading.text);
    if (reader->doubtful_comments > 0)
        report_note(
            line_of(reader, reader->first_doubtful_line),
            "skipped %" PRIu64
            " comment%s that could be rows; to read such a line, put its first field in quotes",
            reader->doubtful_comments, plural(reader->doubtful_comments));
    if (reader->columns.saw_second_column)
        report_note(line_of(reader, 0),
                    "took the first column as the keys, and ignored the second");
    for (uint64_t i = 0; i < bad && i < BAD_ROWS_NAMED; i++)
        report_note(reader->bad_rows[i].where, "%s", reader->bad_rows[i].text);
    if (bad > 0)
        report_note(line_of(reader, 0), "skipped %" PRIu64 " bad row%s%s", bad, plural(bad),
                    bad > BAD_ROWS_NAMED ? "; the first ten are above" : "");
}
