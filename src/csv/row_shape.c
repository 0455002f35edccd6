#include "bptree/csv/row_shape.h"

#include "bptree/base/memory.h"
#include "bptree/csv/cells.h"
#include "bptree/csv/remarks.h"

#define BAD_ROW(error, ...) error_set((error), ERROR_INPUT, NOWHERE, __VA_ARGS__)

void row_shape_set_header(struct row_shape *shape, const struct header *header)
{
    shape->header = *header;
    for (size_t role = 0; role < ROLE_COUNT; role++) {
        const size_t chosen = shape->wanted.choice.positions[role];
        shape->positions[role] = chosen > 0 ? chosen - 1 : role;
    }
    if (header_selects(header))
        memcpy(shape->positions, header->positions, sizeof shape->positions);
}

uint64_t line_fingerprint(struct span line)
{
    uint64_t hash = HASH_OF_NOTHING;
    for (const char *at = line.begin; at < line.end; at++) {
        if (*at != ' ' && *at != '"')
            hash = hash_add(hash, lower_case(*at));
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
    return header->naming != NAMES_NOTHING &&
           memcmp(header->positions, shape->positions,
                  wanted_count(&shape->wanted) * sizeof *shape->positions) != 0;
}

size_t row_shape_most_columns(const struct row_shape *shape)
{
    if (header_selects(&shape->header))
        return shape->header.size.width;
    return row_shape_is_default(shape) ? ROLE_COUNT : SIZE_MAX;
}

bool row_shape_takes_first_columns(const struct row_shape *shape)
{
    const size_t count = wanted_count(&shape->wanted);
    return size_max(shape->positions[0], shape->positions[count - 1]) < count;
}

static size_t columns_taken(const struct row_shape *shape)
{
    return shape->positions[0] == shape->positions[wanted_count(&shape->wanted) - 1] ? 1
                                                                                     : ROLE_COUNT;
}

/* One word above the rows could as well be a title, so it does not say how wide they are. */
static struct line_size usual_size(const struct row_shape *shape)
{
    return shape->header.size.width > 1 ? shape->header.size : shape->first;
}

bool row_shape_finds_odd(const struct row_shape *shape, struct line_size row)
{
    const struct line_size usual = usual_size(shape);
    const size_t names = shape->header.size.width;
    const bool passes_names = names > 1 && row.width > names;
    if (usual.fields == 0 || (row.fields == usual.fields && !passes_names))
        return false;
    /* Whoever gives positions knows of more columns, even if the first row leaves them empty. */
    const bool is_uncharted = row_shape_most_columns(shape) == SIZE_MAX && names <= 1;
    return size_max(row.width, is_uncharted ? usual.fields : usual.width) > columns_taken(shape);
}

struct row_cells {
    struct span line;
    struct field fields[ROLE_COUNT]; /* at the two positions */
    struct field first;
    struct line_size size;
    struct span rest; /* after the last field */
};

static struct row_cells split_row(const struct row_shape *shape, struct span line)
{
    const struct field missing = {.text = {line.end, line.end}};
    struct row_cells cells = {
        .line = line, .fields = {missing, missing}, .first = missing, .rest = line};
    struct splitter splitter = splitter_of(line, shape->dialect.delimiter);
    for (struct field field; cells_next(&splitter, &field);) {
        for (size_t role = 0; role < ROLE_COUNT; role++) {
            if (shape->positions[role] == cells.size.fields)
                cells.fields[role] = field;
        }
        if (cells.size.fields == 0)
            cells.first = field;
        line_size_add(&cells.size, field);
        cells.rest.begin = field.text.end;
    }
    return cells;
}

/* Fails if a line that should have several cells has one, which holds them all. */
static bool check_one_cell(const struct row_shape *shape, const struct row_cells *cells,
                           struct error *error)
{
    const char delimiter = shape->dialect.delimiter;
    const bool needs_two = columns_taken(shape) == ROLE_COUNT;
    if (cells->size.width != 1)
        return true;
    const struct field cell = cells->first;
    const bool is_all_quoted =
        cell.quoted && (cells->size.fields == 1 || shape->header.is_one_cell);
    if (is_all_quoted && (needs_two || usual_size(shape).width > 1) &&
        span_has_byte(cell.text, delimiter))
        return BAD_ROW(error, "%s is one cell, since the quotes enclose it all; split the column",
                       quote_span(cells->line).text);
    /* A key such as `1,2` in `1,2;` could be a fraction, but that is the less likely cause. */
    int64_t key = 0;
    const bool is_suspect = needs_two || (!cell.quoted && span_has_byte(cell.text, ',') &&
                                          number_read(cell, delimiter, &key) == NUMBER_FRACTION);
    if (is_suspect && dialect_finds_only_numbers(cell.text, ROLE_COUNT))
        return BAD_ROW(
            error,
            "%s is one cell, since this file is split at each %s; write integers with one kind of "
            "delimiter between them, and no other",
            quote_span(cells->line).text, dialect_name_delimiter(delimiter));
    return true;
}

static bool check_width(const struct row_shape *shape, const struct row_cells *cells,
                        struct error *error)
{
    const size_t width = cells->size.width;
    const size_t names = shape->header.size.width;
    const bool by_header = header_selects(&shape->header);
    if (width > row_shape_most_columns(shape)) {
        BAD_ROW(error, "%s has %zu columns, more than the %zu %s", quote_span(cells->line).text,
                width, by_header ? names : wanted_count(&shape->wanted),
                by_header ? "of the header" : "expected");
        return error_append(error, "; write one %s a line, with no separator inside a number",
                            shape->wanted.kind == ROW_PAIR || by_header ? "row" : "key");
    }
    /* Between spaces an empty cell leaves no trace, and moves the later ones to the left. */
    if (shape->dialect.delimiter == DELIMITER_BLANKS && width < names &&
        !row_shape_takes_first_columns(shape))
        return BAD_ROW(error,
                       "%s has %zu of the header's %zu columns, and spaces do not show which is "
                       "empty; export the rows with commas",
                       quote_span(cells->line).text, width, names);
    return check_one_cell(shape, cells, error);
}

static bool read_cell(const struct row_shape *shape, const struct row_cells *cells, size_t role,
                      struct row_reading *reading, struct error *error)
{
    const struct field field = cells->fields[role];
    if (shape->positions[role] >= cells->size.fields)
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
    return cells->size.width == 2 && span_characters(first) <= strlen("-999") &&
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
    if (cells->size.width == 1 && shape->first_looks_grouped)
        return BAD_ROW(error, "%s is a single key, which makes the first row ambiguous: that %s",
                       quote_span(cells->line).text, doubt);
    if (cells->size.width == 1)
        return true;
    const bool expects_one =
        (shape->first.width > 0 ? shape->first : shape->header.size).width == 1;
    if (looks_grouped(cells) && (expects_one || (shape->first.width == 0 && is_zero(*second))))
        return BAD_ROW(error, "%s is ambiguous: it %s", quote_span(cells->line).text, doubt);
    if (shape->header.suggests_labels || (first->quoted && !second->quoted))
        return BAD_ROW(error,
                       "the first column of %s may be row labels, as pandas and R write them; "
                       "say which holds the keys with --columns 1 or --columns 2",
                       quote_span(cells->line).text);
    return true;
}

/* Above the first row the columns may not be known yet, so numbers alone are enough. */
static bool looks_like_row(const struct row_shape *shape, struct span line)
{
    /* Comments come here by the million, and most are known by their start. */
    const bool starts_with_word =
        line_starts_with_letter(line) || span_starts_with(span_trim(line), "#");
    if (starts_with_word &&
        (shape->positions[0] == 0 || shape->positions[wanted_count(&shape->wanted) - 1] == 0))
        return false;
    const struct row_cells cells = split_row(shape, line);
    if (number_is_numeric(cells.fields[0]) &&
        number_is_numeric(cells.fields[wanted_count(&shape->wanted) - 1]) &&
        (shape->dialect.delimiter != DELIMITER_BLANKS || !row_shape_is_default(shape)))
        return true;
    return !starts_with_word && dialect_finds_only_numbers(line, wanted_count(&shape->wanted));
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
    *reading = (struct row_reading){.size = cells.size};
    if (!check_width(shape, &cells, error))
        return false;
    for (size_t role = 0; role < wanted_count(&shape->wanted); role++) {
        if (!read_cell(shape, &cells, role, reading, error))
            return false;
    }
    if (is_commented_row(shape, cells.rest))
        reading->remark_bits |= 1U << REMARK_DOUBTFUL_COMMENT;
    if (row_shape_finds_odd(shape, cells.size))
        reading->remark_bits |= 1U << REMARK_ODD_WIDTH;
    if (shape->wanted.kind == ROW_PAIR || !row_shape_is_default(shape))
        return true;
    reading->looks_grouped = looks_grouped(&cells);
    if (cells.size.width == 2)
        reading->remark_bits |= 1U << REMARK_SECOND_COLUMN;
    return check_second_column(shape, &cells, error);
}

bool row_shape_finds_numbers(const struct row_shape *shape, struct span line)
{
    const struct row_cells cells = split_row(shape, line);
    return cell_stands_for_number(cells.fields[0]) &&
           cell_stands_for_number(cells.fields[wanted_count(&shape->wanted) - 1]);
}

bool row_shape_finds_bare_numbers(const struct row_shape *shape, struct span line)
{
    const size_t runs = line_count_bare_numbers(line);
    /* The other columns under a header may be text, which such a line has lost. */
    if (header_selects(&shape->header) && runs == wanted_count(&shape->wanted))
        return true;
    if (!header_selects(&shape->header) && shape->dialect.row_count > 0 &&
        line_is_month_or_years(line))
        return false;
    return runs > 0 && dialect_fits_width(shape->dialect, runs);
}

bool row_shape_doubts_comment(const struct row_shape *shape, struct span comment)
{
    if (line_starts_like_cell(comment))
        return true;
    /* Where the first column is text, a row can start with # by chance. */
    return span_has_digit(comment) &&
           (is_commented_row(shape, comment) || looks_like_row(shape, comment));
}

bool row_shape_finds_quoted_rows(const struct row_shape *shape, const struct record *record)
{
    if (record->line_count == 1)
        return false;
    struct span rest = {record->text.begin, span_strip(record->text, "\"").end};
    for (struct record line; rest.begin < rest.end; rest.begin = line.next) {
        record_find(rest, true, DELIMITER_NONE, &line);
        if (rest.begin > record->text.begin && looks_like_row(shape, line.text))
            return true;
    }
    return false;
}
