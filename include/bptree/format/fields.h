/*
 * The fields of an index line, which are separated by spaces. A function that fails gives
 * ERROR_DAMAGE, and its caller adds the file and the line.
 */
#ifndef BPTREE_FORMAT_FIELDS_H
#define BPTREE_FORMAT_FIELDS_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/decimal_scanner.h"
#include "bptree/base/error.h"
#include "bptree/base/pair.h"
#include "bptree/format/lines.h"

/* What is left of a `struct line`, with its padding. `at` is at the start of a field, or at `end`.
 */
struct fields {
    const char *at;
    const char *end;
};

static inline const char *skip_spaces(const char *text)
{
    while (*text == ' ')
        text++;
    return text;
}

static inline struct fields fields_of(const struct line *line)
{
    return (struct fields){skip_spaces(line->begin), line->end};
}

static inline bool fields_remain(const struct fields *fields)
{
    return fields->at < fields->end;
}

/* Moves on, if a field has been read up to `after` and really ends there. */
static inline bool fields_advance(struct fields *fields, const char *after)
{
    if (*after != ' ' && after != fields->end)
        return false;
    fields->at = skip_spaces(after);
    return true;
}

/* Each of these three takes the next field if it is of that kind. If not, `fields` is unchanged. */
static inline bool fields_take_mark(struct fields *fields, char mark)
{
    return *fields->at == mark && fields_advance(fields, fields->at + 1);
}

static inline bool fields_take_number(struct fields *fields, int64_t *number)
{
    struct scanner scanner = scanner_at(fields->at);
    return scanner_take_number(&scanner, number) && fields_advance(fields, scanner.at);
}

static inline bool fields_take_pair(struct fields *fields, struct pair *pair)
{
    struct scanner scanner = scanner_at(fields->at);
    if (!scanner_take_number(&scanner, &pair->key) || !scanner_take_mark(&scanner, ','))
        return false;
    return scanner_take_number(&scanner, &pair->value) && fields_advance(fields, scanner.at);
}

void fields_skip(struct fields *fields);

/* Fails, saying that the next field should have been `what`. */
bool fields_expected(const struct fields *fields, const char *what, struct error *error);

/* A last line that ends in neither a space nor a line end may have lost digits. */
static inline bool line_is_cut(const struct line *line)
{
    return !line->ended && line->end > line->begin && line->end[-1] != ' ';
}

bool refuse_cut_line(struct error *error);

#endif
