#include "bptree/cli/gather_words.h"

#include <string.h>

#include "bptree/base/terminal.h"
#include "bptree/base/text_file.h"
#include "bptree/base/unicode.h"
#include "bptree/exercise/script.h"
#include "bptree/exercise/word_reader.h"

static bool add_standard_input(struct buffer *words, struct error *error)
{
    if (text_file_read_all("-", EXERCISE_MOST_BYTES >> 20, words, error))
        return true;
    error->kind = error->kind == ERROR_INPUT ? ERROR_USAGE : error->kind;
    return false;
}

/* The shell takes the quotes off "El Said", and what is left looks like two names. */
static bool may_be_one_name(const char *operand)
{
    struct word words[3];
    struct error unreadable;
    struct word_reader reader = {.cursor.rest = operand};
    if (strpbrk(operand, ",;|\"\n") != NULL)
        return false;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (!word_take(&reader, &words[i], &unreadable) ||
            words[i].kind != (i < 2 ? WORD_NAME : WORD_END))
            return false;
    }
    return text_columns(words[0].text) > 1 || text_columns(words[1].text) > 1;
}

static bool is_lone_key(const char *operand)
{
    struct word word;
    struct error unreadable;
    struct word_reader reader = {.cursor.rest = operand};
    return word_take(&reader, &word, &unreadable) && word_is_key(&word) &&
           word_take(&reader, &word, &unreadable) && word.kind == WORD_END;
}

/* With no words piped in, the dash of `10 - 20` was not meant for standard input. */
static bool add_input_between(const char *before, const char *after, struct buffer *words,
                              struct error *error)
{
    const size_t length = words->length;
    if (!is_lone_key(before) || !is_lone_key(after))
        return add_standard_input(words, error);
    if (!file_is_terminal(STANDARD_INPUT) && !add_standard_input(words, error))
        return false;
    return words->length > length ||
           WRONG_WORDS(error,
                       "the '-' between %s and %s stands for standard input, and no words are "
                       "piped in; for the integers from one to another, write " RUN_EXAMPLE,
                       quote_text(before).text, quote_text(after).text);
}

bool gather_words(char *const *operands, size_t count, struct buffer *words, struct error *error)
{
    for (size_t i = 0; i < count; i++) {
        buffer_add_text(words, i > 0 ? "\n" : "");
        if (count > 1 && may_be_one_name(operands[i]))
            return WRONG_WORDS(error,
                               "%s could be one name or two; one name needs quotes that the shell "
                               "leaves, as in '\"El Said\"', and two need a comma or no quotes",
                               quote_text(operands[i]).text);
        if (strcmp(operands[i], "-") != 0)
            buffer_add_text(words, operands[i]);
        else if (!add_input_between(i > 0 ? operands[i - 1] : "",
                                    i + 1 < count ? operands[i + 1] : "", words, error))
            return false;
        if (words->length > EXERCISE_MOST_BYTES)
            return WRONG_WORDS(error, "an exercise has at most 1 MiB of words");
    }
    buffer_add(words, "", 1);
    return true;
}
