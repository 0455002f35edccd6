#include "bptree/view/answer.h"

#include "bptree/base/decimal.h"

/* The usual separator is one character, which takes no loop to copy. */
static inline char *copy_separator(char *end, const char *separator, size_t length)
{
    *end = separator[0];
    return length == 1 ? end + 1 : text_copy(end, separator);
}

static void add_branches(const struct answer_style *style, const struct path *path,
                         struct buffer *text)
{
    const bool one_line = style->path == PATH_INLINE;
    const char *separator = style->separator;
    const size_t length = strlen(separator);
    for (uint32_t depth = 0; depth < path->length && !path->nodes[depth]->is_leaf; depth++) {
        const int64_t *keys = path->nodes[depth]->keys;
        const uint32_t count = path->nodes[depth]->count;
        char *end = buffer_reserve(text, count * (DECIMAL_MAX_BYTES + length) + 1);
        if (end == NULL)
            return;
        end = decimal_print(one_line && depth > 0 ? text_copy(end, separator) : end, keys[0]);
        for (uint32_t slot = 1; slot < count; slot++)
            end = decimal_print(copy_separator(end, separator, length), keys[slot]);
        *end = '\n';
        buffer_commit(text, end + !one_line);
    }
    if (one_line)
        buffer_add(text, "\n", 1);
}

void answer_add_value(const struct answer_style *style, const int64_t *value, struct buffer *text)
{
    if (value == NULL)
        buffer_add_text(text, style->not_found);
    char *end = buffer_reserve(text, DECIMAL_MAX_BYTES + 1);
    if (end == NULL)
        return;
    if (value != NULL)
        end = decimal_print(end, *value);
    *end++ = '\n';
    buffer_commit(text, end);
}

void answer_add_path(const struct answer_style *style, const struct path *path, struct buffer *text)
{
    const int64_t value = path->found ? path_pair(path).value : 0;
    if (style->path != PATH_NONE && (style->path != PATH_FOUND || path->found))
        add_branches(style, path, text);
    answer_add_value(style, path->found ? &value : NULL, text);
}

void answer_add_run(const struct answer_style *style, struct run run, bool reverse,
                    struct buffer *text)
{
    const char *separator = style->separator;
    const size_t length = strlen(separator);
    char *end = buffer_reserve(text, run.count * (2 * DECIMAL_MAX_BYTES + 1 + length));
    if (end == NULL)
        return;
    for (uint32_t step = 0; step < run.count; step++) {
        const uint32_t slot = reverse ? run.count - 1 - step : step;
        end = decimal_print(end, run.keys[slot]);
        end = decimal_print(copy_separator(end, separator, length), run.values[slot]);
        *end++ = '\n';
    }
    buffer_commit(text, end);
}
