#include "bptree/compare/stack_trace.h"

#include <string.h>

#define PYTHON_LIBRARIES "/lib/python|/lib64/python|\\lib\\|site-packages|File \"<"
#define LIBRARIES                                                                                  \
    "at java.|at javax.|at jdk.|at sun.|at com.sun.|at kotlin.|at scala.|at System.|node:|/usr/|"  \
    "sanitizer|+0x"
#define ERROR_WORDS "error|exception|assert|terminate|panic|fatal|usage"

struct trace_reader {
    struct span recent[3]; /* the latest lines that are not blank, the present one last */
    struct span exception;
    struct span own_line;
    struct span source_line;
    struct span first_error[2];
    struct span last_error;
    bool in_traceback;
    bool in_frames;
    bool wants_own_line;
};

static const char nothing[] = "";
#define NO_LINE ((struct span){nothing, nothing})

static bool is_there(struct span line)
{
    return line.begin != nothing;
}

/* Python goes from the outermost call inward, each with its source, and ends in the exception. */
static bool read_python(struct trace_reader *reader, struct span line)
{
    const bool is_indented = *line.begin == ' ';
    if (is_indented && span_starts_with(span_trim(line), "File \"")) {
        reader->in_traceback = true;
        if (!span_has_any(line, PYTHON_LIBRARIES)) {
            reader->own_line = line;
            reader->source_line = NO_LINE;
        }
        return true;
    }
    if (!reader->in_traceback)
        return false;
    if (is_indented && reader->recent[1].begin == reader->own_line.begin)
        reader->source_line = line;
    if (!is_indented)
        reader->exception = line;
    reader->in_traceback = is_indented;
    return true;
}

/*
 * Java and the sanitizers begin with the exception and go outward. A cause may have no frame of the
 * program's own, and then the one found for the exception around it stays; with none at all, as
 * after a stack overflow, the first frame must do. A sanitizer's further traces only tell where the
 * memory came from.
 */
static bool read_frame(struct trace_reader *reader, struct span line)
{
    const struct span text = span_trim(line);
    const bool is_java = span_starts_with(text, "at ") && span_has_any(text, "(");
    const bool is_native = span_starts_with(text, "#") && span_has_any(text, " 0x");
    const bool is_frame = text.begin > line.begin && (is_java || is_native);
    if (is_frame && !reader->in_frames && (is_java || !is_there(reader->exception))) {
        reader->exception = is_there(reader->last_error) ? reader->last_error : reader->recent[1];
        reader->last_error = NO_LINE;
        reader->wants_own_line = true;
    }
    if (is_frame && !is_there(reader->own_line))
        reader->own_line = line;
    if (is_frame && reader->wants_own_line && !span_has_any(line, LIBRARIES)) {
        reader->own_line = line;
        reader->wants_own_line = false;
    }
    reader->in_frames = is_frame;
    return is_frame;
}

static void read_line(struct trace_reader *reader, struct span line)
{
    memmove(reader->recent, reader->recent + 1, 2 * sizeof *reader->recent);
    reader->recent[2] = line;
    if (is_there(reader->first_error[0]) && !is_there(reader->first_error[1]))
        reader->first_error[1] = line;
    if (read_python(reader, line) || read_frame(reader, line) || !span_has_any(line, ERROR_WORDS))
        return;
    reader->last_error = line;
    if (!is_there(reader->first_error[0]))
        reader->first_error[0] = line;
}

/* The first word that ends in Error or Exception, and is more than that. */
static struct span name_in(struct span line)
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
    return NO_LINE;
}

struct gist gist_of_errors(struct span errors)
{
    struct trace_reader reader = {
        .recent = {NO_LINE, NO_LINE, NO_LINE},
        .exception = NO_LINE,
        .own_line = NO_LINE,
        .source_line = NO_LINE,
        .first_error = {NO_LINE, NO_LINE},
        .last_error = NO_LINE,
    };
    for (struct span line; span_take_line(&errors, &line);) {
        if (span_length(span_trim(line)) > 0)
            read_line(&reader, line);
    }
    if (is_there(reader.exception))
        return (struct gist){{reader.exception, reader.own_line, reader.source_line},
                             name_in(reader.exception)};
    if (is_there(reader.first_error[0]))
        return (struct gist){{reader.first_error[0], reader.first_error[1], NO_LINE}, NO_LINE};
    return (struct gist){{reader.recent[0], reader.recent[1], reader.recent[2]}, NO_LINE};
}
