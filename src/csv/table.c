#include "bptree/csv/table.h"

#include <inttypes.h>

#include "bptree/csv/cells.h"
#include "bptree/csv/number.h"
#include "bptree/csv/wording.h"

#define BAD_ROW(error, ...) error_set((error), ERROR_INPUT, NOWHERE, __VA_ARGS__)

/* From 0. In a list of keys, it is the key's. */
static size_t value_position(const struct table *table)
{
    return table->positions[wanted_count(&table->wanted) - 1];
}

/* How many columns a row needs to hold those that are taken. */
static size_t reach(const struct table *table)
{
    return 1 + size_max(table->positions[ROLE_KEY], value_position(table));
}

/* Units stand in brackets, or name nothing under a line that has both names. */
static bool is_units(const struct table *table, const struct top_line *line)
{
    if (line->text_above == NULL || header_names_columns(&table->above))
        return false;
    const struct header upper =
        header_read(line->text_above->text, table->delimiter, &table->wanted);
    if (upper.size.fields != table->above.size.fields)
        return false;
    return (upper.naming == NAMES_ALL && !upper.has_phrase) ||
           header_is_units(line->text, table->delimiter);
}

/* A sentence has spaces and commas too, so it may look like a header that is of another width. */
static bool is_title(const struct table *table, const struct header *header)
{
    if (table->delimiter == DELIMITER_BLANKS)
        return header->size.fields != table->first_row.fields;
    const bool is_reversed = header->positions[ROLE_KEY] == 1 && header->positions[ROLE_VALUE] == 0;
    return is_reversed && header->has_phrase && header->size.width > table->first_row.fields;
}

static void find_header(struct table *table, const struct top_line *text,
                        const struct top_line *comment)
{
    if (text != NULL) {
        table->above = header_read(text->text, table->delimiter, &table->wanted);
        if (is_units(table, text))
            text = text->text_above;
        const struct header header = header_read(text->text, table->delimiter, &table->wanted);
        if (!is_title(table, &header)) {
            table->header = header;
            table->header_line = text;
        }
    }
    if (header_names_columns(&table->header) || comment == NULL)
        return;
    const struct header header =
        header_read_comment(comment->text, table->delimiter, table->first_row, &table->wanted);
    if (header_names_columns(&header)) {
        table->header = header;
        table->header_line = comment;
    }
}

struct table table_of(const struct top_lines *lines, const struct top_line *last_text,
                      struct span first_row, char delimiter)
{
    const struct cell_counts counts = cells_count(first_row, delimiter);
    struct table table = {.wanted = lines->wanted,
                          .delimiter = delimiter,
                          .positions = {0, 1},
                          .first_row = counts.size,
                          .first_row_numbers = counts.numbers};
    find_header(&table, last_text, lines->last_comment);
    for (size_t role = 0; role < ROLE_COUNT; role++) {
        if (table.wanted.choice.positions[role] > 0)
            table.positions[role] = table.wanted.choice.positions[role] - 1;
        else if (header_names_columns(&table.header))
            table.positions[role] = table.header.positions[role];
    }
    return table;
}

bool table_disagrees(const struct table *table, const size_t *positions,
                     const struct header *header)
{
    const size_t bytes = wanted_count(&table->wanted) * sizeof *positions;
    return header->naming != NAMES_NONE && memcmp(header->positions, positions, bytes) != 0;
}

struct row_cells table_split(const struct table *table, struct span line)
{
    const struct field missing = {.text = {line.end, line.end}};
    struct row_cells cells = {.line = line, .taken = {missing, missing}};
    struct splitter splitter = splitter_of(line, table->delimiter);
    for (struct field field; cells_next(&splitter, &field); line_size_add(&cells.size, field)) {
        for (size_t role = 0; role < ROLE_COUNT; role++) {
            if (table->positions[role] == cells.size.fields)
                cells.taken[role] = field;
        }
    }
    return cells;
}

bool table_finds_numbers(const struct table *table, struct span line)
{
    const struct row_cells cells = table_split(table, line);
    for (size_t role = 0; role < wanted_count(&table->wanted); role++) {
        const struct field field = cells.taken[role];
        if (!number_is_numeric(field) && !number_has_spaced_thousands(field))
            return false;
    }
    return true;
}

/* Whether the header says how wide the rows are. If it does not, the first row does. */
static bool header_gives_size(const struct table *table)
{
    const size_t width = table->header.size.width;
    const struct column_choice *choice = &table->wanted.choice;
    const bool has_positions = choice->count > 0 && !column_choice_has_name(choice);
    /* R gives its row labels no name, and --columns 2,3 passes them. */
    const bool passes_labels = has_positions && table->first_row.width == width + 1 &&
                               size_min(table->positions[ROLE_KEY], value_position(table)) > 0;
    if (passes_labels)
        return false;
    /* One word could as well be a title. */
    return width > 1 || (header_names_columns(&table->header) && !has_positions);
}

static struct line_size usual_size(const struct table *table)
{
    return header_gives_size(table) ? table->header.size : table->first_row;
}

static bool is_too_long(const struct table *table, struct line_size row)
{
    const struct line_size usual = usual_size(table);
    /* With no other column, a surplus field cannot have moved one that is taken. */
    const bool takes_all = usual.width <= ROLE_COUNT && reach(table) <= ROLE_COUNT;
    if (takes_all && row.width <= usual.width)
        return false;
    /* Whoever gives --columns knows of more columns, even if the first row leaves them empty. */
    if (takes_all && table->wanted.choice.count == 0)
        return true;
    return row.fields > usual.fields;
}

static bool is_too_short(const struct table *table, struct line_size row)
{
    const struct line_size usual = usual_size(table);
    if (row.fields >= usual.width)
        return false;
    if (reach(table) > ROLE_COUNT || (reach(table) == 2 && usual.width > 2 &&
                                      table->positions[ROLE_KEY] == value_position(table)))
        return true;
    if (table->delimiter != DELIMITER_BLANKS || table_is_default(table))
        return false;
    /* A lone key under `2024 stock report` shows that to be a title. */
    if (row.fields == 1 && table->header_line == NULL)
        return true;
    /* Between spaces an empty cell leaves no trace, and the next number would take its place. */
    return table->first_row_numbers > reach(table);
}

enum fit table_fit(const struct table *table, struct line_size row)
{
    const bool is_unchosen = table_is_default(table) && row.width > ROLE_COUNT;
    /* A row that is wider than the first needs mending, and no choice of columns. */
    if (is_too_long(table, row) && !(is_unchosen && row.width == table->first_row.width))
        return FIT_TOO_LONG;
    if (is_unchosen)
        return FIT_UNCHOSEN;
    return row.fields >= reach(table) && is_too_short(table, row) ? FIT_TOO_SHORT : FIT_RIGHT;
}

static const char *cure_for_size(const struct table *table, enum fit fit)
{
    if (table->delimiter == DELIMITER_BLANKS)
        return "give all rows the same fields, with \"\" for an empty one, double quotes around "
               "text that has spaces, no space inside a number, and # before a title";
    if (fit == FIT_TOO_SHORT)
        return "give every row all its fields, even the empty ones";
    return "write one row a line, with no separator inside a number, and put double quotes around "
           "text that holds the delimiter";
}

static bool refuse_size(const struct table *table, const struct row_cells *cells, enum fit fit,
                        struct error *error)
{
    const struct line_size usual = usual_size(table);
    const size_t expected = cells->size.fields > usual.fields ? usual.fields : usual.width;
    const struct quote line = quote_span(cells->line);
    if (fit == FIT_UNCHOSEN)
        return BAD_ROW(error,
                       "%s has %zu columns, more than the %zu expected; write one %s a line, with "
                       "no separator inside a number",
                       line.text, cells->size.width, wanted_count(&table->wanted),
                       table->wanted.kind == ROW_PAIR ? "row" : "key");
    return BAD_ROW(error, "%s has %zu field%s, %s than the %zu of the %s; %s", line.text,
                   cells->size.fields, plural(cells->size.fields),
                   fit == FIT_TOO_LONG ? "more" : "fewer", expected,
                   header_gives_size(table) ? "header" : "first row", cure_for_size(table, fit));
}

/* Where several columns are usual, "1,100" is a whole row in quotes, and no number. */
static bool is_quoted_row(const struct table *table, const struct row_cells *cells)
{
    const struct field first =
        cells->taken[table->positions[ROLE_KEY] == 0 ? ROLE_KEY : ROLE_VALUE];
    const bool needs_more = reach(table) > 1 || usual_size(table).width > 1;
    return needs_more && first.quoted && span_has_byte(first.text, table->delimiter);
}

static bool read_cell(const struct table *table, const struct row_cells *cells, size_t role,
                      int64_t *number, struct error *error)
{
    const struct field field = cells->taken[role];
    const enum number_status status = number_read(field, table->delimiter, number);
    if (status == NUMBER_OK)
        return true;
    if (span_length(field.text) > 0)
        return BAD_ROW(error, "the %s %s %s", role_names[role], quote_span(field.text).text,
                       number_complaint(status));
    const char *cure = "write an integer there";
    if (table->wanted.choice.positions[role] > table->first_row.fields)
        cure = "check --columns, in which a name that is a number needs quotes, as in '\"2023\"'";
    return BAD_ROW(error, "the %s is missing: %s has nothing in column %zu; %s", role_names[role],
                   quote_span(cells->line).text, table->positions[role] + 1, cure);
}

bool table_read_row(const struct table *table, const struct row_cells *cells, struct pair *row,
                    struct error *error)
{
    if (cells->size.fields == 1 && is_quoted_row(table, cells))
        return BAD_ROW(error, "%s " ONE_CELL_COMPLAINT, quote_span(cells->line).text);
    const enum fit fit = table_fit(table, cells->size);
    if (fit != FIT_RIGHT)
        return refuse_size(table, cells, fit, error);
    *row = (struct pair){0, 0};
    if (!read_cell(table, cells, ROLE_KEY, &row->key, error))
        return false;
    return table->wanted.kind == ROW_KEY || read_cell(table, cells, ROLE_VALUE, &row->value, error);
}

bool table_check_quotes(const struct table *table, struct span record, struct location where,
                        struct error *error)
{
    uint64_t number = where.line;
    for (struct record line; record.begin < record.end; record.begin = line.next, number++) {
        record_find(record, true, DELIMITER_NONE, &line);
        if (number == where.line)
            continue;
        /* The closing quote may touch the row's last number. */
        if (table_finds_numbers(table, line.text) ||
            table_finds_numbers(table, span_strip(line.text, "\"")))
            return error_set(error, ERROR_INPUT, where,
                             "a quote that opens here runs over the row %s on line %" PRIu64
                             "; close it on this line, or remove it",
                             quote_span(line.text).text, number);
    }
    return true;
}

bool table_check_comment(const struct table *table, struct span comment, struct location where,
                         struct error *error)
{
    if (table->positions[ROLE_KEY] == 0 || value_position(table) == 0)
        return true;
    struct span text = span_trim(comment);
    span_take(&text, "#");
    if (span_starts_with(text, " ") || span_contains(text, " = ") ||
        !table_finds_numbers(table, text))
        return true;
    if (table_split(table, text).size.fields != usual_size(table).fields)
        return true;
    return error_set(error, ERROR_INPUT, where,
                     "%s could be a row or a comment; for a row, put its first field in double "
                     "quotes, and for a comment, put a space after the #",
                     quote_span(comment).text);
}
