#include "bptree/csv/header.h"

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"
#include "bptree/csv/cells.h"

/* What pandas puts over its row labels. */
static const char *const label_names[] = {"", "index", "Unnamed: 0", NULL};

/* What may part a list of names. The last three are common in prose, and join only a pair. */
static const char *const links[] = {",",  ";", "|", "\t", " ", "，", "、", "；", "->", "=>",
                                    "<-", "→", "←", "↔",  "⇒", "↦",  ":",  "/",  "-"};
#define PLAIN_LINK_COUNT (COUNT_OF(links) - 3)

/* Markdown's emphasis and SQL's quotes are no part of a name. */
static const char emphasis[] = "*`'\"";

/* What may stand around a list or its names, as in `-- (value, key) --`. */
#define ORNAMENT_MARKS "#*`'\"()[]{}<>|-=:./"
static const char ornaments[] = " " ORNAMENT_MARKS;

/* Between two names, `=` and `-` are arithmetic, as in `value = -key`, or part of an arrow. */
static const char name_ornaments[] = " #*`'\"()[]{}<>|:./";

/* As `value_2` and `value (EUR)` are, which name a column though `value` is only a part. */
static bool is_one_word(struct span cell)
{
    while (cell.begin < cell.end &&
           (is_ascii_letter(*cell.begin) || is_digit(*cell.begin) || is_one_of(*cell.begin, "_.-")))
        cell.begin++;
    cell = span_trim(cell);
    return cell.begin == cell.end || is_one_of(*cell.begin, "([");
}

/* What the cells of a line hold. */
struct cell_names {
    struct header header;
    size_t found[ROLE_COUNT]; /* where each role's name is, from 1; or 0 */
    bool has_number;
    size_t most_spaces; /* in any cell */
    bool has_prose;     /* a label, an operator, or `key` or `value` in a phrase */
};

static void add_cell(struct cell_names *names, struct span cell,
                     const struct wanted_columns *wanted)
{
    const struct span bare = span_strip(cell, emphasis);
    bool is_wanted = false;
    for (size_t role = 0; role < ROLE_COUNT; role++) {
        const struct span name = wanted_name(wanted, role);
        if (!span_equals_in_any_case(bare, name) && !span_equals_in_any_case(cell, name))
            continue;
        is_wanted = true;
        if (names->found[role] == 0)
            names->found[role] = names->header.size.fields;
        else if (role < wanted_count(wanted) && wanted->choice.positions[role] == 0)
            names->header.has_name_twice = true;
    }
    names->most_spaces = size_max(names->most_spaces, span_count_byte(cell, ' '));
    if (!is_wanted && wanted->choice.count == 0 && !is_one_word(cell))
        names->has_prose |= is_one_of(cell.end[-1], ":=<>") || mentions_any_wanted(cell, wanted);
}

static bool select_chosen(struct cell_names *names, const struct column_choice *choice)
{
    bool selects = column_choice_has_name(choice);
    for (size_t role = 0; role < size_min(choice->count, ROLE_COUNT); role++) {
        const size_t found = names->found[role];
        const size_t position = choice->positions[role] > 0 ? choice->positions[role] : found;
        if (position > names->header.size.width && found > 0)
            names->header.number_as_name = position;
        selects &= position > 0;
        names->header.positions[role] = position - 1;
    }
    return selects;
}

static bool select_by_role(struct cell_names *names, enum row_kind kind, struct dialect dialect)
{
    struct header *header = &names->header;
    const size_t key = names->found[ROLE_KEY];
    const size_t value = names->found[ROLE_VALUE];
    header->has_one_name_of_two = header->size.width == ROLE_COUNT && (key == 0) != (value == 0);
    header->positions[ROLE_KEY] = key - 1;
    header->positions[ROLE_VALUE] = value - 1;
    if (key > 0 && (kind == ROW_KEY || value > 0))
        return true;
    /* The column with no known name takes the role that is left, if nothing speaks against it. */
    header->positions[ROLE_KEY] = key == 2 || value == 1 ? 1 : 0;
    header->positions[ROLE_VALUE] = 1 - header->positions[ROLE_KEY];
    return header->has_one_name_of_two && !names->has_number &&
           !(kind == ROW_KEY && header->suggests_labels) && dialect_fits_width(dialect, ROLE_COUNT);
}

/* Takes the cells at their word, once the bytes of `stripped` are off their ends. */
static struct cell_names read_names(struct splitter splitter, const char *stripped,
                                    struct dialect dialect, const struct wanted_columns *wanted)
{
    struct cell_names names = {0};
    struct header *header = &names.header;
    for (struct field field; splitter_next(&splitter, &field);) {
        const bool is_ornament =
            *stripped != '\0' && span_length(span_strip(field.text, ornaments)) == 0;
        field.text = span_strip(field.text, is_ornament ? ornaments : stripped);
        if (header->size.fields == 0)
            header->suggests_labels = span_is_among(span_strip(field.text, emphasis), label_names);
        header->has_unnamed_column |=
            span_length(field.text) > 0 && header->size.width < header->size.fields;
        names.has_number |= number_is_numeric(field);
        line_size_add(&header->size, field);
        add_cell(&names, field.text, wanted);
    }
    header->suggests_labels |= header->size.width == 1 && names.most_spaces == 0;
    if (wanted->choice.count > 0 ? select_chosen(&names, &wanted->choice)
                                 : select_by_role(&names, wanted->kind, dialect))
        header->naming = NAMES_SURELY;
    if (wanted->kind == ROW_KEY)
        header->positions[ROLE_VALUE] = 1;
    return names;
}

static bool has_both_names(const struct cell_names *names)
{
    return names->found[ROLE_KEY] > 0 && names->found[ROLE_VALUE] > 0;
}

/* Whether the delimiters could be the spaces and punctuation of a sentence, or a legend's arrow. */
static bool may_be_prose(struct span line, char delimiter)
{
    if (is_one_of(delimiter, "|\t") || delimiter == DELIMITER_BORDERED)
        return cells_count(line, delimiter).all == 1;
    return is_one_of(delimiter, " -=<") || (unsigned char)delimiter >= 0x80 ||
           !span_has_byte(line, delimiter) || dialect_finds_spacing(line, delimiter);
}

/* One name could be a word of prose: `sorted by value, key`, `Primary key`, `Value, rounded`. */
static enum naming weigh_names(const struct cell_names *names, struct span line, char delimiter)
{
    if (!header_selects(&names->header) || has_both_names(names))
        return names->header.naming;
    if (names->has_prose) /* but `old value` may be a name */
        return names->most_spaces == 1 ? NAMES_IN_PASSING : NAMES_NOTHING;
    if (!names->header.has_one_name_of_two || !may_be_prose(line, delimiter))
        return NAMES_SURELY;
    const bool is_word_then_key = names->most_spaces == 0 && names->found[ROLE_KEY] == 2;
    return is_word_then_key && delimiter != DELIMITER_BLANKS ? NAMES_SURELY : NAMES_PERHAPS;
}

/* Whether names of another width than the rows could be theirs, with the last columns empty. */
static bool lie_over_rows(const struct cell_names *names, struct dialect dialect,
                          enum row_kind kind)
{
    const size_t *positions = names->header.positions;
    const size_t last =
        1 + size_max(positions[ROLE_KEY], kind == ROW_PAIR ? positions[ROLE_VALUE] : 0);
    const size_t least = dialect.delimiter == DELIMITER_BLANKS ? names->header.size.width - 1 : 0;
    return header_selects(&names->header) && names->most_spaces == 0 &&
           !names->header.has_name_twice && dialect_reaches_width(dialect, size_max(least, last));
}

struct span line_after_label(struct span line)
{
    for (uint32_t last = 0; line.begin < line.end && last != ':';)
        last = span_take_plain(&line);
    return line;
}

/* As in `Sorted by: value, key`, where the names give the order of the rows. */
static bool label_ends_in_by(struct span line)
{
    const struct span list = line_after_label(line);
    struct span label = {line.begin, list.begin};
    while (list.begin < list.end && span_take_word(&label, "by")) {
        if (span_characters(span_trim(label)) == strlen(":"))
            return true;
    }
    return false;
}

/* A spreadsheet that took each line for one cell saves it in quotes. */
static struct cell_names read_heading(struct span line, struct dialect dialect,
                                      const struct wanted_columns *wanted)
{
    struct splitter splitter = splitter_of(line, dialect.delimiter);
    const struct cell_names names = read_names(splitter, "", dialect, wanted);
    struct field cell;
    if (header_selects(&names.header) || names.header.size.width != 1 ||
        !splitter_next(&splitter, &cell) || !cell.quoted)
        return names;
    struct cell_names inner =
        read_names(splitter_of(cell.text, dialect.delimiter), "", dialect, wanted);
    inner.header.is_one_cell = true;
    return has_both_names(&inner) || !may_be_prose(cell.text, dialect.delimiter) ? inner : names;
}

struct header header_read(struct span line, struct dialect dialect,
                          const struct wanted_columns *wanted)
{
    const struct cell_names names = read_heading(line, dialect, wanted);
    struct header header = names.header;
    const size_t width = header.size.width;
    const bool is_spaced = may_be_prose(line, dialect.delimiter);
    const enum naming weight = weigh_names(&names, line, dialect.delimiter);
    /* A heading, unlike a comment, is likely to be the header. With no spaces it is not doubted. */
    if (!is_spaced && (weight != NAMES_NOTHING || !header_selects(&header)))
        return header;
    const bool may_be_header = !is_spaced || (weight == NAMES_IN_PASSING && dialect.is_spaced);
    header.naming = may_be_header && !label_ends_in_by(line) ? NAMES_PERHAPS : weight;
    if (dialect_fits_size(dialect, header.size))
        return header;
    header.naming = lie_over_rows(&names, dialect, wanted->kind) ? NAMES_PERHAPS : NAMES_NOTHING;
    /* R writes a header that is narrower than its rows. */
    const bool is_title = width == 1 ? names.most_spaces > 0 || !line_has_letter(line)
                                     : !dialect_reaches_width(dialect, width);
    if (is_title && !header_selects(&header))
        return (struct header){0};
    return header;
}

/* Split otherwise than the rows, a line that could be prose is taken for that. */
static enum naming weigh_list(const struct cell_names *names, struct splitter splitter,
                              bool is_as_rows)
{
    const bool is_words = splitter.delimiter == DELIMITER_BLANKS;
    if (has_both_names(names) && names->has_prose && names->most_spaces != 1)
        return NAMES_NOTHING;
    if (has_both_names(names) && is_words && names->header.size.width > ROLE_COUNT)
        return NAMES_PERHAPS; /* as `value per key` shows */
    const enum naming naming = weigh_names(names, splitter.rest, splitter.delimiter);
    if (is_as_rows || has_both_names(names) || naming < NAMES_PERHAPS)
        return naming;
    return is_words || naming == NAMES_PERHAPS ? NAMES_IN_PASSING : naming;
}

/* Ornaments and labels turn up in prose, so where any are `stripped`, it takes both names. */
static struct header read_list(struct splitter splitter, bool is_as_rows, const char *stripped,
                               struct dialect dialect, const struct wanted_columns *wanted)
{
    const struct cell_names names = read_names(splitter, stripped, dialect, wanted);
    struct header header = names.header;
    if (!header_selects(&header) ||
        (*stripped != '\0' && (!has_both_names(&names) || header.has_unnamed_column)))
        return (struct header){0};
    if (dialect_fits_size(dialect, header.size))
        header.naming = weigh_list(&names, splitter, is_as_rows);
    else
        header.naming = is_as_rows && lie_over_rows(&names, dialect, wanted->kind)
                            ? NAMES_IN_PASSING
                            : NAMES_NOTHING;
    return header;
}

static struct header surer(struct header first, struct header second)
{
    return second.naming > first.naming ? second : first;
}

static struct header read_any_list(struct span text, const char *stripped, struct dialect dialect,
                                   const struct wanted_columns *wanted)
{
    text = span_strip(text, stripped);
    const char *off_names = *stripped != '\0' ? name_ornaments : "";
    struct header best =
        read_list(splitter_of(text, dialect.delimiter), true, off_names, dialect, wanted);
    text = span_strip(text, "\"");
    const bool seeks_pair = *stripped != '\0' && dialect_fits_width(dialect, ROLE_COUNT);
    for (size_t i = 0; i < (seeks_pair ? COUNT_OF(links) : PLAIN_LINK_COUNT); i++) {
        const char *const spellings[] = {links[i], NULL};
        if (!span_has_byte(text, *links[i]) || *links[i] == dialect.delimiter)
            continue;
        const bool is_byte = links[i][1] == '\0';
        const struct splitter splitter =
            is_byte
                ? splitter_of(text, *links[i])
                : (struct splitter){.rest = text, .delimiter = *links[i], .spellings = spellings};
        best = surer(best,
                     read_list(splitter, false, is_byte ? off_names : stripped, dialect, wanted));
    }
    return best;
}

struct header header_read_list(struct span line, struct dialect dialect,
                               const struct wanted_columns *wanted)
{
    if (!mentions_any_wanted(line, wanted))
        return (struct header){0};
    line = span_trim(line);
    while (span_starts_with(line, "#"))
        line.begin++;
    const struct span list =
        label_ends_in_by(line) ? (struct span){line.end, line.end} : line_after_label(line);
    const bool says_columns =
        list.begin < list.end &&
        span_contains_in_any_case((struct span){line.begin, list.begin}, span_of("columns"));
    struct header best = read_any_list(says_columns ? list : line, "", dialect, wanted);
    if (says_columns && best.naming == NAMES_IN_PASSING && dialect_fits_size(dialect, best.size))
        best.naming = NAMES_PERHAPS;
    /* Comments come by the million, so the other readings are tried only where they could tell. */
    if (!mentions_wanted(line, wanted, ROLE_KEY) || !mentions_wanted(line, wanted, ROLE_VALUE))
        return best;
    if (span_has_any_of(line, ORNAMENT_MARKS))
        best = surer(best, read_any_list(line, ornaments, dialect, wanted));
    if (list.begin < list.end)
        best = surer(best, read_any_list(list, ornaments, dialect, wanted));
    return best;
}
