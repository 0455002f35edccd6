#include "bptree/csv/opening.h"

#include <inttypes.h>

#include "bptree/csv/advice.h"
#include "bptree/csv/column_order.h"
#include "bptree/csv/first_row.h"
#include "bptree/csv/line_kind.h"
#include "bptree/csv/wording.h"

/* These end an endless stream of text. */
enum {
    MOST_TOP_LINES = 10000,
    MOST_TOP_LINE_BYTES = 64 << 20
};

struct reading {
    struct opening *opening;
    struct source *source;
    const struct row_options *options;
    struct remarks *remarks;
    struct wanted_columns wanted;
    char delimiter; /* from --delimiter or `sep=`, or DELIMITER_UNKNOWN */
};

static struct location at_line(const struct reading *reading, uint64_t line)
{
    return (struct location){source_here(reading->source).file, line};
}

static bool has_too_many(const struct top_lines *top_lines)
{
    return top_lines->count > MOST_TOP_LINES || top_lines->text.length > MOST_TOP_LINE_BYTES;
}

/* What the line is in its place, above the rows. */
static enum line_kind kind_above_rows(const struct reading *reading, struct span line)
{
    const struct top_lines *top_lines = &reading->opening->top_lines;
    const struct top_line *last = top_line_numbered(top_lines, top_lines->count);
    const enum line_kind kind = line_kind_of(line, reading->delimiter);
    uint64_t row_count = 0;
    if (kind == LINE_DASHES && (last == NULL || last->line + 1 != reading->source->line))
        return LINE_FIELDS;
    if (kind == LINE_FOOTER && line_read_footer(line, &row_count) && row_count > 0)
        return LINE_FIELDS;
    return kind;
}

static bool take_comment(struct reading *reading, struct span line, struct error *error)
{
    struct top_lines *top_lines = &reading->opening->top_lines;
    const struct location here = source_here(reading->source);
    struct span text = span_trim(line);
    struct table table;
    span_take(&text, "#");
    if (!span_starts_with(text, " ") &&
        first_row_try(top_lines, text, reading->delimiter, &reading->wanted, &table) &&
        !table_check_comment(&table, line, here, error))
        return false;
    top_lines_add_comment(top_lines, line, here.line, &reading->wanted);
    return true;
}

static bool take_line(struct reading *reading, struct span line, struct error *error)
{
    struct opening *opening = reading->opening;
    const struct location here = source_here(reading->source);
    const enum line_kind kind = kind_above_rows(reading, line);
    if (kind == LINE_DECLARATION && reading->delimiter == DELIMITER_UNKNOWN)
        reading->delimiter = line_declared_delimiter(line);
    if (kind == LINE_COMMENT)
        return take_comment(reading, line, error);
    if (kind != LINE_FIELDS)
        return true;
    if (first_row_try(&opening->top_lines, line, reading->delimiter, &reading->wanted,
                      &opening->table)) {
        opening->first_row_line = here.line;
        return true;
    }
    if (line_is_binary(line, reading->delimiter))
        return refuse_other_format(here, line, error);
    top_lines_add(&opening->top_lines, line, here.line, reading->delimiter, &reading->wanted);
    return true;
}

/* Stops at the first row, at the end of the file, or when there are too many top lines. */
static bool find_first_row(struct reading *reading, struct error *error)
{
    while (!has_too_many(&reading->opening->top_lines)) {
        struct record record;
        bool found = false;
        const bool is_skipped = reading->source->line <= reading->options->skip_lines;
        const char delimiter = (char)(is_skipped ? DELIMITER_NONE : reading->delimiter);
        if (!source_peek(reading->source, delimiter, &record, &found, error))
            return false;
        if (found && !is_skipped && !take_line(reading, record.text, error))
            return false;
        if (!found || reading->opening->first_row_line > 0)
            break;
        source_pass(reading->source, &record);
    }
    return true;
}

/* Under a header with names, the other columns may be text: `ann,n/a,` under `name,key,value`. */
static bool lacks_only_numbers(const struct table *table, struct span line)
{
    const struct row_cells cells = table_split(table, line);
    for (size_t role = 0; role < wanted_count(&table->wanted); role++) {
        const struct span text = cells.taken[role].text;
        if (span_length(text) > 0 && !text_stands_for_number(text))
            return false;
    }
    return cells.size.fields == table->header.size.fields &&
           !header_is_units(line, table->delimiter) && cells.size.width > 0;
}

/* As `1 10 nuts` is above rows with commas, or `5 kg` above a list of keys. */
static bool is_row_with_other_delimiter(const struct table *table, const struct top_line *top_line,
                                        struct span line)
{
    struct table other = *table;
    other.delimiter = top_line->own_delimiter;
    return table_finds_numbers(&other, line);
}

static bool is_bad_row(const struct opening *opening, const struct top_line *top_line)
{
    const struct table *table = &opening->table;
    const struct span line = top_line_text(&opening->top_lines, top_line);
    const bool has_names = header_names_columns(&table->header);
    if (has_names && top_line->line < table->header_line) {
        struct pair row;
        struct error unread;
        const struct row_cells cells = table_split(table, line);
        return table_read_row(table, &cells, &row, &unread);
    }
    if (has_names && lacks_only_numbers(table, line))
        return true;
    if (opening->first_row_line > 0 && table->first_row.width > 1 && text_is_date(line))
        return false;
    return line_is_spoiled_row(line, table->delimiter) ||
           is_row_with_other_delimiter(table, top_line, line);
}

/* For a line that was not taken for the first row, though the table can read it. */
static bool refuse_unplaced_row(const struct reading *reading, const struct top_line *top_line,
                                struct error *error)
{
    const struct table *table = &reading->opening->table;
    const struct quote text = quote_span(top_line_text(&reading->opening->top_lines, top_line));
    const struct location where = at_line(reading, top_line->line);
    if (top_line->line < table->header_line)
        return error_set(error, ERROR_INPUT, where,
                         "the row %s stands above the header; put the header first", text.text);
    error_set(error, ERROR_INPUT, where,
              "%s could be a row or a title; if it is a title, put # before it, and else give",
              text.text);
    return advise_columns(table, table->positions, error);
}

static bool take_bad_row(struct reading *reading, struct top_line *top_line, struct error *error)
{
    struct opening *opening = reading->opening;
    const struct span line = top_line_text(&opening->top_lines, top_line);
    const struct row_cells cells = table_split(&opening->table, line);
    struct pair row;
    if (table_read_row(&opening->table, &cells, &row, error))
        return refuse_unplaced_row(reading, top_line, error);
    error->where = at_line(reading, top_line->line);
    if (!reading->options->skip_bad_rows) {
        const struct top_line *next = top_line + 1;
        const bool is_last = next == opening->top_lines.all + opening->top_lines.count;
        const struct span below =
            is_last ? reading->source->unread : top_line_text(&opening->top_lines, next);
        advise_on_top_row(&opening->top_lines, &opening->table,
                          (struct top_row){line, below, opening->first_row_line > 0}, error);
        return false;
    }
    top_line->is_bad_row = true;
    opening->bad_rows++;
    skipped_lines_add(&reading->remarks->bad_rows, error);
    return true;
}

static bool judge_top_line(struct reading *reading, struct top_line *top_line, struct error *error)
{
    const struct opening *opening = reading->opening;
    const struct table *table = &opening->table;
    const struct span line = top_line_text(&opening->top_lines, top_line);
    const struct location where = at_line(reading, top_line->line);
    if (!table_check_quotes(table, line, where, error))
        return false;
    const bool is_header = top_line->line == table->header_line || top_line->is_repeat;
    if (is_header && header_names_columns(&table->header))
        return true;
    if (is_bad_row(opening, top_line))
        return take_bad_row(reading, top_line, error);
    struct error note;
    error_set(&note, ERROR_NONE, where, "skipped the title or header %s", quote_span(line).text);
    skipped_lines_add(&reading->remarks->titles, &note);
    return true;
}

static bool judge_top_lines(struct reading *reading, struct error *error)
{
    struct top_lines *top_lines = &reading->opening->top_lines;
    for (size_t i = 0; i < top_lines->count; i++) {
        if (!judge_top_line(reading, &top_lines->all[i], error))
            return false;
    }
    return true;
}

/* The first spoiled row under the last line of text, or else the first of all. NULL if none is. */
static const struct top_line *likeliest_row(const struct top_lines *top_lines)
{
    for (size_t i = 0; i < top_lines->count; i++) {
        const struct top_line *line =
            &top_lines->all[(top_lines->last_text + i) % top_lines->count];
        if (!line->is_text)
            return line;
    }
    return NULL;
}

/* With no row to settle the table, the line that comes nearest to one does. */
static bool settle_without_row(struct reading *reading, struct error *error)
{
    struct opening *opening = reading->opening;
    const struct top_lines *top_lines = &opening->top_lines;
    const struct column_choice *choice = &reading->wanted.choice;
    const struct top_line *row = likeliest_row(top_lines);
    const struct top_line *model = row != NULL ? row : &top_lines->all[top_lines->count - 1];
    opening->table = first_row_nearest(top_lines, model, reading->delimiter, &reading->wanted);
    if (row == NULL || !column_choice_has_name(choice) ||
        header_names_columns(&opening->table.header))
        return true;
    const struct span names = {choice->names[0].begin, choice->names[choice->count - 1].end};
    return error_set(error, ERROR_INPUT, at_line(reading, row->line),
                     "no header above this row names the columns %s; give their positions instead",
                     quote_span(names).text);
}

static bool is_header_alone(const struct opening *opening)
{
    const struct top_lines *top_lines = &opening->top_lines;
    const struct span first = top_line_text(top_lines, &top_lines->all[0]);
    for (size_t i = 1; i < top_lines->count; i++) {
        if (!lines_match(first, top_line_text(top_lines, &top_lines->all[i])))
            return false;
    }
    /* `key = 1` has a name, but is data. */
    const bool has_number = line_is_spoiled_row(first, top_lines->all[0].own_delimiter);
    return !line_is_markup(first) && (!has_number || opening->table.header.naming == NAMES_ALL);
}

static bool check_text_without_row(struct reading *reading, struct error *error)
{
    const struct top_lines *top_lines = &reading->opening->top_lines;
    if (!settle_without_row(reading, error) || !judge_top_lines(reading, error))
        return false;
    if (!has_too_many(top_lines) &&
        (reading->opening->bad_rows > 0 || is_header_alone(reading->opening)))
        return true;
    error_set(error, ERROR_INPUT, at_line(reading, top_lines->all[0].line),
              "there is no row of integers in %zu line%s of text, from %s on", top_lines->count,
              plural(top_lines->count), quote_span(top_line_text(top_lines, top_lines->all)).text);
    if (has_too_many(top_lines))
        return error_append(error, "; to pass 64 MiB or more than %d titles, use --skip-lines",
                            MOST_TOP_LINES);
    return error_append(error, "; write one %s a line",
                        reading->wanted.kind == ROW_PAIR ? "key,value row" : "key");
}

static bool check_without_row(struct reading *reading, struct error *error)
{
    const struct top_lines *top_lines = &reading->opening->top_lines;
    const struct kept_comment *comment = &top_lines->first_row_comment;
    if (top_lines->count > 0 && !check_text_without_row(reading, error))
        return false;
    if (comment->line == 0 || reading->opening->bad_rows > 0)
        return true;
    return error_set(error, ERROR_INPUT, at_line(reading, comment->line),
                     "there is no row of integers, since # makes %s a comment; if it is a row, "
                     "remove the #",
                     quote_span(span_in(&comment->text)).text);
}

static bool judge_opening(struct reading *reading, struct error *error)
{
    const struct opening *opening = reading->opening;
    if (opening->first_row_line == 0)
        return check_without_row(reading, error);
    return judge_top_lines(reading, error) &&
           column_order_check(&opening->top_lines, &opening->table, at_line(reading, 0).file,
                              error);
}

bool opening_read(struct opening *opening, struct source *source, enum row_kind kind,
                  const struct row_options *options, struct remarks *remarks, struct error *error)
{
    struct reading reading = {
        .opening = opening,
        .source = source,
        .options = options,
        .remarks = remarks,
        .wanted = {kind, options->columns},
        .delimiter = options->delimiter,
    };
    if (!find_first_row(&reading, error))
        return false;
    if (judge_opening(&reading, error))
        return true;
    top_lines_check_format(&opening->top_lines, source_here(source).file, error);
    return false;
}
