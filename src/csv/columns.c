#include "bptree/csv/columns.h"

#include "bptree/csv/number.h"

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
