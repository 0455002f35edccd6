/* A fast way to read the most common lines, which hold only plain integers. */
#include "bptree/csv/row_reader.h"

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"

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

/* What the loops need of the shape: a copy, which no store to a row can seem to change. */
struct line_form {
    size_t width;
    size_t key_position;
    size_t value_position;
    char delimiter;
};

/* A key, and a value if there are two fields. Quotes on the first alone may mark a row label. */
static inline const char *scan_leading_columns(const char *at, struct line_form form, bool quoted,
                                               struct pair *row)
{
    at = scan_field(at, quoted, &row->key);
    if (form.width == 1)
        return at;
    at = pass_delimiter(at, form.delimiter);
    return at != NULL ? scan_field(at, quoted, &row->value) : NULL;
}

static inline const char *scan_any_columns(const char *at, struct line_form form, struct pair *row)
{
    for (size_t field = 0; at != NULL; at = pass_delimiter(at, form.delimiter)) {
        int64_t number = 0;
        at = scan_field(at, *at == '"', &number);
        if (field == form.key_position)
            row->key = number;
        if (field == form.value_position)
            row->value = number;
        if (++field == form.width)
            break;
    }
    return at;
}

static bool takes_leading_columns(const struct row_shape *shape)
{
    return shape->first.width <= ROLE_COUNT && row_shape_takes_columns_in_order(shape);
}

enum scan {
    SCAN_PLAIN,
    SCAN_QUOTED,
    SCAN_ANY_COLUMNS
};

/* Inlined, so that each kind of scan has a loop of its own. */
__attribute__((always_inline)) static inline size_t take_lines_by(enum scan scan, struct span *text,
                                                                  const struct row_shape *shape,
                                                                  struct pair *rows, size_t most)
{
    const struct line_form form = {
        .width = shape->first.width,
        .key_position = shape->positions[0],
        .value_position = shape->positions[1],
        .delimiter = shape->dialect.delimiter,
    };
    const char *line = text->begin;
    struct pair *row = rows;
    for (; row < rows + most; row++) {
        const char *at = scan == SCAN_ANY_COLUMNS
                             ? scan_any_columns(line, form, row)
                             : scan_leading_columns(line, form, scan == SCAN_QUOTED, row);
        if (at == NULL || (at = pass_line_end(at, text->end)) == NULL)
            break;
        line = at;
    }
    text->begin = line;
    return (size_t)(row - rows);
}

static size_t take_lines(struct span *text, const struct row_shape *shape, struct pair *rows,
                         size_t most)
{
    if (!takes_leading_columns(shape))
        return take_lines_by(SCAN_ANY_COLUMNS, text, shape, rows, most);
    if (*text->begin == '"')
        return take_lines_by(SCAN_QUOTED, text, shape, rows, most);
    return take_lines_by(SCAN_PLAIN, text, shape, rows, most);
}

size_t clean_rows_take(struct source *source, const struct row_shape *shape, struct pair *rows,
                       size_t most)
{
    if (shape->dialect.delimiter == DELIMITER_BORDERED)
        return 0;
    struct span text = {source->at, source->end};
    size_t pause = SHORTEST_PAUSE;
    size_t count = 0;
    while (count < most) {
        const char *model = text.begin;
        if (take_lines(&text, shape, rows + count, 1) == 0)
            break;
        count++;
        size_t run = 0;
        if (takes_leading_columns(shape))
            run = uniform_rows_take(&text, (struct span){model, text.begin}, rows + count,
                                    most - count);
        count += run;
        pause = run >= PAYING_RUN ? SHORTEST_PAUSE : size_min(2 * pause, LONGEST_PAUSE);
        count += take_lines(&text, shape, rows + count, size_min(pause, most - count));
    }
    source->at = text.begin;
    source->line += count;
    return count;
}
