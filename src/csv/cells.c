#include "bptree/csv/cells.h"

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"
#include "bptree/csv/number.h"

enum {
    WORD_LETTERS = 2
};

static const char *const missing_marks[] = {"na",  "n/a",      "nan",  "null",
                                            "inf", "infinity", "<na>", "\\n"};

bool cells_next(struct splitter *splitter, struct field *field)
{
    if (!splitter_next(splitter, field))
        return false;
    const char *mark = memchr(field->text.begin, '#', span_length(field->text));
    if (mark == NULL || field->quoted)
        return true;
    const struct field before = {span_trim((struct span){field->text.begin, mark}), false};
    const bool is_set_apart = splitter->delimiter == DELIMITER_BLANKS && mark == field->text.begin;
    if (is_set_apart || (before.text.end < mark && number_is_numeric(before))) {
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
    if (lower_case(byte) >= 'a' && lower_case(byte) <= 'z')
        return CHARACTER_ASCII_LETTER;
    return byte <= ' ' || is_one_of(byte, "+-.\x7F") ? CHARACTER_PREFIX : CHARACTER_PUNCTUATION;
}

/* Tells them apart roughly, in UTF-8 or a Western code page. `text` is not empty. */
static enum character take_character(struct span *text)
{
    const struct span start = *text;
    const unsigned char lead = (unsigned char)*text->begin++;
    if (lead < 0x80)
        return ascii_character((char)lead);
    while (text->begin < text->end && ((unsigned char)*text->begin & 0xC0) == 0x80)
        text->begin++;
    const unsigned char last = (unsigned char)text->begin[-1];
    if (span_starts_with(start, "\xEF\xBC") && last >= 0x90 && last <= 0x99)
        return CHARACTER_DIGIT; /* full-width */
    /* UTF-8's dashes, spaces and invisible marks have these leads. */
    const bool is_mark = lead <= 0xC2 || lead == 0xE2 || lead == 0xEF ||
                         span_starts_with(start, "\xE3\x80") || span_starts_with(start, "\xD8\x9C");
    return is_mark ? CHARACTER_PREFIX : CHARACTER_OTHER_LETTER;
}

/* For what follows a digit. ASCII letters that touch one are slips or units, as in 1OO and 5kg. */
static bool holds_word(struct span text)
{
    bool touches_digit = true;
    for (size_t letters = 0; text.begin < text.end;) {
        const enum character character = take_character(&text);
        if (character == CHARACTER_ASCII_LETTER && touches_digit)
            continue;
        const bool is_letter =
            character == CHARACTER_ASCII_LETTER || character == CHARACTER_OTHER_LETTER;
        touches_digit = character == CHARACTER_DIGIT;
        letters = is_letter ? letters + 1 : 0;
        if (letters == WORD_LETTERS)
            return true;
    }
    return false;
}

static bool marks_missing_number(struct span text)
{
    for (size_t i = 0; i < COUNT_OF(missing_marks); i++) {
        if (span_equals_in_any_case(text, span_of(missing_marks[i])))
            return true;
    }
    return false;
}

bool cell_stands_for_number(struct field field)
{
    for (struct span text = field.text; text.begin < text.end;) {
        if (marks_missing_number(text))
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
