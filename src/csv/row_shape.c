#include "bptree/csv/row_shape.h"

#include "bptree/base/memory.h"
#include "bptree/csv/cells.h"
#include "bptree/csv/line_kind.h"
#include "bptree/csv/number.h"
#include "bptree/csv/remarks.h"

#define BAD_ROW(error, ...) error_set((error), ERROR_INPUT, NOWHERE, __VA_ARGS__)

/* FNV-1a. */
uint64_t line_fingerprint(struct span line)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (const char *at = line.begin; at < line.end; at++) {
        if (*at != ' ' && *at != '"')
            hash = (hash ^ (unsigned char)lower_case(*at)) * UINT64_C(0x100000001B3);
    }
    return hash;
}

bool row_shape_has_heading(const struct row_shape *shape, struct span line)
{
    const uint64_t fingerprint = line_fingerprint(line);
    for (size_t i = 0; i < size_min(shape->heading_count, HEADINGS_REMEMBERED); i++) {
        if (shape->headings[i] == fingerprint)
            return true;
    }
    return false;
}

bool row_shape_differs_from(const struct row_shape *shape, const struct header *header)
{
    return header->selects && memcmp(header->positions, shape->positions,
                                     shape->wanted.kind * sizeof *shape->positions) != 0;
}

struct row_cells {
    struct span line;
    struct field fields[ROW_PAIR]; /* at the two positions */
    size_t count;
    size_t width;
    struct span rest; /* after the last field */
};

static struct row_cells split_row(const struct row_shape *shape, struct span line)
{
    struct row_cells cells = {.line = line};
    struct splitter splitter = splitter_of(line, shape->dialect.delimiter);
    for (struct field field; cells_next(&splitter, &field); cells.count++) {
        for (size_t role = 0; role < ROW_PAIR; role++) {
            if (shape->positions[role] == cells.count)
                cells.fields[role] = field;
        }
        if (span_length(field.text) > 0)
            cells.width = cells.count + 1;
        cells.rest = (struct span){field.text.end, line.end};
    }
    return cells;
}

static bool refuse_extra_columns(const struct row_shape *shape, const struct row_cells *cells,
                                 struct error *error)
{
    const enum row_kind kind = shape->wanted.kind;
    const bool by_header = shape->selection == SELECTED_BY_NAME;
    BAD_ROW(error, "%s has %zu columns, more than the %zu %s; ", quote_span(cells->line).text,
            cells->width, by_header ? shape->header_width : (size_t)kind,
            by_header ? "of the header" : "expected");
    if (shape->dialect.delimiter == DELIMITER_BLANKS)
        error_append(error, "take out any space inside a number, or ");
    return error_append(error, "choose by position with --columns %s",
                        kind == ROW_PAIR ? "K,V" : "K");
}

/* Between spaces an empty cell leaves no trace, and moves the later ones to the left. */
static bool may_be_shifted(const struct row_shape *shape, const struct row_cells *cells)
{
    return shape->dialect.delimiter == DELIMITER_BLANKS && cells->width < shape->header_width;
}

static bool takes_first_columns(const struct row_shape *shape)
{
    const size_t kind = shape->wanted.kind;
    return size_max(shape->positions[0], shape->positions[kind - 1]) < kind;
}

static bool check_width(const struct row_shape *shape, const struct row_cells *cells,
                        struct error *error)
{
    const size_t widest = shape->selection == SELECTED_BY_NAME ? shape->header_width : ROW_PAIR;
    if (shape->selection != SELECTED_BY_POSITION && cells->width > widest)
        return refuse_extra_columns(shape, cells, error);
    if (may_be_shifted(shape, cells) && !takes_first_columns(shape))
        return BAD_ROW(error,
                       "%s has %zu of the header's %zu columns, and spaces do not show which is "
                       "empty; export the rows with commas",
                       quote_span(cells->line).text, cells->width, shape->header_width);
    if (shape->wanted.kind == ROW_PAIR && cells->count == 1 && cells->fields[0].quoted &&
        memchr(cells->line.begin, shape->dialect.delimiter, span_length(cells->line)) != NULL)
        return BAD_ROW(error, "%s is one cell, since the quotes enclose it all; split the column",
                       quote_span(cells->line).text);
    return true;
}

static bool read_cell(const struct row_shape *shape, const struct row_cells *cells, size_t role,
                      struct row_reading *reading, struct error *error)
{
    const struct field field = cells->fields[role];
    if (shape->positions[role] >= cells->count)
        return BAD_ROW(error, "the %s is missing: %s has no column %zu", role_names[role],
                       quote_span(cells->line).text, shape->positions[role] + 1);
    int64_t *number = role == 0 ? &reading->row.key : &reading->row.value;
    const enum number_status status = number_read(field, shape->dialect.delimiter, number);
    if (status == NUMBER_SHORT_EXPONENT)
        reading->remark_bits |= 1U << REMARK_SHORT_EXPONENT;
    if (status == NUMBER_OK || status == NUMBER_SHORT_EXPONENT)
        return true;
    if (status == NUMBER_EMPTY)
        return BAD_ROW(error, "the %s in %s %s", role_names[role], quote_span(cells->line).text,
                       number_complaint(status));
    return BAD_ROW(error, "the %s %s %s", role_names[role], quote_span(field.text).text,
                   number_complaint(status));
}

static bool looks_grouped(const struct row_cells *cells)
{
    const struct span first = cells->fields[0].text;
    const struct span second = cells->fields[1].text;
    return cells->width == 2 && span_characters(first) <= strlen("-999") &&
           span_characters(second) == strlen("000") && second.begin > first.end &&
           span_characters((struct span){first.end, second.begin}) == 1;
}

static bool is_zero(struct field field)
{
    int64_t number = 0;
    return !span_has_byte(field.text, '.') && number_read(field, ',', &number) == NUMBER_OK &&
           number == 0;
}

/* A key list's second column is passed over, unless there is a sign that the first is no key. */
static bool check_second_column(const struct row_shape *shape, const struct row_cells *cells,
                                struct error *error)
{
    static const char doubt[] = "could be two columns, or one number with a thousands separator; "
                                "write plain digits, or use --columns 1";
    const struct field *first = &cells->fields[0];
    const struct field *second = &cells->fields[1];
    if (cells->width == 1 && shape->first_looks_grouped)
        return BAD_ROW(error, "%s is a single key, which makes the first row ambiguous: that %s",
                       quote_span(cells->line).text, doubt);
    if (cells->width == 1)
        return true;
    const bool expects_one = shape->width == 1 || shape->header_width == 1;
    if (looks_grouped(cells) && (expects_one || (shape->width == 0 && is_zero(*second))))
        return BAD_ROW(error, "%s is ambiguous: it %s", quote_span(cells->line).text, doubt);
    if (shape->header_suggests_labels || (first->quoted && !second->quoted))
        return BAD_ROW(error,
                       "the first column of %s may be row labels, as pandas and R write them; "
                       "say which holds the keys with --columns 1 or --columns 2",
                       quote_span(cells->line).text);
    return true;
}

/* Above the first row the columns may not be known yet, so numbers alone are enough. */
static bool looks_like_row(const struct row_shape *shape, struct span line)
{
    const struct row_cells cells = split_row(shape, line);
    if (number_is_numeric(cells.fields[0]) &&
        number_is_numeric(cells.fields[shape->wanted.kind - 1]) &&
        (shape->dialect.delimiter != DELIMITER_BLANKS || shape->selection != SELECTED_BY_DEFAULT))
        return true;
    return dialect_finds_only_numbers(line, shape->wanted.kind);
}

static bool is_commented_row(const struct row_shape *shape, struct span text)
{
    text = span_trim(text);
    if (!span_starts_with(text, "#"))
        return false;
    while (span_starts_with(text, "#"))
        text.begin++;
    return looks_like_row(shape, text);
}

bool row_shape_read(const struct row_shape *shape, struct span line, struct row_reading *reading,
                    struct error *error)
{
    const struct row_cells cells = split_row(shape, line);
    *reading = (struct row_reading){.width = cells.width, .field_count = cells.count};
    if (!check_width(shape, &cells, error))
        return false;
    for (size_t role = 0; role < shape->wanted.kind; role++) {
        if (!read_cell(shape, &cells, role, reading, error))
            return false;
    }
    if (may_be_shifted(shape, &cells))
        reading->remark_bits |= 1U << REMARK_UNSEEN_EMPTY_CELL;
    if (is_commented_row(shape, cells.rest))
        reading->remark_bits |= 1U << REMARK_DOUBTFUL_COMMENT;
    /* Empty last columns make no difference, whether they are written or not. */
    if (shape->selection == SELECTED_BY_POSITION && cells.width != shape->width &&
        cells.count != shape->field_count)
        reading->remark_bits |= 1U << REMARK_ODD_WIDTH;
    if (shape->wanted.kind == ROW_PAIR || shape->selection != SELECTED_BY_DEFAULT)
        return true;
    reading->looks_grouped = looks_grouped(&cells);
    if (cells.width == 2)
        reading->remark_bits |= 1U << REMARK_SECOND_COLUMN;
    return check_second_column(shape, &cells, error);
}

bool row_shape_finds_numbers(const struct row_shape *shape, struct span line)
{
    const struct row_cells cells = split_row(shape, line);
    return cell_stands_for_number(cells.fields[0]) &&
           cell_stands_for_number(cells.fields[shape->wanted.kind - 1]);
}

bool row_shape_doubts_comment(const struct row_shape *shape, struct span comment)
{
    /* Where the first column is text, a row can start with # by chance. */
    return line_starts_like_cell(comment) || is_commented_row(shape, comment) ||
           looks_like_row(shape, comment);
}

bool row_shape_finds_quoted_rows(const struct row_shape *shape, const struct record *record)
{
    struct span rest = record->text;
    struct span line;
    if (record->line_count == 1 || !record_take_line(&rest, &line))
        return false;
    if (rest.begin < rest.end && rest.end[-1] == '"')
        rest.end--;
    while (record_take_line(&rest, &line)) {
        if (looks_like_row(shape, line))
            return true;
    }
    return false;
}
