/* Reads the operands of -x and --explain, and the options that shape their tree. */
#include "bptree/cli/request.h"

#include <inttypes.h>
#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/cli/option_values.h"
#include "bptree/cli/sizes_operand.h"
#include "bptree/quiz/quiz.h"
#include "bptree/tree/tree.h"

static bool read_leaf_keys(const char *text, struct shape *shape, struct error *error)
{
    uint32_t keys = shape_degree(shape, true) - 1;
    const bool done =
        read_between(text, "--leaf-keys", DEGREE_MIN - 1, DEGREE_MAX - 1, &keys, error);
    shape->rules.extra_leaf_keys = (int32_t)keys + 1 - (int32_t)shape->degree;
    return done;
}

static bool require_plus_tree(const struct command_line *line, enum option option,
                              const struct rules *rules, struct error *error)
{
    return line->values[option] == NULL || rules->copies_up ||
           USAGE_ERROR(error, "%s is for B+ trees, and %s is a classic B-tree",
                       option_label(option), rules->name);
}

static bool read_load(const char *text, struct request *request, struct error *error)
{
    const struct shape *shape = &request->shape;
    int64_t keys = 0;
    if (text == NULL)
        return true;
    if (!decimal_parse(text, &keys) || !shape_allows_load(shape, (uint64_t)keys))
        return USAGE_ERROR(error,
                           "--load must be the keys to put in each leaf, here a whole number from "
                           "%" PRIu32 " to %" PRIu32 ", not %s",
                           shape_least(shape, true), shape_degree(shape, true) - 1,
                           quote_text(text).text);
    request->load_per_leaf = (uint32_t)keys;
    return true;
}

static size_t count_dashes(const char *const *operands, size_t count)
{
    size_t dashes = 0;
    for (size_t i = 0; i < count; i++)
        dashes += strcmp(operands[i], "-") == 0;
    return dashes;
}

/* With --sheets, the operands after DEGREE are further answers, as a shell leaves `--mark *.txt`.
 */
static void list_answers(const struct command_line *line, struct request *request)
{
    request->input.files = &line->values[OPTION_MARK];
    request->input.file_count = 1;
    if (line->values[OPTION_SHEETS] == NULL)
        return;
    /* The degree has been read, so the first file can take its place in the list. */
    line->operands[0] = (char *)line->values[OPTION_MARK];
    request->input.files = (const char *const *)line->operands;
    request->input.file_count = line->operand_count;
    request->word_count = 0;
}

static bool read_mark(const struct command_line *line, struct request *request, struct error *error)
{
    static const enum option for_trees[] = {OPTION_FORMAT, OPTION_TRACE, OPTION_MIDWAY, OPTION_LAST,
                                            OPTION_SOLUTION};
    const char *misfit = first_given(line, for_trees, COUNT_OF(for_trees));
    const char *file = line->values[OPTION_MARK];
    request->marks_answers = file != NULL;
    if (file == NULL)
        return line->command == OPTION_EXPLAIN || !request->json ||
               USAGE_ERROR(error, "with -x, --json needs --mark FILE");
    /* An option in its place shows that the name was forgotten. */
    if (file[0] == '-' && file[1] != '\0')
        return USAGE_ERROR(error, "--mark takes a file's name, as in --mark answer.txt, not %s",
                           quote_text(file).text);
    if (misfit != NULL)
        return USAGE_ERROR(error, "%s does not go with --mark, which prints marks and no trees",
                           misfit);
    if (request->json && line->values[OPTION_SHEETS] != NULL)
        return USAGE_ERROR(error, "--json is for one answer; with --sheets, --mark prints CSV");
    list_answers(line, request);
    const size_t answers = count_dashes(request->input.files, request->input.file_count);
    const size_t words = count_dashes((const char *const *)request->words, request->word_count);
    if (answers > 0 && answers + words > 1)
        return USAGE_ERROR(error, "standard input can be read only once");
    return true;
}

static bool refuse_quiz_words(const struct request *request, struct error *error)
{
    USAGE_ERROR(error, "--quiz sets a question, and takes no words such as %s; ",
                quote_text(request->words[0]).text);
    if (request->marks_answers)
        return error_append(error, "to mark several files, add --sheets N");
    return error_append(error, "to mark an answer, add --mark FILE; to solve it, add --solution");
}

static bool read_quiz(const struct command_line *line, struct request *request, struct error *error)
{
    static const enum option for_quizzes[] = {OPTION_SHEETS, OPTION_SOLUTION};
    static const enum option for_solutions[] = {OPTION_TRACE, OPTION_MIDWAY, OPTION_LAST};
    const char *quiz_option = first_given(line, for_quizzes, COUNT_OF(for_quizzes));
    const char *solution_option = first_given(line, for_solutions, COUNT_OF(for_solutions));
    const struct shape *shape = &request->shape;
    request->sets_quiz = line->values[OPTION_QUIZ] != NULL;
    request->shows_solution = line->values[OPTION_SOLUTION] != NULL;
    if (!request->sets_quiz)
        return quiz_option == NULL || USAGE_ERROR(error, "%s needs --quiz SEED", quiz_option);
    if (!read_option_count(line, OPTION_QUIZ, 0, &request->quiz_seed, error))
        return error_append(error, "; it is the seed, as in: bptree -x 4 --quiz 1");
    if (request->word_count > 0)
        return refuse_quiz_words(request, error);
    if (line->values[OPTION_LOAD] != NULL)
        return USAGE_ERROR(error, "--load does not go with --quiz, which has its own tree");
    if (solution_option != NULL && !request->shows_solution)
        return USAGE_ERROR(
            error,
            "%s does not go with --quiz, which only sets a question, unless you add --solution",
            solution_option);
    if (shape->degree > QUIZ_MOST_SIZE || shape_degree(shape, true) - 1 > QUIZ_MOST_SIZE)
        return USAGE_ERROR(
            error,
            "with --quiz, DEGREE and --leaf-keys are at most %d, as in: bptree -x 4 --quiz 1",
            QUIZ_MOST_SIZE);
    return read_between(line->values[OPTION_SHEETS], "--sheets", 1, QUIZ_MOST_SHEETS,
                        &request->sheet_count, error);
}

static bool read_degree(const struct command_line *line, struct request *request,
                        struct error *error)
{
    const char *text = line->operands[0];
    if (line->command == OPTION_EXPLAIN && strchr(text, '=') != NULL)
        return sizes_operand_read(line, request, error);
    if (read_between(text, "DEGREE", DEGREE_MIN, DEGREE_MAX, &request->shape.degree, error))
        return true;
    return error_append(
        error, "; it comes before the keys, and is the most children of a node: "
               "2t for a minimum degree t, 2d+1 for an order d that counts the least keys");
}

bool exercise_options_read(const struct command_line *line, struct request *request,
                           struct error *error)
{
    struct shape *shape = &request->shape;
    const char *leaf_keys = line->values[OPTION_LEAF_KEYS];
    request->has_leaf_keys = leaf_keys != NULL;
    request->words = line->operands + 1;
    request->word_count = line->operand_count - 1;
    return read_degree(line, request, error) && read_leaf_keys(leaf_keys, shape, error) &&
           read_rules(line->values[OPTION_RULES], shape, error) &&
           require_plus_tree(line, OPTION_LEAF_KEYS, &shape->rules, error) &&
           require_plus_tree(line, OPTION_LOAD, &shape->rules, error) &&
           read_load(line->values[OPTION_LOAD], request, error) &&
           read_mark(line, request, error) && read_quiz(line, request, error);
}
