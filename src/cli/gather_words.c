#include "bptree/cli/gather_words.h"

#include <string.h>

#include "bptree/base/memory.h"
#include "bptree/base/report.h"
#include "bptree/base/unicode.h"
#include "bptree/exercise/script.h"

enum {
    /* Even as UTF-16 this is more than is allowed, so too much can be told from just enough. */
    MOST_BYTES_READ = 2 * (EXERCISE_MOST_BYTES + 1)
};

static bool add_decoded(const char *bytes, size_t count, struct buffer *words, struct error *error)
{
    const enum encoding encoding = encoding_of(bytes, count);
    char *text = buffer_reserve(words, 2 * count + 1);
    if (text == NULL)
        return error_no_memory(error);
    if (encoding == ENCODING_BYTES)
        memcpy(text, bytes, count);
    else if (count % 2 == 0)
        count = utf16_to_utf8(encoding, bytes, count, text);
    else
        return WRONG_WORDS(error, "standard input is UTF-16 that ends in the middle of a "
                                  "character; save the words as UTF-8");
    buffer_commit(words, text + count);
    return memchr(text, '\0', count) == NULL ||
           WRONG_WORDS(error, "standard input is binary data, UTF-32, or UTF-16 without a "
                              "byte-order mark; save the words as UTF-8");
}

static bool add_standard_input(struct buffer *words, struct error *error)
{
    size_t count = 0;
    char *bytes = memory_bulk(MOST_BYTES_READ, 1);
    if (bytes == NULL)
        return error_no_memory(error);
    const bool done = file_read(STANDARD_INPUT, bytes, MOST_BYTES_READ, &count, error) &&
                      add_decoded(bytes, count, words, error);
    memory_release(bytes);
    return done;
}

/* The shell takes the quotes off "El Said", and what is left looks like two names. */
static void suspect_lost_quotes(const char *operand)
{
    struct word words[3];
    struct error unreadable;
    struct word_reader reader = {.rest = operand, .is_quiet = true};
    if (strpbrk(operand, ",;|\"\n") != NULL)
        return;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (!word_take(&reader, &words[i], &unreadable) ||
            words[i].kind != (i < 2 ? WORD_NAME : WORD_END))
            return;
    }
    if (text_columns(words[0].text) > 1 || text_columns(words[1].text) > 1)
        report_note(
            NOWHERE,
            "%s is two keys; one name needs quotes that the shell leaves, as in '\"El Said\"'",
            quote_text(operand).text);
}

static bool is_lone_key(const char *operand)
{
    struct word word;
    struct error unreadable;
    struct word_reader reader = {.rest = operand, .is_quiet = true};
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
        suspect_lost_quotes(operands[i]);
        if (strcmp(operands[i], "-") != 0)
            buffer_add_text(words, operands[i]);
        else if (!add_input_between(i > 0 ? operands[i - 1] : "",
                                    i + 1 < count ? operands[i + 1] : "", words, error))
            return false;
        if (words->length > EXERCISE_MOST_BYTES)
            return WRONG_WORDS(error, "an exercise has at most 1 MiB of words");
    }
    buffer_add(words, "", 1);
    return !words->failed || error_no_memory(error);
}
