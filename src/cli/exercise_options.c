/* Reads the operands of -x and --explain, and the options that shape their tree. */
#include "bptree/cli/request.h"

#include <inttypes.h>
#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/quiz/quiz.h"
#include "bptree/tree/tree.h"

static bool read_leaf_keys(const char *text, struct shape *shape, struct error *error)
{
    uint32_t keys = shape->degree - 1;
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

static bool check_mark(const struct command_line *line, const struct request *request,
                       struct error *error)
{
    static const enum option for_trees[] = {OPTION_FORMAT, OPTION_TRACE, OPTION_MIDWAY,
                                            OPTION_LAST};
    const char *misfit = first_given(line, for_trees, COUNT_OF(for_trees));
    if (request->answer_file == NULL)
        return line->command == OPTION_EXPLAIN || !request->json ||
               USAGE_ERROR(error, "with -x, --json needs --mark FILE");
    if (misfit != NULL)
        return USAGE_ERROR(error, "%s does not go with --mark, which prints marks and no trees",
                           misfit);
    for (size_t i = 0; i < request->word_count; i++) {
        if (strcmp(request->words[i], "-") == 0 && strcmp(request->answer_file, "-") == 0)
            return USAGE_ERROR(error, "standard input can be read only once");
    }
    return true;
}

static bool read_quiz(const struct command_line *line, struct request *request, struct error *error)
{
    static const enum option for_answers[] = {OPTION_LOAD, OPTION_TRACE, OPTION_MIDWAY,
                                              OPTION_LAST};
    static const char how[] = "pipe its words to -x with the same rules: bptree -x 4 --quiz 1 "
                              "--format brackets | bptree -x 4 -";
    const char *misfit = first_given(line, for_answers, COUNT_OF(for_answers));
    const struct shape *shape = &request->shape;
    request->sets_quiz = line->values[OPTION_QUIZ] != NULL;
    if (!request->sets_quiz)
        return true;
    if (!read_option_count(line, OPTION_QUIZ, 0, &request->quiz_seed, error))
        return error_append(error, "; it is the seed, as in: bptree -x 4 --quiz 1");
    if (request->word_count > 0)
        return USAGE_ERROR(error,
                           "--quiz sets a question, and takes no words such as %s; to mark an "
                           "answer, add --mark FILE; to solve it, %s",
                           quote_text(request->words[0]).text, how);
    if (misfit != NULL)
        return USAGE_ERROR(
            error, "%s does not go with --quiz, which only sets a question; to solve it, %s",
            misfit, how);
    if (shape->degree > QUIZ_MOST_SIZE || shape_degree(shape, true) - 1 > QUIZ_MOST_SIZE)
        return USAGE_ERROR(
            error,
            "with --quiz, DEGREE and --leaf-keys are at most %d, as in: bptree -x 4 --quiz 1",
            QUIZ_MOST_SIZE);
    return true;
}

bool exercise_options_read(const struct command_line *line, struct request *request,
                           struct error *error)
{
    struct shape *shape = &request->shape;
    const char *leaf_keys = line->values[OPTION_LEAF_KEYS];
    request->has_leaf_keys = leaf_keys != NULL;
    request->words = line->operands + 1;
    request->word_count = line->operand_count - 1;
    if (!read_between(line->operands[0], "DEGREE", DEGREE_MIN, DEGREE_MAX, &shape->degree, error))
        return error_append(
            error, "; it comes before the keys, and is the most children of a node: "
                   "2t for a minimum degree t, 2d+1 for an order d that counts the least keys");
    return read_leaf_keys(leaf_keys, shape, error) &&
           read_rules(line->values[OPTION_RULES], shape, error) &&
           require_plus_tree(line, OPTION_LEAF_KEYS, &shape->rules, error) &&
           require_plus_tree(line, OPTION_LOAD, &shape->rules, error) &&
           read_load(line->values[OPTION_LOAD], request, error) &&
           check_mark(line, request, error) && read_quiz(line, request, error);
}
