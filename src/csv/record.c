#include "bptree/csv/record.h"

#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/base/file.h"

enum {
    CTRL_Z = 0x1A
};

static const char *const bars[] = {"|", "\xE2\x94\x82", "\xE2\x94\x83", "\xE2\x95\x91", NULL};

/* What Chinese, Japanese and Korean keyboards type for a comma, a semicolon and a space. */
static const char *const wide_commas[] = {"\xEF\xBC\x8C", "\xE3\x80\x81", NULL};
static const char *const wide_semicolons[] = {"\xEF\xBC\x9B", NULL};
static const char *const wide_spaces[] = {FULL_WIDTH_SPACE, NULL};

size_t bar_length(struct span text)
{
    return span_match(text, bars);
}

/* What may part the fields of a line above the rows, where the delimiter is not known yet. */
static const char *const any_delimiters[] = {",", ";", "|", "\t", " ", NULL};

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
    while (text.begin < text.end && !(keep_delimiter && delimits(*text.begin, delimiter))) {
        if (delimits(*text.begin, DELIMITER_BLANKS))
            text.begin++;
        else if (keep_delimiter || !span_take(&text, FULL_WIDTH_SPACE))
            break;
    }
    return text.begin;
}

/* The length of the delimiter at `at`, or 0. */
static inline size_t delimiter_length(const struct splitter *splitter, const char *at)
{
    if (splitter->spellings != NULL)
        return span_match((struct span){at, splitter->rest.end}, splitter->spellings);
    return delimits(*at, splitter->delimiter);
}

static inline bool ends_field(const struct splitter *splitter, const char *at)
{
    return at == splitter->rest.end || is_line_end(*at) || delimiter_length(splitter, at) > 0;
}

static const char *find_field_end(const struct splitter *splitter, const char *at)
{
    const char *end = splitter->rest.end;
    /* No delimiter starts with a digit, and digits are most of a row. */
    for (; at < end; at++) {
        if (!is_digit(*at) && ends_field(splitter, at))
            break;
    }
    return at;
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

/* Beside a plain delimiter, a full-width one is the punctuation of some text. */
static const char *const *spellings_in(struct span record, char delimiter)
{
    if (delimiter == DELIMITER_BAR)
        return bars;
    if (span_has_byte(record, delimiter) || span_is_ascii(record))
        return NULL;
    if (delimiter == DELIMITER_BLANKS && !span_has_byte(record, '\t'))
        return wide_spaces;
    if (delimiter == ';')
        return wide_semicolons;
    return delimiter == ',' ? wide_commas : NULL;
}

static struct span without_borders(struct span record)
{
    record.begin += bar_length(record);
    for (const char *const *bar = bars; *bar != NULL; bar++) {
        const size_t length = strlen(*bar);
        if (span_length(record) >= length && memcmp(record.end - length, *bar, length) == 0)
            return (struct span){record.begin, record.end - length};
    }
    return record;
}

bool line_has_borders(struct span line)
{
    line = span_trim(line);
    const struct span inside = without_borders(line);
    return inside.begin > line.begin && inside.end < line.end;
}

struct splitter splitter_of(struct span record, char delimiter)
{
    if (delimiter == DELIMITER_BORDERED) {
        delimiter = DELIMITER_BAR;
        record = without_borders(span_trim(record));
    }
    if (delimiter == DELIMITER_BLANKS)
        record = span_trim(record);
    return (struct splitter){
        .rest = record, .delimiter = delimiter, .spellings = spellings_in(record, delimiter)};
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
        after = find_field_end(splitter, start);
        *field = (struct field){span_trim((struct span){start, after}), false};
    }
    splitter->finished = after == splitter->rest.end || is_line_end(*after);
    splitter->rest.begin = splitter->finished ? after : after + delimiter_length(splitter, after);
    return true;
}

/* Where the record ends if quotes may carry it over line ends, or NULL if that is not known yet. */
static const char *find_quoted_end(struct span text, bool is_all, char delimiter,
                                   uint64_t *line_count)
{
    struct splitter splitter = {.rest = text, .delimiter = delimiter};
    if (delimiter == DELIMITER_BORDERED || delimiter == DELIMITER_BAR)
        splitter = (struct splitter){.rest = text, .delimiter = DELIMITER_BAR, .spellings = bars};
    if (delimiter == DELIMITER_UNKNOWN)
        splitter = (struct splitter){
            .rest = text, .delimiter = DELIMITER_BLANKS, .spellings = any_delimiters};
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
    for (; end < text.end; end++) {
        if ((unsigned char)*end > '"')
            continue;
        if (is_line_end(*end))
            break;
        has_quote |= *end == '"';
    }

    record->line_count = 1;
    if (has_quote && delimiter != DELIMITER_NONE &&
        !span_starts_with(span_trim((struct span){text.begin, end}), "#"))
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
