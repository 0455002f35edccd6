#include "bptree/csv/cells.h"

#include "bptree/csv/number.h"

bool cells_next(struct splitter *splitter, struct field *field)
{
    if (!splitter_next(splitter, field))
        return false;
    const char *mark = memchr(field->text.begin, '#', span_length(field->text));
    if (mark == NULL || field->quoted)
        return true;
    const struct field before = {span_trim((struct span){field->text.begin, mark}), false};
    if (splitter->delimiter == DELIMITER_BLANKS && mark == field->text.begin)
        return false;
    if (before.text.end < mark && number_is_numeric(before)) {
        *field = before;
        splitter->finished = true;
    }
    return true;
}

struct cell_counts cells_count(struct span line, char delimiter)
{
    struct cell_counts counts = {0};
    struct splitter splitter = splitter_of(line, delimiter);
    for (struct field field; cells_next(&splitter, &field);) {
        line_size_add(&counts.size, field);
        counts.filled += span_length(field.text) > 0;
        counts.numbers += number_is_numeric(field);
        counts.has_spaced_thousands |= number_has_spaced_thousands(field);
    }
    return counts;
}

char cells_own_delimiter(struct span line)
{
    if (line_has_borders(line))
        return DELIMITER_BORDERED;
    for (const char *delimiter = USUAL_DELIMITERS; *delimiter != '\0'; delimiter++) {
        if (cells_count(line, *delimiter).size.width > 1)
            return *delimiter;
    }
    return span_has_byte(line, ';') && !span_has_byte(line, ',') ? ';' : ',';
}
