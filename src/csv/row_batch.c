#include "bptree/csv/row_batch.h"

#include "bptree/base/memory.h"

void row_batch_reset(struct row_batch *batch, size_t capacity)
{
    batch->count = 0;
    batch->mark_count = 0;
    if (capacity <= batch->capacity)
        return;
    memory_release(batch->rows);
    batch->rows = memory_bulk(capacity, sizeof *batch->rows);
    batch->capacity = capacity;
}

void row_batch_commit(struct row_batch *batch, size_t count, uint64_t first_line)
{
    debug_assert(count <= batch->capacity - batch->count && "the rows were written in the batch");
    if (batch->mark_count == 0 || row_batch_line(batch, batch->count) != first_line) {
        batch->marks = memory_grow(batch->marks, &batch->mark_capacity, batch->mark_count + 1,
                                   sizeof *batch->marks);
        batch->marks[batch->mark_count++] = (struct line_mark){batch->count, first_line};
    }
    batch->count += count;
}

uint64_t row_batch_line(const struct row_batch *batch, size_t row)
{
    debug_assert(batch->mark_count > 0 && "an empty batch has no lines");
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
