#include "bptree/cli/read_ahead.h"

#include "bptree/base/memory.h"
#include "bptree/base/parallel.h"
#include "bptree/base/report.h"

/*
 * A file that fits the first batch starts no thread. Batches then double, but stay small beside the
 * rows read so far, so that a short file takes little memory. At USUAL_ROWS a thread costs little.
 */
enum {
    FIRST_ROWS = 1 << 14,
    CAPPED_ROWS = 1 << 16,
    USUAL_ROWS = 1 << 18
};

/* The two batches serve one file after another. */
struct pipeline {
    struct row_reader *reader;
    struct row_consumer consumer;
    struct row_batch current;
    struct row_batch next;
    size_t batch_rows;
    uint64_t rows_read;
};

/* Runs while no other thread does, so that the peak of memory does not depend on timing. */
static void make_room(struct pipeline *pipeline)
{
    const size_t usual = os_memory_is_capped() ? CAPPED_ROWS : USUAL_ROWS;
    const size_t doubled = 2 * pipeline->batch_rows;
    if (doubled <= pipeline->rows_read / 2 && doubled <= usual)
        pipeline->batch_rows = doubled;
    if (pipeline->rows_read > 0 && !os_memory_is_capped())
        pipeline->batch_rows = size_max(pipeline->batch_rows, pipeline->consumer.least_rows);
    /* Unused room costs nothing, so the second batch gets enough for the later ones too. */
    const size_t capacity =
        pipeline->rows_read == 0 ? FIRST_ROWS : size_max(pipeline->batch_rows, usual);
    pipeline->rows_read += pipeline->batch_rows;
    row_batch_reset(&pipeline->next, capacity);
}

static bool read_next(struct pipeline *pipeline, struct error *error)
{
    const struct row_consumer *consumer = &pipeline->consumer;
    if (!row_reader_fill(pipeline->reader, &pipeline->next, pipeline->batch_rows, error))
        return false;
    if (consumer->preview != NULL)
        consumer->preview(consumer->context, &pipeline->next);
    return true;
}

static bool consume_or_read(struct job job)
{
    struct pipeline *pipeline = job.context;
    if (job.number > 0)
        return read_next(pipeline, job.error);
    return pipeline->current.count == 0 ||
           pipeline->consumer.consume(pipeline->consumer.context, &pipeline->current, job.error);
}

static bool read_file(struct pipeline *pipeline, struct error *error)
{
    const struct row_consumer *consumer = &pipeline->consumer;
    const struct row_reader *reader = pipeline->reader;
    pipeline->batch_rows = FIRST_ROWS;
    pipeline->rows_read = 0;
    make_room(pipeline);
    if (!read_next(pipeline, error))
        return false;
    for (bool is_last = false; !is_last;) {
        const struct row_batch used = pipeline->current;
        pipeline->current = pipeline->next;
        pipeline->next = used;
        is_last = reader->finished;
        report_stage(consumer->stage, row_reader_size(reader));
        report_progress(row_reader_bytes_read(reader));
        if (!is_last)
            make_room(pipeline);
        if (consumer->prepare != NULL &&
            !consumer->prepare(consumer->context, &pipeline->current, error))
            return false;
        if (!parallel_run(is_last ? 1 : 2, consume_or_read, pipeline, error))
            return false;
    }
    return true;
}

bool read_ahead(const struct row_input *input, struct row_consumer consumer, struct error *error)
{
    struct remarks remarks = {0};
    struct row_reader reader;
    struct pipeline pipeline = {.reader = &reader, .consumer = consumer};
    bool done = true;
    for (size_t i = 0; done && i < input->file_count; i++) {
        done = row_reader_open(&reader, input->files[i], input->kind, &input->options, &remarks,
                               error) &&
               read_file(&pipeline, error);
        row_reader_close(&reader);
    }
    row_batch_release(&pipeline.current);
    row_batch_release(&pipeline.next);
    if (done)
        remarks_report(&remarks);
    return done;
}
