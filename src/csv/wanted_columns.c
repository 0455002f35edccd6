/* The columns that a command needs, and those that the user chooses with --columns. */
#include "bptree/csv/header.h"

#include "bptree/csv/cells.h"

enum {
    FURTHEST_POSITION = 1 << 20
};

const char *const role_names[ROLE_COUNT] = {"key", "value"};

bool column_choice_parse(const char *text, struct column_choice *choice)
{
    struct splitter splitter = splitter_of(span_of(text), ',');
    *choice = (struct column_choice){0};
    for (struct field field; splitter_next(&splitter, &field); choice->count++) {
        if (choice->count == ROLE_COUNT || span_length(field.text) == 0)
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

struct span wanted_name(const struct wanted_columns *wanted, size_t role)
{
    return role < wanted->choice.count ? wanted->choice.names[role] : span_of(role_names[role]);
}

bool mentions_wanted(struct span text, const struct wanted_columns *wanted, size_t role)
{
    const struct column_choice *choice = &wanted->choice;
    const bool is_sought =
        choice->count == 0 || (role < choice->count && choice->positions[role] == 0);
    return is_sought && span_contains_in_any_case(text, wanted_name(wanted, role));
}
