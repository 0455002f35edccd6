#include "bptree/cli/request.h"

#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/base/path.h"
#include "bptree/cli/option_values.h"
#include "bptree/csv/delimiter.h"
#include "bptree/index/load.h"
#include "bptree/os/os.h"
#include "bptree/view/explain.h"

static bool read_bound(const char *text, const char *what, int64_t *bound, struct error *error)
{
    *bound = strcmp(text, "min") == 0 ? INT64_MIN : INT64_MAX;
    return strcmp(text, "min") == 0 || strcmp(text, "max") == 0 ||
           read_integer(text, what, bound, error) || error_append(error, "; or use min or max");
}

static bool read_keys(const struct command_line *line, struct request *request, struct error *error)
{
    static const enum option row_options[] = {OPTION_COLUMNS, OPTION_DELIMITER, OPTION_SKIP_LINES,
                                              OPTION_SKIP_BAD_ROWS};
    request->input.files = &line->values[OPTION_KEYS];
    request->input.file_count = line->values[OPTION_KEYS] != NULL;
    request->keys = line->operands + 1;
    request->key_count = line->operand_count - 1;
    if (request->input.file_count > 0)
        return request->key_count == 0 || USAGE_ERROR(error, "give KEY or --keys FILE, not both");
    const char *misfit = first_given(line, row_options, COUNT_OF(row_options));
    if (misfit != NULL)
        return USAGE_ERROR(error, "with -s, %s needs --keys FILE", misfit);
    int64_t key = 0;
    for (size_t i = 0; i < request->key_count; i++) {
        const char *word = request->keys[i];
        const bool may_be_file =
            strcmp(word, "-") == 0 || word[strspn(word, "0123456789+-.,")] != '\0';
        if (!read_integer(word, "KEY", &key, error))
            return may_be_file && error_append(error, "; for a file of keys, use --keys FILE");
    }
    return true;
}

static bool read_files(const struct command_line *line, struct row_input *input,
                       struct error *error)
{
    size_t dashes = 0;
    input->files = (const char *const *)line->operands + 1;
    input->file_count = line->operand_count - 1;
    for (size_t i = 0; i < input->file_count; i++)
        dashes += strcmp(input->files[i], "-") == 0;
    return dashes <= 1 || USAGE_ERROR(error, "standard input can be read only once");
}

static bool is_change(enum option command)
{
    return command == OPTION_INSERT || command == OPTION_DELETE;
}

static bool check_operand_count(const struct command_line *line, struct error *error)
{
    const char *label = option_label(line->command);
    const char *all = option_table[line->command].takes;
    const char *missing = all;
    size_t matched = 0;
    for (; *missing != '\0' && matched < line->operand_count; matched++) {
        missing += strcspn(missing, " ");
        missing += *missing == ' ';
    }
    const bool needs_one = line->values[OPTION_KEYS] != NULL || line->values[OPTION_QUIZ] != NULL;
    if (*missing != '\0' && !(matched > 0 && needs_one))
        return USAGE_ERROR(error, "%s is missing %s: bptree %s %s", label, missing, label, all);
    const bool last_repeats = line->command == OPTION_SEARCH || line->command == OPTION_EXERCISE ||
                              is_change(line->command);
    if (matched < line->operand_count && !last_repeats)
        return USAGE_ERROR(error, "%s is one operand too many: bptree %s %s",
                           quote_text(line->operands[matched]).text, label, all);
    return true;
}

static bool read_other_operands(const struct command_line *line, struct request *request,
                                struct error *error)
{
    switch (line->command) {
    case OPTION_CREATE:
        return read_between(line->operands[1], "DEGREE", DEGREE_MIN, DEGREE_MAX,
                            &request->shape.degree, error) &&
               read_rules(line->values[OPTION_RULES], &request->shape, error);
    case OPTION_INSERT:
    case OPTION_DELETE:
        return read_files(line, &request->input, error);
    case OPTION_SEARCH:
        return read_keys(line, request, error);
    case OPTION_RANGE:
        return read_bound(line->operands[1], "START", &request->range.start, error) &&
               read_bound(line->operands[2], "END", &request->range.end, error);
    default:
        return true;
    }
}

static bool read_operands(const struct command_line *line, struct request *request,
                          struct error *error)
{
    int64_t number = 0;
    if (!check_operand_count(line, error))
        return false;
    if (line->command == OPTION_EXERCISE || line->command == OPTION_EXPLAIN)
        return exercise_options_read(line, request, error);
    request->index = line->operands[0];
    if (strcmp(request->index, "-") == 0)
        return USAGE_ERROR(error, "INDEX must be a file, and cannot be standard input or output");
    if (request->index[0] == '\0')
        return USAGE_ERROR(error, "INDEX is an empty name");
    return read_other_operands(line, request, error) ||
           (decimal_parse(request->index, &number) &&
            error_append(error, "; are the operands swapped? INDEX comes first"));
}

static bool read_columns(const struct command_line *line, enum row_kind kind,
                         struct column_choice *choice, struct error *error)
{
    const char *text = line->values[OPTION_COLUMNS];
    return text == NULL ||
           (column_choice_parse(text, choice) && choice->count == (kind == ROW_PAIR ? 2 : 1)) ||
           USAGE_ERROR(error,
                       "with %s, --columns must be %s, by position from 1 or by name, not %s",
                       option_label(line->command), kind == ROW_PAIR ? "K,V" : "one column K",
                       quote_text(text).text);
}

static bool read_delimiter(const char *text, char *delimiter, struct error *error)
{
    return text == NULL || delimiter_parse(text, delimiter) ||
           USAGE_ERROR(error,
                       "--delimiter must be tab, space, or one character that is no part of a "
                       "number, a quote or a comment, not %s",
                       quote_text(text).text);
}

static bool check_format(const struct command_line *line, const struct request *request,
                         struct error *error)
{
    const enum picture_format format = request->format;
    if (line->command == OPTION_EXERCISE)
        return true;
    if (!is_change(line->command))
        return format != FORMAT_HTML ||
               USAGE_ERROR(error, "with --draw, --format must be text, brackets, tikz, svg or dot; "
                                  "html goes with --trace or -x");
    if (!request->trace)
        return USAGE_ERROR(error, "with %s, --format needs --trace", option_label(line->command));
    return format == FORMAT_TEXT || format == FORMAT_HTML ||
           USAGE_ERROR(error, "with --trace, --format must be text or html");
}

/* With no --format, the ending of the output's name chooses. Marks have only one format. */
static bool take_format_from_name(const struct command_line *line, struct request *request,
                                  struct error *error)
{
    static const struct {
        const char *ending;
        enum picture_format format;
    } endings[] = {
        {".html", FORMAT_HTML}, {".tex", FORMAT_TIKZ}, {".svg", FORMAT_SVG}, {".dot", FORMAT_DOT}};
    if (line->values[OPTION_FORMAT] != NULL || line->values[OPTION_MARK] != NULL)
        return true;
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        if (!path_has_ending(line->values[OPTION_OUTPUT], endings[i].ending))
            continue;
        request->format = endings[i].format;
        return check_format(line, request, error) ||
               error_append(error, "; the ending %s chose the format, so change it or add --format",
                            endings[i].ending);
    }
    return true;
}

static bool read_output(const struct command_line *line, struct request *request,
                        struct error *error)
{
    const char *name = line->values[OPTION_OUTPUT];
    if (name == NULL)
        return true;
    if (is_change(line->command) && !request->trace)
        return USAGE_ERROR(error, "with %s, --output needs --trace, as nothing else is printed",
                           option_label(line->command));
    /* An option in its place shows that the name was forgotten. */
    if (name[0] == '\0' || (name[0] == '-' && name[1] != '\0'))
        return USAGE_ERROR(error, "--output takes a file's name, as in -o tree.tex, not %s",
                           quote_text(name).text);
    request->output = strcmp(name, "-") != 0 ? name : NULL;
    return take_format_from_name(line, request, error);
}

static bool read_choices(const struct command_line *line, struct request *request,
                         struct error *error)
{
    size_t on_duplicate = DUPLICATE_SKIP;
    size_t path = PATH_LINES;
    size_t format = FORMAT_TEXT;
    if (!read_choice(line, OPTION_ON_DUPLICATE, &on_duplicate, error) ||
        !read_choice(line, OPTION_PATH, &path, error) ||
        !read_choice(line, OPTION_FORMAT, &format, error))
        return false;
    request->on_duplicate = (enum on_duplicate)on_duplicate;
    request->style.path = (enum path_style)path;
    request->format = (enum picture_format)format;
    return line->values[OPTION_FORMAT] == NULL || check_format(line, request, error);
}

static bool read_numbers(const struct command_line *line, struct request *request,
                         struct error *error)
{
    static const char threshold[] = "BPTREE_IN_PLACE_ABOVE";
    uint64_t depth = line->command == OPTION_EXPLAIN ? EXPLAIN_USUAL_HEIGHTS : HEIGHT_MAX;
    if (!read_option_count(line, OPTION_SKIP_LINES, 0, &request->input.options.skip_lines, error) ||
        !read_option_count(line, OPTION_LIMIT, 0, &request->limit, error) ||
        !read_option_count(line, OPTION_THREADS, 1, &request->threads, error) ||
        !read_option_count(line, OPTION_DEPTH, 1, &depth, error) ||
        !read_count(os_setting(threshold), threshold, 0, &request->in_place_above, error))
        return false;
    request->diagram.depth = depth < HEIGHT_MAX ? (uint32_t)depth : HEIGHT_MAX;
    return read_integer(line->values[OPTION_KEY], "--key", &request->diagram.key, error);
}

static const char *given_or(const char *given, const char *usual)
{
    return given != NULL ? given : usual;
}

bool request_make(const struct command_line *line, struct request *request, struct error *error)
{
    const char *const *values = line->values;
    *request = (struct request){
        .command = line->command,
        .is_about_compare = values[OPTION_COMPARE] != NULL,
        .shape.rules = RULES_DEFAULT,
        .last_only = values[OPTION_LAST] != NULL,
        .midway = values[OPTION_MIDWAY] != NULL,
        .threads = os_processor_count(),
        .quiet = values[OPTION_QUIET] != NULL,
        .input.kind = line->command == OPTION_INSERT ? ROW_PAIR : ROW_KEY,
        .input.options.skip_bad_rows = values[OPTION_SKIP_BAD_ROWS] != NULL,
        .trace = values[OPTION_TRACE] != NULL,
        .range.reverse = values[OPTION_REVERSE] != NULL,
        .limit = NO_LIMIT,
        .count_only = values[OPTION_COUNT] != NULL,
        .empty = values[OPTION_EMPTY],
        .style.separator = given_or(values[OPTION_SEPARATOR], ","),
        .style.not_found = given_or(values[OPTION_NOT_FOUND], "NOT FOUND"),
        .in_place_above = INDEX_SMALL_BYTES,
        .json = values[OPTION_JSON] != NULL,
        .diagram.has_key = values[OPTION_KEY] != NULL,
    };
    if (line->command == OPTION_COMPARE)
        return compare_options_read(line, request, error);
    return line->command >= OPTION_HELP ||
           (read_operands(line, request, error) && read_choices(line, request, error) &&
            read_numbers(line, request, error) && read_output(line, request, error) &&
            read_delimiter(values[OPTION_DELIMITER], &request->input.options.delimiter, error) &&
            read_columns(line, request->input.kind, &request->input.options.columns, error));
}
