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

static bool has_too_many(const struct top_lines *top_lines)
{
    return top_lines->count > MOST_TOP_LINES || top_lines->bytes > MOST_TOP_LINE_BYTES;
}

/* What the line is in its place, above the rows. */
static enum line_kind kind_above_rows(const struct opening *opening, struct span line)
{
    const struct top_line *last = opening->top_lines.last;
    const enum line_kind kind = line_kind_of(line, opening->top_lines.delimiter);
    uint64_t row_count = 0;
    if (kind == LINE_DASHES && (last == NULL || last->where.line + 1 != opening->source->line))
        return LINE_FIELDS;
    if (kind == LINE_FOOTER && line_read_footer(line, &row_count) && row_count > 0)
        return LINE_FIELDS;
    return kind;
}

static bool take_comment(struct opening *opening, struct span line, struct error *error)
{
    struct top_lines *top_lines = &opening->top_lines;
    const struct location here = source_here(opening->source);
    struct span text = span_trim(line);
    struct table table;
    span_take(&text, "#");
    if (!span_starts_with(text, " ") && first_row_try(top_lines, text, &table) &&
        !table_check_comment(&table, line, here, error))
        return false;
    top_lines_add_comment(top_lines, line, here);
    return true;
}

static bool take_line(struct opening *opening, struct span line, struct error *error)
{
    const struct location here = source_here(opening->source);
    struct top_lines *lines = &opening->top_lines;
    const enum line_kind kind = kind_above_rows(opening, line);
    if (kind == LINE_DECLARATION && lines->delimiter == DELIMITER_UNKNOWN)
        lines->delimiter = line_declared_delimiter(line);
    if (kind == LINE_COMMENT)
        return take_comment(opening, line, error);
    if (kind != LINE_FIELDS)
        return true;
    if (first_row_try(lines, line, &opening->table)) {
        opening->first_row_line = here.line;
        return true;
    }
    if (line_is_binary(line, lines->delimiter))
        return refuse_other_format(here, line, error);
    top_lines_add(lines, line, here);
    return true;
}

/* Stops at the first row, at the end of the file, or when there are too many top lines. */
static bool find_first_row(struct opening *opening, uint64_t skip_lines, struct error *error)
{
    while (!has_too_many(&opening->top_lines)) {
        struct record record;
        bool found = false;
        const bool is_skipped = opening->source->line <= skip_lines;
        const char delimiter = (char)(is_skipped ? DELIMITER_NONE : opening->top_lines.delimiter);
        if (!source_peek(opening->source, delimiter, &record, &found, error))
            return false;
        if (found && !is_skipped && !take_line(opening, record.text, error))
            return false;
        if (!found || opening->first_row_line > 0)
            break;
        source_pass(opening->source, &record);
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

static bool is_bad_row(const struct opening *opening, const struct top_line *line)
{
    const struct table *table = &opening->table;
    if (header_names_columns(&table->header) && lacks_only_numbers(table, line->text))
        return true;
    if (opening->first_row_line > 0 && table->first_row.width > 1 && text_is_date(line->text))
        return false;
    /* `1 10 nuts` above rows with commas is a row with another delimiter. */
    struct table other = *table;
    other.delimiter = line->own_delimiter;
    return line_is_spoiled_row(line->text, table->delimiter) ||
           table_finds_numbers(&other, line->text);
}

static bool take_bad_row(struct opening *opening, struct top_line *line, struct error *error)
{
    const struct row_cells cells = table_split(&opening->table, line->text);
    struct pair row;
    if (table_read_row(&opening->table, &cells, &row, error)) {
        error_set(error, ERROR_INPUT, line->where,
                  "%s could be a row or a title; if it is a title, put # before it, and else give",
                  quote_span(line->text).text);
        return advise_columns(&opening->table, opening->table.positions, error);
    }
    error->where = line->where;
    if (!opening->skip_bad_rows) {
        const struct span below = line->next != NULL ? line->next->text : opening->source->unread;
        advise_on_top_row(&opening->table,
                          (struct top_row){line->text, below, opening->first_row_line > 0}, error);
        return false;
    }
    line->kind = TOP_BAD_ROW;
    opening->bad_rows++;
    skipped_lines_add(&opening->remarks->bad_rows, error);
    return true;
}

/* A header with names makes titles of all lines above it, unless one is a good row. */
static bool check_above_header(const struct table *table, const struct top_line *line,
                               struct error *error)
{
    const struct row_cells cells = table_split(table, line->text);
    struct pair row;
    if (line->kind == TOP_COMMENT || !table_read_row(table, &cells, &row, error))
        return true;
    return error_set(error, ERROR_INPUT, line->where,
                     "the row %s stands above the header; put the header first",
                     quote_span(line->text).text);
}

static bool judge_top_line(struct opening *opening, struct top_line *line, struct error *error)
{
    const struct table *table = &opening->table;
    const struct top_line *names = header_names_columns(&table->header) ? table->header_line : NULL;
    if (!table_check_quotes(table, line->text, line->where, error))
        return false;
    if (line == names && table->header.has_name_twice) {
        error_set(error, ERROR_INPUT, line->where,
                  "this header has a name twice; choose by position, as with");
        return advise_columns(table, table->positions, error);
    }
    if (names != NULL && lines_match(line->text, names->text))
        return true;
    if (names != NULL && line->where.line < names->where.line) {
        if (!check_above_header(table, line, error))
            return false;
    } else if (line->kind != TOP_COMMENT && is_bad_row(opening, line)) {
        return take_bad_row(opening, line, error);
    }
    if (!column_order_check(&opening->top_lines, table, line, error))
        return false;
    if (line->kind != TOP_COMMENT) {
        struct error note;
        error_set(&note, ERROR_NONE, line->where, "skipped the title or header %s",
                  quote_span(line->text).text);
        skipped_lines_add(&opening->remarks->titles, &note);
    }
    return true;
}

/* With no row to settle the table, the first of the last run of spoiled rows does. */
static bool settle_without_row(struct opening *opening, struct error *error)
{
    const struct top_lines *lines = &opening->top_lines;
    const struct column_choice *choice = &opening->top_lines.wanted.choice;
    const struct top_line *row = NULL;
    for (const struct top_line *line = lines->first; line != NULL; line = line->next) {
        if (line->kind == TOP_SPOILED && (row == NULL || row->text_above != line->text_above))
            row = line;
    }
    opening->table = first_row_nearest(lines, row != NULL ? row : lines->last_text);
    if (row == NULL || !column_choice_has_name(choice) ||
        header_names_columns(&opening->table.header))
        return true;
    const struct span names = {choice->names[0].begin, choice->names[choice->count - 1].end};
    return error_set(error, ERROR_INPUT, row->where,
                     "no header above this row names the columns %s; give their positions instead",
                     quote_span(names).text);
}

/* `key = 1` has a name, but is data. */
static bool is_lone_header(const struct opening *opening, const struct top_line *line)
{
    const struct top_line *header = opening->top_lines.last_text;
    if (header == NULL || !lines_match(line->text, header->text) || line_is_markup(line->text))
        return false;
    return opening->table.header.naming == NAMES_ALL ||
           !line_is_spoiled_row(line->text, line->own_delimiter);
}

/* A file may have no row if it has no more than a header, or if its bad rows were skipped. */
static bool check_without_row(const struct opening *opening, struct error *error)
{
    const struct top_lines *lines = &opening->top_lines;
    if (lines->first != NULL && has_too_many(lines))
        return error_set(error, ERROR_INPUT, lines->first->where,
                         "too much text comes before any row; to pass 64 MiB or more than %d "
                         "titles, use --skip-lines",
                         MOST_TOP_LINES);
    if (opening->bad_rows > 0)
        return true;
    if (lines->row_comment != NULL)
        return error_set(
            error, ERROR_INPUT, lines->row_comment->where,
            "there is no row of integers, since # makes %s a comment; if it is a row, remove the #",
            quote_span(lines->row_comment->text).text);
    for (const struct top_line *line = lines->first; line != NULL; line = line->next) {
        if (line->kind != TOP_COMMENT && !is_lone_header(opening, line))
            return error_set(
                error, ERROR_INPUT, line->where,
                "there is no row of integers in the text that starts with %s; write one %s a line",
                quote_span(line->text).text,
                opening->top_lines.wanted.kind == ROW_PAIR ? "key,value row" : "key");
    }
    return true;
}

static bool judge_opening(struct opening *opening, struct error *error)
{
    const bool has_row = opening->first_row_line > 0;
    if (!has_row && opening->top_lines.count == 0)
        return check_without_row(opening, error);
    if (!has_row && !settle_without_row(opening, error))
        return false;
    for (struct top_line *line = opening->top_lines.first; line != NULL; line = line->next) {
        if (!judge_top_line(opening, line, error))
            return false;
    }
    return has_row || check_without_row(opening, error);
}

bool opening_read(struct opening *opening, struct source *source, enum row_kind kind,
                  const struct row_options *options, struct remarks *remarks, struct error *error)
{
    *opening = (struct opening){
        .source = source,
        .remarks = remarks,
        .skip_bad_rows = options->skip_bad_rows,
        .top_lines = {.wanted = {kind, options->columns}, .delimiter = options->delimiter},
    };
    if (!find_first_row(opening, options->skip_lines, error))
        return false;
    if (judge_opening(opening, error))
        return true;
    top_lines_blame_format(&opening->top_lines, error);
    return false;
}
