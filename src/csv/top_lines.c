#include "bptree/csv/top_lines.h"

#include "bptree/base/memory.h"
#include "bptree/csv/cells.h"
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

bool line_may_give_order(struct span line)
{
    return text_has_value_before_key(line) && !text_is_formula_or_sorting(line) &&
           !text_has_digit(line);
}

void top_lines_add(struct top_lines *top_lines, struct span text, uint64_t line, char delimiter,
                   const struct wanted_columns *wanted)
{
    if (delimiter == DELIMITER_UNKNOWN || delimiter == DELIMITER_BAR)
        delimiter = cells_own_delimiter(text);
    const struct header header = header_read(text, delimiter, wanted);
    const struct top_line *above = top_line_numbered(top_lines, top_lines->last_text);
    const bool is_repeat = header_names_columns(&header) && above != NULL &&
                           lines_match(top_line_text(top_lines, above), text);
    /* A header may have a number for a name, as `key,value,2024` has. */
    const bool is_text = header_names_columns(&header) || !line_is_spoiled_row(text, delimiter);
    top_lines->all = memory_grow(top_lines->all, &top_lines->capacity, top_lines->count + 1,
                                 sizeof *top_lines->all);
    top_lines->all[top_lines->count++] = (struct top_line){
        .start = top_lines->text.length,
        .length = span_length(text),
        .line = line,
        .own_delimiter = delimiter,
        .is_text = is_text,
        .is_repeat = is_repeat,
        .text_above = top_lines->last_text,
    };
    buffer_add(&top_lines->text, text.begin, span_length(text));
    if (is_text && !is_repeat)
        top_lines->last_text = top_lines->count;
}

static void keep_comment(struct kept_comment *kept, struct span text, uint64_t line)
{
    kept->text.length = 0;
    buffer_add(&kept->text, text.begin, span_length(text));
    kept->line = line;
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

void top_lines_add_comment(struct top_lines *top_lines, struct span text, uint64_t line,
                           const struct wanted_columns *wanted)
{
    keep_comment(&top_lines->last_comment, text, line);
    if (line_may_give_order(text))
        keep_comment(&top_lines->last_order_comment, text, line);
    if (top_lines->first_row_comment.line == 0 && would_be_row(comment_text(text), wanted))
        keep_comment(&top_lines->first_row_comment, text, line);
}

void top_lines_release(struct top_lines *top_lines)
{
    buffer_release(&top_lines->text);
    memory_release(top_lines->all);
    buffer_release(&top_lines->last_comment.text);
    buffer_release(&top_lines->last_order_comment.text);
    buffer_release(&top_lines->first_row_comment.text);
    *top_lines = (struct top_lines){0};
}

struct span top_line_text(const struct top_lines *top_lines, const struct top_line *top_line)
{
    const char *begin = span_in(&top_lines->text).begin + top_line->start;
    return (struct span){begin, begin + top_line->length};
}

/* Passes a line of units: one in brackets, or one that names nothing under both names. */
static const struct top_line *find_header_line(const struct top_lines *top_lines,
                                               const struct top_line *last, char delimiter,
                                               const struct wanted_columns *wanted)
{
    const struct top_line *above = top_line_numbered(top_lines, last->text_above);
    if (above == NULL)
        return last;
    const struct span text = top_line_text(top_lines, last);
    const struct header lower = header_read(text, delimiter, wanted);
    const struct header upper = header_read(top_line_text(top_lines, above), delimiter, wanted);
    if (header_names_columns(&lower) || upper.size.fields != lower.size.fields)
        return last;
    const bool is_under_names = upper.naming == NAMES_ALL && !upper.has_phrase;
    return is_under_names || header_is_units(text, delimiter) ? above : last;
}

/* A sentence has spaces and commas too, so it may look like a header that is of another width. */
static bool is_title(const struct header *header, char delimiter, struct line_size row)
{
    if (delimiter == DELIMITER_BLANKS)
        return header->size.fields != row.fields;
    const bool is_reversed = header->positions[ROLE_KEY] == 1 && header->positions[ROLE_VALUE] == 0;
    return is_reversed && header->has_phrase && header->size.width > row.fields;
}

struct table top_lines_table(const struct top_lines *top_lines, const struct top_line *last_text,
                             struct span row, char delimiter, const struct wanted_columns *wanted)
{
    const struct line_size size = cells_count(row, delimiter).size;
    struct header header = {0};
    uint64_t line = 0;
    if (last_text != NULL) {
        const struct top_line *top_line = find_header_line(top_lines, last_text, delimiter, wanted);
        const struct header read =
            header_read(top_line_text(top_lines, top_line), delimiter, wanted);
        if (!is_title(&read, delimiter, size)) {
            header = read;
            line = top_line->line;
        }
    }
    if (!header_names_columns(&header) && top_lines->last_comment.line > 0) {
        const struct header comment =
            header_read_comment(span_in(&top_lines->last_comment.text), delimiter, size, wanted);
        if (header_names_columns(&comment)) {
            header = comment;
            line = top_lines->last_comment.line;
        }
    }
    struct table table = table_of(wanted, delimiter, &header, row);
    table.header_line = line;
    return table;
}

bool top_lines_check_format(const struct top_lines *top_lines, const char *file,
                            struct error *error)
{
    if (top_lines->count == 0)
        return true;
    const struct span first = top_line_text(top_lines, top_lines->all);
    return !line_is_markup(first) ||
           refuse_other_format((struct location){file, top_lines->all->line}, first, error);
}

bool top_lines_include(const struct top_lines *top_lines, struct span line)
{
    size_t compared = 0;
    for (size_t i = top_lines->count; i > 0 && compared < TOP_LINES_COMPARED; i--, compared++) {
        const struct top_line *top_line = &top_lines->all[i - 1];
        if (!top_line->is_bad_row && lines_match(top_line_text(top_lines, top_line), line))
            return true;
    }
    return false;
}
