#include "bptree/csv/clean_rows.h"

#include <string.h>

#include "bptree/base/decimal_scanner.h"

/* Each kind of line gets a loop of its own, in which the compiler has settled these choices. */
enum line_kind {
    ONE_FIELD,
    TWO_FIELDS,
    ONE_QUOTED_FIELD,
    TWO_QUOTED_FIELDS,
    ANY_FIELDS
};

/* A CR at the very end may be half of a line end, so it is not taken. */
SCANNER_INLINE bool take_line_end(struct scanner *scanner, const char *end)
{
    const char *at = scanner->at;
    if (*at != '\n') {
        if (__builtin_expect(memcmp(at, "\r\n", 2) == 0, 1)) {
            scanner_pass(scanner, 2);
            return true;
        }
        if (*at != '\r' || at + 1 == end)
            return false;
    }
    scanner_pass(scanner, 1);
    return true;
}

SCANNER_INLINE bool take_delimiter(struct scanner *scanner, char delimiter)
{
    if (!scanner_take_mark(scanner, delimiter))
        return false;
    if (__builtin_expect(*scanner->at == ' ', 0))
        scanner_pass(scanner, 1);
    return true;
}

SCANNER_INLINE bool take_field(struct scanner *scanner, bool quoted, int64_t *number)
{
    if (quoted && !scanner_take_mark(scanner, '"'))
        return false;
    if (!scanner_take_number(scanner, number))
        return false;
    return !quoted || scanner_take_mark(scanner, '"');
}

SCANNER_INLINE bool take_any_fields(struct scanner *scanner, struct clean_form form,
                                    struct pair *row)
{
    for (size_t field = 0; field < form.width; field++) {
        int64_t number = 0;
        if (field > 0 && !take_delimiter(scanner, form.delimiter))
            return false;
        if (!take_field(scanner, *scanner->at == '"', &number))
            return false;
        if (field == form.key_position)
            row->key = number;
        if (field == form.value_position)
            row->value = number;
    }
    return true;
}

SCANNER_INLINE bool take_fields(struct scanner *scanner, enum line_kind kind,
                                struct clean_form form, struct pair *row)
{
    if (kind == ANY_FIELDS)
        return take_any_fields(scanner, form, row);
    const bool quoted = kind == ONE_QUOTED_FIELD || kind == TWO_QUOTED_FIELDS;
    if (!take_field(scanner, quoted, &row->key))
        return false;
    if (kind == ONE_FIELD || kind == ONE_QUOTED_FIELD)
        return true;
    return take_delimiter(scanner, form.delimiter) && take_field(scanner, quoted, &row->value);
}

SCANNER_INLINE size_t take_lines(enum line_kind kind, struct span *text, struct clean_form form,
                                 struct pair *rows, size_t most)
{
    const char *end = text->end;
    const char *line = text->begin;
    struct scanner scanner = scanner_at(line);
    struct pair *row = rows;
    for (; row < rows + most; row++) {
        if (!take_fields(&scanner, kind, form, row) || !take_line_end(&scanner, end))
            break;
        line = scanner.at;
    }
    text->begin = line;
    return (size_t)(row - rows);
}

size_t clean_rows_read(struct span *text, struct clean_form form, struct pair *rows, size_t most)
{
    const bool quoted = *text->begin == '"';
    if (form.width > 2 || form.key_position != 0 || form.value_position != 1)
        return take_lines(ANY_FIELDS, text, form, rows, most);
    if (form.width == 1)
        return quoted ? take_lines(ONE_QUOTED_FIELD, text, form, rows, most)
                      : take_lines(ONE_FIELD, text, form, rows, most);
    return quoted ? take_lines(TWO_QUOTED_FIELDS, text, form, rows, most)
                  : take_lines(TWO_FIELDS, text, form, rows, most);
}
