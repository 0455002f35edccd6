#include "bptree/csv/row_batch.h"

#include "bptree/base/memory.h"

bool row_batch_reset(struct row_batch *batch, size_t capacity)
{
    batch->count = 0;
    batch->mark_count = 0;
    if (capacity <= batch->capacity)
        return true;
    memory_release(batch->rows);
    batch->rows = memory_bulk(capacity, sizeof *batch->rows);
    batch->capacity = batch->rows != NULL ? capacity : 0;
    return batch->rows != NULL;
}

bool row_batch_commit(struct row_batch *batch, size_t count, uint64_t first_line)
{
    if (batch->mark_count == 0 || row_batch_line(batch, batch->count) != first_line) {
        struct line_mark *marks =
            memory_grow(batch->marks, &batch->mark_capacity, batch->mark_count + 1, sizeof *marks);
        if (marks == NULL)
            return false;
        batch->marks = marks;
        marks[batch->mark_count++] = (struct line_mark){batch->count, first_line};
    }
    batch->count += count;
    return true;
}

uint64_t row_batch_line(const struct row_batch *batch, size_t row)
{
    const struct line_mark *mark = &batch->marks[batch->mark_count - 1];
    while (mark->row > row)
        mark--;
    return mark->line + (row - mark->row);
}

void row_batch_release(struct row_batch *batch)
{
    memory_release(batch->rows);
    memory_release(batch->marks);
    *batch = (struct row_batch){0};
}
