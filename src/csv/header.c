#include "bptree/csv/header.h"

#include "bptree/base/memory.h"
#include "bptree/csv/cells.h"
#include "bptree/csv/line_kind.h"
#include "bptree/csv/number.h"
#include "bptree/csv/wording.h"

/* What pandas puts over its row labels. */
static const char *const label_names[] = {"", "index", "Unnamed: 0", NULL};

static const char *const arrows[] = {"->", "=>", "→", NULL};

/* Markdown's emphasis and SQL's quotes and brackets are no part of a name. */
static const char emphasis[] = "*`'\"[]";

struct found_names {
    size_t positions[ROLE_COUNT]; /* from 1; 0 if the name is not there */
    struct field other;           /* the last filled cell that is neither name */
};

static struct span sought_name(const struct wanted_columns *wanted, size_t role)
{
    if (role < wanted->choice.count && column_choice_has_name(&wanted->choice))
        return wanted->choice.names[role];
    return span_of(role_names[role]);
}

static void add_cell(struct header *header, struct found_names *found, struct field cell,
                     const struct wanted_columns *wanted)
{
    const struct span bare = span_strip(cell.text, emphasis);
    bool is_name = false;
    if (header->size.fields == 0)
        header->suggests_labels = span_is_among(bare, label_names);
    header->has_phrase |= span_has_byte(bare, ' ');
    line_size_add(&header->size, cell);
    for (size_t role = 0; role < ROLE_COUNT; role++) {
        const struct span name = sought_name(wanted, role);
        if (!span_equals_in_any_case(bare, name) && !span_equals_in_any_case(cell.text, name))
            continue;
        is_name = true;
        if (found->positions[role] == 0)
            found->positions[role] = header->size.fields;
        else if (role < wanted_count(wanted) && wanted->choice.positions[role] == 0)
            header->has_name_twice = true;
    }
    if (!is_name && span_length(cell.text) > 0)
        found->other = cell;
}

static enum naming name_by_choice(struct header *header, const struct found_names *found,
                                  const struct column_choice *choice)
{
    for (size_t role = 0; role < size_min(choice->count, ROLE_COUNT); role++) {
        const size_t chosen = choice->positions[role];
        if (chosen == 0 && found->positions[role] == 0)
            return NAMES_NONE;
        header->positions[role] = (chosen > 0 ? chosen : found->positions[role]) - 1;
    }
    return NAMES_ALL;
}

static enum naming name_by_role(struct header *header, const struct found_names *found,
                                enum row_kind kind)
{
    const size_t key = found->positions[ROLE_KEY];
    const size_t value = found->positions[ROLE_VALUE];
    const struct span other = found->other.text;
    if (key > 0 && value > 0) {
        header->positions[ROLE_KEY] = key - 1;
        header->positions[ROLE_VALUE] = value - 1;
        return NAMES_ALL;
    }
    if (kind == ROW_KEY && key > 0 && header->size.width != 2) {
        header->positions[ROLE_KEY] = key - 1;
        return NAMES_ONE;
    }
    if (header->size.width != 2 || key + value == 0 || number_is_numeric(found->other))
        return NAMES_NONE;
    /* `sort: key` is a label with its text, and in `index,value` the first column is no key. */
    if (span_length(other) > 0 && other.end[-1] == ':')
        return NAMES_NONE;
    if (kind == ROW_KEY && key == 0 && header->suggests_labels)
        return NAMES_NONE;
    header->positions[ROLE_KEY] = key == 2 || value == 1 ? 1 : 0;
    header->positions[ROLE_VALUE] = 1 - header->positions[ROLE_KEY];
    return text_has_word(other, "key") || text_has_word(other, "value") ? NAMES_UNCLEAR : NAMES_ONE;
}

static struct header read_cells(struct splitter splitter, const struct wanted_columns *wanted)
{
    struct header header = {.positions = {0, 1}};
    struct found_names found = {.other.text = span_of("")};
    for (struct field cell; splitter_next(&splitter, &cell);)
        add_cell(&header, &found, cell, wanted);
    header.suggests_labels |= header.size.width == 1 && !header.has_phrase;
    if (column_choice_has_name(&wanted->choice))
        header.naming = name_by_choice(&header, &found, &wanted->choice);
    else
        header.naming = name_by_role(&header, &found, wanted->kind);
    return header;
}

struct header header_read(struct span line, char delimiter, const struct wanted_columns *wanted)
{
    return read_cells(splitter_of(line, delimiter), wanted);
}

size_t header_count_mentions(struct span text, const struct wanted_columns *wanted)
{
    const bool has_names = column_choice_has_name(&wanted->choice);
    size_t count = 0;
    for (size_t role = 0; role < ROLE_COUNT; role++) {
        const bool needs_none =
            has_names && (role >= wanted->choice.count || wanted->choice.positions[role] > 0);
        count += needs_none || span_contains_in_any_case(text, sought_name(wanted, role));
    }
    return count;
}

static bool names_row(const struct header *header, struct line_size row)
{
    return header_names_columns(header) &&
           (header->size.width == row.width || header->size.fields == row.fields);
}

struct header header_read_comment(struct span comment, char delimiter, struct line_size row,
                                  const struct wanted_columns *wanted)
{
    const struct span label = span_of("columns:");
    /* `value = key` is a formula, though spaces would split it into three names. */
    if (span_contains(comment, " = ") || span_contains(comment, " == "))
        return (struct header){0};
    struct span text = comment_text(comment);
    if (span_starts_with_in_any_case(text, label))
        text.begin += span_length(label);

    struct header header = read_cells(splitter_of(text, delimiter), wanted);
    if (names_row(&header, row))
        return header;
    header =
        read_cells((struct splitter){.rest = text, .delimiter = '-', .spellings = arrows}, wanted);
    if (names_row(&header, row))
        return header;
    /* Three words, such as `key and value`, are a sentence unless the rows too have spaces. */
    const char own = cells_own_delimiter(text);
    header = read_cells(splitter_of(text, own), wanted);
    const bool is_list = own != DELIMITER_BLANKS || header.size.width == 2;
    if (is_list && header.naming == NAMES_ALL && names_row(&header, row))
        return header;
    return (struct header){0};
}

bool header_is_units(struct span line, char delimiter)
{
    struct splitter splitter = splitter_of(line, delimiter);
    for (struct field cell; splitter_next(&splitter, &cell);) {
        if (span_length(cell.text) == 0)
            continue;
        if (!is_one_of(*cell.text.begin, "([") || !is_one_of(cell.text.end[-1], ")]"))
            return false;
    }
    return true;
}

/* Passes one byte that counts, and returns it in lower case. -1 at the end. */
static int take_significant(struct span *text)
{
    while (span_starts_with(*text, " ") || span_starts_with(*text, "\""))
        text->begin++;
    return text->begin < text->end ? (unsigned char)lower_case(*text->begin++) : -1;
}

bool lines_match(struct span a, struct span b)
{
    for (;;) {
        const int byte = take_significant(&a);
        if (byte != take_significant(&b))
            return false;
        if (byte < 0)
            return true;
    }
}
