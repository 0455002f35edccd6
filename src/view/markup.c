#include "bptree/view/markup.h"

#include <string.h>

#include "bptree/base/unicode.h"

enum {
    /* TeX cannot read a very long line, so the first space after this many bytes starts another. */
    LINE_BYTES = 80
};

/* XML has no way to write U+FFFE or U+FFFF, so the replacement character stands for them. */
void markup_add_xml(struct buffer *markup, const char *bytes, size_t count)
{
    for (const char *rest = bytes; count > 0 && rest < bytes + count;) {
        const char *start = rest;
        const uint32_t code = utf8_take(&rest, bytes + count);
        if (code == '<' || code == '>' || code == '&')
            buffer_format(markup, "&#%d;", *start);
        else if (code == 0xFFFE || code == 0xFFFF)
            buffer_add_text(markup, "&#65533;");
        else
            buffer_add(markup, start, (size_t)(rest - start));
    }
}

/*
 * Besides TeX's own special characters, the double quote is a command in some languages. And TeX
 * joins some pairs into one sign, such as -- and !`, so the second of those is special too.
 */
static bool is_special(const char *bytes, size_t at)
{
    const bool repeats = at > 0 && bytes[at] == bytes[at - 1];
    return strchr("\\{}$&#^_%~\"`", bytes[at]) != NULL ||
           (repeats && strchr("-,<>'", bytes[at]) != NULL);
}

void markup_add_latex(struct buffer *latex, const char *bytes, size_t count)
{
    size_t line_start = 0;
    for (size_t i = 0; i < count; i++) {
        const bool is_last = i + 1 == count;
        if (is_special(bytes, i)) {
            buffer_format(latex, "{\\symbol{%d}}", bytes[i]);
        } else if (bytes[i] == '\n') {
            buffer_add_text(latex, is_last ? "" : "\\newline\n\\null\\quad ");
            line_start = i;
        } else if (bytes[i] == ' ' && i - line_start > LINE_BYTES) {
            buffer_add_text(latex, "\n");
            line_start = i;
        } else {
            buffer_add(latex, &bytes[i], 1);
        }
    }
}
