/* The command --compare, and the values of its options. */
#include "bptree/cli/cli.h"

#include <string.h>

#include "bptree/base/random.h"
#include "bptree/cli/command_line.h"
#include "bptree/cli/messages.h"
#include "bptree/cli/option_values.h"

enum {
    USUAL_TIMEOUT_SECONDS = 10,
    USUAL_ROWS = 6000, /* at degree 100, a branch splits only after 5,050 */
    LEAST_ROWS = 100,
    MOST_ROWS = 10000000,
    DRAWN_SEEDS = 100000, /* short enough to type again */
    GREATEST_NUMBER = 999999999
};

static bool read_number(const struct command_line *line, enum option option, int64_t least,
                        uint64_t *number, struct error *error)
{
    return read_option_count(line, option, least, number, error) &&
           (*number <= GREATEST_NUMBER ||
            USAGE_ERROR(error, "%s must be at most %d", option_label(option), GREATEST_NUMBER));
}

/* Any rules suit the degree 3 or 4. */
static bool read_required_rules(const char *text, struct shape *shape, struct error *error)
{
    for (uint32_t degree = DEGREE_MIN; degree <= DEGREE_MIN + 1; degree++) {
        *shape = (struct shape){degree, RULES_DEFAULT};
        if (read_rules(text, shape, error))
            return true;
    }
    return false;
}

static bool read_required_stages(const char *text, stage_set *stages, struct error *error)
{
    while (text != NULL) {
        const size_t length = strcspn(text, ",");
        enum stage stage = STAGE_START;
        while (stage < STAGE_COUNT && (strncmp(stage_names[stage], text, length) != 0 ||
                                       stage_names[stage][length] != '\0'))
            stage++;
        if (stage == STAGE_COUNT) {
            USAGE_ERROR(error,
                        "--require: %s is none of the stages:", quote_bytes(text, length).text);
            for (stage = STAGE_START; stage < STAGE_COUNT; stage++)
                error_append(error, " %s", stage_names[stage]);
            return false;
        }
        *stages |= ONLY(stage);
        text = text[length] == ',' ? text + length + 1 : NULL;
    }
    return true;
}

bool compare_options_read(const struct command_line *line, struct request *request,
                          struct error *error)
{
    const char *const *values = line->values;
    struct compare_options *options = &request->compare;
    uint64_t random = os.clock_ms();
    *options = (struct compare_options){
        .command = line->operands,
        .word_count = line->operand_count,
        .rules = values[OPTION_RULES] != NULL ? &request->shape.rules : NULL,
        .folder = values[OPTION_FOLDER],
        .seed = random_below(&random, DRAWN_SEEDS),
        .case_count = USUAL_CASES,
        .large_rows = USUAL_ROWS,
        .timeout_seconds = USUAL_TIMEOUT_SECONDS,
        .no_deletes = values[OPTION_NO_DELETES] != NULL,
        .no_shrink = values[OPTION_NO_SHRINK] != NULL,
        .json = request->json,
    };
    if (!read_number(line, OPTION_SEED, 0, &options->seed, error) ||
        !read_number(line, OPTION_CASES, 1, &options->case_count, error) ||
        !read_number(line, OPTION_TIMEOUT, 1, &options->timeout_seconds, error) ||
        !read_option_count(line, OPTION_ROWS, LEAST_ROWS, &options->large_rows, error) ||
        !read_required_rules(values[OPTION_RULES], &request->shape, error) ||
        !read_required_stages(values[OPTION_REQUIRE], &options->required, error))
        return false;
    if (options->large_rows > MOST_ROWS)
        return USAGE_ERROR(error, "--rows must be at most %d", MOST_ROWS);
    if (options->no_deletes && (options->required & DELETING_STAGES) != 0)
        return USAGE_ERROR(error, "--require names a stage that --no-deletes leaves out");
    if (options->folder != NULL && options->folder[0] == '\0')
        return USAGE_ERROR(error, "--folder needs the name of a folder");
    return options->word_count > 0 ||
           USAGE_ERROR(error, "give the command that starts your program, as in: bptree --compare "
                              "python3 tree.py; bptree --compare --help tells more");
}

bool command_compare(const struct request *request, struct buffer *out, struct error *error)
{
    bool passes = false;
    const bool has_run = compare(&request->compare, out, &passes, error);
    struct error lesser; /* the check's own error says more than a failure to print */
    messages_finish();
    /* A program that differs leaves no error, since the report has said it all. */
    return buffer_flush(out, STANDARD_OUTPUT, has_run ? error : &lesser) && has_run && passes;
}
