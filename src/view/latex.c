#include "bptree/view/latex.h"

#include <string.h>

#include "bptree/base/report.h"
#include "bptree/base/unicode.h"
#include "bptree/tree/rules_text.h"
#include "bptree/view/colours.h"
#include "bptree/view/draw_tikz.h"
#include "bptree/view/markup.h"

/* In points: smaller type is hard to read on paper. */
static const double least_readable_type = 6;

/* Each takes more of TeX than the one before. */
enum alphabet {
    ALPHABET_ASCII,
    ALPHABET_EUROPEAN,   /* what pdflatex can set */
    ALPHABET_VIETNAMESE, /* which lualatex's own font has, and DejaVu Sans Mono lacks */
    ALPHABET_OTHER,
    ALPHABET_EAST_ASIAN
};

static const char *const packages_for[] = {
    [ALPHABET_ASCII] = "",
    [ALPHABET_EUROPEAN] = "\\usepackage[T1]{fontenc}\n",
    [ALPHABET_VIETNAMESE] = "% These names need lualatex.\n\\usepackage{fontspec}\n",
    [ALPHABET_OTHER] = "% These names need lualatex, and a font that has their letters.\n"
                       "\\usepackage{fontspec}\n"
                       "\\setmonofont{DejaVu Sans Mono}[Scale=0.87]\n",
    [ALPHABET_EAST_ASIAN] = "% These names need lualatex, and a font that has their letters.\n"
                            "\\usepackage{fontspec}\n"
                            "\\setmonofont{Noto Sans Mono CJK KR}\n",
};

struct code_range {
    uint32_t first;
    uint32_t last;
};

/* The letters, dashes and quotes beyond ASCII that LaTeX defines for its font encoding T1. */
static const struct code_range european[] = {
    {0xA0, 0x125},    {0x128, 0x137},   {0x139, 0x13E},   {0x141, 0x148},   {0x14A, 0x165},
    {0x168, 0x17E},   {0x1C4, 0x1D4},   {0x1E6, 0x1EB},   {0x218, 0x21B},   {0x1E9E, 0x1E9E},
    {0x2010, 0x2015}, {0x2018, 0x201A}, {0x201C, 0x201E}, {0x2039, 0x203A}, {0x20AC, 0x20AC},
};

static const struct code_range vietnamese[] = {{0x1A0, 0x1A1}, {0x1AF, 0x1B0}, {0x1EA0, 0x1EF9}};

static bool is_among(uint32_t code, const struct code_range *ranges, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (ranges[i].first <= code && code <= ranges[i].last)
            return true;
    }
    return false;
}

static enum alphabet alphabet_of(uint32_t code)
{
    if (code < 0x80)
        return ALPHABET_ASCII;
    if (is_among(code, european, COUNT_OF(european)))
        return ALPHABET_EUROPEAN;
    if (is_among(code, vietnamese, COUNT_OF(vietnamese)))
        return ALPHABET_VIETNAMESE;
    return character_columns(code) == 2 ? ALPHABET_EAST_ASIAN : ALPHABET_OTHER;
}

static enum alphabet alphabet_of_names(const struct key_name *names, size_t count)
{
    enum alphabet needed = ALPHABET_ASCII;
    for (size_t i = 0; i < count; i++) {
        const char *end = names[i].text + strlen(names[i].text);
        for (const char *rest = names[i].text; rest < end;) {
            const enum alphabet alphabet = alphabet_of(utf8_take(&rest, end));
            needed = alphabet > needed ? alphabet : needed;
        }
    }
    return needed;
}

void latex_add_heading(struct latex *latex, const struct heading *heading)
{
    static const char *const fills[LEGEND_ENTRIES] = {
        [LEGEND_CHANGED] = TIKZ_CHANGED_FILL,
        [LEGEND_KEY] = TIKZ_FOUND_FILL,
        [LEGEND_PATH] = TIKZ_PATH_FILL,
        [LEGEND_TO_MEND] = TIKZ_MEND_FILL,
    };
    struct buffer *text = latex->text;
    buffer_add_text(text, "\\section*{");
    heading_add_title(text, heading);
    buffer_format(text, "}\nRules: \\texttt{%s}\\par\\smallskip\n",
                  rules_spell(&heading->shape->rules).text);
    for (size_t i = 0; i < LEGEND_ENTRIES; i++) {
        if (heading->legend[i] != NULL)
            buffer_format(text, "\\colorbox{%s}{\\strut %s}\n", fills[i], heading->legend[i]);
    }
    buffer_add_text(text, "\\par\\medskip\n");
}

struct latex latex_begin(struct buffer *text, const struct key_name *names, size_t count)
{
    buffer_add_text(text, "\\documentclass{article}\n"
                          "\\usepackage[a4paper,margin=2cm]{geometry}\n"
                          "\\usepackage{tikz}\n");
    buffer_add_text(text, packages_for[alphabet_of_names(names, count)]);
    buffer_add_text(text, "\\setlength{\\parindent}{0pt}\n"
                          "\\raggedright\n"
                          "\\frenchspacing\n"
                          "\\begin{document}\n");
    return (struct latex){.text = text, .smallest_type = least_readable_type};
}

void latex_add_paragraph(struct latex *latex, const struct buffer *lines)
{
    buffer_add_text(latex->text, "\n\\bigskip\n\\texttt{");
    markup_add_latex(latex->text, lines->bytes, lines->length);
    buffer_add_text(latex->text, "}\\par\\nopagebreak\\medskip\n");
}

void latex_add_picture(struct latex *latex, const struct tree *tree, struct diagram_options options)
{
    struct diagram diagram;
    diagram_make(&diagram, tree, options);
    const double type = draw_tikz(&diagram, latex->text);
    latex->small_pictures += type < least_readable_type;
    latex->smallest_type = type < latex->smallest_type ? type : latex->smallest_type;
    diagram_release(&diagram);
}

void latex_end(struct latex *latex)
{
    buffer_add_text(latex->text, "\n\\end{document}\n");
    if (latex->small_pictures > 0)
        report_note(NOWHERE,
                    "to fit an A4 page, %zu picture%s type too small to read, down to %.1f pt; "
                    "use fewer or shorter keys, or --format svg",
                    latex->small_pictures, latex->small_pictures == 1 ? " has" : "s have",
                    latex->smallest_type);
}
