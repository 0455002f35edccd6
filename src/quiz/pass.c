#include "bptree/quiz/pass.h"

#include "bptree/base/decimal.h"

bool pass_one_of(struct span *text, const char *bytes)
{
    const bool found = is_next(*text, bytes);
    text->begin += found;
    return found;
}

void pass_bytes(struct span *text, const char *bytes)
{
    while (is_next(*text, bytes))
        text->begin++;
}

struct span pass_until(struct span *text, const char *bytes)
{
    const char *start = text->begin;
    while (text->begin < text->end && !is_one_of(*text->begin, bytes))
        text->begin++;
    return (struct span){start, text->begin};
}

struct span pass_line(struct span *text)
{
    const struct span line = pass_until(text, LINE_ENDS);
    text->begin += text->begin < text->end;
    return line;
}

bool pass_word(struct span *text, const char *word)
{
    if (!span_starts_with_in_any_case(*text, span_of(word)))
        return false;
    text->begin += strlen(word);
    pass_bytes(text, " ");
    return true;
}

bool pass_number(struct span *text, uint64_t *number)
{
    bool fits = is_next(*text, DIGITS);
    for (*number = 0; is_next(*text, DIGITS); text->begin++)
        fits = fits && decimal_push_digit(number, *text->begin);
    return fits;
}

bool pass_topic(struct span *line, const char *topic)
{
    struct span rest = *line;
    pass_bytes(&rest, ORNAMENTS);
    if (!pass_word(&rest, topic))
        return false;
    pass_bytes(&rest, "*");
    if (!span_take(&rest, ":"))
        return false;
    pass_bytes(&rest, " *_");
    *line = rest;
    return true;
}
