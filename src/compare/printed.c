#include "bptree/compare/printed.h"

#include <string.h>

#include "bptree/base/decimal.h"

enum {
    ESCAPE = 0x1B
};

bool span_has_any(struct span span, const char *parts)
{
    while (*parts != '\0') {
        const size_t length = strcspn(parts, "|");
        if (span_contains_in_any_case(span, (struct span){parts, parts + length}))
            return true;
        parts += length + (parts[length] == '|');
    }
    return false;
}

/* Whether the span starts with one of the bytes. */
static bool is_at(struct span span, const char *bytes)
{
    return span.begin < span.end && is_one_of(*span.begin, bytes);
}

static void skip(struct span *span, const char *bytes)
{
    while (is_at(*span, bytes))
        span->begin++;
}

bool span_take_line(struct span *rest, struct span *line)
{
    const char *feed = memchr(rest->begin, '\n', span_length(*rest));
    *line = *rest;
    if (feed != NULL)
        line->end = feed - (feed > rest->begin && feed[-1] == '\r');
    rest->begin = feed != NULL ? feed + 1 : rest->end;
    return rest->begin > line->begin;
}

bool span_has_line(struct span text, struct span line)
{
    for (struct span other; span_take_line(&text, &other);) {
        if (spans_equal(other, line))
            return true;
    }
    return false;
}

#define DIGITS "0123456789"
#define PUNCTUATION "[] \t\r,;:|(){}<>=*/.-"

static bool digit_follows(struct span rest, const char *prefix)
{
    return span_starts_with(rest, prefix) &&
           is_at((struct span){rest.begin + strlen(prefix), rest.end}, DIGITS);
}

/* Whether the digits before `rest` are a time, or end the name of the folder that we gave. */
static bool ends_no_number(struct span rest)
{
    static const char *const units[] = {"ms",    "ns",    "us",   "\xC2\xB5s",
                                        "milli", "micro", "nano", NULL};
    if (digit_follows(rest, ".") || digit_follows(rest, "e-"))
        return true;
    if (digit_follows(rest, ":") && span_length(rest) > 3 && is_digit(rest.begin[2]))
        return rest.begin[3] == ':';
    if (span_starts_with(rest, "/work") || span_starts_with(rest, "\\work"))
        return true;
    (void)span_take(&rest, " ");
    return span_match(rest, units) > 0;
}

static bool take_number(struct span *line, struct token *token)
{
    *token = (struct token){.text = *line, .is_number = true};
    for (; is_at(*line, DIGITS); line->begin++)
        token->number =
            token->number < INT64_MAX / 100 ? token->number * 10 + (*line->begin - '0') : INT64_MAX;
    token->text.end = line->begin;
    if (span_starts_with(*line, ".0") && !digit_follows(*line, ".0"))
        line->begin += strlen(".0");
    if (!ends_no_number(*line))
        return true;
    skip(line, DIGITS ".:");
    if (digit_follows(*line, "e-"))
        line->begin += strlen("e-");
    skip(line, DIGITS);
    return false;
}

bool token_take(struct span *line, struct token *token)
{
    for (skip(line, PUNCTUATION); line->begin < line->end; skip(line, PUNCTUATION)) {
        if (*line->begin == ESCAPE) {
            line->begin++;
            skip(line, "[;" DIGITS);
            line->begin += line->begin < line->end;
        } else if (!is_digit(*line->begin)) {
            *token = (struct token){.text = *line};
            while (line->begin < line->end && !is_at(*line, PUNCTUATION DIGITS "\x1B"))
                line->begin++;
            token->text.end = line->begin;
            return true;
        } else if (take_number(line, token)) {
            return true;
        }
    }
    return false;
}

struct line_census line_census(const struct walk *walk, struct span line)
{
    struct line_census census = {0};
    for (struct token token; token_take(&line, &token);) {
        int64_t key = 0;
        census.words += !token.is_number;
        if (!token.is_number)
            continue;
        if (census.numbers < COUNT_OF(census.first_numbers))
            census.first_numbers[census.numbers] = token.number;
        census.numbers++;
        if (walk_knows_value(walk, token.number, &key)) {
            census.last_value = token.number;
        } else if (key != 0) {
            census.keys++;
            census.last_key = key;
        }
    }
    return census;
}
