#include "bptree/csv/number.h"

#include "bptree/base/decimal.h"

enum {
    GROUP_DIGITS = 3,
    DIGITS_ALWAYS_EXACT = 15, /* even in a double */
    /* R and printf's %g write a round number such as 1e+05 this short, and with a small e. */
    SHORT_MANTISSA_DIGITS = 3,
    FAR_EXPONENT = 1 << 24,
    /* Ample for 64 bits with a sign, thousands separators and a fraction of zeros. */
    LONGEST_WIDE_NUMBER = 64
};

/* From here on, a double does not hold every integer. */
#define FIRST_INEXACT (UINT64_C(1) << 53)

/* The parts of a written number, such as -1,290.50e+3. A mark is a point or a comma. */
struct spelling {
    bool negative;
    struct span digits; /* with their marks */
    size_t whole_digits;
    size_t marks;
    char first_mark;
    char exponent_letter;
    int64_t exponent;
};

static bool take_sign(struct span *text)
{
    if (span_take(text, "-"))
        return true;
    span_take(text, "+");
    return false;
}

static bool take_exponent(struct span *text, struct spelling *spelling)
{
    spelling->exponent_letter = *text->begin++;
    const bool negative = take_sign(text);
    const char *digit = text->begin;
    if (span_take_digits(text) == 0)
        return false;
    for (; digit < text->begin && spelling->exponent < FAR_EXPONENT; digit++)
        spelling->exponent = spelling->exponent * 10 + (*digit - '0');
    spelling->exponent = negative ? -spelling->exponent : spelling->exponent;
    return true;
}

static bool spell_plain(struct span text, struct spelling *spelling)
{
    *spelling = (struct spelling){.negative = take_sign(&text)};
    spelling->digits.begin = text.begin;
    spelling->whole_digits = span_take_digits(&text);
    while (span_starts_with(text, ".") || span_starts_with(text, ",")) {
        if (spelling->marks++ == 0)
            spelling->first_mark = *text.begin;
        text.begin++;
        if (span_take_digits(&text) == 0)
            return false;
    }
    spelling->digits.end = text.begin;
    if ((span_starts_with(text, "e") || span_starts_with(text, "E")) &&
        !take_exponent(&text, spelling))
        return false;
    return span_length(spelling->digits) > 0 && text.begin == text.end;
}

/* Takes full-width forms and minus signs too. The spelling may point into `plain`. */
static bool spell(struct span text, char plain[LONGEST_WIDE_NUMBER], struct spelling *spelling)
{
    if (spell_plain(text, spelling))
        return true;
    if (span_is_ascii(text))
        return false;
    char *end = plain;
    while (text.begin < text.end) {
        const uint32_t code = span_take_plain(&text);
        if (code >= 0x80 || end == plain + LONGEST_WIDE_NUMBER)
            return false;
        *end++ = (char)code;
    }
    return spell_plain((struct span){plain, end}, spelling);
}

/* Whether the first mark could be a thousands separator. */
static bool starts_grouped(const struct spelling *spelling)
{
    return spelling->marks > 0 && spelling->exponent_letter == 0 && spelling->whole_digits > 0 &&
           spelling->whole_digits <= GROUP_DIGITS && *spelling->digits.begin != '0';
}

/* Counts the groups of `1,290,832` as whole digits. At most a fraction may follow. */
static bool absorb_groups(struct spelling *spelling)
{
    struct span rest = {spelling->digits.begin + spelling->whole_digits, spelling->digits.end};
    for (; rest.begin < rest.end && *rest.begin == spelling->first_mark; spelling->marks--) {
        rest.begin++;
        if (span_take_digits(&rest) != GROUP_DIGITS)
            return false;
        spelling->whole_digits += GROUP_DIGITS;
    }
    return spelling->marks <= 1;
}

static enum number_status evaluate(const struct spelling *spelling, int64_t *number)
{
    int64_t to_units = (int64_t)spelling->whole_digits + spelling->exponent;
    uint64_t magnitude = 0;
    size_t written = 0;
    for (const char *at = spelling->digits.begin; at < spelling->digits.end; at++) {
        if (!is_digit(*at))
            continue;
        written++;
        if (to_units-- <= 0) {
            if (*at != '0')
                return NUMBER_FRACTION;
        } else if (!decimal_push_digit(&magnitude, *at)) {
            return NUMBER_TOO_LARGE;
        }
    }
    /* Digits that the exponent supplies are zeros only if none were rounded away. */
    const bool supplies_digits = to_units > 0 && magnitude > 0;
    for (; to_units > 0 && magnitude > 0; to_units--) {
        if (!decimal_push_digit(&magnitude, '0'))
            return NUMBER_TOO_LARGE;
    }
    if (!decimal_apply_sign(magnitude, spelling->negative, number))
        return NUMBER_TOO_LARGE;
    if (supplies_digits && (spelling->exponent_letter != 'e' || written > SHORT_MANTISSA_DIGITS))
        return NUMBER_ROUNDED;
    if (magnitude >= FIRST_INEXACT && (spelling->marks > 0 || spelling->exponent_letter != 0))
        return NUMBER_PAST_FLOAT;
    return NUMBER_OK;
}

/* The number of digits after the last blank, if blanks alone keep `text` from being a number. */
static size_t digits_after_space(struct span text)
{
    struct spelling last;
    struct span after_sign = text;
    const uint32_t sign = span_take_plain(&after_sign);
    text = sign == '-' || sign == '+' ? after_sign : text;
    for (;;) {
        if (span_take_digits(&text) == 0 || span_trim(text).begin == text.begin)
            return 0;
        text = span_trim(text);
        if (spell_plain(text, &last) && is_digit(*text.begin))
            return last.whole_digits;
    }
}

/* Whether the first mark can only be a thousands separator, if the number is sound. */
static bool must_be_grouped(const struct spelling *spelling, char delimiter)
{
    /* Where commas separate the fields, a comma inside one is not the decimal mark. */
    if (spelling->first_mark == ',')
        return delimiter == ',' || spelling->marks > 1;
    return delimiter == ';' && spelling->marks > 1;
}

/* The usual field: a few digits, perhaps with the .0 that pandas adds. */
static bool read_short(struct span text, int64_t *number)
{
    int64_t sum = 0;
    if (span_length(text) > DIGITS_ALWAYS_EXACT || !is_digit(*text.begin))
        return false;
    for (; text.begin < text.end && is_digit(*text.begin); text.begin++)
        sum = sum * 10 + (*text.begin - '0');
    *number = sum;
    span_take(&text, ".0");
    return text.begin == text.end;
}

enum number_status number_read(struct field field, char delimiter, int64_t *number)
{
    char plain[LONGEST_WIDE_NUMBER];
    struct spelling spelling;
    if (span_length(field.text) == 0)
        return NUMBER_TEXT;
    if (read_short(field.text, number))
        return NUMBER_OK;
    if (!spell(field.text, plain, &spelling))
        return digits_after_space(field.text) > 0 ? NUMBER_SPACED : NUMBER_TEXT;
    /* A full-width comma that no quotes protect may have been meant as the delimiter. */
    if (delimiter == ',' && !field.quoted && spelling.first_mark == ',')
        return NUMBER_TEXT;
    if (must_be_grouped(&spelling, delimiter))
        return starts_grouped(&spelling) && absorb_groups(&spelling) ? evaluate(&spelling, number)
                                                                     : NUMBER_AMBIGUOUS;
    const size_t after_mark = span_length(spelling.digits) - spelling.whole_digits - 1;
    if (spelling.marks > 1 || (starts_grouped(&spelling) && after_mark == GROUP_DIGITS))
        return NUMBER_AMBIGUOUS;
    return evaluate(&spelling, number);
}

bool number_is_numeric(struct field field)
{
    char plain[LONGEST_WIDE_NUMBER];
    struct spelling spelling;
    return spell(field.text, plain, &spelling);
}

bool number_has_spaced_thousands(struct field field)
{
    return digits_after_space(field.text) == GROUP_DIGITS;
}

const char *number_complaint(enum number_status status)
{
    static const char *const complaints[] = {
        [NUMBER_OK] = "is an integer",
        [NUMBER_TEXT] = "is not a number; write an integer there",
        [NUMBER_SPACED] = "has a space inside the number; write its digits without separators",
        [NUMBER_FRACTION] =
            "is a fraction, and only integers can be stored; round it, or use a smaller unit",
        [NUMBER_AMBIGUOUS] = "is ambiguous: its mark could be a decimal point or a thousands "
                             "separator; write plain digits",
        [NUMBER_ROUNDED] = "may have been rounded by a spreadsheet; export the column as a number "
                           "with all its digits",
        [NUMBER_PAST_FLOAT] = "went through a float, which loses digits from 2^53 on; export the "
                              "column as integers",
        [NUMBER_TOO_LARGE] = "does not fit in a signed 64-bit integer; use smaller numbers",
    };
    return complaints[status];
}
