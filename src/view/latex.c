#include "bptree/view/latex.h"

#include <string.h>

enum {
    LAST_ASCII_BYTE = 0x7F,
    /* Starts the last of the accented letters of European languages, which pdflatex knows. */
    LAST_LATIN_LEAD_BYTE = 0xC5,
    /* TeX cannot read a very long line, so the first space after this many bytes starts another. */
    LINE_BYTES = 80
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

void latex_begin(struct buffer *latex, const struct key_name *names, size_t count)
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
}

void latex_end(struct buffer *latex)
{
    buffer_add_text(latex, "\n\\end{document}\n");
}

/* The double quote is a command in some languages. A back quote or a repeated mark may join the one
 * before it. */
static bool is_special(const char *bytes, size_t at)
{
    const bool repeats = at > 0 && bytes[at] == bytes[at - 1];
    return strchr("\\{}$&#^_%~\"`", bytes[at]) != NULL ||
           (repeats && strchr("-,<>'", bytes[at]) != NULL);
}

void latex_add_text(struct buffer *latex, const char *bytes, size_t count)
{
    size_t line_start = 0;
    for (size_t i = 0; i < count; i++) {
        const bool is_last = i + 1 == count;
        if (is_special(bytes, i)) {
            buffer_format(latex, "{\\symbol{%d}}", bytes[i]);
        } else if (bytes[i] == '\n') {
            buffer_add_text(latex, is_last ? "" : "\\newline\n\\null\\quad");
            line_start = i;
        } else if (bytes[i] == ' ' && i - line_start > LINE_BYTES) {
            buffer_add_text(latex, "\n");
            line_start = i;
        } else {
            buffer_add(latex, &bytes[i], 1);
        }
    }
}

void latex_add_paragraph(struct buffer *latex, const struct buffer *lines)
{
    buffer_add_text(latex, "\n\\bigskip\n\\texttt{");
    latex_add_text(latex, lines->bytes, lines->length);
    buffer_add_text(latex, "}\\par\\nopagebreak\\medskip\n");
}
