#include "bptree/compare/stack_trace.h"

#include <string.h>

#include "bptree/compare/printed.h"

#define LIBRARIES                                                                                  \
    "/lib/python|/lib64/python|\\lib\\|site-packages|File \"<|at java.|at javax.|at jdk.|at sun.|" \
    "at com.sun.|at kotlin.|at scala.|at System.|node:| /usr/|sanitizer|+0x"

/* The first word that ends in Error or Exception, and is more than that. */
static struct span exception_in(struct span line)
{
    const char *word = line.begin;
    for (; line.begin < line.end; line.begin++) {
        if (line.begin > word && span_starts_with(line, "Error"))
            return (struct span){word, line.begin + strlen("Error")};
        if (line.begin > word && span_starts_with(line, "Exception"))
            return (struct span){word, line.begin + strlen("Exception")};
        if (!is_ascii_letter(*line.begin))
            word = line.begin + 1;
    }
    return line;
}

/* As Java, .NET, Node or a sanitizer prints one. */
static bool is_frame(struct span text)
{
    return (span_starts_with(text, "at ") && span_has_byte(text, '(')) ||
           (span_starts_with(text, "#") && span_contains(text, " 0x"));
}

/*
 * Python ends with the innermost frame, and the others begin with it. If an exception has only a
 * library's frames, the frame of the exception before it stays, or else the very first one.
 */
struct stack_trace stack_trace_in(struct span errors)
{
    const struct span none = span_of("");
    struct stack_trace trace = {none, none, none};
    bool wants_frame = true;
    for (struct span line; span_take_line(&errors, &line);) {
        const struct span text = span_trim(line);
        const bool is_indented = text.begin > line.begin;
        if (is_indented && span_starts_with(text, "File \"") && !span_has_any(line, LIBRARIES)) {
            trace.frame = line;
        } else if (is_indented && is_frame(text)) {
            const bool is_own = !span_has_any(line, LIBRARIES);
            if (span_length(trace.frame) == 0 || (wants_frame && is_own))
                trace.frame = line;
            wants_frame &= !is_own;
        } else if (!is_indented && span_length(exception_in(line)) > 0) {
            trace.headline = line;
            trace.exception = exception_in(line);
            wants_frame = true;
        } else if (span_length(trace.headline) == 0 && span_has_any(line, "error|exception")) {
            trace.headline = line;
        }
    }
    return trace;
}

/* A line that only starts with a name counts too, unless it may mean that a key is absent. */
bool shows_exception(struct span text)
{
    const struct stack_trace trace = stack_trace_in(text);
    if (span_has_any(text, "Traceback (most recent|Exception in thread|' panicked at |[running]:"))
        return true;
    if (span_length(trace.exception) == 0)
        return false;
    const struct span before = {trace.headline.begin, trace.exception.begin};
    return span_length(trace.frame) > 0 ||
           (!span_has_byte(before, ' ') &&
            !span_has_any(trace.exception, "key|found|nosuch|value|lookup"));
}
