#include "bptree/csv/first_row.h"

#include "bptree/csv/cells.h"
#include "bptree/csv/number.h"
#include "bptree/csv/wording.h"

struct trial {
    const struct top_lines *above;
    const struct top_line *last_text; /* or NULL */
    struct span line;
};

/* A bar at the start may also follow an empty cell. A header with bars shows which it is. */
static char kind_of_bars(const struct trial *trial)
{
    const struct top_line *last = trial->last_text;
    if (last != NULL && last->own_delimiter == DELIMITER_BAR)
        return DELIMITER_BAR;
    if (last != NULL && last->own_delimiter == DELIMITER_BORDERED &&
        bar_length(span_trim(trial->line)) > 0)
        return DELIMITER_BORDERED;
    return line_has_borders(trial->line) ? DELIMITER_BORDERED : DELIMITER_BAR;
}

static struct table table_at(const struct trial *trial, char delimiter)
{
    if (delimiter == DELIMITER_BAR)
        delimiter = kind_of_bars(trial);
    return table_of(trial->above, trial->last_text, trial->line, delimiter);
}

/* In `1<tab><tab>10` under a header with as many tabs, spaces would hide the empty cell. */
static bool has_header_with_its_tabs(const struct trial *trial)
{
    if (trial->last_text == NULL || trial->last_text->own_delimiter != '\t')
        return false;
    const struct span header = trial->last_text->text;
    return span_count_byte(header, '\t') == span_count_byte(trial->line, '\t');
}

/* A line with one number is taken to have commas. Tabs and spaces at its ends are only padding. */
static bool may_split(const struct trial *trial, char delimiter)
{
    if (delimiter == ',')
        return true;
    if (delimiter == DELIMITER_BLANKS && has_header_with_its_tabs(trial))
        return false;
    const struct cell_counts counts = cells_count(trial->line, delimiter);
    return is_one_of(delimiter, "\t ") ? counts.size.width > 1 : counts.size.fields > 1;
}

/* As `1,234,567 26` is. In `1 001,0` it is the space that stands inside a number. */
static bool has_spaces_between_numbers(const struct trial *trial)
{
    return may_split(trial, DELIMITER_BLANKS) &&
           cells_are_numbers(cells_count(trial->line, DELIMITER_BLANKS)) &&
           !(span_has_byte(trial->line, ',') && cells_count(trial->line, ',').has_spaced_thousands);
}

/* `2024 stock report` is no row, unless a header or the user says that there are such columns. */
static bool may_be_sentence(const struct table *table, struct span line)
{
    return table->delimiter == DELIMITER_BLANKS && table_is_default(table) &&
           table->header_line == NULL && !cells_are_numbers(cells_count(line, DELIMITER_BLANKS));
}

/* Between spaces, one name is too little: `Primary key` may be a title above rows with tabs. */
static bool is_shown_by_header(const struct table *table)
{
    if (table->delimiter == DELIMITER_BLANKS && table->header.naming != NAMES_ALL)
        return false;
    return header_names_columns(&table->header) && table->header.size.width > 1;
}

/*
 * Takes the delimiter that was given, or one at which the header names the columns, or else the
 * first that puts numbers in them. They need not be integers: `1,5;10` has a fraction, and must not
 * be split at its comma.
 */
static bool find_table(const struct trial *trial, struct table *table)
{
    if (trial->above->delimiter != DELIMITER_UNKNOWN) {
        *table = table_at(trial, trial->above->delimiter);
        return true;
    }
    bool is_found = false;
    for (const char *delimiter = USUAL_DELIMITERS; *delimiter != '\0'; delimiter++) {
        /* In `1 | 10` the spaces are only padding, whatever words stand above. */
        const bool is_padding =
            *delimiter == DELIMITER_BLANKS && is_found && table->delimiter != '\t';
        if (is_padding || !may_split(trial, *delimiter))
            continue;
        const struct table tried = table_at(trial, *delimiter);
        if (!table_finds_numbers(&tried, trial->line) || may_be_sentence(&tried, trial->line))
            continue;
        const bool yields = *delimiter == ',' && has_spaces_between_numbers(trial);
        if (is_shown_by_header(&tried) && !(yields && tried.first_row.fields == 1)) {
            *table = tried;
            return true;
        }
        if (!is_found && !yields) {
            *table = tried;
            is_found = true;
        }
    }
    return is_found;
}

static bool has_integers(const struct table *table, struct span line)
{
    const struct row_cells cells = table_split(table, line);
    for (size_t role = 0; role < wanted_count(&table->wanted); role++) {
        int64_t number = 0;
        if (number_read(cells.taken[role], table->delimiter, &number) != NUMBER_OK)
            return false;
    }
    return true;
}

bool first_row_try(const struct top_lines *above, struct span line, struct table *table)
{
    const struct trial trial = {above, above->last_text, line};
    if (!text_has_digit(line) || !find_table(&trial, table))
        return false;
    if (column_choice_has_name(&above->wanted.choice) && !header_names_columns(&table->header))
        return false;
    return has_integers(table, line);
}

struct table first_row_nearest(const struct top_lines *above, const struct top_line *line)
{
    const struct top_line *last_text = line->kind == TOP_TEXT ? line : line->text_above;
    const struct trial trial = {above, last_text, line->text};
    struct table table;
    if (last_text != NULL && above->delimiter == DELIMITER_UNKNOWN) {
        table = table_at(&trial, last_text->own_delimiter);
        if (is_shown_by_header(&table))
            return table;
    }
    return find_table(&trial, &table) ? table : table_at(&trial, line->own_delimiter);
}
