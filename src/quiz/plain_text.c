#include "bptree/quiz/plain_text.h"

#include <stdlib.h>

#include "bptree/base/decimal.h"
#include "bptree/base/unicode.h"
#include "bptree/quiz/pass.h"

/* The characters from `first` to `last` are read as `plain`. */
static const struct substitute {
    uint32_t first;
    uint32_t last;
    const char *plain;
} substitutes[] = {
    {0x0000, 0x0008, ""},   {0x0009, 0x0009, " "}, {0x000B, 0x000D, "\n"},  {0x000E, 0x001F, ""},
    {0x00A0, 0x00A0, " "},  {0x00AD, 0x00AD, ""},  {0x2000, 0x200A, " "},   {0x200B, 0x200F, ""},
    {0x2010, 0x2015, "-"},  {0x2018, 0x2019, "'"}, {0x201C, 0x201D, "\""},  {0x2026, 0x2026, "..."},
    {0x2028, 0x2029, "\n"}, {0x202A, 0x202E, ""},  {0x202F, 0x202F, " "},   {0x2060, 0x206F, ""},
    {0x2212, 0x2212, "-"},  {0x2217, 0x2217, "*"}, {0x22EF, 0x22EF, "..."}, {0x3000, 0x3000, " "},
    {0x3001, 0x3001, ","},  {0x3002, 0x3002, "."}, {0x3010, 0x3010, "["},   {0x3011, 0x3011, "]"},
    {0xFE00, 0xFE0F, ""},   {0xFEFF, 0xFEFF, ""},
};

static void add_character(uint32_t code, struct buffer *plain)
{
    for (size_t i = 0; i < COUNT_OF(substitutes) && substitutes[i].first <= code; i++) {
        if (code <= substitutes[i].last) {
            buffer_add_text(plain, substitutes[i].plain);
            return;
        }
    }
    /* character_as_ascii would also make a hyphen of the long vowel in a Japanese name. */
    const bool is_full_width = code >= 0xFF01 && code <= 0xFF5E;
    const uint32_t usual = is_full_width ? code - 0xFF01 + '!' : code;
    buffer_commit(plain, utf8_put(buffer_reserve(plain, sizeof usual), usual));
}

static struct span take_name(struct span *text)
{
    const char *start = text->begin;
    while (text->begin < text->end && (is_ascii_letter(*text->begin) || is_digit(*text->begin)))
        text->begin++;
    return (struct span){start, text->begin};
}

/* A tag has no node and no line end in it, so a remark such as "if a<b" cannot swallow a tree. */
static bool take_tag(struct span *text, struct buffer *plain)
{
    static const char *const within_line[] = {"a",    "b",    "i",    "u",      "em",
                                              "span", "code", "font", "strong", NULL};
    struct span rest = *text;
    if (!span_take(&rest, "</") && !span_take(&rest, "<"))
        return false;
    const struct span name = take_name(&rest);
    pass_until(&rest, "<>[" LINE_ENDS);
    if (span_length(name) == 0 || is_digit(*name.begin) || !span_take(&rest, ">"))
        return false;
    if (span_equals_in_any_case(name, span_of("td")))
        buffer_add_text(plain, " ");
    else if (!span_is_among(name, within_line))
        buffer_add_text(plain, "\n");
    *text = rest;
    return true;
}

/* Any entity that is not listed is a space or a mark, and only parts words. */
static uint32_t named_character(struct span name)
{
    static const char *const names[][2] = {
        {"amp", "&"},  {"lt", "<"},   {"gt", ">"},     {"quot", "\""},  {"apos", "'"},
        {"lsqb", "["}, {"rsqb", "]"}, {"lbrack", "["}, {"rbrack", "]"}, {"minus", "-"}};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (spans_equal(name, span_of(names[i][0])))
            return (uint32_t)names[i][1][0];
    }
    return ' ';
}

static bool take_entity(struct span *text, struct buffer *plain)
{
    struct span rest = *text;
    if (!span_take(&rest, "&"))
        return false;
    const bool is_hexadecimal = span_take(&rest, "#x") || span_take(&rest, "#X");
    const bool is_number = is_hexadecimal || span_take(&rest, "#");
    const struct span name = take_name(&rest);
    if (span_length(name) == 0 || !span_take(&rest, ";"))
        return false;
    const unsigned long code =
        is_number ? strtoul(name.begin, NULL, is_hexadecimal ? 16 : 10) : named_character(name);
    add_character(code < NOT_UTF8 ? (uint32_t)code : ' ', plain);
    *text = rest;
    return true;
}

static bool take_backslashes_before_bracket(struct span *text, struct buffer *plain)
{
    const char *start = text->begin;
    pass_bytes(text, "\\");
    if (!is_next(*text, "[]()"))
        buffer_add(plain, start, (size_t)(text->begin - start));
    return text->begin > start;
}

void plain_text_add(struct span text, struct buffer *plain)
{
    while (text.begin < text.end) {
        if (take_tag(&text, plain) || take_entity(&text, plain) ||
            take_backslashes_before_bracket(&text, plain))
            continue;
        const uint32_t code = utf8_take(&text.begin, text.end);
        if (code == NOT_UTF8)
            buffer_add(plain, text.begin - 1, 1);
        else
            add_character(code, plain);
    }
}
