#include "bptree/view/answer.h"

#include "bptree/base/decimal.h"

static void add_branches(const struct answer_style *style, const struct path *path,
                         struct buffer *text)
{
    const bool one_line = style->path == PATH_INLINE;
    for (uint32_t depth = 0; depth < path->length && !path->nodes[depth]->is_leaf; depth++) {
        const struct node *branch = path->nodes[depth];
        if (one_line && depth > 0)
            buffer_add_text(text, style->separator);
        buffer_add_numbers(text, branch->keys, branch->count, style->separator);
        if (!one_line)
            buffer_add(text, "\n", 1);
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
    const bool single = separator[0] != '\0' && separator[1] == '\0';
    const size_t line_bytes = 2 * DECIMAL_MAX_BYTES + 1 + (single ? 1 : strlen(separator));
    const char mark = separator[0];
    char *end = buffer_reserve(text, run.count * line_bytes);
    if (end == NULL)
        return;
    for (uint32_t step = 0; step < run.count; step++) {
        const uint32_t slot = reverse ? run.count - 1 - step : step;
        end = decimal_print(end, run.keys[slot]);
        *end = mark;
        end = single ? end + 1 : text_copy(end, separator);
        end = decimal_print(end, run.values[slot]);
        *end++ = '\n';
    }
    buffer_commit(text, end);
}
