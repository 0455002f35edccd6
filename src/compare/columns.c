/* The two outputs of a run side by side, with the line at fault marked. */
#include "bptree/compare/report.h"

#include <string.h>

enum {
    COLUMN_WIDTH = 36,
    LINES_AROUND = 2
};

/* How programs say that a key is absent. The last starts the Korean for it. */
#define DENIALS "not|no |none|null|n't|\xEC\x97\x86"

struct column {
    struct span text;
    size_t count;
    size_t marked; /* the line in the middle row, from 1 */
    bool has_gap;  /* the middle row shows what is missing before that line */
};

/* With no value, the answer is a denial, the line after the path, or the last with a word. */
static size_t find_answer(const struct walk *walk, const struct style *style, struct span text)
{
    size_t after_path = 0;
    size_t last = 0;
    size_t number = 1;
    for (struct span line; span_take_line(&text, &line); number++) {
        if (span_has_any(line, DENIALS))
            return number;
        if (style_is_path_line(style, walk, line, text))
            after_path = number + 1;
        else if (line_census(walk, line).words > 0)
            last = number;
    }
    if (after_path > 0)
        return after_path;
    return last > 0 ? last : number;
}

/* Marks the first keys that differ, whichever lines they are on, or a node that ends too soon. */
static void mark_wrong_node(const struct walk *walk, const struct style *style,
                            struct column *yours, struct column *ours)
{
    struct path_reader left = style_read_path(style, walk, yours->text);
    struct path_reader right = style_read_path(style, walk, ours->text);
    int64_t your_key = 0;
    int64_t our_key = 0;
    do {
        yours->marked = left.key_line;
        ours->marked = right.key_line;
        your_key = path_take_key(&left);
        our_key = path_take_key(&right);
    } while (your_key == our_key && your_key != 0);
    if ((left.key_line == yours->marked) != (right.key_line == ours->marked))
        return;
    yours->marked = left.key_line;
    ours->marked = right.key_line;
}

/* Spells out what would not show. Returns the columns that it took. */
static size_t add_line(struct span text, size_t number, struct buffer *shown)
{
    struct span line = text;
    while (number-- > 0)
        (void)span_take_line(&text, &line);
    const char *remark = span_length(line) == 0 ? "<blank line>" : "";
    if (line.end == text.end)
        remark = "<no line end>";
    else if (span_length(line) > 0 && line.end[-1] == ' ')
        remark = "<space>";
    line.end -= strcmp(remark, "<space>") == 0;
    const size_t columns = span_show(line, COLUMN_WIDTH - strlen(remark), shown);
    buffer_add_text(shown, remark);
    return columns + strlen(remark);
}

static size_t add_words(const char *words, struct buffer *shown)
{
    buffer_add_text(shown, words);
    return strlen(words);
}

/* The number of the line in a row, or 0 if it has none. */
static size_t line_in_row(const struct column *column, int row)
{
    const int64_t number = (int64_t)column->marked + row - (column->has_gap && row > 0);
    return number >= 1 && number <= (int64_t)column->count ? (size_t)number : 0;
}

static size_t add_cell(const struct column *column, int row, struct buffer *shown)
{
    if (row == 0 && column->has_gap)
        return add_words("<missing>", shown);
    if (line_in_row(column, row) == 0)
        return 0;
    if (row < -LINES_AROUND || row > LINES_AROUND)
        return add_words("...", shown);
    return add_line(column->text, line_in_row(column, row), shown);
}

static void add_rows(const struct column *yours, const struct column *ours, bool has_mark,
                     struct buffer *text)
{
    buffer_format(text, "\n  %-*s | bptree's\n", COLUMN_WIDTH, "Your output");
    for (int row = -LINES_AROUND - 1; row <= LINES_AROUND + 1; row++) {
        if (row != 0 && line_in_row(yours, row) == 0 && line_in_row(ours, row) == 0)
            continue;
        buffer_add_text(text, row == 0 && has_mark ? "> " : "  ");
        const size_t columns = add_cell(yours, row, text);
        buffer_format(text, "%*s |%s", (int)(COLUMN_WIDTH - columns), "",
                      line_in_row(ours, row) > 0 ? " " : "");
        (void)add_cell(ours, row, text);
        buffer_add_text(text, "\n");
    }
}

void columns_add(const struct walk *walk, const struct finding *finding, const struct style *style,
                 struct span ours, struct buffer *text)
{
    const struct span output = span_in(&walk->run->output);
    struct column left = {output, span_count_lines(output), finding->your_line, false};
    struct column right = {ours, span_count_lines(ours), finding->our_line, false};
    const bool is_answer =
        finding->symptom == SYMPTOM_LOST || finding->symptom == SYMPTOM_NOT_THERE;
    if (finding->symptom == SYMPTOM_PATH)
        mark_wrong_node(walk, style, &left, &right);
    if (finding->command == RUN_SEARCH && is_answer) {
        left.marked = left.marked > 0 ? left.marked : find_answer(walk, style, output);
        right.marked = right.count;
    }
    left.has_gap = left.marked > left.count ||
                   (finding->command == RUN_RANGE && finding->symptom == SYMPTOM_LOST);
    const bool has_mark = left.marked > 0;
    /* Of a run that we have ended, only the start of the output is kept. */
    const bool is_cut = finding->symptom == SYMPTOM_FLOOD || finding->symptom == SYMPTOM_HANG;
    if (!has_mark)
        left.marked = right.marked = size_min(left.count, is_cut ? LINES_AROUND + 1 : SIZE_MAX);
    if (left.marked > 0)
        add_rows(&left, &right, has_mark, text);
}
