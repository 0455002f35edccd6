#include "bptree/csv/advice.h"

#include <inttypes.h>

#include "bptree/base/unicode.h"
#include "bptree/csv/cells.h"
#include "bptree/csv/number.h"
#include "bptree/csv/wording.h"

/* Marks that may part two numbers. Those that group digits, as in 1'000 and 1_000, do not. */
static const char rare_delimiters[] = ":=/~^@&";

bool advise_columns(const struct table *table, const size_t *positions, struct error *error)
{
    error_append(error, " --columns %zu", positions[ROLE_KEY] + 1);
    if (table->wanted.kind == ROW_PAIR)
        error_append(error, ",%zu", positions[ROLE_VALUE] + 1);
    return false;
}

/* For a line that is written otherwise than the rows. */
static void suggest_rewriting(const struct table *table, struct span line, struct error *error)
{
    const char own = cells_own_delimiter(line);
    const struct cell_counts counts = cells_count(line, own);
    const struct cell_counts as_table = cells_count(line, table->delimiter);
    if (!utf8_is_valid(line.begin, span_length(line)))
        error_append(error, ", or if the line looks right, save the file as UTF-8");
    if (span_starts_with(span_trim(line), "#"))
        error_append(error, ", or if this is a comment, put a space after the #");
    if (table->delimiter == ';' && own == ',' && as_table.size.width < as_table.size.fields)
        error_append(error, ", or if the comma separates the columns, remove each semicolon");
    const bool is_unsplit = as_table.size.width <= 1 && table->first_row.width > 1;
    if (is_unsplit && counts.numbers > 1 && cells_are_numbers(counts))
        error_set(error, ERROR_INPUT, error->where,
                  "%s has another delimiter than the file; use one delimiter in all rows",
                  quote_span(line).text);
}

static bool suggest_delimiter(struct span line, struct error *error)
{
    for (const char *tried = rare_delimiters; *tried != '\0'; tried++) {
        const struct cell_counts counts = cells_count(line, *tried);
        if (counts.numbers > 1 && cells_are_numbers(counts)) {
            error_append(error, ", or if %c separates the columns, give --delimiter \"%c\"", *tried,
                         *tried);
            return true;
        }
    }
    return false;
}

/* pandas and R number the rows in a first column, to which the header gives no name of its own. */
static bool has_row_labels(const struct header *above, struct span line, size_t width)
{
    static const char *const first_labels[] = {"0 ", "1 ", "0\t", "1\t", NULL};
    if (above->size.width == width)
        return above->suggests_labels && width == ROLE_COUNT + 1;
    /* Between commas, an unquoted 1,290,832 could be one number. */
    line = span_trim(line);
    const bool has_one_quoted = span_starts_with(line, "\"") && span_count_byte(line, '"') == 2;
    const bool has_columns = header_names_columns(above) || width == ROLE_COUNT + 1;
    return above->size.width + 1 == width && has_columns &&
           (span_match(line, first_labels) > 0 || has_one_quoted);
}

/* Offers the first columns that hold numbers. */
static void suggest_number_columns(const struct table *table, struct span line, struct error *error)
{
    size_t positions[ROLE_COUNT] = {0};
    size_t found = 0;
    struct splitter splitter = splitter_of(line, table->delimiter);
    struct field field;
    for (size_t position = 0; found < ROLE_COUNT && cells_next(&splitter, &field); position++) {
        if (number_is_numeric(field))
            positions[found++] = position;
    }
    if (found < wanted_count(&table->wanted))
        return;
    error_append(error, ", or if some columns are not wanted, choose by position, as with");
    advise_columns(table, positions, error);
}

/* For a row with more columns than are wanted. */
static void suggest_columns(const struct table *table, struct top_row row, struct error *error)
{
    const struct header *above = &table->above;
    const struct cell_counts counts = cells_count(row.line, table->delimiter);
    const size_t width = counts.size.width;
    if (has_row_labels(above, row.line, width)) {
        const size_t *named = header_names_columns(above) ? above->positions : table->positions;
        error_append(error, ", or if the first column holds row labels, as pandas and R write "
                            "them, give");
        advise_columns(table, (size_t[]){named[ROLE_KEY] + 1, named[ROLE_VALUE] + 1}, error);
        return;
    }
    /* Numbers on one line or on ragged ones are a list, and one column would lose some. */
    struct record below;
    record_find(row.below, true, DELIMITER_NONE, &below);
    const size_t width_below = cells_count(below.text, table->delimiter).size.width;
    const bool is_table =
        counts.numbers < width || above->size.width >= width || width_below == width;
    if (is_table && table_is_default(table) && !counts.has_spaced_thousands)
        suggest_number_columns(table, row.line, error);
    else if (width_below == 0 && table_is_default(table) && table->wanted.kind == ROW_PAIR)
        error_append(error, "; " KEYS_ALONE_ADVICE);
}

/* A number at the start, even a mistyped or missing one, shows a row. So do digits and marks. */
static bool may_be_title(const struct table *table, struct span line)
{
    /* One number in brackets, such as `(2024)`, is too little for a row of several columns. */
    struct span inside = span_strip(line, "()[]");
    if (inside.begin > line.begin && span_take_digits(&inside) > 0 && inside.begin == inside.end)
        return table->first_row.width > 1;
    if (!text_has_letter(line))
        return text_is_date(line);
    struct splitter splitter = splitter_of(line, table->delimiter);
    struct field first;
    if (!cells_next(&splitter, &first) || span_starts_with(first.text, "#"))
        return false;
    const struct cell_counts words = cells_count(line, DELIMITER_BLANKS);
    if (cells_own_delimiter(line) == DELIMITER_BLANKS && words.numbers == 1 && words.filled > 2)
        return true;
    return span_length(first.text) > 0 && !text_stands_for_number(first.text);
}

void advise_on_row(const struct table *table, struct span line, struct error *error)
{
    suggest_rewriting(table, line, error);
    if (table->positions[ROLE_KEY] == 0 && may_be_title(table, line))
        error_append(error, ", or if this line is no row, put # before it");
}

static void suggest_skipping(const struct table *table, struct top_row row, struct error *error)
{
    /* pandas numbers the columns that have no name, from 0. */
    if (span_starts_with(row.line, (const char[]){table->delimiter, '0', '\0'}) &&
        table->delimiter != DELIMITER_BLANKS) {
        error_append(error,
                     ", or if this is a header over row labels, as pandas writes, give "
                     "--skip-lines %" PRIu64,
                     error->where.line);
        advise_columns(table, (size_t[]){1, 2}, error);
    } else if (row.file_has_row && may_be_title(table, row.line)) {
        error_append(error, ", or if this line is a title, give --skip-lines %" PRIu64,
                     error->where.line);
    }
}

void advise_on_top_row(const struct table *table, struct top_row row, struct error *error)
{
    const struct cell_counts counts = cells_count(row.line, table->delimiter);
    const enum fit fit = table_fit(table, counts.size);
    const bool is_unchosen = table->wanted.choice.count == 0;
    if (!row.file_has_row && suggest_delimiter(row.line, error))
        return;
    if (header_names_columns(&table->header)) {
        advise_on_row(table, row.line, error);
    } else {
        suggest_rewriting(table, row.line, error);
        suggest_skipping(table, row, error);
    }
    if (counts.size.width != table->first_row.width || span_starts_with(row.line, ",0"))
        return;
    if (fit == FIT_UNCHOSEN || fit == FIT_TOO_LONG)
        suggest_columns(table, row, error);
    else if (is_unchosen && !row.file_has_row && counts.numbers == 1 && counts.size.fields == 1 &&
             table->above.size.width <= 1 && table->wanted.kind == ROW_PAIR)
        error_append(
            error,
            ", or to store each key as its own value, give --columns 1,1; " KEYS_ALONE_ADVICE);
}
