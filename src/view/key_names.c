#include "bptree/view/key_names.h"

const char *key_word(const struct key_name *names, int64_t key, char digits[DECIMAL_MAX_BYTES + 1])
{
    if (names != NULL)
        return names[key].word;
    *decimal_print(digits, key) = '\0';
    return digits;
}

void keys_add_bracketed(struct buffer *text, const struct key_name *names, const int64_t *keys,
                        size_t count)
{
    buffer_add_text(text, "[");
    if (names == NULL)
        buffer_add_numbers(text, keys, count, " ");
    for (size_t i = 0; names != NULL && i < count; i++) {
        buffer_add_text(text, i > 0 ? " " : "");
        buffer_add_text(text, names[keys[i]].word);
    }
    buffer_add_text(text, "]");
}
