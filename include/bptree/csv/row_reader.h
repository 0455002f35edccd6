/*
 * Reads rows from a file or pipe, in batches.
 *
 * A file gives the rows that its writer meant, or an error with the line, the cause and the cure.
 * The reader knows six rules. A form outside them needs a good message, and not a seventh rule.
 *
 * 1. Text (source.h). It is UTF-8, or UTF-16 with a byte-order mark. LF, CRLF and CR end a line,
 *    and a last Ctrl-Z is dropped. Any other kind of file is refused.
 * 2. Lines without data (line_kind.h) may stand anywhere: blank ones, bare delimiters, comments,
 *    rules, code fences, `sep=;` and a repeated header. `#N/A` is a bad row, not a comment. A
 *    footer such as `(3 rows)` must have the right count.
 * 3. The first row (first_row.h) is the first line whose wanted columns hold integers. Its
 *    delimiter is the file's. Quotes are those of RFC 4180.
 * 4. The header (table.h, header.h) is the last line of text above that row, not counting units.
 *    If it names no column, the last comment is tried. A name is a whole cell, `key` or `value`.
 * 5. Titles (opening.h) are the other lines above the rows, and are skipped with a note. Two kinds
 *    are refused, unless a header with names comes later: a spoiled row such as `5,x`, and a line
 *    that may give the order of the columns (column_order.h).
 * 6. Each row fits (table.h). It is no longer than the header, or without one than the first row.
 *    It may be shorter only if the columns that are taken come first. No quote hides a row.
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
    struct opening opening;
    bool finished;

    bool takes_short_path;      /* clean_rows.h; the rows are the same without it */
    size_t clean_width;         /* of the lines that the short path may take, or 0 for none yet */
    bool header_reads_as_row;   /* the names that were chosen are numbers */
    bool has_key_doubt;         /* key_list.h */
    uint64_t table_rows;        /* good and bad, since the last footer */
    uint64_t line_under_header; /* where the rule of a repeated header would be */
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

#endif
