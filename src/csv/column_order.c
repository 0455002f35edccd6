#include "bptree/csv/column_order.h"

#include "bptree/csv/advice.h"
#include "bptree/csv/cells.h"
#include "bptree/csv/line_kind.h"
#include "bptree/csv/wording.h"

/* Under `key;value` the line `1,5` could be a fraction, and under `"id,n"` so could `"1,100"`. */
static bool check_alignment(const struct table *table, const struct top_line *line,
                            struct error *error)
{
    const struct span names = span_strip(line->text, "\",;");
    const char delimiter = cells_own_delimiter(names);
    const struct header header = header_read(names, delimiter, &table->wanted);
    const bool is_one_cell = span_starts_with(line->text, "\"") && !span_has_byte(names, '"');
    if (header.size.width < 2 || header.has_phrase || delimiter == DELIMITER_BLANKS)
        return true;
    if (is_one_cell && (header.naming == NAMES_ALL || !span_has_byte(names, ' ')))
        return error_set(error, ERROR_INPUT, line->where, "%s " ONE_CELL_COMPLAINT,
                         quote_span(line->text).text);
    if (header.naming != NAMES_ALL || table->wanted.choice.count > 0)
        return true;
    return error_set(
        error, ERROR_INPUT, line->where,
        "the header %s does not line up with the rows; write it with the same delimiter",
        quote_span(line->text).text);
}

/* As `count;key` does above rows with commas, or `old value,key` above any. */
static bool lists_other_order(const struct table *table, struct span text)
{
    const char delimiter = cells_own_delimiter(text);
    const struct header header = header_read(text, delimiter, &table->wanted);
    if (header.naming == NAMES_UNCLEAR && header_names_columns(&table->header))
        return false;
    return delimiter != DELIMITER_BLANKS && header.size.width == table->first_row.width &&
           table_disagrees(table, table->positions, &header);
}

/* One name is too little against an earlier list, as in `# key -> id` and `# value -> amount`. */
static bool contradicts_one_name(const struct table *table, const struct top_line *line)
{
    const struct header header =
        line->kind == TOP_COMMENT
            ? header_read_comment(line->text, table->delimiter, table->first_row, &table->wanted)
            : header_read(line->text, table->delimiter, &table->wanted);
    return table->header.naming == NAMES_ONE && header_names_columns(&header) &&
           header.size.width == table->header.size.width &&
           table_disagrees(table, table->positions, &header);
}

static bool may_give_other_order(const struct top_lines *lines, const struct table *table,
                                 const struct top_line *line)
{
    const bool takes_key_first = table->positions[ROLE_KEY] < table->positions[ROLE_VALUE];
    if (text_is_formula_or_sorting(line->text))
        return false;
    if (header_names_columns(&table->header) && line->where.line < table->header_line->where.line)
        return contradicts_one_name(table, line);
    if (takes_key_first && text_has_value_before_key(line->text) && !text_has_digit(line->text))
        return true;
    return (line->kind != TOP_COMMENT || line == lines->last_comment) &&
           lists_other_order(table, comment_text(line->text));
}

bool column_order_check(const struct top_lines *lines, const struct table *table,
                        const struct top_line *line, struct error *error)
{
    const bool has_names = header_names_columns(&table->header);
    const bool is_in_doubt = table->wanted.choice.count == 0 && table->first_row.width != 1 &&
                             may_give_other_order(lines, table, line);
    /* A header that lined up would end the doubt, so its fault is the one to report. */
    const bool blames_header =
        line == lines->last_text || (is_in_doubt && lines->last_text != NULL);
    if (!has_names && blames_header && !check_alignment(table, lines->last_text, error))
        return false;
    if (!is_in_doubt)
        return true;
    error_set(error, ERROR_INPUT, line->where,
              "%s may give the order of the columns, but it is not a header that names them; give",
              quote_span(line->text).text);
    if (has_names && table->first_row.width > ROLE_COUNT) {
        advise_columns(table, table->positions, error);
        return error_append(error, " to follow the header");
    }
    advise_columns(table, (size_t[]){0, 1}, error);
    error_append(error, " if the keys come first, or");
    advise_columns(table, (size_t[]){1, 0}, error);
    return error_append(error, " if they come second");
}
