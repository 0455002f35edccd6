/* The command --compare. It reads its own options, since they end where COMMAND starts. */
#include "bptree/cli/cli.h"

#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/base/random.h"
#include "bptree/cli/messages.h"
#include "bptree/cli/option_values.h"
#include "bptree/compare/compare.h"
#include "bptree/compare/plans.h"

enum {
    USUAL_TIMEOUT_SECONDS = 10,
    DRAWN_SEEDS = 100000, /* short enough to type again */
    GREATEST_NUMBER = 999999999
};

static const char help[] =
    "Usage: bptree --compare [OPTION...] COMMAND...\n"
    "Checks your program against bptree, as in: bptree --compare java -cp build Main\n"
    "COMMAND starts it, with no shell and no sandbox. Each run adds one of these:\n"
    "  -c INDEX DEGREE  -i INDEX FILE  -d INDEX FILE  -s INDEX KEY  -r INDEX FROM TO\n"
    "\n"
    "Keys are positive and fit 32 bits. No key is inserted while it is there, or\n"
    "deleted while it is not, and FROM is never above TO. Each stage gets a line:\n"
    "  start     The program runs, and creates an index of each degree from 3 to 9.\n"
    "  inserts   The pairs are there afterwards, whatever order they came in.\n"
    "  searches  For keys in the index, between its keys, and beyond both ends.\n"
    "  ranges    With bounds of all those kinds, also ones that enclose nothing.\n"
    "  deletes   The keys are gone afterwards, and the others are not. The keys are\n"
    "            chosen to borrow and merge in every way.\n"
    "  emptied   An index that has no keys, and one that is filled again.\n"
    "  paths     The keys that -s prints on its way. It names the rules that give\n"
    "            the same, and any habit, such as a degree that is off by one.\n"
    "  text      All of standard output, byte for byte, but that CRLF counts as LF.\n"
    "            It names the options that make bptree print the same.\n"
    "  large     Thousands of keys, at degrees 3 and 100. To be slow is no fault.\n"
    "\n"
    "Only for text does it matter what stands around the answers. A crash, a hang\n"
    "or an exit status other than 0 is a fault too. A fault is shrunk to a few rows,\n"
    "and shown with the commands that repeat it, and with bptree's trace and picture\n"
    "of the last step, where * marks the way to the key.\n"
    "\n"
    "COMMAND runs in the current folder. INDEX and FILE are in a new folder there,\n"
    "compare-NUMBER, which is kept only after a difference or an interrupt.\n"
    "\n"
    "  --rules RULES  accept only these rules, written as for bptree -c\n"
    "  --no-deletes   never run -d\n"
    "  --no-shrink    show each fault as it was found\n"
    "  --seed N       repeat the cases of an earlier run, in place of new ones\n"
    "  --cases N      run N cases; the usual 15 start your program about 250 times\n"
    "  --timeout N    a run of over N seconds (10) is a hang, if it comes again\n"
    "  --folder DIR   use this new or empty folder in place of compare-NUMBER\n"
    "  --json         print one JSON object in place of the report\n"
    "  -h, --help     print this\n"
    "\n"
    "Exit status: 0 if the program agrees, 1 if it does not, 2 for wrong usage.\n";

struct reading {
    struct compare_options options;
    struct shape shape;
    bool wants_help;
};

static bool read_number(const char *name, const char *text, int64_t least, uint64_t *number,
                        struct error *error)
{
    int64_t parsed = 0;
    if (!decimal_parse(text, &parsed) || parsed < least || parsed > GREATEST_NUMBER)
        return USAGE_ERROR(error, "%s must be a whole number from %d to %d, not %s", name,
                           (int)least, GREATEST_NUMBER, quote_text(text).text);
    *number = (uint64_t)parsed;
    return true;
}

/* Any rules suit the degree 3 or 4. */
static bool read_required_rules(const char *text, struct reading *reading, struct error *error)
{
    reading->options.rules = &reading->shape.rules;
    for (uint32_t degree = DEGREE_MIN; degree <= DEGREE_MIN + 1; degree++) {
        reading->shape = (struct shape){degree, RULES_DEFAULT};
        if (read_rules(text, &reading->shape, error))
            return true;
    }
    return false;
}

static bool read_flag(const char *word, struct reading *reading)
{
    if (strcmp(word, "--no-deletes") == 0)
        return reading->options.no_deletes = true;
    if (strcmp(word, "--no-shrink") == 0)
        return reading->options.no_shrink = true;
    if (strcmp(word, "--json") == 0)
        return reading->options.json = true;
    if (strcmp(word, "-h") == 0 || strcmp(word, "--help") == 0)
        return reading->wants_help = true;
    return false;
}

static bool is_named(const char *word, const char *name)
{
    return strcspn(word, "=") == strlen(name) && strncmp(word, name, strlen(name)) == 0;
}

static bool read_valued(const char *word, const char *value, struct reading *reading,
                        struct error *error)
{
    struct compare_options *options = &reading->options;
    if (is_named(word, "--seed"))
        return read_number("--seed", value, 0, &options->seed, error);
    if (is_named(word, "--cases"))
        return read_number("--cases", value, 1, &options->case_count, error);
    if (is_named(word, "--timeout"))
        return read_number("--timeout", value, 1, &options->timeout_seconds, error);
    if (is_named(word, "--rules"))
        return read_required_rules(value, reading, error);
    if (!is_named(word, "--folder"))
        return USAGE_ERROR(error, "unknown option %s; bptree --compare --help lists its own",
                           quote_text(word).text);
    options->folder = value;
    return value[0] != '\0' || USAGE_ERROR(error, "--folder needs the name of a folder");
}

static bool read_words(char *const *next, char *const *end, struct reading *reading,
                       struct error *error)
{
    while (next < end && (*next)[0] == '-' && !reading->wants_help) {
        const char *word = *next++;
        const char *value = strchr(word, '=');
        if (strcmp(word, "--") == 0)
            break;
        if (read_flag(word, reading))
            continue;
        if (value != NULL)
            value++;
        else
            value = next < end ? *next++ : "";
        if (!read_valued(word, value, reading, error))
            return false;
    }
    reading->options.command = next;
    reading->options.word_count = (size_t)(end - next);
    return next < end || reading->wants_help ||
           USAGE_ERROR(error, "give the command that starts your program, as in: bptree --compare "
                              "python3 tree.py; bptree --compare --help tells more");
}

/* The progress bar may be on the same terminal. */
static bool print_past_progress(struct buffer *text, struct error *error)
{
    messages_finish();
    const bool printed = buffer_flush(text, STANDARD_OUTPUT, error);
    messages_start(true, true);
    return printed;
}

static bool print_plainly(struct buffer *text, struct error *error)
{
    return buffer_flush(text, STANDARD_OUTPUT, error);
}

bool command_compare(const struct request *request, struct buffer *out, struct error *error)
{
    uint64_t random = os.clock_ms();
    bool agrees = false;
    struct reading reading = {
        .options.seed = random_below(&random, DRAWN_SEEDS),
        .options.case_count = USUAL_CASES,
        .options.timeout_seconds = USUAL_TIMEOUT_SECONDS,
        .options.print = request->quiet ? print_plainly : print_past_progress,
    };
    if (!read_words(request->words, request->words + request->word_count, &reading, error))
        return false;
    if (reading.wants_help) {
        buffer_add_text(out, help);
        return true;
    }
    /* A program that differs leaves no error, since the report has said it all. */
    return compare(&reading.options, &agrees, error) && agrees;
}
