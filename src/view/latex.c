#include "bptree/view/latex.h"

#include <string.h>

#include "bptree/base/report.h"
#include "bptree/tree/rules_text.h"
#include "bptree/view/formats.h"
#include "bptree/view/markup.h"
#include "bptree/view/palette.h"

/* In points: about the smallest type that a footnote's superscript has. */
static const double least_readable_type = 6;

enum {
    LAST_ASCII_BYTE = 0x7F,
    /* Starts the last of the accented letters of European languages, which pdflatex knows. */
    LAST_LATIN_LEAD_BYTE = 0xC5
};

/* The length of the dash or quote at `text`, which pdflatex knows as it does accents, or 0. */
static size_t known_mark_length(const char *text)
{
    static const char *const marks[] = {"–", "—", "‘", "’", "“", "”"};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (strncmp(text, marks[i], strlen(marks[i])) == 0)
            return strlen(marks[i]);
    }
    return 0;
}

/* In UTF-8, a later character starts with a greater byte. A known mark counts as a Latin letter. */
static size_t greatest_byte(const struct key_name *names, size_t count)
{
    size_t greatest = 0;
    for (size_t i = 0; i < count; i++) {
        for (const char *byte = names[i].text; *byte != '\0';) {
            const size_t mark = known_mark_length(byte);
            greatest = size_max(greatest, mark > 0 ? LAST_LATIN_LEAD_BYTE : (unsigned char)*byte);
            byte += size_max(mark, 1);
        }
    }
    return greatest;
}

struct latex latex_begin(struct buffer *latex, const struct key_name *names, size_t count)
{
    const size_t greatest = greatest_byte(names, count);
    buffer_add_text(latex, "\\documentclass{article}\n"
                           "\\usepackage[a4paper,margin=2cm]{geometry}\n"
                           "\\usepackage{tikz}\n");
    if (greatest > LAST_LATIN_LEAD_BYTE)
        buffer_add_text(latex, "% These names need lualatex, and a font that has their letters.\n"
                               "\\usepackage{fontspec}\n"
                               "\\setmonofont{Noto Sans Mono CJK KR}\n");
    else if (greatest > LAST_ASCII_BYTE)
        buffer_add_text(latex, "\\usepackage[T1]{fontenc}\n");
    buffer_add_text(latex, "\\setlength{\\parindent}{0pt}\n"
                           "\\raggedright\n"
                           "\\frenchspacing\n"
                           "\\begin{document}\n");
    return (struct latex){.text = latex, .smallest_type = least_readable_type};
}

void latex_add_heading(struct latex *latex, const struct heading *heading)
{
    static const char *const fills[LEGEND_ENTRIES] = {
        [LEGEND_CHANGED] = TIKZ_CHANGED_FILL,
        [LEGEND_KEY] = TIKZ_FOUND_FILL,
        [LEGEND_PATH] = TIKZ_PATH_FILL,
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

void latex_add_paragraph(struct latex *latex, const struct buffer *lines)
{
    buffer_add_text(latex->text, "\n\\bigskip\n\\texttt{");
    markup_add_latex(latex->text, lines->bytes, lines->length);
    buffer_add_text(latex->text, "}\\par\\nopagebreak\\medskip\n");
}

void latex_add_picture(struct latex *latex, const struct tree *tree, struct diagram_options options)
{
    struct diagram diagram;
    if (diagram_make(&diagram, tree, options)) {
        const double type = draw_tikz(&diagram, latex->text);
        latex->small_pictures += type < least_readable_type;
        latex->smallest_type = type < latex->smallest_type ? type : latex->smallest_type;
    } else {
        latex->text->failed = true;
    }
    diagram_release(&diagram);
}

void latex_end(struct latex *latex)
{
    buffer_add_text(latex->text, "\n\\end{document}\n");
}
