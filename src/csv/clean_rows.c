#include "bptree/csv/clean_rows.h"

#include "bptree/base/decimal.h"

/* The start of the next line, or NULL if no whole line end is here. */
static inline const char *pass_line_end(const char *at, const char *end)
{
    if (*at == '\n')
        return at + 1;
    if (*at != '\r' || at + 1 == end)
        return NULL;
    return at[1] == '\n' ? at + 2 : at + 1;
}

static inline const char *scan_next_field(const char *at, char delimiter, int64_t *value)
{
    if (*at != delimiter)
        return NULL;
    if (__builtin_expect(at[1] == ' ', 0))
        return decimal_scan(at + 2, value);
    return decimal_scan(at + 1, value);
}

/* A key, and a value if there are two fields. */
static inline const char *scan_leading_columns(const char *at, const struct columns *columns,
                                               struct pair *row)
{
    at = decimal_scan(at, &row->key);
    if (at == NULL || columns->clean_fields == 1)
        return at;
    return scan_next_field(at, columns->delimiter, &row->value);
}

static const char *scan_any_columns(const char *at, const struct columns *columns, struct pair *row)
{
    for (size_t field = 0; at != NULL && field < columns->clean_fields; field++) {
        int64_t number = 0;
        at = field == 0 ? decimal_scan(at, &number)
                        : scan_next_field(at, columns->delimiter, &number);
        if (field == columns->positions[0])
            row->key = number;
        if (field == columns->positions[1])
            row->value = number;
    }
    return at;
}

size_t clean_rows_take(struct source *source, const struct columns *columns, struct pair *rows,
                       size_t most)
{
    const struct columns layout = *columns; /* a copy, which no store to a row can seem to change */
    const bool leading =
        layout.clean_fields <= ROW_PAIR && layout.positions[0] == 0 && layout.positions[1] == 1;
    const char *line = source->at;
    const char *end = source->end;
    size_t count = 0;
    for (; count < most; count++) {
        struct pair row = {0};
        const char *at = leading ? scan_leading_columns(line, &layout, &row)
                                 : scan_any_columns(line, columns, &row);
        if (at == NULL || (at = pass_line_end(at, end)) == NULL)
            break;
        rows[count] = row;
        line = at;
    }
    source->at = line;
    return count;
}
