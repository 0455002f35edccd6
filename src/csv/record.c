#include "bptree/csv/record.h"

#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/base/file.h"
#include "bptree/base/memory.h"

enum {
    CTRL_Z = 0x1A
};

/* The no-break space comes in UTF-8 and in the Western code pages. */
static const char *const blanks[] = {" ", "\t", "\xC2\xA0", "\xA0"};

/* What a spreadsheet shows in place of a number. Such a line is a bad row, not a comment. */
static const char *const cell_errors[] = {"#N/A",   "#REF!", "#VALUE!", "#DIV/0!",
                                          "#NAME?", "#NUM!", "#NULL!",  "#SPILL!"};

bool span_starts_with(struct span span, const char *prefix)
{
    for (; *prefix != '\0'; prefix++, span.begin++) {
        if (span.begin == span.end || *span.begin != *prefix)
            return false;
    }
    return true;
}

/* The length of the blank at one end of `span`, or 0. */
static size_t blank_length(struct span span, bool at_end)
{
    if (span.begin == span.end)
        return 0;
    const unsigned char edge = (unsigned char)(at_end ? span.end[-1] : *span.begin);
    for (size_t i = 0; (edge <= ' ' || edge >= 0xA0) && i < COUNT_OF(blanks); i++) {
        const size_t length = strlen(blanks[i]);
        if (length <= span_length(span) &&
            memcmp(at_end ? span.end - length : span.begin, blanks[i], length) == 0)
            return length;
    }
    return 0;
}

struct span span_trim(struct span span)
{
    for (size_t length = 0; (length = blank_length(span, false)) > 0;)
        span.begin += length;
    for (size_t length = 0; (length = blank_length(span, true)) > 0;)
        span.end -= length;
    return span;
}

static bool is_one_of(char byte, const char *set)
{
    return byte != '\0' && strchr(set, byte) != NULL;
}

static bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

static bool delimits(char byte, char delimiter)
{
    return byte == delimiter || (delimiter == DELIMITER_BLANKS && byte == '\t');
}

/* Passes spaces and tabs. With `keep_delimiter` it stops at one that delimits. */
static const char *skip_padding(struct span text, char delimiter, bool keep_delimiter)
{
    while (text.begin < text.end && delimits(*text.begin, DELIMITER_BLANKS) &&
           !(keep_delimiter && delimits(*text.begin, delimiter)))
        text.begin++;
    return text.begin;
}

static bool ends_field(const struct splitter *splitter, const char *at)
{
    return at == splitter->rest.end || is_line_end(*at) || delimits(*at, splitter->delimiter);
}

/* Returns where the field ends, or NULL if its quotes do not enclose it. */
static const char *take_quoted(struct splitter *splitter, const char *quote, struct field *field)
{
    const char *end = splitter->rest.end;
    const char *close = quote + 1;
    while ((close = memchr(close, '"', (size_t)(end - close))) != NULL && close + 1 < end &&
           close[1] == '"')
        close += 2;
    if (close == NULL) {
        splitter->met_open_quote = true;
        return NULL;
    }
    const char *after = skip_padding((struct span){close + 1, end}, splitter->delimiter, true);
    *field = (struct field){span_trim((struct span){quote + 1, close}), true};
    return ends_field(splitter, after) ? after : NULL;
}

struct splitter splitter_of(struct span record, char delimiter)
{
    const struct span trimmed = span_trim(record);
    /* A row of a Markdown table has a bar on each side. */
    if (delimiter == '|' && span_length(trimmed) > 1 && *trimmed.begin == '|' &&
        trimmed.end[-1] == '|')
        record = (struct span){trimmed.begin + 1, trimmed.end - 1};
    return (struct splitter){.rest = record, .delimiter = delimiter};
}

bool splitter_next(struct splitter *splitter, struct field *field)
{
    if (splitter->finished)
        return false;
    const char delimiter = splitter->delimiter;
    const char *start = skip_padding(splitter->rest, delimiter, delimiter != DELIMITER_BLANKS);
    const char *after = NULL;
    if (start < splitter->rest.end && *start == '"')
        after = take_quoted(splitter, start, field);
    if (after == NULL) {
        for (after = start; !ends_field(splitter, after);)
            after++;
        *field = (struct field){span_trim((struct span){start, after}), false};
    }
    splitter->finished = after == splitter->rest.end || is_line_end(*after);
    splitter->rest.begin = splitter->finished ? after : after + 1;
    return true;
}

/* Other languages have other words, but with a number in the next cell the pattern is plain. */
static bool starts_with_cell_error(struct span text)
{
    for (size_t i = 0; i < COUNT_OF(cell_errors); i++) {
        if (span_starts_with(text, cell_errors[i]))
            return true;
    }
    const char *at = text.begin + 1;
    while (at < text.end && ((*at >= 'A' && *at <= 'Z') || is_one_of(*at, "#/!?")))
        at++;
    return at > text.begin + 1 && text.end - at >= 2 && is_one_of(at[0], ",;\t") &&
           (is_digit(at[1]) || at[1] == '-');
}

bool record_is_comment(struct span text)
{
    text = span_trim(text);
    return span_starts_with(text, "#") && !starts_with_cell_error(text);
}

static bool consists_of(struct span text, const char *allowed)
{
    for (text = span_trim(text); text.begin < text.end; text = span_trim(text)) {
        if (!is_one_of(*text.begin++, allowed))
            return false;
    }
    return true;
}

bool record_is_filler(struct span text)
{
    text = span_trim(text);
    return consists_of(text, ",;|\"") || record_is_comment(text) || span_starts_with(text, "```") ||
           span_starts_with(text, "~~~") ||
           (span_length(text) > 4 && *text.begin == '|' && consists_of(text, "|-:"));
}

/* Where the record ends if quotes may carry it over line ends, or NULL if that is not known yet. */
static const char *find_quoted_end(struct span text, bool is_all, char delimiter,
                                   uint64_t *line_count)
{
    struct splitter splitter = {.rest = text, .delimiter = delimiter};
    for (struct field field; splitter_next(&splitter, &field);) {
        if (splitter.met_open_quote && !is_all)
            return NULL;
    }
    for (const char *at = text.begin; at < splitter.rest.begin; at++)
        *line_count += *at == '\n' || (*at == '\r' && at[1] != '\n');
    return splitter.rest.begin;
}

bool record_find(struct span text, bool is_all, char delimiter, struct record *record)
{
    while (span_starts_with(text, BYTE_ORDER_MARK))
        text.begin += strlen(BYTE_ORDER_MARK);
    const char *end = text.begin;
    bool has_quote = false;
    for (; end < text.end && !is_line_end(*end); end++)
        has_quote |= *end == '"';

    record->line_count = 1;
    if (has_quote && delimiter != DELIMITER_NONE &&
        !record_is_comment((struct span){text.begin, end}))
        end = find_quoted_end(text, is_all, delimiter, &record->line_count);
    /* One byte past the line end tells CR from CRLF. */
    if (end == NULL || (!is_all && text.end - end < 2))
        return false;

    record->next = end < text.end ? end + 1 : end;
    if (record->next < text.end && end[0] == '\r' && end[1] == '\n')
        record->next++;
    while (end > text.begin && end[-1] == CTRL_Z)
        end--;
    record->text = (struct span){text.begin, end};
    return true;
}
