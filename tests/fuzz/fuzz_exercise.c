/*
 * Any words, after two bytes that pick the shape and the format. Wrong usage must print nothing, no
 * output may hold a control character, and the last tree must read back as itself.
 */
#include "input.h"

#include "answers.h"
#include "bptree/exercise/exercise.h"

enum {
    HEAD_BYTES = 2,
    /* With more, a search for rules under the sanitizers could be taken for a hang. */
    MOST_STEPS_WITH_TREES = 40
};

static bool may_be_slow(const char *words)
{
    struct script *script = memory_zeroed(1, sizeof *script);
    struct error error;
    const bool slow = script_read(script, words, 0, &error) && script->tree_count > 0 &&
                      script->step_count > MOST_STEPS_WITH_TREES;
    key_table_release(&script->keys);
    memory_release(script);
    return slow;
}

static void require_harmless(const struct buffer *text)
{
    for (size_t i = 0; i < text->length; i++)
        require(text->bytes[i] == '\n' || (unsigned char)text->bytes[i] >= ' ');
}

/* `out` is emptied first. */
static bool work(const struct exercise *exercise, struct buffer *out)
{
    struct buffer faults = {0};
    struct error error;
    out->length = 0;
    const bool done = exercise_work(exercise, out, &faults, &error);
    if (!done)
        require(error.kind == ERROR_USAGE ? out->length == 0 : out->length + faults.length > 0);
    require_harmless(out);
    require_harmless(&faults);
    buffer_release(&faults);
    return done;
}

static void require_reading_back(struct exercise exercise)
{
    struct buffer first = {0};
    struct buffer second = {0};
    struct buffer words = {0};
    exercise.show.medium.format = FORMAT_BRACKETS;
    exercise.show.last_only = true;
    require(work(&exercise, &first));
    buffer_format(&words, "from %.*s", (int)first.length, first.bytes);
    exercise.words = words.bytes;
    require(work(&exercise, &second) && same_bytes(&first, &second));
    buffer_release(&first);
    buffer_release(&second);
    buffer_release(&words);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer words = {0};
    struct buffer out = {0};
    if (size < HEAD_BYTES)
        return 0;
    buffer_add(&words, (const char *)data + HEAD_BYTES, size - HEAD_BYTES);
    buffer_add(&words, "", 1);
    const struct exercise exercise = {
        .words = words.bytes,
        .shape = shape_to_try(DEGREE_MIN + data[0] % 4U, data[0] / 4U),
        .show.medium = {(enum picture_format)(data[1] % (FORMAT_TIKZ + 1)), {.columns = 80}},
        .show.with_trace = data[1] >= 0x80,
        .show.file.handle = OS_CLOSED,
    };
    if (!may_be_slow(words.bytes) && work(&exercise, &out))
        require_reading_back(exercise);
    buffer_release(&words);
    buffer_release(&out);
    return 0;
}
