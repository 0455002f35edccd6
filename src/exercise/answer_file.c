#include "bptree/exercise/answer_file.h"

enum {
    /* Room for 1,000 steps on a tree of some thousands of keys. */
    MOST_MIB = 32
};

bool answer_file_read(struct source *source, const char *name, struct span *text,
                      struct error *error)
{
    if (!source_open(source, name, error) ||
        !source_look_ahead(source, MOST_MIB << 20, text, error))
        return false;
    if (span_length(*text) > MOST_MIB << 20)
        return error_set(error, ERROR_INPUT, IN_FILE(name), "is longer than %d MiB", MOST_MIB);
    span_take(text, BYTE_ORDER_MARK);
    return !span_has_byte(*text, '\0') ||
           error_set(error, ERROR_INPUT, IN_FILE(name),
                     "is binary data, or UTF-16 without a byte-order mark; save it as UTF-8");
}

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

bool answer_file_take(struct span *text, struct span *tree)
{
    while (text->begin < text->end) {
        struct span line = {text->begin, text->begin};
        while (line.end < text->end && *line.end != '\n' && *line.end != '\r')
            line.end++;
        text->begin = line.end + (line.end < text->end);
        *tree = (struct span){start_of_tree(line), line.end};
        if (tree->begin != NULL &&
            !labels_no_step(span_trim((struct span){line.begin, tree->begin})))
            return true;
    }
    return false;
}
