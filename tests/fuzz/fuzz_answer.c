/*
 * Any answer, after a byte that picks the rules and the exercise. It must get a short report with
 * no control character in it.
 */
#include "input.h"

#include "answers.h"
#include "bptree/exercise/exercise.h"
#include "bptree/quiz/mark_report.h"

enum {
    MOST_REPORT_BYTES = 64 << 10
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const exercises[] = {"40 94 6 14 36 62 63 96 84 34 delete 6 14 34 63 94",
                                            "a b c d e delete b a"};
    if (size == 0 || memchr(data + 1, '\0', size - 1) != NULL)
        return 0;
    const struct exercise exercise = {
        .words = exercises[data[0] % 2],
        .shape = shape_to_try(DEGREE_MIN + data[0] / 2U % 4U, data[0] / 8U),
    };
    struct buffer out = {0};
    struct error error;
    struct answer answer;
    struct script *script = exercise_prepare(&exercise, &out, &out, &error);
    require(script != NULL);
    answer_read(&answer, (struct span){(const char *)data + 1, (const char *)data + size},
                &script->keys);
    struct marks marks = marks_give(script, &exercise.shape, NULL, &answer);
    mark_report_add_text(&marks, &out);
    mark_report_add_row(&(struct class_row){"", &answer, .review = span_in(&marks.review)}, &out);
    require(out.length < MOST_REPORT_BYTES);
    for (size_t i = 0; i < out.length; i++)
        require(out.bytes[i] == '\n' || (unsigned char)out.bytes[i] >= ' ');
    marks_release(&marks);
    answer_release(&answer);
    exercise_release(script);
    buffer_release(&out);
    return 0;
}
