#include "bptree/base/json.h"

#include "bptree/base/unicode.h"

void json_add_string(struct buffer *json, struct span text)
{
    if (text.begin < text.end && text.end[-1] == '\n')
        text.end--;
    buffer_add_text(json, "\"");
    while (text.begin < text.end) {
        const char *start = text.begin;
        const uint32_t code = utf8_take(&text.begin, text.end);
        if (code == '"' || code == '\\' || code == '\n')
            buffer_format(json, "\\%c", code == '\n' ? 'n' : *start);
        else if (code < ' ' || code == NOT_UTF8)
            buffer_format(json, "\\u%04x", code == NOT_UTF8 ? 0xFFFDU : (unsigned)code);
        else
            buffer_add(json, start, (size_t)(text.begin - start));
    }
    buffer_add_text(json, "\"");
}

void json_add_test(struct buffer *json, const struct graded_test *test)
{
    buffer_add_text(json, "{\"name\": ");
    json_add_string(json, test->name);
    buffer_format(json, ", \"score\": %d, \"max_score\": 1", test->earns_point);
    if (test->mark != NULL)
        buffer_add_text(json, ", \"visibility\": \"after_published\"");
    buffer_add_text(json, ", \"output\": ");
    json_add_string(json, test->output);
    if (test->mark != NULL)
        buffer_format(json, ", \"extra_data\": {\"mark\": \"%s\"}", test->mark);
    buffer_add_text(json, "}");
}
