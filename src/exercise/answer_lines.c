/* Finds the trees in a student's answer: one a line, each after an optional label. */
#include "bptree/exercise/marking.h"

/* The first [ of the line, or NULL. A label such as `insert "a[1]":` may quote one before it. */
static const char *start_of_tree(struct span line)
{
    bool quoted = false;
    for (const char *at = line.begin; at < line.end; at++) {
        quoted ^= *at == '"';
        if (*at == '[' && !quoted)
            return at;
    }
    return memchr(line.begin, '[', span_length(line));
}

/* A solution in brackets also has lines for these, which change no key. */
static bool labels_no_step(struct span label)
{
    const bool is_lookup = span_starts_with(label, "search ") || span_starts_with(label, "range ");
    return span_equals_in_any_case(label, span_of("from:")) || (is_lookup && label.end[-1] == ':');
}

bool answer_take_tree(const char **text, struct span *tree)
{
    while (**text != '\0') {
        struct span line = {*text, *text + strcspn(*text, "\r\n")};
        *text = line.end + (*line.end != '\0');
        span_take(&line, BYTE_ORDER_MARK);
        *tree = (struct span){start_of_tree(line), line.end};
        if (tree->begin != NULL &&
            !labels_no_step(span_trim((struct span){line.begin, tree->begin})))
            return true;
    }
    return false;
}
