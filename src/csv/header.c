#include "bptree/csv/header.h"

#include "bptree/base/memory.h"
#include "bptree/csv/number.h"

enum {
    FURTHEST_POSITION = 1 << 20
};

const char *const role_names[ROW_PAIR] = {"key", "value"};

/* What pandas puts over its row labels. */
static const char *const label_names[] = {"", "index", "Unnamed: 0"};

bool column_choice_parse(const char *text, struct column_choice *choice)
{
    struct splitter splitter = splitter_of(span_of(text), ',');
    *choice = (struct column_choice){0};
    for (struct field field; splitter_next(&splitter, &field); choice->count++) {
        if (choice->count == ROW_PAIR || span_length(field.text) == 0)
            return false;
        choice->names[choice->count] = field.text;
        if (field.quoted || !number_is_numeric(field))
            continue;
        int64_t position = 0;
        if (number_read(field, ',', &position) != NUMBER_OK || position < 1 ||
            position > FURTHEST_POSITION)
            return false;
        choice->positions[choice->count] = (size_t)position;
    }
    return true;
}

bool column_choice_has_name(const struct column_choice *choice)
{
    for (size_t role = 0; role < choice->count; role++) {
        if (choice->positions[role] == 0)
            return true;
    }
    return false;
}

size_t wanted_position(const struct wanted_columns *wanted, size_t role)
{
    return wanted->choice.positions[role] > 0 ? wanted->choice.positions[role] - 1 : role;
}

/* Markdown's emphasis and SQL's quotes are no part of a name. */
static bool is_name(struct span text, struct span name)
{
    while (span_length(text) > span_length(name) + 1 && is_one_of(*text.begin, "*`'") &&
           text.end[-1] == *text.begin)
        text = (struct span){text.begin + 1, text.end - 1};
    return span_equals_in_any_case(text, name);
}

static bool is_label_name(struct span text)
{
    for (size_t i = 0; i < COUNT_OF(label_names); i++) {
        if (is_name(text, span_of(label_names[i])))
            return true;
    }
    return false;
}

static struct span wanted_name(const struct column_choice *choice, size_t role)
{
    return role < choice->count ? choice->names[role] : span_of(role_names[role]);
}

/* Whether the role's column is looked for by its name. */
static bool goes_by_name(const struct wanted_columns *wanted, size_t role)
{
    return role < wanted->kind && wanted->choice.positions[role] == 0;
}

static bool may_be_prose(struct span line, char delimiter)
{
    return delimiter == DELIMITER_BLANKS || !span_has_byte(line, delimiter) ||
           span_contains(line, (const char[]){delimiter, ' ', '\0'});
}

/* Sets `found` to where each role's name is, from 1, or leaves it 0. */
static struct header scan_names(struct span line, char delimiter,
                                const struct wanted_columns *wanted, size_t found[ROW_PAIR])
{
    const struct span names[ROW_PAIR] = {wanted_name(&wanted->choice, 0),
                                         wanted_name(&wanted->choice, 1)};
    struct header header = {.may_be_prose = may_be_prose(line, delimiter)};
    struct span first = line;
    struct splitter splitter = splitter_of(line, delimiter);
    for (struct field field; splitter_next(&splitter, &field);) {
        first = header.breadth.fields == 0 ? field.text : first;
        header.has_unnamed_column |=
            span_length(field.text) > 0 && header.breadth.width < header.breadth.fields;
        header.has_number |= number_is_numeric(field);
        breadth_add(&header.breadth, field);
        for (size_t role = 0; role < ROW_PAIR; role++) {
            if (!is_name(field.text, names[role]))
                continue;
            header.has_name_twice |= found[role] > 0 && goes_by_name(wanted, role);
            found[role] = found[role] > 0 ? found[role] : header.breadth.fields;
        }
    }
    const bool is_one_word = header.breadth.width == 1 && !span_has_byte(first, ' ');
    header.suggests_labels = is_one_word || is_label_name(first);
    header.has_both_names = found[0] > 0 && found[1] > 0;
    header.has_value_first = found[1] > 0 && found[1] < found[0];
    return header;
}

static void select_chosen(struct header *header, const struct column_choice *choice,
                          const size_t found[ROW_PAIR])
{
    header->selects = column_choice_has_name(choice);
    for (size_t role = 0; role < size_min(choice->count, ROW_PAIR); role++) {
        const size_t position = choice->positions[role] > 0 ? choice->positions[role] : found[role];
        if (position > header->breadth.width && found[role] > 0)
            header->number_as_name = position;
        header->selects &= position > 0;
        header->positions[role] = position - 1;
    }
}

static void select_by_role(struct header *header, enum row_kind kind, struct dialect dialect,
                           const size_t found[ROW_PAIR])
{
    header->has_one_name_of_two =
        header->breadth.width == ROW_PAIR && (found[0] == 0) != (found[1] == 0);
    header->selects = found[0] > 0 && (kind == ROW_KEY || found[1] > 0);
    header->positions[0] = found[0] - 1;
    header->positions[1] = found[1] - 1;
    if (header->selects || !header->has_one_name_of_two)
        return;
    /* The column with no known name takes the role that is left, if nothing speaks against it. */
    const bool may_be_labels = kind == ROW_KEY && header->suggests_labels;
    header->selects =
        !header->has_number && !may_be_labels && dialect_fits_width(dialect, ROW_PAIR);
    header->positions[0] = found[0] == 2 || found[1] == 1 ? 1 : 0;
    header->positions[1] = 1 - header->positions[0];
}

static struct header read_names(struct span line, struct dialect dialect,
                                const struct wanted_columns *wanted)
{
    size_t found[ROW_PAIR] = {0, 0};
    struct header header = scan_names(line, dialect.delimiter, wanted, found);
    if (wanted->choice.count > 0)
        select_chosen(&header, &wanted->choice, found);
    else
        select_by_role(&header, wanted->kind, dialect, found);
    if (wanted->kind == ROW_KEY)
        header.positions[1] = 1;
    return header;
}

/* A spreadsheet that took each line for one cell saves it in quotes. */
static struct span without_outer_quotes(struct span line, struct header header, char delimiter)
{
    struct splitter splitter = splitter_of(line, delimiter);
    struct field field;
    return header.breadth.width == 1 && splitter_next(&splitter, &field) && field.quoted
               ? field.text
               : line;
}

struct header header_read(struct span line, struct dialect dialect,
                          const struct wanted_columns *wanted)
{
    const struct header header = read_names(line, dialect, wanted);
    const struct span cell = without_outer_quotes(line, header, dialect.delimiter);
    if (header.selects || cell.begin == line.begin)
        return header;
    struct header inner = read_names(cell, dialect, wanted);
    inner.is_one_cell = true;
    return inner.may_be_prose && !inner.has_both_names ? header : inner;
}

/* Whether the text is `value`, then an arrow or a delimiter, then `key`, and nothing else. */
static bool lists_value_then_key(struct span text)
{
    static const char *const links[] = {"->", "<-", "=>", "→", ",", ";", "|", ":", NULL};
    const size_t length = strlen(role_names[1]);
    text = span_trim(text);
    if (span_take(&text, "(") && text.begin < text.end && text.end[-1] == ')')
        text.end--;
    if (span_length(text) <= length ||
        !span_equals_in_any_case((struct span){text.begin, text.begin + length},
                                 span_of(role_names[1])))
        return false;
    text = span_trim((struct span){text.begin + length, text.end});
    text.begin += span_match(text, links);
    return span_equals_in_any_case(span_trim(text), span_of(role_names[0]));
}

/* Whether it says `value` and then `key` and no more, but for a label such as `columns:`. */
static bool says_value_then_key(struct span line)
{
    const char *colon = memchr(line.begin, ':', span_length(line));
    return lists_value_then_key(line) ||
           (colon != NULL && lists_value_then_key((struct span){colon + 1, line.end}));
}

/* In prose, one name could be any word. */
static bool is_convincing(const struct header *header, char delimiter, enum row_kind kind)
{
    if (!header->may_be_prose)
        return true;
    if (kind == ROW_PAIR)
        return !header->has_one_name_of_two;
    return header->has_both_names || delimiter != DELIMITER_BLANKS;
}

/* A quick look, since comments come by the million. Between spaces, one name never convinces. */
static bool may_convince(struct span line, char delimiter, const struct wanted_columns *wanted)
{
    if (delimiter != DELIMITER_BLANKS || wanted->choice.count > 0)
        return splitter_may_split(line, delimiter);
    return span_contains_in_any_case(line, span_of(role_names[1])) &&
           span_contains_in_any_case(line, span_of(role_names[0]));
}

/* `header` is the line as the rows' delimiter splits it. */
static struct header try_other_delimiters(struct header header, struct span line,
                                          struct dialect dialect,
                                          const struct wanted_columns *wanted)
{
    if (header.selects || !header_may_select(line, wanted))
        return header;
    if (wanted->choice.count == 0 && says_value_then_key(line) &&
        dialect_fits_width(dialect, ROW_PAIR))
        return read_names(span_of("value,key"), (struct dialect){.delimiter = ','}, wanted);
    const struct span cell = without_outer_quotes(line, header, dialect.delimiter);
    struct dialect trial = dialect;
    for (const char *tried = dialect_candidates; *tried != '\0'; tried++) {
        const bool was_tried = *tried == dialect.delimiter && cell.begin == line.begin;
        if (was_tried || !may_convince(cell, *tried, wanted))
            continue;
        trial.delimiter = *tried;
        const struct header other = read_names(cell, trial, wanted);
        if (other.selects && is_convincing(&other, *tried, wanted->kind) &&
            dialect_fits_width(dialect, other.breadth.width))
            return other;
    }
    return header;
}

struct header header_read_any_way(struct span line, struct dialect dialect,
                                  const struct wanted_columns *wanted)
{
    return try_other_delimiters(header_read(line, dialect, wanted), line, dialect, wanted);
}

struct header header_read_comment(struct span comment, struct dialect dialect,
                                  const struct wanted_columns *wanted)
{
    if (!header_may_select(comment, wanted))
        return (struct header){0};
    comment = span_trim(comment);
    while (span_starts_with(comment, "#"))
        comment.begin++;
    struct header header = header_read(comment, dialect, wanted);
    /* Between spaces, the names could be words of a sentence. */
    if (dialect.delimiter == DELIMITER_BLANKS && header.breadth.width > ROW_PAIR)
        header.selects &= dialect_fits_width(dialect, header.breadth.width);
    /* One name is a cell and the other a word inside one, as in `sorted by value, key`. */
    if (header.has_one_name_of_two && span_contains_in_any_case(comment, span_of(role_names[0])) &&
        span_contains_in_any_case(comment, span_of(role_names[1])))
        header.selects = false;
    /* NumPy writes the header as it is given, whatever it puts between the numbers. */
    return try_other_delimiters(header, comment, dialect, wanted);
}

bool header_may_select(struct span line, const struct wanted_columns *wanted)
{
    for (size_t role = 0; role < ROW_PAIR; role++) {
        const bool is_sought = wanted->choice.count == 0 || goes_by_name(wanted, role);
        if (is_sought && span_contains_in_any_case(line, wanted_name(&wanted->choice, role)))
            return true;
    }
    return false;
}
