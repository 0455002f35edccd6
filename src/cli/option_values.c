#include "bptree/cli/option_values.h"

#include <inttypes.h>
#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/tree/rules_text.h"

bool read_integer(const char *text, const char *what, int64_t *number, struct error *error)
{
    return text == NULL || decimal_parse(text, number) ||
           USAGE_ERROR(error, "%s must be an integer that fits in 64 bits, not %s", what,
                       quote_text(text).text);
}

bool read_count(const char *text, const char *what, int64_t least, uint64_t *count,
                struct error *error)
{
    int64_t number = 0;
    if (text == NULL)
        return true;
    if (!decimal_parse(text, &number) || number < least)
        return USAGE_ERROR(error, "%s must be a whole number from %" PRId64 " up, not %s", what,
                           least, quote_text(text).text);
    *count = (uint64_t)number;
    return true;
}

bool read_option_count(const struct command_line *line, enum option option, int64_t least,
                       uint64_t *count, struct error *error)
{
    return read_count(line->values[option], option_table[option].name, least, count, error);
}

bool read_choice(const struct command_line *line, enum option option, size_t *choice,
                 struct error *error)
{
    const struct option_spec *spec = &option_table[option];
    const char *text = line->values[option];
    if (text == NULL)
        return true;
    *choice = 0;
    for (const char *name = spec->takes; *name != '\0'; ++*choice) {
        const size_t length = strcspn(name, "|");
        if (strlen(text) == length && strncmp(text, name, length) == 0)
            return true;
        name += length + (name[length] == '|');
    }
    return USAGE_ERROR(error, "%s must be one of %s, not %s", spec->name, spec->takes,
                       quote_text(text).text);
}

bool read_between(const char *text, const char *what, uint32_t least, uint32_t most,
                  uint32_t *count, struct error *error)
{
    int64_t number = *count;
    if (text != NULL && (!decimal_parse(text, &number) || number < least || number > most))
        return USAGE_ERROR(error,
                           "%s must be a whole number from %" PRIu32 " to %" PRIu32 ", not %s",
                           what, least, most, quote_text(text).text);
    *count = (uint32_t)number;
    return true;
}

bool read_rules(const char *text, struct shape *shape, struct error *error)
{
    struct error reason;
    return text == NULL || shape_parse_rules(shape, text, strlen(text), &reason) ||
           USAGE_ERROR(error, "--rules: %s", reason.text);
}

const char *first_given(const struct command_line *line, const enum option *options, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (line->values[options[i]] != NULL)
            return option_label(options[i]);
    }
    return NULL;
}
