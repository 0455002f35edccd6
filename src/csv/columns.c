#include "bptree/csv/columns.h"

#include <strings.h>

#include "bptree/base/decimal.h"
#include "bptree/csv/number.h"

#define BAD_ROW(error, ...) error_set((error), ERROR_INPUT, NOWHERE, __VA_ARGS__)

enum {
    FURTHEST_POSITION = 1 << 20
};

static const char *const role_names[ROW_PAIR] = {"key", "value"};

static struct span span_of(const char *text)
{
    return (struct span){text, text + strlen(text)};
}

bool column_choice_parse(const char *text, struct column_choice *choice)
{
    struct splitter splitter = splitter_of(span_of(text), ',');
    *choice = (struct column_choice){0};
    for (struct field field; splitter_next(&splitter, &field); choice->count++) {
        int64_t position = 0;
        const enum number_status status = number_read(field, ',', &position);
        if (choice->count == ROW_PAIR ||
            (status != NUMBER_TEXT &&
             (status != NUMBER_OK || position < 1 || position > FURTHEST_POSITION)))
            return false;
        choice->positions[choice->count] = (size_t)position;
        choice->names[choice->count] = field.text;
    }
    return true;
}

struct columns columns_start(enum row_kind kind, struct column_choice choice, char delimiter)
{
    struct columns columns = {
        .kind = kind,
        .choice = choice,
        .delimiter = delimiter,
        .positions = {0, 1},
        .most_filled = choice.count > 0 ? SIZE_MAX : ROW_PAIR,
        .selected = choice.count > 0,
    };
    for (size_t role = 0; role < ROW_PAIR; role++) {
        if (role >= choice.count)
            columns.choice.names[role] = span_of(role_names[role]);
        else if (choice.positions[role] == 0)
            columns.awaiting_names = true;
        else
            columns.positions[role] = choice.positions[role] - 1;
    }
    return columns;
}

static bool same_name(struct span a, struct span b)
{
    return span_length(a) == span_length(b) && strncasecmp(a.begin, b.begin, span_length(a)) == 0;
}

bool columns_take_header(struct columns *columns, struct span line)
{
    const struct column_choice *choice = &columns->choice;
    if (choice->count > 0 && choice->positions[0] > 0 && choice->positions[choice->count - 1] > 0)
        return false; /* no name is sought */
    size_t found[ROW_PAIR] = {choice->positions[0], choice->positions[1]};
    size_t count = 0;
    bool unnamed_first = false;
    bool numeric = false;
    struct splitter splitter = splitter_of(line, columns->delimiter);
    for (struct field field; splitter_next(&splitter, &field);) {
        unnamed_first |= count++ == 0 && span_length(field.text) == 0;
        numeric |= number_is_numeric(field);
        for (size_t role = 0; role < ROW_PAIR; role++) {
            if (found[role] == 0 && same_name(field.text, choice->names[role]))
                found[role] = count;
        }
    }
    if (!numeric)
        columns->unnamed_first = unnamed_first;
    if (found[0] == 0 || (columns->kind == ROW_PAIR && found[1] == 0))
        return false;
    columns->positions[0] = found[0] - 1;
    columns->positions[1] = columns->kind == ROW_PAIR ? found[1] - 1 : 1;
    columns->most_filled = count;
    columns->selected = true;
    columns->awaiting_names = false;
    return true;
}

void columns_take_commented_header(struct columns *columns, struct span comment)
{
    struct columns trial = *columns;
    comment = span_trim(comment);
    comment.begin++;
    /* Between spaces, the names could be words of a sentence. */
    if (columns_take_header(&trial, comment) &&
        (columns->delimiter != DELIMITER_BLANKS || trial.most_filled <= ROW_PAIR))
        *columns = trial;
}

struct cells {
    struct field fields[ROW_PAIR]; /* at the two positions */
    size_t count;
    size_t filled; /* up to the last that is not empty */
};

/* Cuts a `# comment` off a field that is a number before it, or that spaces have set apart. */
static bool cut_comment(struct field *field, char delimiter)
{
    const char *mark = memchr(field->text.begin, '#', span_length(field->text));
    if (mark == NULL || field->quoted)
        return false;
    const struct field before = {span_trim((struct span){field->text.begin, mark}), false};
    const bool set_apart = delimiter == DELIMITER_BLANKS && mark == field->text.begin;
    if (!set_apart && !(before.text.end < mark && number_is_numeric(before)))
        return false;
    *field = before;
    return true;
}

static struct cells split_row(const struct columns *columns, struct span line)
{
    struct cells cells = {0};
    struct splitter splitter = splitter_of(line, columns->delimiter);
    for (struct field field; splitter_next(&splitter, &field); cells.count++) {
        splitter.finished |= cut_comment(&field, columns->delimiter);
        for (size_t role = 0; role < ROW_PAIR; role++) {
            if (columns->positions[role] == cells.count)
                cells.fields[role] = field;
        }
        if (span_length(field.text) > 0)
            cells.filled = cells.count + 1;
    }
    return cells;
}

static bool read_cell(const struct columns *columns, const struct cells *cells, size_t role,
                      struct span line, int64_t *number, struct error *error)
{
    const struct field field = cells->fields[role];
    if (columns->positions[role] >= cells->count)
        return BAD_ROW(error, "the %s is missing: %s has no column %zu", role_names[role],
                       quote_span(line).text, columns->positions[role] + 1);
    const enum number_status status = number_read(field, columns->delimiter, number);
    if (status == NUMBER_EMPTY)
        return BAD_ROW(error, "the %s in %s %s", role_names[role], quote_span(line).text,
                       number_complaint(status));
    return status == NUMBER_OK || BAD_ROW(error, "the %s %s %s", role_names[role],
                                          quote_span(field.text).text, number_complaint(status));
}

/* A key list's second column is passed over, unless there is a sign that the key is in it. */
static bool check_labels(const struct columns *columns, const struct cells *cells, struct span line,
                         struct error *error)
{
    const struct field *first = &cells->fields[0];
    const struct field *second = &cells->fields[1];
    if (cells->filled == 2 && (columns->unnamed_first || (first->quoted && !second->quoted)))
        return BAD_ROW(error,
                       "the first column of %s may be row labels, as pandas and R write them; "
                       "say which holds the keys with --columns 1 or --columns 2",
                       quote_span(line).text);
    return true;
}

/* Whether a key and a second column could as well be one number, such as 1,290. */
static bool looks_grouped(const struct cells *cells)
{
    const struct span first = cells->fields[0].text;
    const struct span second = cells->fields[1].text;
    return cells->filled == 2 && span_length(first) <= strlen("-999") &&
           span_length(second) == strlen("000") && second.begin == first.end + 1;
}

/* Such a line is taken for two columns only if no line has one. */
static bool check_grouping(const struct columns *columns, const struct cells *cells,
                           struct span line, struct error *error)
{
    static const char doubt[] = "could be two columns, or one number with a thousands separator; "
                                "write plain digits, or use --columns 1";
    if (looks_grouped(cells) &&
        (columns->first_row_fill == 1 ||
         (columns->first_row_fill == 0 && span_starts_with(cells->fields[1].text, "000"))))
        return BAD_ROW(error, "%s is ambiguous: it %s", quote_span(line).text, doubt);
    if (cells->filled == 1 && columns->first_row_looks_grouped)
        return BAD_ROW(error, "%s is a single key, which makes the first row ambiguous: that %s",
                       quote_span(line).text, doubt);
    return true;
}

static bool check_column_count(const struct columns *columns, const struct cells *cells,
                               struct span line, struct error *error)
{
    if (cells->filled > columns->most_filled)
        return BAD_ROW(error, "%s has %zu columns, more than the %zu expected; choose with %s",
                       quote_span(line).text, cells->filled,
                       columns->selected ? columns->most_filled : (size_t)columns->kind,
                       columns->kind == ROW_PAIR ? "--columns K,V" : "--columns K");
    if (columns->kind == ROW_PAIR && cells->count == 1 && cells->fields[0].quoted &&
        memchr(line.begin, columns->delimiter, span_length(line)) != NULL)
        return BAD_ROW(error, "%s is one cell, since the quotes enclose it all; split the column",
                       quote_span(line).text);
    return true;
}

static void learn_from_first_row(struct columns *columns, const struct cells *cells)
{
    columns->first_row_fill = cells->filled;
    columns->first_row_looks_grouped = looks_grouped(cells);
    columns->clean_fields = cells->filled;
}

bool columns_read_row(struct columns *columns, struct span line, struct pair *row,
                      struct error *error)
{
    const struct cells cells = split_row(columns, line);
    const bool plain_key_list = columns->kind == ROW_KEY && !columns->selected;
    row->value = 0;
    if (!check_column_count(columns, &cells, line, error) ||
        !read_cell(columns, &cells, 0, line, &row->key, error) ||
        (columns->kind == ROW_PAIR && !read_cell(columns, &cells, 1, line, &row->value, error)))
        return false;
    if (plain_key_list && !(check_labels(columns, &cells, line, error) &&
                            check_grouping(columns, &cells, line, error)))
        return false;
    columns->saw_second_column |= plain_key_list && cells.filled == 2;
    if (columns->first_row_fill == 0)
        learn_from_first_row(columns, &cells);
    return true;
}

bool columns_could_read(const struct columns *columns, struct span line)
{
    struct columns trial = *columns;
    struct pair row;
    struct error unread;
    return columns_read_row(&trial, line, &row, &unread);
}
