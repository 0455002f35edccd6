/* Recognises the lines of a file that are not rows, such as `# note`, `----` and `(3 rows)`. */
#include "bptree/csv/cells.h"

#include "bptree/base/decimal.h"

enum {
    BOX_CHARACTER_BYTES = 3
};

/* What a spreadsheet shows in place of a number. Such a line is a bad row, not a comment. */
static const char *const cell_errors[] = {"#N/A",  "#REF!",  "#VALUE!", "#DIV/0!", "#NAME?",
                                          "#NUM!", "#NULL!", "#SPILL!", NULL};

/* What follows a # and the capitals and marks that errors are made of in any language. */
static struct span after_error_word(struct span line)
{
    for (line.begin++; line.begin < line.end; line.begin++) {
        const char byte = *line.begin;
        const bool is_capital = lower_case(byte) != byte || (unsigned char)byte >= 0x80;
        if (!is_capital && !is_one_of(byte, "#/!?._") && !(byte == '0' && line.begin[-1] == '/'))
            break;
    }
    return line;
}

static bool starts_like_number(struct span text)
{
    if (!span_take(&text, "-"))
        span_take(&text, "+");
    return span_take_digits(&text) > 0;
}

static bool is_sure_cell_error(struct span line)
{
    if (span_starts_with(line, "# "))
        return false;
    if (span_match(line, cell_errors) > 0)
        return true;
    /* Other languages have other words, but with a number in the next cell the pattern is plain. */
    struct span rest = after_error_word(line);
    if (rest.begin == line.begin + 1 || rest.begin == rest.end || !is_one_of(*rest.begin++, ",;\t"))
        return false;
    return starts_like_number(rest);
}

bool line_starts_like_cell(struct span line)
{
    line = span_trim(line);
    const struct span rest = after_error_word(line);
    if (rest.begin == line.begin + 1)
        return starts_like_number(rest);
    if (rest.begin == rest.end || is_one_of(*rest.begin, ",;\t|"))
        return true;
    const struct span next = span_trim(rest);
    return starts_like_number(next) || span_starts_with(next, "#") || bar_length(next) > 0;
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

static bool is_bare_separators(struct span line, char delimiter)
{
    for (; line.begin < line.end; line = span_trim(line)) {
        const bool separates = is_one_of(*line.begin, ",;\"") || *line.begin == delimiter;
        const size_t length = separates ? 1 : bar_length(line) + span_match(line, wide_commas);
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
    bool has_stroke = false;
    bool has_corner = false;
    while (line.begin < line.end) {
        const bool is_drawn = starts_with_box_character(line);
        if (!is_drawn && !is_one_of(*line.begin, "-=+|: "))
            return LINE_FIELDS;
        const bool is_drawn_stroke = is_drawn && bar_length(line) == 0;
        has_stroke |= is_drawn_stroke || is_one_of(*line.begin, "-=");
        has_corner |= is_drawn_stroke || span_starts_with(line, "+-") ||
                      span_starts_with(line, "+=") || span_starts_with(line, "+:");
        line.begin += is_drawn ? BOX_CHARACTER_BYTES : 1;
    }
    if (!has_stroke)
        return LINE_FIELDS;
    return has_corner ? LINE_RULE : LINE_DASHES;
}

bool line_has_long_stroke(struct span line)
{
    return span_contains(line, "---") || span_contains(line, "===") || span_contains(line, ":-") ||
           span_contains(line, "-:") || span_contains(line, "|--");
}

/* psql translates the word, so any will do. */
static bool ends_bracketed_footer(struct span rest)
{
    return span_length(rest) >= strlen(" x)") && rest.end[-1] == ')' &&
           !span_has_any_of(rest, "0123456789");
}

/* As in "(0.00 sec)". */
static bool ends_with_timing(struct span rest)
{
    const size_t length = strlen(" sec)");
    return span_length(rest) >= length &&
           span_starts_with((struct span){rest.end - length, rest.end}, " sec)");
}

bool line_read_footer(struct span line, uint64_t *row_count)
{
    line = span_trim(line);
    *row_count = 0;
    if (span_take(&line, "Empty set"))
        return line.begin == line.end || ends_with_timing(line);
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

bool line_starts_json(struct span line)
{
    line = span_trim(line);
    if (!span_take(&line, "[") && !span_take(&line, "{"))
        return false;
    line = span_trim(line);
    if (line.begin == line.end || is_one_of(*line.begin, "[{\""))
        return true;
    return is_one_of(*line.begin, "]}-0123456789") && is_one_of(line.end[-1], "]},");
}

enum line_kind line_kind_of(struct span line, char delimiter)
{
    const struct span trimmed = span_trim(line);
    uint64_t row_count = 0;
    if (line_read_footer(trimmed, &row_count))
        return LINE_FOOTER;
    if (trimmed.begin < trimmed.end && is_digit(*trimmed.begin))
        return LINE_FIELDS;
    if (span_starts_with(trimmed, "#"))
        return is_sure_cell_error(trimmed) ? LINE_FIELDS : LINE_COMMENT;
    if (is_bare_separators(trimmed, delimiter) || is_fence(trimmed))
        return LINE_EMPTY;
    if (line_declared_delimiter(line) != 0)
        return LINE_DECLARATION;
    return kind_of_rule(trimmed);
}
