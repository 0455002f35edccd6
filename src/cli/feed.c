#include "bptree/feed.h"

#include "bptree/memory.h"
#include "bptree/parallel.h"
#include "bptree/report.h"

/*
 * A file that fits the first batch starts no thread. Inserts gain from large batches, which bring
 * several rows to each leaf, but a row costs 54 bytes while in flight: past LARGE_ROWS, a batch
 * stays a small share of what came before it.
 */
enum {
    FIRST_ROWS = 1 << 14,
    SMALL_ROWS = 1 << 16,
    LARGE_ROWS = 1 << 20,
    LARGEST_ROWS = 1 << 22,
    EARLY_SHARE = 2,
    LATE_SHARE = 8
};

struct feed {
    struct row_reader *reader;
    struct row_consumer consumer;
    struct row_batch current;
    struct row_batch next;
    size_t batch_rows;
    uint64_t rows_read;
};

static bool read_next(struct feed *feed, struct error *error)
{
    const size_t usual = feed->consumer.likes_large_batches ? LARGE_ROWS : SMALL_ROWS;
    const size_t doubled = 2 * feed->batch_rows;
    if (doubled <= feed->rows_read / (doubled <= usual ? EARLY_SHARE : LATE_SHARE) &&
        doubled <= (feed->consumer.likes_large_batches ? LARGEST_ROWS : SMALL_ROWS))
        feed->batch_rows = doubled;
    /* Room costs nothing until it is used, but fresh pages for each larger batch would. */
    const size_t capacity = feed->rows_read == 0 ? FIRST_ROWS : size_max(feed->batch_rows, usual);
    feed->rows_read += feed->batch_rows;
    return (row_batch_reset(&feed->next, capacity) || error_no_memory(error)) &&
           row_reader_fill(feed->reader, &feed->next, feed->batch_rows, error);
}

static bool consume_or_read(struct job job)
{
    struct feed *feed = job.context;
    if (job.number > 0)
        return read_next(feed, job.error);
    return feed->current.count == 0 ||
           feed->consumer.consume(feed->consumer.context, &feed->current, job.error);
}

bool feed_rows(struct row_reader *reader, struct row_consumer consumer, struct error *error)
{
    struct feed feed = {.reader = reader, .consumer = consumer, .batch_rows = FIRST_ROWS};
    bool fed = read_next(&feed, error);
    for (bool last = false; fed && !last;) {
        const struct row_batch used = feed.current;
        feed.current = feed.next;
        feed.next = used;
        last = reader->finished;
        report_stage(consumer.stage, reader->size);
        report_progress(reader->source.bytes_read);
        fed = parallel_run(last ? 1 : 2, consume_or_read, &feed, error);
    }
    row_batch_release(&feed.current);
    row_batch_release(&feed.next);
    return fed;
}
