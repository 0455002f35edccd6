/* A span is a part of a text, given by two pointers. It owns no memory and has no final zero. */
#ifndef BPTREE_BASE_SPAN_H
#define BPTREE_BASE_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "bptree/base/error.h"

#define FULL_WIDTH_SPACE "\xE3\x80\x80"

struct span {
    const char *begin;
    const char *end;
};

static inline struct span span_of(const char *text)
{
    return (struct span){text, text + strlen(text)};
}

static inline size_t span_length(struct span span)
{
    return (size_t)(span.end - span.begin);
}

static inline struct quote quote_span(struct span span)
{
    return quote_bytes(span.begin, span_length(span));
}

static inline bool span_starts_with(struct span span, const char *prefix)
{
    for (; *prefix != '\0'; prefix++, span.begin++) {
        if (span.begin == span.end || *span.begin != *prefix)
            return false;
    }
    return true;
}

/* Passes `prefix`, if the span starts with it. */
static inline bool span_take(struct span *span, const char *prefix)
{
    if (!span_starts_with(*span, prefix))
        return false;
    span->begin += strlen(prefix);
    return true;
}

static inline bool span_has_byte(struct span span, char byte)
{
    return memchr(span.begin, (unsigned char)byte, span_length(span)) != NULL;
}

static inline bool is_one_of(char byte, const char *set)
{
    return byte != '\0' && strchr(set, byte) != NULL;
}

/* For ASCII alone, whatever the locale. */
static inline char lower_case(char byte)
{
    return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

static inline bool is_ascii_letter(char byte)
{
    return lower_case(byte) >= 'a' && lower_case(byte) <= 'z';
}

/* FNV-1a. The names of some temporary files depend on it, so it must stay as it is. */
static inline uint64_t span_hash(struct span span)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (; span.begin < span.end; span.begin++)
        hash = (hash ^ (unsigned char)*span.begin) * UINT64_C(0x100000001B3);
    return hash;
}

/* Without any of these bytes at either end. */
struct span span_strip(struct span span, const char *bytes);

/* Passes the digits at the start, and counts them. */
size_t span_take_digits(struct span *span);

/* The length of the first of `choices` that the span starts with, or 0. NULL ends the list. */
size_t span_match(struct span span, const char *const *choices);

/* Passes one character, and gives the ASCII that it stands for, or else its code point. */
uint32_t span_take_plain(struct span *span);

bool span_is_ascii(struct span span);
size_t span_count_byte(struct span span, char byte);

/* In UTF-8. */
size_t span_characters(struct span span);

bool span_contains(struct span span, const char *part);
bool span_contains_in_any_case(struct span span, struct span part);
bool spans_equal(struct span a, struct span b);
bool span_equals_in_any_case(struct span a, struct span b);
bool span_starts_with_in_any_case(struct span span, struct span prefix);

/* Whether it equals one of `choices`, in any case. NULL ends the list. */
bool span_is_among(struct span span, const char *const *choices);

/* What span_trim calls when an end of the span is a tab, or is not ASCII. */
struct span span_trim_blanks(struct span span);

/* Without the spaces, tabs, and no-break, thin or full-width spaces around it. */
static inline struct span span_trim(struct span span)
{
    while (span.begin < span.end && *span.begin == ' ')
        span.begin++;
    /* The usual end is ASCII and no blank. Other bytes are negative when signed. */
    const bool is_trim = span.begin == span.end ||
                         ((signed char)*span.begin > ' ' && (signed char)span.end[-1] > ' ');
    return is_trim ? span : span_trim_blanks(span);
}

#endif
