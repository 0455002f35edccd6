/*
 * Any text as what another program has printed; a byte of 1 parts the output of one run from the
 * next. It is judged, learnt from and shown, and what is shown must be safe for a terminal.
 */
#include "input.h"

#include "bptree/base/unicode.h"
#include "bptree/compare/judge.h"
#include "bptree/compare/paths.h"
#include "bptree/compare/show.h"
#include "bptree/compare/stack_trace.h"
#include "bptree/compare/text.h"
#include "bptree/compare/validity.h"

static struct test_case make_case(struct error *error)
{
    struct test_case test = case_start(3, error);
    case_add_run(&test, RUN_INSERT, 0, 0);
    for (int64_t key = 100; key <= 600; key += 100)
        case_add_row(&test, (struct pair){key, 1100000 + key});
    case_add_run(&test, RUN_DELETE, 0, 0);
    case_add_row(&test, (struct pair){200, 0});
    case_add_run(&test, RUN_SEARCH, 300, 0);
    case_add_run(&test, RUN_SEARCH, 200, 0);
    case_add_run(&test, RUN_RANGE, 100, 400);
    case_add_run(&test, RUN_RANGE, 101, 102);
    return test;
}

static void show(const struct test_case *test, const struct print_style *style,
                 struct failure failure, struct buffer *shown)
{
    struct buffer ours = {0};
    struct walk walk;
    if (!is_found(&failure))
        return;
    require(walk_to(&walk, test, &RULES_DEFAULT, failure.run));
    style_add_answer(style, &walk, &ours);
    buffer_add_text(shown, failure.text);
    show_excerpt(span_in(&walk.run->output), failure.your_line + 1, 4, failure.your_line, shown);
    show_excerpt(span_in(&ours), failure.our_line + 1, 4, failure.our_line, shown);
    walk_end(&walk);
    buffer_release(&ours);
}

static void judge_and_show(struct test_case *test, struct print_style *style, struct buffer *shown)
{
    struct walk walk;
    for (walk_start(&walk, test, &RULES_DEFAULT); walk_next(&walk);) {
        style->ignores_paths = walk.number % 2 == 0;
        show(test, style, judge_run(&walk), shown);
        (void)range_suspects(&walk, 1);
        show(test, style, text_find_difference(style, &RULES_DEFAULT, test, walk.run->command),
             shown);
    }
    walk_end(&walk);
    show(test, style, paths_find_difference(test, false, &RULES_DEFAULT), shown);
    show(test, style, find_invalid_path(test, false, false), shown);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct error error = {0};
    struct test_case test = make_case(&error);
    struct print_style style = {0};
    struct buffer shown = {0};
    size_t run = 3;
    for (size_t i = 0; i < size; i++) {
        if (data[i] == 1)
            run = (run + 1) % test.run_count;
        else
            buffer_add(&test.runs[run].output, (const char *)&data[i], 1);
    }
    test.runs[0].ending.code = 1;
    buffer_add(&test.runs[0].errors, (const char *)data, size);

    style_learn(&style, &test, 1);
    judge_and_show(&test, &style, &shown);
    const struct stack_trace trace = stack_trace_in(span_in(&test.runs[0].errors));
    show_excerpt(trace.headline, 1, 1, 0, &shown);
    show_excerpt(trace.frame, 1, 1, 0, &shown);
    const struct style_options options = style_options(&style, RUN_SEARCH);
    require(show_shell_words(options.words, COUNT_OF(options.words), &shown));
    require(!has_error(&error) && utf8_is_valid(shown.bytes, shown.length));
    for (size_t i = 0; i < shown.length; i++)
        require(shown.bytes[i] == '\n' || (unsigned char)shown.bytes[i] >= ' ');

    buffer_release(&shown);
    style_release(&style);
    case_release(&test);
    return 0;
}
