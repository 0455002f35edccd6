/* Joins the row reader to clean_rows.h. */
#include "bptree/csv/row_reader.h"

#include "bptree/base/decimal.h"
#include "bptree/csv/clean_rows.h"

size_t clean_rows_take(struct source *source, const struct row_shape *shape, struct pair *rows,
                       size_t most)
{
    if (shape->dialect.delimiter == DELIMITER_BORDERED ||
        source->at - source->storage < DECIMAL_PADDING)
        return 0;
    const struct clean_form form = {shape->first.width, shape->positions[ROLE_KEY],
                                    shape->positions[ROLE_VALUE], shape->dialect.delimiter};
    struct span text = {source->at, source->end};
    const size_t count = clean_rows_read(&text, form, rows, most);
    source->at = text.begin;
    source->line += count;
    return count;
}
