#include "bptree/base/escape.h"

#include <stdio.h>
#include <string.h>

#include "bptree/base/unicode.h"
#include "bptree/os/os.h"

static const struct {
    uint32_t first;
    uint32_t last;
} unprintable[] = {
    {0x00, 0x1F},       /* controls */
    {0x7F, 0x9F},       /* more controls */
    {0xAD, 0xAD},       /* the soft hyphen */
    {0x61C, 0x61C},     /* a mark of direction */
    {0x180E, 0x180E},   /* a space of no width */
    {0x200B, 0x200F},   /* more of both */
    {0x2028, 0x202E},   /* line separators, and overrides of direction */
    {0x2060, 0x206F},   /* invisible operators, and isolates of direction */
    {0xFEFF, 0xFEFF},   /* the byte-order mark */
    {0xFFF9, 0xFFFB},   /* annotations */
    {0xE0000, 0xE007F}, /* tags */
    {NOT_UTF8, NOT_UTF8},
};

static bool is_printable(uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(unprintable); i++) {
        if (code >= unprintable[i].first && code <= unprintable[i].last)
            return false;
    }
    return true;
}

/* Takes the characters that start in the first `shown` bytes and fit, then "..." for any rest. */
static size_t escape(char *text, size_t capacity, const char *bytes, size_t count, size_t shown)
{
    const unsigned char *source = (const unsigned char *)bytes;
    size_t used = 0;
    size_t taken = 0;
    while (taken < count && taken < shown && used + sizeof "\\xFF..." <= capacity) {
        const char *after = bytes + taken;
        if (!is_printable(utf8_take(&after, bytes + count))) {
            used += (size_t)snprintf(text + used, sizeof "\\xFF", "\\x%02X", source[taken++]);
            continue;
        }
        while (bytes + taken < after)
            text[used++] = bytes[taken++];
    }
    return used + (size_t)snprintf(text + used, sizeof "...", "%s", taken < count ? "..." : "");
}

struct quote quote_bytes(const char *bytes, size_t count)
{
    struct quote quote = {"'"};
    const size_t room = sizeof quote.text - strlen("''");
    quote.text[1 + escape(quote.text + 1, room, bytes, count, QUOTE_SHOWN_BYTES)] = '\'';
    return quote;
}

struct quote quote_text(const char *text)
{
    return quote_bytes(text, strlen(text));
}

struct escaped escape_name(const char *name)
{
    struct escaped escaped = {""};
    (void)escape(escaped.text, sizeof escaped.text, name, strlen(name), SIZE_MAX);
    return escaped;
}
