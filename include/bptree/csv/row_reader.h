/* Rows from a file or pipe as people save it, a batch at a time. The man page lists the forms. */
#ifndef BPTREE_CSV_ROW_READER_H
#define BPTREE_CSV_ROW_READER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/csv/columns.h"
#include "bptree/csv/row_batch.h"
#include "bptree/csv/source.h"

struct row_options {
    char delimiter; /* 0 to take it from the file */
    uint64_t skip_lines;
    struct column_choice columns;
    bool skip_bad_rows;
};

enum {
    BAD_ROWS_NAMED = 10
};

struct row_reader {
    struct source source;
    struct columns columns;
    bool skip_bad_rows;
    uint64_t line; /* the number of the next one */
    uint64_t size; /* of the file, or 0 for a pipe */
    bool finished;
    bool met_data; /* a row, good or bad */
    uint64_t heading_count;
    uint64_t first_heading_line;
    struct quote first_heading;
    uint64_t doubtful_comments;
    uint64_t first_doubtful_line;
    uint64_t bad_row_count;
    struct error bad_rows[BAD_ROWS_NAMED];
};

/* `name` is "-" for standard input. Close the reader whatever the result. */
bool row_reader_open(struct row_reader *reader, const char *name, enum row_kind kind,
                     const struct row_options *options, struct error *error);
void row_reader_close(struct row_reader *reader);

/* Fills a batch, which has the room, up to `most` rows; fewer only if `finished` gets set. */
bool row_reader_fill(struct row_reader *reader, struct row_batch *batch, size_t most,
                     struct error *error);

/* Reports what was passed over: headings, a second column, bad rows. */
void row_reader_report(const struct row_reader *reader);

#endif
