#include "bptree/csv/top_lines.h"

#include "bptree/csv/cells.h"
#include "bptree/csv/header.h"
#include "bptree/csv/line_kind.h"
#include "bptree/csv/number.h"
#include "bptree/csv/source.h"
#include "bptree/csv/wording.h"

enum {
    /* Each bad row is compared with these, so they must be few. */
    TOP_LINES_COMPARED = 16
};

bool line_is_spoiled_row(struct span line, char delimiter)
{
    /* What starts with # and is no comment is a spreadsheet's error. */
    if (span_starts_with(span_trim(line), "#"))
        return true;
    if (text_has_digit(line) && !text_has_letter(line))
        return true;
    bool has_text = false;
    struct splitter splitter = splitter_of(line, delimiter);
    for (struct field field; cells_next(&splitter, &field);) {
        if (number_is_numeric(field))
            return true;
        has_text |= span_length(field.text) > 0 && !text_stands_for_number(field.text);
    }
    return !has_text;
}

static struct top_line *keep(struct top_lines *lines, struct span text, struct location where,
                             enum top_kind kind)
{
    const size_t length = span_length(text);
    const size_t bytes = (sizeof(struct top_line) + length + 7) / 8 * 8;
    struct top_line *line = arena_take(&lines->arena, bytes);
    const char *copy = memcpy(line + 1, text.begin, length);
    *line = (struct top_line){.text = {copy, copy + length},
                              .where = where,
                              .kind = kind,
                              .text_above = lines->last_text};
    if (lines->first == NULL)
        lines->first = line;
    else
        lines->last->next = line;
    lines->last = line;
    lines->bytes += bytes;
    return line;
}

void top_lines_add(struct top_lines *lines, struct span text, struct location where)
{
    char delimiter = lines->delimiter;
    if (delimiter == DELIMITER_UNKNOWN || delimiter == DELIMITER_BAR)
        delimiter = cells_own_delimiter(text);
    const struct header header = header_read(text, delimiter, &lines->wanted);
    /* A header may have a number for a name, as `key,value,2024` has. */
    const bool is_text = header_names_columns(&header) || !line_is_spoiled_row(text, delimiter);
    keep(lines, text, where, is_text ? TOP_TEXT : TOP_SPOILED)->own_delimiter = delimiter;
    lines->count++;
    /* A repeat of the header must not make titles of the bad rows before it. */
    const bool is_repeat = header_names_columns(&header) && lines->last_text != NULL &&
                           lines_match(lines->last_text->text, text);
    if (is_text && !is_repeat)
        lines->last_text = lines->last;
}

static bool would_be_row(struct span text, const struct wanted_columns *wanted)
{
    if (!text_has_digit(text))
        return false;
    const char delimiter = cells_own_delimiter(text);
    const struct cell_counts counts = cells_count(text, delimiter);
    return counts.numbers >= wanted_count(wanted) &&
           (delimiter != DELIMITER_BLANKS || cells_are_numbers(counts));
}

void top_lines_add_comment(struct top_lines *lines, struct span text, struct location where)
{
    lines->last_comment = NULL;
    if (header_count_mentions(text, &lines->wanted) > 0)
        lines->last_comment = keep(lines, text, where, TOP_COMMENT);
    if (lines->row_comment == NULL && would_be_row(comment_text(text), &lines->wanted))
        lines->row_comment = keep(lines, text, where, TOP_COMMENT);
}

bool top_lines_include(const struct top_lines *lines, struct span text)
{
    const struct top_line *line = lines->first;
    for (size_t i = 0; line != NULL && i < TOP_LINES_COMPARED; i++, line = line->next) {
        if (line->kind != TOP_BAD_ROW && lines_match(line->text, text))
            return true;
    }
    return lines->last_text != NULL && lines_match(lines->last_text->text, text);
}

void top_lines_blame_format(const struct top_lines *lines, struct error *error)
{
    const struct top_line *first = lines->first;
    if (first != NULL && first->kind != TOP_COMMENT && line_is_markup(first->text))
        refuse_other_format(first->where, first->text, error);
}
