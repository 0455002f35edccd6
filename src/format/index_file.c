#include "bptree/format/index_file.h"

#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/base/span.h"
#include "bptree/base/unicode.h"
#include "bptree/tree/rules_text.h"

enum {
    HEAD_BYTES = 512,
    BLOCK_BYTES = 4 << 10,
    COUNTING_BYTES = 64 << 10
};

static const char java_mark[] = "\xAC\xED";

const char *layout_name(enum layout layout)
{
    static const char *const names[] = {"preorder", "numbered-nodes", "command-log"};
    return names[layout];
}

bool index_missing(const char *name, struct error *error)
{
    return error_set(error, ERROR_NOT_INDEX, IN_FILE(name),
                     "no such index; create it first with: bptree -c INDEX DEGREE");
}

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

/* Ends the body after the line end of the last line that has anything on it. */
static bool find_body_end(struct index_file *index, struct error *error)
{
    char block[BLOCK_BYTES];
    index->body_end = index->size;
    for (uint64_t end = index->size; end > index->body_begin;) {
        const uint64_t left = end - index->body_begin;
        const size_t count = left < sizeof block ? (size_t)left : sizeof block;
        end -= count;
        if (!file_read_at(index->file, end, block, count, error))
            return false;
        for (size_t i = count; i > 0; i--) {
            if (!is_blank(block[i - 1]))
                return true;
            if (block[i - 1] == '\n')
                index->body_end = end + i;
        }
    }
    index->body_end = index->body_begin;
    return true;
}

enum layout layout_starting_with(const char *body)
{
    const char first = body[strspn(body, " ")];
    if (first == '$' || first == '@')
        return LAYOUT_NUMBERED;
    return first == 'i' || first == 'd' ? LAYOUT_LOG : LAYOUT_PREORDER;
}

/* Sets the shape from line 1, which ends at `end`. */
static bool parse_shape(struct index_file *index, const char *text, const char *end,
                        struct error *error)
{
    const struct location where = {index->file.name, 1};
    while (end > text && is_blank(end[-1]))
        end--;
    int64_t degree = 0;
    const char *rest = decimal_scan(text + strspn(text, " "), &degree);
    if (rest == NULL || (rest < end && *rest != ' '))
        return error_set(error, ERROR_NOT_INDEX, where,
                         "not an index: line 1 should be the degree, but is %s",
                         quote_bytes(text, (size_t)(end - text)).text);
    if (degree < DEGREE_MIN || degree > DEGREE_MAX)
        return error_set(error, ERROR_NOT_INDEX, where,
                         "not an index: the degree must be %d to %d, but is %s", DEGREE_MIN,
                         DEGREE_MAX, quote_bytes(text, (size_t)(rest - text)).text);

    struct shape shape = {
        (uint32_t)degree,
        rules_table[index->layout == LAYOUT_NUMBERED ? RULES_MERGE_SPLIT : RULES_LEFT_FIRST]};
    const char *rules = rest + strspn(rest, " ");
    struct error reason;
    if (rest >= end || shape_parse_stored_rules(&shape, rules, (size_t)(end - rules), &reason)) {
        index->shape = shape;
        return true;
    }
    if (reason.kind == ERROR_NEWER_INDEX)
        return error_set(
            error, ERROR_NEWER_INDEX, where,
            "this index has unknown rules, so it may need a newer release of bptree: %s",
            reason.text);
    return error_set(error, ERROR_NOT_INDEX, where,
                     "not an index: %s after the degree should be the rules, but %s",
                     quote_bytes(rules, (size_t)(end - rules)).text, reason.text);
}

/* The first LF, or a CR before it that has more text after it; else `end`. */
static const char *find_line_end(const char *text, const char *end)
{
    for (; text < end && *text != '\n'; text++) {
        if (*text == '\r' && text + 1 < end && !is_blank(text[1]))
            break;
    }
    return text;
}

static bool examine_head(struct index_file *index, const char *head, size_t length,
                         struct error *error)
{
    const struct location where = IN_FILE(index->file.name);
    if (length == 0)
        return error_set(
            error, ERROR_NOT_INDEX, where,
            "not an index: the file is empty; create one with: bptree -c INDEX DEGREE");
    if (memcmp(head, java_mark, strlen(java_mark)) == 0)
        return error_set(error, ERROR_INPUT, where,
                         "is a serialised Java object, which bptree cannot read; export it with "
                         "its own program's -r, and insert that into a new index");
    if (encoding_of(head, length) != ENCODING_BYTES)
        return error_set(error, ERROR_INPUT, where,
                         "is UTF-16, and an index is ASCII; if it is one, save it again as UTF-8");

    const size_t mark = strlen(BYTE_ORDER_MARK);
    const char *text = memcmp(head, BYTE_ORDER_MARK, mark) == 0 ? head + mark : head;
    const char *end = find_line_end(text, head + length);
    index->body_begin = length;
    if (end < head + length) {
        index->body_begin = (uint64_t)(end - head) + 1;
        index->layout = layout_starting_with(end + 1);
    }
    if (!find_body_end(index, error) || !parse_shape(index, text, end, error))
        return false;
    if (*end == '\r')
        return error_set(
            error, ERROR_NOT_INDEX, (struct location){index->file.name, 1},
            "not an index: its lines end in CR alone, which tr '\\r' '\\n' would mend");
    return true;
}

struct index_file index_loosened(const struct index_file *index)
{
    struct index_file loose = *index;
    loose.returns_end_lines = true;
    loose.shape.degree = DEGREE_MAX;
    if (index->shape.degree == 0)
        loose.body_begin = 0;
    return loose;
}

bool index_examine(struct index_file *index, struct file file, struct error *error)
{
    char head[HEAD_BYTES + DECIMAL_PADDING] = {0};
    *index = (struct index_file){.file = file};
    if (!file_size(file, &index->size, error))
        return false;
    const size_t length = index->size < HEAD_BYTES ? (size_t)index->size : HEAD_BYTES;
    return file_read_at(file, 0, head, length, error) && examine_head(index, head, length, error);
}

bool index_open(struct index_file *index, const char *name, struct error *error)
{
    *index = (struct index_file){0};
    if (file_open_regular(&index->file, name, error))
        return index_examine(index, index->file, error);
    return error->kind == ERROR_MISSING ? index_missing(name, error) : false;
}

/* `*after_return` carries from one block to the next whether a CR came last. */
static uint64_t count_any_line_ends(const char *text, const char *end, bool *after_return)
{
    uint64_t count = 0;
    for (; text < end; text++) {
        count += *text == '\r' || (*text == '\n' && !*after_return);
        *after_return = *text == '\r';
    }
    return count;
}

bool index_line_at(const struct index_file *index, uint64_t offset, uint64_t *line,
                   struct error *error)
{
    char block[COUNTING_BYTES];
    uint64_t ends = 0;
    bool after_return = false;
    for (uint64_t done = 0; done < offset; done += sizeof block) {
        const size_t count = offset - done < sizeof block ? (size_t)(offset - done) : sizeof block;
        if (!file_read_at(index->file, done, block, count, error))
            return false;
        ends += index->returns_end_lines
                    ? count_any_line_ends(block, block + count, &after_return)
                    : span_count_byte((struct span){block, block + count}, '\n');
    }
    *line = ends + 1;
    return true;
}
