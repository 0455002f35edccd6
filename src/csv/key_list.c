#include "bptree/csv/key_list.h"

#include "bptree/csv/number.h"

#define REFUSE(error, ...) error_set((error), ERROR_INPUT, NOWHERE, __VA_ARGS__)

#define GROUPED_CURE                                                                               \
    "could be two columns, or one number with a thousands separator; write plain digits, or if "   \
    "there are two columns, give --columns 1 or --columns 2"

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

bool key_list_check(const struct table *table, const struct row_cells *row, bool *is_in_doubt,
                    struct error *error)
{
    const struct quote line = quote_span(row->line);
    if (*is_in_doubt && row->size.width == 1)
        return REFUSE(error, "%s is a single key, so the first row " GROUPED_CURE, line.text);
    if (table->wanted.kind == ROW_PAIR || !table_is_default(table) || row->size.width == 1)
        return true;
    const bool has_labels = table->above.suggests_labels && table->above.size.width <= 2;
    struct span second = row->taken[1].text;
    *is_in_doubt = looks_grouped(row);
    /* No value that -r prints has a leading zero, and one word is a header for one column. */
    if (*is_in_doubt &&
        (span_take_plain(&second) == '0' || (has_labels && table->above.size.width == 1)))
        return REFUSE(error, "%s " GROUPED_CURE, line.text);
    if (has_labels || (row->taken[0].quoted && !row->taken[1].quoted))
        return REFUSE(error,
                      "the first column of %s may be row labels, as pandas and R write them; say "
                      "which holds the keys with --columns 1 or --columns 2",
                      line.text);
    return true;
}
