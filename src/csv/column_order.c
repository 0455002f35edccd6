#include "bptree/csv/column_order.h"

#include "bptree/csv/advice.h"
#include "bptree/csv/cells.h"
#include "bptree/csv/delimiter.h"
#include "bptree/csv/line_kind.h"
#include "bptree/csv/wording.h"

static bool offer_both_orders(const struct table *table, struct error *error)
{
    const bool is_pair = table->wanted.kind == ROW_PAIR;
    return error_append(error,
                        "; give --columns %s if the keys come first, or --columns %s if they come "
                        "second",
                        is_pair ? "1,2" : "1", is_pair ? "2,1" : "2");
}

/* As `count;key` does above rows with commas, or `value (EUR),key` above any. */
static bool lists_other_order(const struct table *table, struct span text)
{
    const char delimiter = cells_own_delimiter(text);
    const struct header header = header_read(text, delimiter, &table->wanted);
    if (header.naming == NAMES_UNCLEAR && header_names_columns(&table->header))
        return false;
    return delimiter != DELIMITER_BLANKS && header.size.width == table->first_row.width &&
           table_disagrees(table, table->positions, &header) && !text_is_formula_or_sorting(text);
}

/* For a title or comment that stands at `where`. */
static bool check_line(const struct table *table, struct span line, struct location where,
                       struct error *error)
{
    const bool has_names = header_names_columns(&table->header);
    if (where.line == 0 || (has_names && where.line <= table->header_line))
        return true;
    const bool takes_value_first = table->positions[ROLE_VALUE] < table->positions[ROLE_KEY];
    const bool contradicts = line_may_give_order(line) && !takes_value_first;
    if (!contradicts && !lists_other_order(table, comment_text(line)))
        return true;
    error_set(error, ERROR_INPUT, where,
              "%s may give the order of the columns, but it is not a header that names them",
              quote_span(line).text);
    if (!has_names || table->first_row.width == ROLE_COUNT)
        return offer_both_orders(table, error);
    error_append(error, "; to follow the header, give");
    return advise_columns(table, table->positions, error);
}

/* Under `key;value`, the line `1,5` could be a fraction with no value. */
static bool check_delimiter(const struct top_lines *top_lines, const struct table *table,
                            const char *file, struct error *error)
{
    const struct top_line *last = top_line_numbered(top_lines, top_lines->last_text);
    if (last == NULL || header_names_columns(&table->header))
        return true;
    const struct span text = span_strip(top_line_text(top_lines, last), "\"");
    const char delimiter = cells_own_delimiter(text);
    const struct header header = header_read(text, delimiter, &table->wanted);
    if (header.naming != NAMES_ALL || header.has_phrase || delimiter == DELIMITER_BLANKS)
        return true;
    return error_set(error, ERROR_INPUT, (struct location){file, last->line},
                     "the header %s does not line up with the rows, which are split at each %s; "
                     "write it with the same delimiter",
                     quote_span(top_line_text(top_lines, last)).text,
                     delimiter_name(table->delimiter));
}

bool column_order_check(const struct top_lines *top_lines, const struct table *table,
                        const char *file, struct error *error)
{
    const struct header *header = &table->header;
    if (header_names_columns(header) && header->has_name_twice) {
        error_set(error, ERROR_INPUT, (struct location){file, table->header_line},
                  "this header has a name twice; choose by position, as with");
        return advise_columns(table, table->positions, error);
    }
    if (table->wanted.choice.count > 0)
        return true;
    if (!check_delimiter(top_lines, table, file, error))
        return false;
    if (table->first_row.width == 1)
        return true;
    for (size_t i = 0; i < top_lines->count; i++) {
        const struct top_line *top_line = &top_lines->all[i];
        const struct location where = {file, top_line->line};
        if (!check_line(table, top_line_text(top_lines, top_line), where, error))
            return false;
    }
    const struct kept_comment *order = &top_lines->last_order_comment;
    const struct kept_comment *last = &top_lines->last_comment;
    return check_line(table, span_in(&order->text), (struct location){file, order->line}, error) &&
           check_line(table, span_in(&last->text), (struct location){file, last->line}, error);
}
