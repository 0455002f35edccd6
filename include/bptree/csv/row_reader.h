/*
 * Rows from a file or pipe as people save it, a batch at a time. The opening settles a shape, and
 * every later line is held to it. The man page lists the forms.
 */
#ifndef BPTREE_CSV_ROW_READER_H
#define BPTREE_CSV_ROW_READER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/csv/opening.h"
#include "bptree/csv/row_batch.h"

struct row_reader {
    struct source source;
    struct row_shape shape;
    struct remarks *remarks;
    bool skip_bad_rows;
    bool takes_short_path; /* the rows are the same without it */
    bool is_past_first_row;
    bool finished;
    uint64_t table_rows;         /* good and bad, since the last footer */
    uint64_t line_under_heading; /* where the rule of a repeated header would be */
};

/* `name` is "-" for standard input. Close the reader whatever the result. */
bool row_reader_open(struct row_reader *reader, const char *name, enum row_kind kind,
                     const struct row_options *options, struct remarks *remarks,
                     struct error *error);
void row_reader_close(struct row_reader *reader);

/* Fills a batch, which has the room, up to `most` rows; fewer only if `finished` gets set. */
bool row_reader_fill(struct row_reader *reader, struct row_batch *batch, size_t most,
                     struct error *error);

#endif
