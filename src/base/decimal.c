#include "bptree/base/decimal.h"

#define GREATEST_MAGNITUDE (UINT64_C(1) << 63)

const uint32_t powers_of_ten[9] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};

/* Each macro appends one more digit, in the next byte up, in all ten ways. */
// clang-format off
#define FOURTH(d) (d), (d) + 0x1000000, (d) + 0x2000000, (d) + 0x3000000, (d) + 0x4000000, \
    (d) + 0x5000000, (d) + 0x6000000, (d) + 0x7000000, (d) + 0x8000000, (d) + 0x9000000
#define THIRD(d) FOURTH(d), FOURTH((d) + 0x10000), FOURTH((d) + 0x20000), FOURTH((d) + 0x30000), \
    FOURTH((d) + 0x40000), FOURTH((d) + 0x50000), FOURTH((d) + 0x60000), FOURTH((d) + 0x70000), \
    FOURTH((d) + 0x80000), FOURTH((d) + 0x90000)
#define SECOND(d) THIRD(d), THIRD((d) + 0x100), THIRD((d) + 0x200), THIRD((d) + 0x300), \
    THIRD((d) + 0x400), THIRD((d) + 0x500), THIRD((d) + 0x600), THIRD((d) + 0x700), \
    THIRD((d) + 0x800), THIRD((d) + 0x900)
// clang-format on

const uint32_t four_digits[10000] = {SECOND(0), SECOND(1), SECOND(2), SECOND(3), SECOND(4),
                                     SECOND(5), SECOND(6), SECOND(7), SECOND(8), SECOND(9)};

bool decimal_push_digit(uint64_t *magnitude, char digit)
{
    if (*magnitude > GREATEST_MAGNITUDE / 10)
        return false;
    *magnitude = *magnitude * 10 + (uint64_t)(digit - '0');
    return *magnitude <= GREATEST_MAGNITUDE;
}

bool decimal_parse(const char *text, int64_t *number)
{
    const bool negative = *text == '-';
    if (negative || *text == '+')
        text++;
    if (!is_digit(*text))
        return false;
    uint64_t magnitude = 0;
    for (; is_digit(*text); text++) {
        if (!decimal_push_digit(&magnitude, *text))
            return false;
    }
    return *text == '\0' && decimal_apply_sign(magnitude, negative, number);
}
