#include "bptree/quiz/sheet_question.h"

#include <inttypes.h>

#include "bptree/view/explain_rules.h"
#include "bptree/view/html.h"
#include "bptree/view/prose.h"

struct question {
    struct document *document;
    enum picture_format format;
    const struct quiz *quiz;
    const struct tree *start;
    const struct key_name *names;
    struct buffer prose; /* paragraphs that are not in the document yet */
};

/* It counts the steps, since on paper the last box may be on the next page. */
#define TASK                                                                                       \
    "Task: Start from the tree above, and do the %zu steps in order, by the rules at the end. "    \
    "Each step works on the result of the step before it.\n"

#define HOW_TO_WRITE                                                                               \
    "Go level by level from the root, with the keys of each node in square brackets and a / "      \
    "between levels. Always write the whole tree."

static const char how_to_type[] =
    "In a file: If you type your answer, start with one line for your name and one for the seed, "
    "as at the top of this sheet. Then start each tree with the number of its step.\n";

static const char marking[] =
    "Marks: Give one tree for each step. It earns one point if it is right, or if it follows "
    "correctly from your own tree before it. So a small slip costs only one point. A tree that "
    "only repeats the one before it earns nothing.\n";

static void flush(struct question *question)
{
    prose_flush(&question->prose, question->format, question->document->out);
}

static void add_tree(struct question *question)
{
    struct document *document = question->document;
    const struct diagram_options picture = {
        .depth = HEIGHT_MAX, .names = question->names, .may_stack_leaves = true};
    buffer_add_text(document->out, "\n");
    if (question->format == FORMAT_HTML)
        html_add_figure(document->out, question->start, picture);
    else if (question->format == FORMAT_TIKZ)
        latex_add_picture(&document->latex, question->start, picture);
    else
        draw_tree(question->start, picture, document->options->medium, document->out);
}

/* Only text has no place to answer in, so there the example is the start of a file. */
static void tell_how_to_answer(struct question *question)
{
    struct buffer *prose = &question->prose;
    if (question->format == FORMAT_TEXT) {
        buffer_add_text(prose, "Answer: Write your name and the seed. Then write a line for each "
                               "step, with its number and the tree after it. " HOW_TO_WRITE
                               " For example, if step 1 changed nothing, you would start with:\n");
        buffer_format(prose, "  Name: Kim Lee\n  Seed: %" PRIu64 "\n  1. ", question->quiz->seed);
    } else {
        buffer_add_text(prose, "Answer: Under each step, write the tree after it. " HOW_TO_WRITE
                               " For example, the tree above is:\n  ");
    }
    draw_brackets(question->start, question->names, prose);
    buffer_add_text(prose, "\n");
    /* An HTML page writes the file itself. */
    if (question->format == FORMAT_TIKZ)
        buffer_add_text(prose, how_to_type);
}

static void add_step_title(struct buffer *text, const struct quiz *quiz, size_t index)
{
    const struct quiz_step step = quiz->steps[index];
    buffer_format(text, "%zu. %s %d", index + 1,
                  verb_names[step.deletes ? VERB_DELETE : VERB_INSERT], step.key);
}

static void add_steps_as_list(struct question *question)
{
    for (size_t i = 0; i < question->quiz->step_count; i++) {
        buffer_add_text(&question->prose, "  ");
        add_step_title(&question->prose, question->quiz, i);
        buffer_add_text(&question->prose, "\n");
    }
}

/* With the rules after them, a sheet of three to five steps fills both sides of the paper.
 */
static void add_steps_with_room(const struct question *question, struct buffer *latex)
{
    buffer_add_text(latex, "\\bigskip\n");
    for (size_t i = 0; i < question->quiz->step_count; i++) {
        buffer_add_text(
            latex, "\\framebox[\\linewidth]{\\parbox[t][34mm]{0.98\\linewidth}{\\strut\\textbf{");
        add_step_title(latex, question->quiz, i);
        buffer_add_text(latex, "}}}\\par\\smallskip\n");
    }
}

/* sheet_script.c finds these parts by their classes. */
static void add_steps_as_form(const struct question *question, struct buffer *html)
{
    buffer_format(html, "<div class=\"steps\" data-seed=\"%" PRIu64 "\" data-rules=\"",
                  question->quiz->seed);
    quiz_add_rules(question->document->shape, html);
    buffer_add_text(html, "\" data-start=\"");
    draw_brackets(question->start, question->names, html);
    buffer_add_text(html, "\">\n");
    for (size_t i = 0; i < question->quiz->step_count; i++) {
        buffer_add_text(html, "<div class=\"step\"><label><b>");
        add_step_title(html, question->quiz, i);
        buffer_add_text(html,
                        "</b>\n<textarea rows=\"3\" spellcheck=\"false\" autocapitalize=\"off\" "
                        "autocorrect=\"off\" autocomplete=\"off\"></textarea></label>\n"
                        "<button>Fill with the tree before</button>\n"
                        "<p class=\"trouble\" role=\"status\"></p><figure></figure></div>\n");
    }
    buffer_add_text(html, "</div>\n<div class=\"hand-in\">\n"
                          "<button class=\"save\">Save the answer</button>\n"
                          "<button class=\"copy\">Copy the answer</button>\n"
                          "<p class=\"news\" role=\"status\"></p>\n"
                          "<textarea class=\"answer\" rows=\"8\" readonly aria-label=\"The answer "
                          "to hand in\"></textarea>\n"
                          "</div>\n");
}

void sheet_add_question(struct document *document, const struct quiz *quiz,
                        const struct tree *start, const struct key_name *names)
{
    struct question question = {
        .document = document,
        .format = document->options->medium.format,
        .quiz = quiz,
        .start = start,
        .names = names,
    };
    buffer_add_text(&question.prose, "Name:\n");
    flush(&question);
    add_tree(&question);
    buffer_format(&question.prose, TASK, question.quiz->step_count);
    if (question.format == FORMAT_TEXT)
        add_steps_as_list(&question);
    tell_how_to_answer(&question);
    flush(&question);
    if (question.format == FORMAT_TIKZ)
        add_steps_with_room(&question, document->out);
    else if (question.format == FORMAT_HTML)
        add_steps_as_form(&question, document->out);
    buffer_add_text(&question.prose, marking);
    explain_rules(document->shape, &question.prose);
    flush(&question);
    buffer_release(&question.prose);
}
