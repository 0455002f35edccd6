#include "bptree/base/span.h"

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"
#include "bptree/base/unicode.h"

/* The no-break, narrow no-break, thin and full-width spaces. */
static const char *const wide_blanks[] = {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89",
                                          FULL_WIDTH_SPACE};

size_t span_take_digits(struct span *span)
{
    const char *first = span->begin;
    while (span->begin < span->end && is_digit(*span->begin))
        span->begin++;
    return (size_t)(span->begin - first);
}

struct span span_strip(struct span span, const char *bytes)
{
    while (span.begin < span.end && is_one_of(*span.begin, bytes))
        span.begin++;
    while (span.begin < span.end && is_one_of(span.end[-1], bytes))
        span.end--;
    return span;
}

size_t span_match(struct span span, const char *const *choices)
{
    for (; *choices != NULL; choices++) {
        if (span_starts_with(span, *choices))
            return strlen(*choices);
    }
    return 0;
}

uint32_t span_take_plain(struct span *span)
{
    return span->begin < span->end ? character_as_ascii(utf8_take(&span->begin, span->end)) : 0;
}

bool span_is_ascii(struct span span)
{
    while (span.begin < span.end && (unsigned char)*span.begin < 0x80)
        span.begin++;
    return span.begin == span.end;
}

size_t span_count_byte(struct span span, char byte)
{
    size_t count = 0;
    for (; (span.begin = memchr(span.begin, byte, span_length(span))) != NULL; span.begin++)
        count++;
    return count;
}

size_t span_characters(struct span span)
{
    size_t count = 0;
    for (; span.begin < span.end; span.begin++)
        count += ((unsigned char)*span.begin & 0xC0) != 0x80;
    return count;
}

bool span_contains(struct span span, const char *part)
{
    for (; span.begin < span.end; span.begin++) {
        if (span_starts_with(span, part))
            return true;
    }
    return false;
}

bool spans_equal(struct span a, struct span b)
{
    return span_length(a) == span_length(b) && memcmp(a.begin, b.begin, span_length(a)) == 0;
}

bool span_equals_in_any_case(struct span a, struct span b)
{
    if (span_length(a) != span_length(b))
        return false;
    for (size_t i = 0; i < span_length(a); i++) {
        if (lower_case(a.begin[i]) != lower_case(b.begin[i]))
            return false;
    }
    return true;
}

bool span_starts_with_in_any_case(struct span span, struct span prefix)
{
    span.end = span.begin + size_min(span_length(span), span_length(prefix));
    return span_equals_in_any_case(span, prefix);
}

bool span_is_among(struct span span, const char *const *choices)
{
    while (*choices != NULL && !span_equals_in_any_case(span, span_of(*choices)))
        choices++;
    return *choices != NULL;
}

bool span_contains_in_any_case(struct span span, struct span part)
{
    const size_t length = span_length(part);
    /* Setting this bit makes an ASCII letter small, which rules out most places at once. */
    const int first = *part.begin | 0x20;
    for (; span_length(span) >= length; span.begin++) {
        if ((*span.begin | 0x20) == first && span_starts_with_in_any_case(span, part))
            return true;
    }
    return false;
}

/* The length of the blank at one end of `span`, or 0. */
static inline size_t blank_length(struct span span, bool at_end)
{
    if (span.begin == span.end)
        return 0;
    const unsigned char edge = (unsigned char)(at_end ? span.end[-1] : *span.begin);
    if (edge < 0x80)
        return edge == ' ' || edge == '\t';
    for (size_t i = 0; i < COUNT_OF(wide_blanks); i++) {
        const size_t length = strlen(wide_blanks[i]);
        if (length <= span_length(span) &&
            memcmp(at_end ? span.end - length : span.begin, wide_blanks[i], length) == 0)
            return length;
    }
    return 0;
}

struct span span_trim_blanks(struct span span)
{
    for (size_t length = 0; (length = blank_length(span, false)) > 0;)
        span.begin += length;
    for (size_t length = 0; (length = blank_length(span, true)) > 0;)
        span.end -= length;
    return span;
}
