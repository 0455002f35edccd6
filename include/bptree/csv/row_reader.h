/*
 * Reads rows from a file or pipe, in batches. The first lines decide the delimiter and the columns
 * (opening.h), and every later line must match them. The manual lists the forms that are read.
 */
#ifndef BPTREE_CSV_ROW_READER_H
#define BPTREE_CSV_ROW_READER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/pair.h"
#include "bptree/base/span.h"
#include "bptree/csv/opening.h"
#include "bptree/csv/row_batch.h"
#include "bptree/csv/row_shape.h"
#include "bptree/csv/source.h"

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

/* Both are in bytes, for showing progress. A pipe has the size 0. */
uint64_t row_reader_size(const struct row_reader *reader);
uint64_t row_reader_bytes_read(const struct row_reader *reader);

/* Fills a batch, which has the room, up to `most` rows; fewer only if `finished` gets set. */
bool row_reader_fill(struct row_reader *reader, struct row_batch *batch, size_t most,
                     struct error *error);

/*
 * The fast path. It gives the same rows as the full code in row_shape_read.
 * Takes up to `most` lines of `shape->first.width` plain integers, and stops before any other line.
 * They may be in quotes, a space may follow the delimiter, and any line end will do.
 */
size_t clean_rows_take(struct source *source, const struct row_shape *shape, struct pair *rows,
                       size_t most);

/*
 * The fastest path, for lines that differ from the line above only in their digits.
 * `model` is a clean line of one or two integers with its line end, and `*text` starts after it.
 * Takes up to `most` lines like it, with numbers of up to eight digits and no sign. It may stop
 * before any line, and takes none on a processor without SSE2.
 */
size_t uniform_rows_take(struct span *text, struct span model, struct pair *rows, size_t most);

#endif
