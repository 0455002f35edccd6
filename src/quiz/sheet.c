#include "bptree/quiz/sheet.h"

#include <inttypes.h>
#include <stdio.h>

#include "bptree/base/memory.h"
#include "bptree/base/report.h"
#include "bptree/quiz/sheet_page.h"
#include "bptree/quiz/sheet_question.h"
#include "bptree/view/draw_dot.h"
#include "bptree/view/draw_svg.h"
#include "bptree/view/html.h"
#include "bptree/view/prose.h"

struct printer {
    const struct quiz_set *set;
    const struct sheet_options *options;
    enum picture_format format;
    struct heading heading;
    struct document document;
    struct script *script; /* of the quiz in hand */
    struct svg_size size;  /* of the SVG pictures so far, one below the other */
};

/* The tree that the quiz in hand starts from or, for a solution, ends with. */
static void build_tree(const struct printer *printer, struct tree *tree)
{
    const struct actions all = script_actions(printer->script);
    const struct action *end = printer->options->as_solution ? all.end : all.first + 1;
    tree_init(tree, printer->set->shape);
    for (const struct action *action = all.first; action < end; action++)
        action_apply(action, tree);
}

/* One file of DOT may hold several graphs. */
static void add_picture(struct printer *printer, const struct quiz *quiz, struct buffer *out)
{
    const struct diagram_options options = {.depth = HEIGHT_MAX,
                                            .names = printer->script->keys.names};
    struct tree tree;
    struct diagram diagram;
    build_tree(printer, &tree);
    diagram_make(&diagram, &tree, options);
    if (printer->options->is_class || printer->options->as_solution)
        (void)snprintf(diagram.caption, sizeof diagram.caption, "Seed: %" PRIu64, quiz->seed);
    if (printer->format == FORMAT_DOT) {
        draw_dot(&diagram, out);
    } else if (printer->set->count == 1) {
        draw_svg(&diagram, out);
    } else {
        buffer_format(out, "<g transform=\"translate(0 %zu)\">\n", printer->size.height);
        const struct svg_size size = draw_svg(&diagram, out);
        buffer_add_text(out, "</g>\n");
        printer->size.width = size_max(printer->size.width, size.width);
        printer->size.height += size.height;
    }
    diagram_release(&diagram);
    tree_release(&tree);
}

static void print_pictures(struct printer *printer, struct buffer *out)
{
    const bool is_nested = printer->format == FORMAT_SVG && printer->set->count > 1;
    struct buffer pictures = {0};
    if (!printer->options->as_solution)
        report_note(NOWHERE,
                    "svg and dot show only the tree of a quiz; its steps are in the other formats");
    for (size_t i = 0; i < printer->set->count; i++) {
        quiz_fill_script(printer->set, i, printer->script);
        add_picture(printer, &printer->set->quizzes[i], &pictures);
    }
    if (is_nested)
        buffer_format(out,
                      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\">\n",
                      printer->size.width, printer->size.height);
    buffer_add_buffer(out, &pictures);
    buffer_add_text(out, is_nested ? "</svg>\n" : "");
    buffer_release(&pictures);
}

/* In brackets the seed is a comment, so that -x can read the words with it. */
static void add_seed(const struct printer *printer, const struct quiz *quiz)
{
    struct buffer *out = printer->document.out;
    if (printer->format == FORMAT_BRACKETS) {
        if (printer->options->is_class || printer->options->as_solution)
            buffer_format(out, "# Seed: %" PRIu64 "\n", quiz->seed);
        return;
    }
    struct buffer prose = {0};
    buffer_format(&prose, "Seed: %" PRIu64 "\n", quiz->seed);
    prose_flush(&prose, printer->format, out);
    buffer_release(&prose);
}

/* In text, a form feed starts a page. */
static void start_page(struct printer *printer, size_t index)
{
    struct buffer *out = printer->document.out;
    if (printer->format == FORMAT_TEXT) {
        buffer_add_text(out, index > 0 ? "\f\n" : "");
        heading_add_text(out, &printer->heading);
    } else if (printer->format == FORMAT_TIKZ) {
        buffer_add_text(out, index > 0 ? "\n\\newpage\n" : "");
        latex_add_heading(&printer->document.latex, &printer->heading);
    } else if (printer->format == FORMAT_HTML) {
        buffer_format(out, "<article id=\"sheet-%zu\">\n", index + 1);
        html_add_header(out, &printer->heading);
    }
    add_seed(printer, &printer->set->quizzes[index]);
}

static void add_question(struct printer *printer, size_t index)
{
    struct document *document = &printer->document;
    if (printer->format == FORMAT_BRACKETS) {
        quiz_add_words(printer->set, index, document->out);
        buffer_add_text(document->out, "\n");
        return;
    }
    struct tree tree;
    build_tree(printer, &tree);
    sheet_add_question(document, &printer->set->quizzes[index], &tree, printer->script->keys.names);
    tree_release(&tree);
}

static bool add_quiz(struct printer *printer, size_t index, struct error *error)
{
    struct document *document = &printer->document;
    bool done = true;
    quiz_fill_script(printer->set, index, printer->script);
    document->sheet = printer->options->is_class ? index + 1 : 0;
    start_page(printer, index);
    if (printer->options->as_solution) {
        buffer_add_text(document->out, printer->format == FORMAT_TEXT ? "\n" : "");
        done = show_steps(document, script_actions(printer->script), printer->script->keys.names,
                          error);
    } else {
        add_question(printer, index);
    }
    buffer_add_text(document->out, printer->format == FORMAT_HTML ? "</article>\n" : "");
    return done;
}

static bool print_pages(struct printer *printer, struct error *error)
{
    struct document *document = &printer->document;
    const bool as_solution = printer->options->as_solution;
    bool done = true;
    if (printer->format == FORMAT_HTML)
        sheet_page_begin(document->out, &printer->heading, printer->set->count, as_solution);
    else if (printer->format == FORMAT_TIKZ)
        document->latex = latex_begin(document->out, NULL, 0);
    for (size_t i = 0; done && i < printer->set->count; i++)
        done = add_quiz(printer, i, error);
    if (printer->format == FORMAT_HTML)
        sheet_page_end(document->out, as_solution);
    else if (printer->format == FORMAT_TIKZ)
        latex_end(&document->latex);
    return done;
}

bool sheets_print(const struct quiz_set *set, const struct sheet_options *options,
                  struct buffer *out, struct error *error)
{
    struct printer printer = {
        .set = set,
        .options = options,
        .format = options->show.medium.format,
        .heading = {.doing = "A quiz on", .shape = &set->shape},
        .document = {.options = &options->show, .shape = &set->shape, .out = out, .is_quiz = true},
        .script = memory_zeroed(1, sizeof(struct script)),
    };
    bool done = true;
    if (options->as_solution) {
        printer.heading = show_heading("The solution of a quiz on", &set->shape, &options->show);
        /* No step of a quiz only reads. */
        printer.heading.legend[LEGEND_PATH] = NULL;
    }
    show_note_idle_midway(&options->show);
    if (format_is_picture(printer.format))
        print_pictures(&printer, out);
    else
        done = print_pages(&printer, error);
    key_table_release(&printer.script->keys);
    memory_release(printer.script);
    return done;
}
