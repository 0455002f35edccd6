#include "bptree/exercise/item_label.h"

enum {
    /* Room for a label in full width, and too little for a number that passes 32 bits. */
    LONGEST_LABEL = 9
};

struct item_label item_label_read(struct span gap, const char *word)
{
    struct item_label label = {0};
    while (gap.begin < gap.end)
        label.is_opened = span_take_plain(&gap) == '(';
    struct span text = {word, word + strnlen(word, LONGEST_LABEL)};
    uint32_t code = span_take_plain(&text);
    const bool is_capital = code >= 'A' && code <= 'Z';
    label.is_letter = is_capital || (code >= 'a' && code <= 'z');
    if (label.is_letter) {
        label.number = code - (is_capital ? 'A' : 'a') + 1;
        code = span_take_plain(&text);
    }
    for (; !label.is_letter && code >= '0' && code <= '9'; code = span_take_plain(&text))
        label.number = 10 * label.number + (code - '0');
    label.ends_in_stop = code == '.' && !label.is_opened;
    label.may_be_name = is_capital || (label.is_letter && label.ends_in_stop);
    label.end = text.begin;
    return label.ends_in_stop || code == ')' ? label : (struct item_label){0};
}
