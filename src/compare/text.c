#include "bptree/compare/text.h"

enum difference {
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
static void next_line(struct line_reader *reader, const struct text_model *model,
                      const struct walk *walk)
{
    const bool skips_path = model->paths_apart && walk->run->command == RUN_SEARCH;
    bool is_path = false;
    do {
        reader->has_line = span_take_line(&reader->rest, &reader->line);
        reader->number++;
        if (span_length(reader->line) == 0)
            is_path = reader->number == 1 &&
                      (model->style->path == PATH_INLINE || walk->tree.pair_count == 0);
        else
            is_path =
                skips_path && style_is_path_line(model->style, walk, reader->line, reader->rest);
    } while (reader->has_line && skips_path && is_path);
}

static bool comes_later(struct span line, struct span rest)
{
    for (struct span later; span_take_line(&rest, &later);) {
        if (spans_equal(later, line))
            return true;
    }
    return false;
}

static enum difference difference_at(const struct line_reader *yours,
                                     const struct line_reader *ours)
{
    if (!yours->has_line)
        return ours->has_line ? MISSING_LINE : SAME_TEXT;
    if (ours->has_line && spans_equal(yours->line, ours->line))
        return yours->line.end == yours->rest.end ? NO_LINE_END : SAME_TEXT;
    if (span_length(span_trim(yours->line)) == 0)
        return EXTRA_BLANK_LINE;
    if (!ours->has_line || comes_later(ours->line, yours->rest))
        return EXTRA_LINE;
    return spans_equal(span_trim(yours->line), ours->line) ? EXTRA_SPACE : OTHER_TEXT;
}

static struct finding compare_run(const struct text_model *model, const struct walk *walk,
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
    enum difference difference = SAME_TEXT;
    do {
        next_line(&yours, model, walk);
        next_line(&ours, model, walk);
        difference = difference_at(&yours, &ours);
    } while (difference == SAME_TEXT && yours.has_line);
    if (difference == SAME_TEXT)
        return (struct finding){0};
    struct finding finding = finding_at(walk, SYMPTOM_TEXT, walk->run->key);
    finding.stage = STAGE_TEXT;
    finding.detail = difference;
    finding.your_line = yours.number;
    finding.our_line = ours.number;
    finding_append(&finding, "prints %s", words[difference]);
    return finding;
}

struct finding text_find_difference(const struct text_model *model, const struct test_case *test,
                                    enum run_command command)
{
    struct finding finding = {0};
    struct buffer right = {0};
    struct walk walk;
    for (walk_start(&walk, test, model->rules); !is_found(&finding) && walk_next(&walk);) {
        if (walk.run->command != command)
            continue;
        right.length = 0;
        style_add_answer(model->style, &walk, &right);
        finding = compare_run(model, &walk, &right);
    }
    walk_end(&walk);
    buffer_release(&right);
    return finding;
}
