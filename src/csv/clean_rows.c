#include "bptree/clean_rows.h"

#include "bptree/decimal.h"

/* The start of the next line, or NULL if no whole line end is here. */
static inline const char *pass_line_end(const char *at, const char *end)
{
    if (*at == '\n')
        return at + 1;
    if (*at != '\r' || at + 1 == end)
        return NULL;
    return at[1] == '\n' ? at + 2 : at + 1;
}

static inline const char *scan_value(const char *at, char delimiter, int64_t *value)
{
    if (*at != delimiter)
        return NULL;
    if (__builtin_expect(at[1] == ' ', 0))
        return decimal_scan(at + 2, value);
    return decimal_scan(at + 1, value);
}

size_t clean_rows_take(struct source *source, char delimiter, size_t fields, struct pair *rows,
                       size_t most)
{
    const char *line = source->at;
    const char *end = source->end;
    size_t count = 0;
    for (; count < most; count++) {
        struct pair *row = &rows[count];
        const char *at = decimal_scan(line, &row->key);
        row->value = 0;
        if (at != NULL && fields == 2)
            at = scan_value(at, delimiter, &row->value);
        if (at == NULL || (at = pass_line_end(at, end)) == NULL)
            break;
        line = at;
    }
    source->at = line;
    return count;
}
