#include "bptree/cli/command_line.h"

#include <string.h>
#include <strings.h>

#include "bptree/base/decimal.h"
#include "bptree/base/edit_distance.h"
#include "bptree/base/span.h"

/* A lone dash is standard input, and a dash before a digit is a negative number. */
static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && !is_digit(word[1]);
}

static bool is_named(const char *name, const char *word, size_t length)
{
    return name != NULL && strlen(name) == length && strncmp(name, word, length) == 0;
}

/* The name of the option that was most likely meant by a mistyped word, or NULL. */
static const char *option_nearest(const char *word, size_t length)
{
    for (; length > 0 && *word == '-'; length--)
        word++;
    const char *nearest = NULL;
    size_t least = length / 3 + 2;
    for (size_t i = 0; length > 0 && i < OPTION_TOTAL; i++) {
        const char *name = option_table[i].name + strlen("--");
        const bool abbreviates = strncasecmp(name, word, length) == 0 && name[length] != '\0';
        const size_t distance = abbreviates ? 1 : edit_distance(word, length, name);
        if (distance < least) {
            least = distance;
            nearest = option_table[i].name;
        }
    }
    return nearest;
}

static bool find_option(const char *word, size_t length, enum option *option, struct error *error)
{
    for (*option = OPTION_CREATE; *option < OPTION_TOTAL; ++*option) {
        const struct option_spec *spec = &option_table[*option];
        if (is_named(spec->name, word, length) || is_named(spec->short_name, word, length))
            return true;
    }
    const char *nearest = option_nearest(word, length);
    USAGE_ERROR(error, "unknown option %s", quote_bytes(word, length).text);
    if (nearest != NULL)
        error_append(error, "; did you mean %s?", nearest);
    return false;
}

/* Takes the option at **next, and its value. */
static bool take_option(char ***next, char **end, struct command_line *line, struct error *error)
{
    char *word = *(*next)++;
    const size_t length = strcspn(word, "=");
    char *attached = word[length] == '=' ? word + length + 1 : NULL;
    enum option option = OPTION_TOTAL;
    if (!find_option(word, length, &option, error))
        return false;

    const struct option_spec *spec = &option_table[option];
    if (option == OPTION_COMPARE && line->operand_count > 0)
        return USAGE_ERROR(error, "--compare comes before the command that it is to start");
    line->values[option] = "";
    if (spec->takes == NULL)
        return attached == NULL || USAGE_ERROR(error, "%s takes no value", spec->name);
    if (option < COMMAND_TOTAL) {
        if (attached != NULL)
            line->operands[line->operand_count++] = attached;
        return true;
    }
    if (attached == NULL && *next == end)
        return USAGE_ERROR(error, "%s is missing its value: %s", spec->name, spec->takes);
    line->values[option] = attached != NULL ? attached : *(*next)++;
    return true;
}

/* --help and --version win over whatever else is there. */
static bool choose_command(struct command_line *line, struct error *error)
{
    line->command = line->values[OPTION_HELP] != NULL ? OPTION_HELP : OPTION_VERSION;
    if (line->values[line->command] != NULL)
        return true;
    bool chosen = false;
    for (enum option command = OPTION_CREATE; command < OPTION_HELP; command++) {
        if (line->values[command] == NULL)
            continue;
        if (chosen)
            return USAGE_ERROR(error, "%s and %s are both commands; give one at a time",
                               option_label(line->command), option_label(command));
        line->command = command;
        chosen = true;
    }
    return chosen ||
           USAGE_ERROR(error, "the command is missing: -c creates an index, -i inserts, "
                              "-d deletes, -s searches, -r prints a range, -x works an exercise");
}

static bool check_options_fit(const struct command_line *line, struct error *error)
{
    for (enum option option = COMMAND_TOTAL; option < OPTION_TOTAL; option++) {
        const uint32_t commands = option_table[option].commands;
        if (line->values[option] == NULL || (commands >> line->command & 1) != 0)
            continue;
        USAGE_ERROR(error, "%s does not go with %s, only with", option_table[option].name,
                    option_label(line->command));
        for (enum option command = OPTION_CREATE; command < OPTION_HELP; command++) {
            if ((commands >> command & 1) != 0)
                error_append(error, " %s", option_label(command));
        }
        return false;
    }
    return true;
}

bool command_line_parse(int argc, char **argv, struct command_line *line, struct error *error)
{
    *line = (struct command_line){.operands = argv + 1};
    bool options_ended = false;
    for (char **next = argv + 1; next < argv + argc;) {
        /* The options of --compare end at the first word of the command that it starts. */
        options_ended |= line->values[OPTION_COMPARE] != NULL && line->operand_count > 0;
        if (options_ended || !is_option(*next)) {
            line->operands[line->operand_count++] = *next++;
        } else if (strcmp(*next, "--") == 0) {
            options_ended = true;
            next++;
        } else if (!take_option(&next, argv + argc, line, error)) {
            return false;
        }
        /* Its help is printed whatever follows. */
        if (line->values[OPTION_COMPARE] != NULL && line->values[OPTION_HELP] != NULL)
            break;
    }
    return choose_command(line, error) &&
           (line->command >= OPTION_HELP || check_options_fit(line, error));
}
