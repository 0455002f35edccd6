#include "bptree/compare/text.h"

#include "bptree/compare/printed.h"

enum text_difference {
    SAME_TEXT,
    EXTRA_BLANK_LINE,
    EXTRA_LINE,
    MISSING_LINE,
    NO_LINE_END,
    EXTRA_SPACE,
    OTHER_TEXT
};

struct line_reader {
    struct span rest;
    struct span line;
    size_t number;
    bool has_line;
};

/* An inline path is an empty line if the root is a leaf, and so is a leaf that has no keys. */
static void next_line(struct line_reader *reader, const struct print_style *style,
                      const struct walk *walk)
{
    const bool skips_path = style->ignores_paths && walk->run->command == RUN_SEARCH;
    bool is_path = false;
    do {
        reader->has_line = span_take_line(&reader->rest, &reader->line);
        reader->number++;
        if (span_length(reader->line) == 0)
            is_path =
                reader->number == 1 && (style->path == PATH_INLINE || walk->tree.pair_count == 0);
        else
            is_path = skips_path && style_is_path_line(style, walk, reader->line, reader->rest);
    } while (reader->has_line && skips_path && is_path);
}

static enum text_difference difference_at(const struct line_reader *yours,
                                          const struct line_reader *ours)
{
    if (!yours->has_line)
        return ours->has_line ? MISSING_LINE : SAME_TEXT;
    if (ours->has_line && spans_equal(yours->line, ours->line))
        return yours->line.end == yours->rest.end ? NO_LINE_END : SAME_TEXT;
    if (span_length(span_trim(yours->line)) == 0)
        return EXTRA_BLANK_LINE;
    if (!ours->has_line || span_has_line(yours->rest, ours->line))
        return EXTRA_LINE;
    return spans_equal(span_trim(yours->line), ours->line) ? EXTRA_SPACE : OTHER_TEXT;
}

static struct failure compare_run(const struct print_style *style, const struct walk *walk,
                                  const struct buffer *right)
{
    static const char *const words[] = {
        [EXTRA_BLANK_LINE] = "an extra blank line",
        [EXTRA_LINE] = "an extra line",
        [MISSING_LINE] = "too few lines",
        [NO_LINE_END] = "no line end after its last line",
        [EXTRA_SPACE] = "a space at the start or the end of a line",
        [OTHER_TEXT] = "a line in another form",
    };
    struct line_reader yours = {.rest = span_in(&walk->run->output)};
    struct line_reader ours = {.rest = span_in(right)};
    enum text_difference difference = SAME_TEXT;
    do {
        next_line(&yours, style, walk);
        next_line(&ours, style, walk);
        difference = difference_at(&yours, &ours);
    } while (difference == SAME_TEXT && yours.has_line);
    if (difference == SAME_TEXT)
        return (struct failure){0};
    struct failure failure = failure_at(walk, SYMPTOM_TEXT, walk->run->key);
    failure.stage = STAGE_TEXT;
    failure.detail = difference;
    failure.your_line = yours.number;
    failure.our_line = ours.number;
    failure_append(&failure, "prints %s", words[difference]);
    return failure;
}

struct failure text_find_difference(const struct print_style *style, const struct rules *rules,
                                    const struct test_case *test, enum run_command command)
{
    struct failure failure = {0};
    struct buffer right = {0};
    struct walk walk;
    for (walk_start(&walk, test, rules); !is_found(&failure) && walk_next(&walk);) {
        if (walk.run->command != command)
            continue;
        right.length = 0;
        style_add_answer(style, &walk, &right);
        failure = compare_run(style, &walk, &right);
    }
    walk_end(&walk);
    buffer_release(&right);
    return failure;
}
