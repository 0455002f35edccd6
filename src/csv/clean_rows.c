#include "bptree/csv/clean_rows.h"

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"
#include "bptree/csv/uniform_rows.h"

/* After each try at uniform rows that does not pay, twice as many lines pass before the next. */
enum {
    PAYING_RUN = 16,
    SHORTEST_PAUSE = 2,
    LONGEST_PAUSE = 4096
};

/* The start of the next line, or NULL if no whole line end is here. */
static inline const char *pass_line_end(const char *at, const char *end)
{
    if (*at == '\n')
        return at + 1;
    if (*at != '\r' || at + 1 == end)
        return NULL;
    return at[1] == '\n' ? at + 2 : at + 1;
}

static inline const char *scan_field(const char *at, bool quoted, int64_t *number)
{
    if (!quoted)
        return decimal_scan(at, number);
    at = *at == '"' ? decimal_scan(at + 1, number) : NULL;
    return at != NULL && *at == '"' ? at + 1 : NULL;
}

static inline const char *pass_delimiter(const char *at, char delimiter)
{
    if (at == NULL || *at != delimiter)
        return NULL;
    return __builtin_expect(at[1] == ' ', 0) ? at + 2 : at + 1;
}

/* A key, and a value if there are two fields. Quotes on the first alone may mark a row label. */
static inline const char *scan_leading_columns(const char *at, size_t width, char delimiter,
                                               bool quoted, struct pair *row)
{
    at = scan_field(at, quoted, &row->key);
    if (width == 1)
        return at;
    at = pass_delimiter(at, delimiter);
    return at != NULL ? scan_field(at, quoted, &row->value) : NULL;
}

static const char *scan_any_columns(const char *at, const struct row_shape *shape, struct pair *row)
{
    for (size_t field = 0; at != NULL; at = pass_delimiter(at, shape->dialect.delimiter)) {
        int64_t number = 0;
        at = scan_field(at, *at == '"', &number);
        if (field == shape->positions[0])
            row->key = number;
        if (field == shape->positions[1])
            row->value = number;
        if (++field == shape->width)
            break;
    }
    return at;
}

static bool takes_leading_columns(const struct row_shape *shape)
{
    return shape->width <= ROW_PAIR && shape->positions[0] == 0 && shape->positions[1] == 1;
}

/* Sets `*last_line` to the start of the last line that it takes. */
static size_t take_lines(struct span *text, const struct row_shape *shape, struct pair *rows,
                         size_t most, const char **last_line)
{
    const bool leading = takes_leading_columns(shape);
    const size_t width = shape->width;
    const char delimiter = shape->dialect.delimiter;
    const char *line = text->begin;
    const char *previous = line;
    size_t count = 0;
    for (; count < most; count++) {
        const char *at = NULL;
        if (!leading)
            at = scan_any_columns(line, shape, &rows[count]);
        else if (*line == '"')
            at = scan_leading_columns(line, width, delimiter, true, &rows[count]);
        else
            at = scan_leading_columns(line, width, delimiter, false, &rows[count]);
        if (at == NULL || (at = pass_line_end(at, text->end)) == NULL)
            break;
        previous = line;
        line = at;
    }
    text->begin = line;
    *last_line = previous;
    return count;
}

size_t clean_rows_take(struct source *source, const struct row_shape *shape, struct pair *rows,
                       size_t most)
{
    if (shape->dialect.delimiter == DELIMITER_BORDERED)
        return 0;
    struct span text = {source->at, source->end};
    size_t pause = takes_leading_columns(shape) ? SHORTEST_PAUSE : most;
    size_t count = 0;
    for (;;) {
        const char *model = NULL;
        const size_t taken =
            take_lines(&text, shape, rows + count, size_min(pause, most - count), &model);
        count += taken;
        if (taken < pause || count == most)
            break;
        const size_t run =
            uniform_rows_take(&text, (struct span){model, text.begin}, rows + count, most - count);
        count += run;
        pause = run >= PAYING_RUN ? SHORTEST_PAUSE : size_min(2 * pause, LONGEST_PAUSE);
    }
    source->at = text.begin;
    source->line += count;
    return count;
}
