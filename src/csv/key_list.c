#include "bptree/csv/key_list.h"

#include "bptree/csv/cells.h"
#include "bptree/csv/number.h"

#define REFUSE(error, ...) error_set((error), ERROR_INPUT, NOWHERE, __VA_ARGS__)

#define GROUPED_CURE                                                                               \
    "could be two columns, or one number with a thousands separator; write plain digits, or if "   \
    "there are two columns, give --columns 1"

static bool looks_grouped(const struct row_cells *row)
{
    const struct span first = span_strip(row->taken[0].text, "+-");
    const struct span second = row->taken[1].text;
    if (row->size.width != 2 || span_characters(first) > 3 || span_characters(second) != 3)
        return false;
    struct span between = {first.end, second.begin};
    const uint32_t separator = span_take_plain(&between);
    return (separator == ',' || separator == ' ') && span_length(between) == 0 &&
           number_is_numeric(row->taken[1]) && !span_has_byte(second, '.');
}

/* One word above two columns is no header of theirs, so the table may not know of it. */
static bool has_labels_above(const struct top_lines *top_lines, const struct table *table)
{
    const struct top_line *last = top_line_numbered(top_lines, top_lines->last_text);
    if (last == NULL)
        return false;
    const struct header above =
        header_read(top_line_text(top_lines, last), table->delimiter, &table->wanted);
    return above.suggests_labels && above.size.width <= 2;
}

bool key_list_check_first(const struct top_lines *top_lines, const struct table *table,
                          const struct row_cells *row, enum key_doubt *doubt, struct error *error)
{
    *doubt = KEYS_CERTAIN;
    if (table->wanted.kind == ROW_PAIR || row->size.width == 1)
        return true;
    if (table->delimiter == DELIMITER_BLANKS && table->header_line == 0 &&
        !cells_are_numbers(cells_count(row->line, DELIMITER_BLANKS)))
        *doubt = KEYS_MAY_BE_TITLE;
    if (!table_is_default(table))
        return true;
    const bool has_labels = has_labels_above(top_lines, table);
    if (has_labels && looks_grouped(row) && table->header.size.width < 2)
        return REFUSE(error, "%s " GROUPED_CURE " or --columns 2", quote_span(row->line).text);
    if (has_labels || (row->taken[0].quoted && !row->taken[1].quoted))
        return REFUSE(error,
                      "the first column of %s may be row labels, as pandas and R write them; say "
                      "which holds the keys with --columns 1 or --columns 2",
                      quote_span(row->line).text);
    if (!looks_grouped(row))
        return true;
    *doubt = KEYS_MAY_BE_GROUPED;
    return key_list_check_next(row, doubt, error);
}

bool key_list_check_next(const struct row_cells *row, enum key_doubt *doubt, struct error *error)
{
    if (row->size.width == 1)
        return REFUSE(error, "%s is a single key, so the first row %s", quote_span(row->line).text,
                      *doubt == KEYS_MAY_BE_TITLE ? "may be a title; if it is, put # before it"
                                                  : GROUPED_CURE);
    if (*doubt == KEYS_MAY_BE_TITLE || !looks_grouped(row)) {
        *doubt = KEYS_CERTAIN;
        return true;
    }
    /* No value that -r prints has a leading zero. */
    struct span second = row->taken[1].text;
    if (span_take_plain(&second) == '0')
        return REFUSE(error, "%s " GROUPED_CURE, quote_span(row->line).text);
    return true;
}
