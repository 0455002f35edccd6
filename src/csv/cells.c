#include "bptree/csv/cells.h"

#include "bptree/base/decimal.h"
#include "bptree/base/unicode.h"

enum {
    WORD_LETTERS = 2
};

static const char *const missing_marks[] = {"na",       "n/a",  "nan", "null", "inf",
                                            "infinity", "<na>", "\\n", NULL};

bool cells_next(struct splitter *splitter, struct field *field)
{
    if (!splitter_next(splitter, field))
        return false;
    const char *mark = memchr(field->text.begin, '#', span_length(field->text));
    if (mark == NULL || field->quoted)
        return true;
    const struct field before = {span_trim((struct span){field->text.begin, mark}), false};
    if (splitter->delimiter == DELIMITER_BLANKS && mark == field->text.begin)
        return false;
    if (before.text.end < mark && number_is_numeric(before)) {
        *field = before;
        splitter->finished = true;
    }
    return true;
}

enum character {
    CHARACTER_DIGIT,
    CHARACTER_ASCII_LETTER,
    CHARACTER_OTHER_LETTER,
    CHARACTER_PREFIX, /* a sign, a dash, or something that cannot be seen */
    CHARACTER_PUNCTUATION
};

static enum character ascii_character(char byte)
{
    if (is_digit(byte))
        return CHARACTER_DIGIT;
    if (is_ascii_letter(byte))
        return CHARACTER_ASCII_LETTER;
    return byte <= ' ' || is_one_of(byte, "+-.\x7F") ? CHARACTER_PREFIX : CHARACTER_PUNCTUATION;
}

/* The full-width digits and marks of EUC, GBK and Shift JIS, which have two bytes. */
static bool is_double_byte_form(unsigned char lead, unsigned char second)
{
    return lead == 0xA3 ? second >= 0xA1
                        : (lead == 0x81 || lead == 0x82) && second >= 0x40 && second <= 0x58;
}

/* UTF-8's dashes, spaces, invisible marks, and signs in several scripts start with these. */
static const char *const mark_starts[] = {
    "\xC2", "\xC3\x97", "\xC3\xB7",     "\xD8\x8C", "\xD8\x9B", "\xD8\x9C", "\xD9\xAB", "\xD9\xAC",
    "\xE2", "\xE3\x80", "\xE3\x83\xBC", "\xEF\xB8", "\xEF\xBB", "\xEF\xBC", "\xEF\xBF", NULL};

/* Tells them apart roughly, in UTF-8 or a code page. `text` is not empty. */
static enum character take_character(struct span *text)
{
    const struct span start = *text;
    const unsigned char lead = (unsigned char)*text->begin++;
    if (lead < 0x80)
        return ascii_character((char)lead);
    const unsigned char second = text->begin < text->end ? (unsigned char)*text->begin : 0;
    if (is_double_byte_form(lead, second)) {
        text->begin++;
        const int zero = lead == 0xA3 ? 0xB0 : 0x4F;
        return second >= zero && second <= zero + 9 ? CHARACTER_DIGIT : CHARACTER_PREFIX;
    }
    while (text->begin < text->end && ((unsigned char)*text->begin & 0xC0) == 0x80)
        text->begin++;
    /* A byte that starts nothing in UTF-8 is a Western mark, or with another Hangul or Han. */
    if (lead < 0xC2)
        return lead >= 0xB0 && second >= 0xA1 ? CHARACTER_OTHER_LETTER : CHARACTER_PREFIX;
    if (character_is_digit(utf8_take(&(const char *){start.begin}, text->end)))
        return CHARACTER_DIGIT;
    return span_match(start, mark_starts) > 0 ? CHARACTER_PREFIX : CHARACTER_OTHER_LETTER;
}

static bool is_letter(enum character character)
{
    return character == CHARACTER_ASCII_LETTER || character == CHARACTER_OTHER_LETTER;
}

bool line_has_letter(struct span text)
{
    while (text.begin < text.end) {
        if (is_letter(take_character(&text)))
            return true;
    }
    return false;
}

bool line_starts_with_letter(struct span text)
{
    text = span_trim(text);
    return text.begin < text.end && is_letter(take_character(&text));
}

size_t line_count_bare_numbers(struct span text)
{
    size_t runs = 0;
    for (enum character last = CHARACTER_PREFIX; text.begin < text.end;) {
        const enum character character = take_character(&text);
        if (is_letter(character))
            return 0;
        runs += character == CHARACTER_DIGIT && last != CHARACTER_DIGIT;
        last = character;
    }
    return runs;
}

static bool take_year(struct span *text)
{
    const bool is_recent = span_starts_with(*text, "19") || span_starts_with(*text, "20");
    return span_take_digits(text) == strlen("2024") && is_recent;
}

bool line_is_month_or_years(struct span text)
{
    static const char *const joints[] = {"-", "/", "–", "~", " - ", " – ", NULL};
    text = span_strip(text, " \t,;\"()");
    const bool starts_with_year = take_year(&text);
    const size_t joint = span_match(text, joints);
    text.begin += joint;
    const bool is_short = span_length(text) <= strlen("05");
    const bool has_year = take_year(&text) || (starts_with_year && is_short);
    return has_year && joint > 0 && text.begin == text.end;
}

/* For what follows a digit. ASCII letters that touch one are slips or units, as in 1OO and 5kg. */
static bool holds_word(struct span text)
{
    bool touches_digit = true;
    for (size_t letters = 0; text.begin < text.end;) {
        const enum character character = take_character(&text);
        if (character == CHARACTER_ASCII_LETTER && touches_digit)
            continue;
        touches_digit = character == CHARACTER_DIGIT;
        letters = is_letter(character) ? letters + 1 : 0;
        if (letters == WORD_LETTERS)
            return true;
    }
    return false;
}

bool cell_stands_for_number(struct field field)
{
    for (struct span text = field.text; text.begin < text.end;) {
        if (span_is_among(text, missing_marks))
            return true;
        const enum character character = take_character(&text);
        if (character != CHARACTER_PREFIX)
            return character == CHARACTER_DIGIT && !holds_word(text);
    }
    return false;
}

struct cell_counts cells_count(struct span line, char delimiter)
{
    struct cell_counts counts = {0};
    struct splitter splitter = splitter_of(line, delimiter);
    for (struct field field; cells_next(&splitter, &field);) {
        counts.all++;
        if (span_length(field.text) == 0)
            continue;
        counts.width = counts.all;
        counts.filled++;
        const size_t groups = number_count_groups(field, delimiter);
        counts.numeric += groups > 0;
        counts.digit_groups += groups;
        counts.standing_for_numbers += cell_stands_for_number(field);
        counts.has_spaced_thousands |= number_has_spaced_thousands(field);
        counts.cuts_quotes |= !field.quoted && span_has_byte(field.text, '"');
    }
    return counts;
}
