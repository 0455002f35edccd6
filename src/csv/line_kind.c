#include "bptree/csv/line_kind.h"

#include "bptree/base/decimal.h"
#include "bptree/csv/record.h"
#include "bptree/csv/wording.h"

enum {
    BOX_CHARACTER_BYTES = 3
};

/* Takes what spreadsheets make their errors of in any language: capitals and a few marks. */
static struct span take_error_word(struct span *text)
{
    const char *begin = text->begin;
    for (; text->begin < text->end; text->begin++) {
        const char byte = *text->begin;
        const bool is_capital = lower_case(byte) != byte || (unsigned char)byte >= 0x80;
        if (!is_capital && !is_one_of(byte, "#/!?._") && !span_starts_with(*text, "0!"))
            break;
    }
    return (struct span){begin, text->begin};
}

/* Such as #REF!, #NAME?, #N/A and #NV. With a number in the next cell, #### and any word count. */
static bool is_cell_error(struct span line)
{
    span_take(&line, "#");
    const struct span word = take_error_word(&line);
    const size_t characters = span_characters(word);
    if (characters < 2)
        return false;
    const bool is_sure = is_one_of(word.end[-1], "!?") ||
                         (characters == 3 && span_count_byte(word, '/') == 1) ||
                         (characters == 2 && *word.begin == 'N');
    if (is_sure || line.begin == line.end || !is_one_of(*line.begin, ",;\t"))
        return is_sure;
    line.begin++;
    span_take(&line, "-");
    return span_take_digits(&line) > 0;
}

struct span comment_text(struct span comment)
{
    comment = span_trim(comment);
    while (span_starts_with(comment, "#"))
        comment.begin++;
    return span_trim(comment);
}

/* A digit may be part of a language's name, but any other could be a row's. */
static bool is_fence(struct span line)
{
    if (!span_starts_with(line, "```") && !span_starts_with(line, "~~~"))
        return false;
    for (const char *at = line.begin + 1; at < line.end; at++) {
        if (is_digit(*at) && !is_digit(at[-1]) && !is_ascii_letter(at[-1]))
            return false;
    }
    return true;
}

static bool is_bare_delimiters(struct span line, char delimiter)
{
    static const char *const delimiters[] = {",", ";", "\"", "，", "、", "；", NULL};
    for (; line.begin < line.end; line = span_trim(line)) {
        size_t length = bar_length(line) + span_match(line, delimiters);
        if (delimiter != DELIMITER_UNKNOWN && *line.begin == delimiter)
            length = 1;
        if (length == 0)
            return false;
        line.begin += length;
    }
    return true;
}

/* U+2500 to U+257F. */
static bool starts_with_box_character(struct span text)
{
    return span_length(text) >= BOX_CHARACTER_BYTES &&
           (span_starts_with(text, "\xE2\x94") || span_starts_with(text, "\xE2\x95"));
}

static enum line_kind kind_of_rule(struct span line)
{
    enum line_kind kind = LINE_FIELDS;
    static const char *const sure_strokes[] = {"--", "==", "+-", "+=", ":-", "-:", NULL};
    while (line.begin < line.end) {
        const bool is_drawn = starts_with_box_character(line);
        if (!is_drawn && !is_one_of(*line.begin, "-=+|: \t"))
            return LINE_FIELDS;
        if (span_match(line, sure_strokes) > 0 || (is_drawn && bar_length(line) == 0))
            kind = LINE_FILLER;
        else if (*line.begin == '-' && kind == LINE_FIELDS)
            kind = LINE_DASHES;
        line.begin += is_drawn ? BOX_CHARACTER_BYTES : 1;
    }
    return kind;
}

/* psql translates the word, so any will do. But `(1,x)` is a bad row. */
static bool ends_bracketed_footer(struct span rest)
{
    if (span_length(rest) < strlen(" x)") || is_one_of(*rest.begin, ",;|\t"))
        return false;
    return rest.end[-1] == ')' && !text_has_digit(rest);
}

bool line_read_footer(struct span line, uint64_t *row_count)
{
    line = span_trim(line);
    *row_count = 0;
    if (span_take(&line, "Empty set"))
        return line.begin == line.end || (line.end[-1] == ')' && span_contains(line, " sec)"));
    const bool is_bracketed = span_take(&line, "(");
    const char *digit = line.begin;
    if (span_take_digits(&line) == 0)
        return false;
    const bool is_footer = is_bracketed ? ends_bracketed_footer(line)
                                        : span_starts_with(line, " rows in set") ||
                                              span_starts_with(line, " row in set");
    for (; is_footer && digit < line.begin; digit++) {
        if (!decimal_push_digit(row_count, *digit))
            return false;
    }
    return is_footer;
}

char line_declared_delimiter(struct span line)
{
    span_take(&line, "\"");
    if (!span_take(&line, "sep=") && !span_take(&line, "SEP="))
        return 0;
    if (line.begin == line.end || !is_one_of(*line.begin, ",;|\t "))
        return 0;
    return *line.begin;
}

enum line_kind line_kind_of(struct span line, char delimiter)
{
    const struct span trimmed = span_trim(line);
    uint64_t row_count = 0;
    if (span_starts_with(trimmed, "#"))
        return is_cell_error(trimmed) ? LINE_FIELDS : LINE_COMMENT;
    if (line_read_footer(trimmed, &row_count))
        return LINE_FOOTER;
    if (trimmed.begin < trimmed.end && is_digit(*trimmed.begin))
        return LINE_FIELDS;
    if (is_bare_delimiters(trimmed, delimiter) || is_fence(trimmed))
        return LINE_FILLER;
    if (line_declared_delimiter(line) != 0)
        return LINE_DECLARATION;
    /* A spreadsheet pads every line to the width of its sheet. */
    return kind_of_rule(span_strip(trimmed, ",;"));
}

bool line_is_binary(struct span line, char delimiter)
{
    for (const char *at = line.begin; at < line.end; at++) {
        const bool is_delimiter = delimiter != DELIMITER_UNKNOWN && *at == delimiter;
        if ((unsigned char)*at < ' ' && !is_delimiter && !is_one_of(*at, "\t\n\v\f\r\x1A\x1B"))
            return true;
    }
    return false;
}

bool line_is_markup(struct span line)
{
    static const char *const starts[] = {"{", "[[", "[{", "[\"", "<!", "<?", "%PDF", NULL};
    static const char *const whole_lines[] = {"[", "<html>", "<table>", NULL};
    line = span_trim(line);
    return span_match(line, starts) > 0 || span_is_among(line, whole_lines) ||
           span_contains(line, "</");
}
