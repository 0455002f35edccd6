/*
 * Suggests options for a file whose first row is bad. A user who follows the advice gets the right
 * rows or another message, and loses no line that may be data.
 */
#include "bptree/csv/opening.h"

#include <inttypes.h>

#include "bptree/csv/cells.h"

enum {
    DATE_PARTS = 3
};

/* Marks that may part two numbers. Those that group digits, as in 1'000 and 1_000, do not. */
static const char rare_delimiters[] = ":=/~^@&";

static bool suggest_delimiter(struct span line, struct error *error)
{
    for (const char *tried = rare_delimiters; *tried != '\0'; tried++) {
        const struct cell_counts counts = cells_count(line, *tried);
        if (counts.numeric > 1 && counts.numeric == counts.filled) {
            error_append(error, "; if the columns are parted by %c, give --delimiter \"%c\"",
                         *tried, *tried);
            return true;
        }
    }
    return false;
}

static bool has_one_width(struct dialect dialect)
{
    return (dialect.row_widths & (dialect.row_widths - 1)) == 0;
}

/* Numbers on one line, or on ragged ones, are a list, and to take one column would lose some. */
static bool is_table(const struct row_shape *shape, struct cell_counts counts)
{
    const size_t names = shape->header.size.width;
    if (counts.numeric < counts.width || names >= counts.width)
        return true;
    return has_one_width(shape->dialect) && (shape->dialect.row_count > 1 || names > 1);
}

static bool has_keys_alone(const struct row_shape *shape, struct span line)
{
    if (!row_shape_is_default(shape) || shape->header.size.width > 1)
        return false;
    return line_count_bare_numbers(line) == 1 && !dialect_reaches_width(shape->dialect, ROLE_COUNT);
}

/* pandas and R number the rows in a first column, to which the header gives no name of its own. */
static bool has_row_labels(const struct row_shape *shape, struct span line, size_t width)
{
    const struct header *header = &shape->header;
    if (header->size.width == width)
        return header->suggests_labels;
    line = span_trim(line);
    /* Between commas, an unquoted 1,290,832 could be one number. */
    static const char *const first_labels[] = {"0 ", "1 ", "0\t", "1\t", NULL};
    const bool has_one_quoted = span_starts_with(line, "\"") && span_count_byte(line, '"') == 2;
    return header->size.width + 1 == width &&
           (span_match(line, first_labels) > 0 || has_one_quoted);
}

static void suggest_passing_labels(const struct row_shape *shape, struct error *error)
{
    error_append(error,
                 "; if the first column holds row labels, as pandas and R write them, "
                 "give --columns %zu",
                 shape->positions[ROLE_KEY] + 2);
    if (shape->wanted.kind == ROW_PAIR)
        error_append(error, ",%zu", shape->positions[ROLE_VALUE] + 2);
}

static void suggest_columns(const struct row_shape *shape, struct span line, struct error *error)
{
    const struct cell_counts counts = cells_count(line, shape->dialect.delimiter);
    const bool is_pair = shape->wanted.kind == ROW_PAIR;
    const bool is_too_wide = counts.width > row_shape_most_columns(shape);
    if (is_too_wide && counts.width - 1 == row_shape_most_columns(shape) &&
        has_row_labels(shape, line, counts.width))
        suggest_passing_labels(shape, error);
    else if (is_too_wide && is_table(shape, counts))
        error_append(
            error, ", or if the other columns are not wanted, choose by position with --columns %s",
            is_pair ? "K,V" : "K");
    else if (is_too_wide && is_pair && shape->dialect.row_count == 1)
        error_append(error, "; " KEYS_ALONE_ADVICE);
    else if (is_pair && has_keys_alone(shape, line))
        error_append(
            error, "; to store each key as its own value, give --columns 1,1; " KEYS_ALONE_ADVICE);
}

static bool starts_like_date(struct span line)
{
    if (line_count_bare_numbers(line) < DATE_PARTS)
        return false;
    span_take_digits(&line);
    return line.begin < line.end && is_one_of(*line.begin, "-/");
}

/* A number at the start, even a spoiled or missing one, shows a row. So do digits and marks. */
static bool may_be_title(const struct row_shape *shape, struct span line)
{
    const struct cell_counts counts = cells_count(line, shape->dialect.delimiter);
    if (!line_has_letter(line))
        return counts.numeric == 0 && starts_like_date(line);
    if (shape->dialect.delimiter == DELIMITER_BLANKS && counts.numeric == 1 &&
        counts.filled > ROLE_COUNT)
        return true;
    struct splitter splitter = splitter_of(line, shape->dialect.delimiter);
    struct field first;
    return cells_next(&splitter, &first) && span_length(first.text) > 0 &&
           !span_starts_with(first.text, "#") && !cell_stands_for_number(first);
}

void advise_on_first_row(const struct row_shape *shape, struct span line, struct error *error)
{
    const char delimiter = shape->dialect.delimiter;
    /* Spaces are chosen for want of anything better, as for `1: 10`. */
    const bool is_guess = shape->dialect.row_count == 0 || delimiter == DELIMITER_BLANKS;
    if (is_guess && suggest_delimiter(line, error))
        return;
    suggest_columns(shape, line, error);
    if (header_selects(&shape->header))
        return;
    /* pandas numbers the columns that have no name, from 0. */
    if (span_starts_with(line, (const char[]){delimiter, '0', '\0'}) &&
        delimiter != DELIMITER_BLANKS)
        error_append(error,
                     " (if this is a header over row labels, as pandas writes, give both "
                     "--skip-lines %" PRIu64 " and --columns %s)",
                     error->where.line, shape->wanted.kind == ROW_PAIR ? "2,3" : "2");
    else if (may_be_title(shape, line))
        error_append(error, " (if this line is a title, --skip-lines %" PRIu64 " skips it)",
                     error->where.line);
}
