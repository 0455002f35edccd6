#include "bptree/csv/dialect.h"

#include <string.h>

#include "bptree/base/memory.h"
#include "bptree/csv/number.h"

enum {
    SAMPLE_LINES = 200
};

/* Ties go to the earlier. The comma is late, since it also turns up inside numbers and text. */
static const char candidates[] = {';', '|', '\t', ',', DELIMITER_BLANKS};

struct field_counts {
    size_t all;
    size_t filled;
    size_t numeric;
    bool cuts_quotes; /* a field is left with a quote in it */
};

static struct field_counts count_fields(struct span line, char delimiter)
{
    struct field_counts counts = {0};
    struct splitter splitter = splitter_of(line, delimiter);
    for (struct field field; splitter_next(&splitter, &field); counts.all++) {
        counts.filled += span_length(field.text) > 0;
        counts.numeric += number_is_numeric(field);
        counts.cuts_quotes |=
            !field.quoted && memchr(field.text.begin, '"', span_length(field.text)) != NULL;
    }
    return counts;
}

/* The character that a `sep=` line names, or 0. */
static char declared_delimiter(struct span line)
{
    if (span_starts_with(line, "\""))
        line.begin++;
    const size_t length = strlen("sep=");
    if (span_length(line) <= length ||
        !(span_starts_with(line, "sep=") || span_starts_with(line, "SEP=")))
        return 0;
    const char *known = memchr(candidates, line.begin[length], sizeof candidates);
    if (known == NULL)
        return 0;
    return *known;
}

bool dialect_parse_delimiter(const char *text, char *delimiter)
{
    if (strcmp(text, "tab") == 0)
        text = "\t";
    if (strcmp(text, "space") == 0)
        text = " ";
    *delimiter = text[0];
    return strlen(text) == 1 && strchr("0123456789+-\"#\r\n", text[0]) == NULL;
}

bool dialect_is_declaration(struct span line)
{
    return declared_delimiter(line) != 0;
}

/* How much a line speaks for a delimiter: by the numbers that it sets free. */
static size_t score_line(struct span line, char delimiter)
{
    const struct field_counts counts = count_fields(line, delimiter);
    /* A lone number is a comma-separated row, which keeps titles from deciding for a key list. */
    if (counts.all == 1 || (delimiter == '\t' && counts.filled == 1))
        return delimiter == ',' ? counts.numeric : 0;
    /* Titles have spaces and years too, so spaces need a line of nothing but numbers. */
    if (delimiter == DELIMITER_BLANKS && counts.numeric < counts.filled)
        return 0;
    return counts.cuts_quotes ? 0 : counts.numeric;
}

/* What splits a header and the first row alike, or 0. A title's spaces do not count. */
static char header_delimiter(struct span header, struct span row)
{
    for (size_t i = 0; candidates[i] != DELIMITER_BLANKS; i++) {
        const struct field_counts names = count_fields(header, candidates[i]);
        const struct field_counts cells = count_fields(row, candidates[i]);
        if (names.filled > 1 && names.numeric == 0 && cells.numeric > 0 && names.all == cells.all)
            return candidates[i];
    }
    return 0;
}

/* For a sample that has no plain row, such as a header alone: the first that splits the line. */
static char splitting_delimiter(struct span line)
{
    size_t i = 0;
    while (i + 1 < COUNT_OF(candidates) && count_fields(line, candidates[i]).filled < 2)
        i++;
    return candidates[i];
}

char dialect_delimiter(struct span text)
{
    size_t scores[COUNT_OF(candidates)] = {0};
    struct span last = {text.begin, text.begin};
    struct record record;
    bool met_numbers = false;
    for (size_t lines = 0; lines < SAMPLE_LINES && text.begin < text.end &&
                           record_find(text, true, DELIMITER_NONE, &record);
         text.begin = record.next) {
        if (record_is_filler(record.text))
            continue;
        if (dialect_is_declaration(record.text))
            return declared_delimiter(record.text);
        if (!met_numbers && header_delimiter(last, record.text) != 0)
            return header_delimiter(last, record.text);
        for (size_t i = 0; i < COUNT_OF(candidates); i++) {
            scores[i] += score_line(record.text, candidates[i]);
            met_numbers |= scores[i] > 0;
        }
        last = record.text;
        lines++;
    }
    size_t best = 0;
    for (size_t i = 1; i < COUNT_OF(candidates); i++)
        best = scores[i] > scores[best] ? i : best;
    if (scores[best] == 0)
        return splitting_delimiter(last);
    return candidates[best];
}

/* A spreadsheet's error and a full-width digit both stand where a number was meant. */
static bool starts_with_spoiled_number(struct span line)
{
    line = span_trim(line);
    return span_starts_with(line, "#") ||
           (span_starts_with(line, "\xEF\xBC") && span_length(line) > 2 &&
            (unsigned char)line.begin[2] >= 0x90 && (unsigned char)line.begin[2] <= 0x99);
}

bool dialect_is_data(struct span line, char delimiter)
{
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        const struct field_counts counts = count_fields(line, candidates[i]);
        if (counts.numeric > 0 && (candidates[i] == delimiter || counts.numeric == counts.filled))
            return true;
    }
    return starts_with_spoiled_number(line);
}
