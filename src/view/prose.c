#include "bptree/view/prose.h"

#include <string.h>

#include "bptree/base/assertions.h"
#include "bptree/base/span.h"

enum {
    LINE_COLUMNS = 79
};

/* What a format writes around the parts of a paragraph. */
struct style {
    const char *before_topic;
    const char *after_topic;
    const char *before_item;
    const char *line_to_write_on;
    const char *end;
};

static const struct style styles[] = {
    [FORMAT_TEXT] = {"\n", "", "   ", " ________________________________________", "\n"},
    [FORMAT_HTML] = {"<p class=\"prose\"><b>", "</b>", "<p class=\"prose item\">",
                     " <input class=\"name\" aria-label=\"Name\" autocomplete=\"name\">", "</p>\n"},
    [FORMAT_TIKZ] = {"\\par\\medskip\\textbf{", "}", "\\hangindent=2em\\hspace*{2em}\\ignorespaces",
                     " \\rule{0pt}{6mm}\\rule{9cm}{0.4pt}\\bigskip", "\\par\n"},
};

/* Each word comes with the space before it. A further line is indented by two spaces. */
static void add_wrapped(struct buffer *out, struct span words, size_t column)
{
    while (words.begin < words.end) {
        const char *space = memchr(words.begin + 1, ' ', span_length(words) - 1);
        const size_t length = (size_t)((space != NULL ? space : words.end) - words.begin);
        if (column + length > LINE_COLUMNS) {
            buffer_add_text(out, "\n ");
            column = 1;
        }
        buffer_add(out, words.begin, length);
        column += length;
        words.begin += length;
    }
}

static void add_paragraph(struct buffer *out, struct span line, const struct style *style)
{
    if (span_take(&line, " ")) {
        buffer_add_text(out, style->before_item);
        buffer_add(out, line.begin, span_length(line));
    } else {
        const char *colon = memchr(line.begin, ':', span_length(line));
        assert(colon != NULL && "a paragraph starts with its topic");
        const int topic = (int)(colon + 1 - line.begin);
        buffer_format(out, "%s%.*s%s%s", style->before_topic, topic, line.begin, style->after_topic,
                      line.begin + topic == line.end ? style->line_to_write_on : "");
        add_wrapped(out, (struct span){line.begin + topic, line.end}, (size_t)topic);
    }
    buffer_add_text(out, style->end);
}

void prose_flush(struct buffer *prose, enum picture_format format, struct buffer *out)
{
    assert((format == FORMAT_TEXT || format == FORMAT_HTML || format == FORMAT_TIKZ) &&
           "only these formats have paragraphs");
    for (size_t done = 0; done < prose->length;) {
        const char *start = prose->bytes + done;
        const struct span line = {start, memchr(start, '\n', prose->length - done)};
        assert(line.end != NULL && "each paragraph ends its line");
        add_paragraph(out, line, &styles[format]);
        done += span_length(line) + 1;
    }
    prose->length = 0;
}
