#include "bptree/csv/wording.h"

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"

static bool is_digit_code(uint32_t code)
{
    return code >= '0' && code <= '9';
}

static bool is_letter_code(uint32_t code)
{
    /* Latin-1's signs; dashes, arrows and the like; East Asian punctuation; invisible marks. */
    static const uint32_t signs[][2] = {{0x80, 0xBF},     {0xD7, 0xD7},     {0xF7, 0xF7},
                                        {0x2000, 0x2BFF}, {0x3000, 0x303F}, {0xFE00, 0xFEFF}};
    if (code < 0x80)
        return is_ascii_letter((char)code);
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (code >= signs[i][0] && code <= signs[i][1])
            return false;
    }
    return true;
}

static bool is_in_name(char byte)
{
    return is_ascii_letter(byte) || is_digit(byte) || byte == '_';
}

/* Where the word first stands in the text, or NULL. */
static const char *find_word(struct span text, const char *word)
{
    const size_t length = strlen(word);
    for (const char *at = text.begin; (size_t)(text.end - at) >= length; at++) {
        const bool starts = at == text.begin || !is_in_name(at[-1]);
        const bool ends = at + length == text.end || !is_in_name(at[length]);
        if (starts && ends &&
            span_starts_with_in_any_case((struct span){at, text.end}, span_of(word)))
            return at;
    }
    return NULL;
}

bool text_has_word(struct span text, const char *word)
{
    return find_word(text, word) != NULL;
}

bool text_has_value_before_key(struct span text)
{
    for (const char *value; (value = find_word(text, "value")) != NULL;) {
        text = span_trim((struct span){value + strlen("value"), text.end});
        if (span_starts_with(text, "(") && span_has_byte(text, ')'))
            text.begin = memchr(text.begin, ')', span_length(text));
        for (struct span rest = text;
             rest.begin < rest.end && !is_letter_code(span_take_plain(&rest));)
            text = rest;
        const struct span next = {text.begin,
                                  text.begin + size_min(span_length(text), sizeof "key")};
        if (find_word(next, "key") == text.begin)
            return true;
    }
    return false;
}

bool text_is_formula_or_sorting(struct span text)
{
    return (span_has_byte(text, '=') && !span_contains(text, "=>")) || text_has_word(text, "by");
}

static bool has_character(struct span text, bool (*is_wanted)(uint32_t code))
{
    while (text.begin < text.end) {
        if (is_wanted(span_take_plain(&text)))
            return true;
    }
    return false;
}

bool text_has_digit(struct span text)
{
    return has_character(text, is_digit_code);
}

bool text_has_letter(struct span text)
{
    return has_character(text, is_letter_code);
}

/* Passes a day, a month or a year. */
static bool take_date_part(struct span *text, bool *has_year)
{
    const bool is_recent = span_starts_with(*text, "19") || span_starts_with(*text, "20");
    const size_t digits = span_take_digits(text);
    const bool is_year = is_recent && digits == strlen("2024");
    *has_year |= is_year;
    return is_year || digits == 1 || digits == 2;
}

bool text_is_date(struct span text)
{
    static const char *const joints[] = {"-", "/", "–", "~", " - ", " – ", ". ", ".", NULL};
    bool has_year = false;
    size_t parts = 0;
    text = span_strip(text, " \t,;\"()[]");
    const bool has_point = span_has_byte(text, '.');
    for (size_t joint = 1; joint > 0 && parts < 3 && text.begin < text.end; parts++) {
        if (!take_date_part(&text, &has_year))
            return false;
        joint = span_match(text, joints);
        text.begin += joint;
    }
    if (text.begin == text.end)
        return parts == 3 || (parts == 2 && has_year && !has_point);
    const bool has_time = span_has_byte(text, ':') && is_one_of(*text.begin, " T");
    return parts == 3 && has_time && span_length(span_strip(text, " TZ0123456789:.+-AMP")) == 0;
}

/* For what follows a digit. ASCII letters that touch one are slips or units, as in 1OO and 5kg. */
static bool has_two_loose_letters(struct span text)
{
    bool touches_digit = true;
    for (size_t letters = 0; text.begin < text.end;) {
        const uint32_t code = span_take_plain(&text);
        if (touches_digit && code < 0x80 && is_letter_code(code))
            continue;
        touches_digit = is_digit_code(code);
        letters = is_letter_code(code) ? letters + 1 : 0;
        if (letters == 2)
            return true;
    }
    return false;
}

bool text_stands_for_number(struct span text)
{
    static const char *const missing[] = {"na",   "n/a", "nan", "null", "inf", "infinity",
                                          "<na>", "\\n", "-",   "?",    NULL};
    while (text.begin < text.end) {
        if (span_is_among(text, missing))
            return true;
        const uint32_t code = span_take_plain(&text);
        if (is_digit_code(code))
            return !has_two_loose_letters(text);
        if (is_letter_code(code))
            return false;
    }
    return false;
}
