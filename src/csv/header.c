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

/* Sets `found` to where each role's name is, from 1, or leaves it 0. */
static struct header scan_names(struct span line, char delimiter,
                                const struct column_choice *choice, size_t found[ROW_PAIR])
{
    struct header header = {0};
    struct span first = line;
    struct splitter splitter = splitter_of(line, delimiter);
    size_t position = 1;
    for (struct field field; splitter_next(&splitter, &field); position++) {
        first = position == 1 ? field.text : first;
        header.width = span_length(field.text) > 0 ? position : header.width;
        header.has_number |= number_is_numeric(field);
        for (size_t role = 0; role < ROW_PAIR; role++) {
            const struct span name =
                role < choice->count ? choice->names[role] : span_of(role_names[role]);
            if (found[role] == 0 && is_name(field.text, name))
                found[role] = position;
        }
    }
    const bool is_one_word = header.width == 1 && !span_contains(first, " ");
    header.suggests_labels = is_one_word || is_label_name(first);
    return header;
}

static void select_chosen(struct header *header, const struct column_choice *choice,
                          const size_t found[ROW_PAIR])
{
    header->selects = column_choice_has_name(choice);
    for (size_t role = 0; role < size_min(choice->count, ROW_PAIR); role++) {
        const size_t position = choice->positions[role] > 0 ? choice->positions[role] : found[role];
        if (position > header->width && found[role] > 0)
            header->number_as_name = position;
        header->selects &= position > 0;
        header->positions[role] = position - 1;
    }
}

static void select_by_role(struct header *header, enum row_kind kind, struct dialect dialect,
                           const size_t found[ROW_PAIR])
{
    header->has_one_name_of_two = header->width == ROW_PAIR && (found[0] == 0) != (found[1] == 0);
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

struct header header_read(struct span line, struct dialect dialect,
                          const struct wanted_columns *wanted)
{
    size_t found[ROW_PAIR] = {0, 0};
    struct header header = scan_names(line, dialect.delimiter, &wanted->choice, found);
    if (wanted->choice.count > 0)
        select_chosen(&header, &wanted->choice, found);
    else
        select_by_role(&header, wanted->kind, dialect, found);
    if (wanted->kind == ROW_KEY)
        header.positions[1] = 1;
    return header;
}

struct header header_read_comment(struct span comment, struct dialect dialect,
                                  const struct wanted_columns *wanted)
{
    comment = span_trim(comment);
    while (span_starts_with(comment, "#"))
        comment.begin++;
    struct header header = header_read(comment, dialect, wanted);
    /* Between spaces, the names could be words of a sentence. */
    if (dialect.delimiter == DELIMITER_BLANKS && header.width > ROW_PAIR)
        header.selects &= dialect_fits_width(dialect, header.width);
    /* NumPy writes the header as it is given, whatever it puts between the numbers. */
    for (const char *tried = dialect_candidates; !header.selects && *tried != '\0'; tried++) {
        dialect.delimiter = *tried;
        const struct header other = header_read(comment, dialect, wanted);
        const bool names_all =
            wanted->kind == ROW_PAIR ? !other.has_one_name_of_two : *tried != DELIMITER_BLANKS;
        if (other.selects && names_all && dialect.row_widths != 0 &&
            dialect_fits_width(dialect, other.width))
            header = other;
    }
    return header;
}
