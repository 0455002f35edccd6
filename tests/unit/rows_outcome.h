/* What the tests of the row reader share. All of it reads the file "rows". */
#ifndef TESTS_ROWS_OUTCOME_H
#define TESTS_ROWS_OUTCOME_H

#include "unit.h"

#include <inttypes.h>
#include <string.h>

#include "bptree/base/memory.h"
#include "bptree/csv/row_reader.h"

#define BYTES(text) (text), sizeof(text) - 1

enum {
    MOST_ROWS = 400
};

struct outcome {
    bool read;
    struct error error;
    struct remarks remarks;
    size_t count;
    struct pair rows[MOST_ROWS];
    uint64_t lines[MOST_ROWS];
};

static inline void read_rows(struct outcome *outcome, enum row_kind kind,
                             struct row_options options, bool takes_short_path, size_t batch_rows)
{
    struct row_reader reader;
    struct row_batch batch = {0};
    *outcome = (struct outcome){0};
    outcome->read =
        row_reader_open(&reader, "rows", kind, &options, &outcome->remarks, &outcome->error);
    reader.takes_short_path &= takes_short_path;
    while (outcome->read && !reader.finished) {
        assert_true(row_batch_reset(&batch, batch_rows));
        outcome->read = row_reader_fill(&reader, &batch, batch_rows, &outcome->error);
        assert_true(batch.count <= batch_rows && outcome->count + batch.count <= MOST_ROWS);
        for (size_t row = 0; row < batch.count; row++) {
            outcome->lines[outcome->count] = row_batch_line(&batch, row);
            outcome->rows[outcome->count++] =
                (struct pair){batch.rows[row].key, kind == ROW_PAIR ? batch.rows[row].value : 0};
        }
    }
    row_batch_release(&batch);
    row_reader_close(&reader);
}

static inline struct buffer spell_outcome(const struct outcome *outcome, enum row_kind kind)
{
    static const char *const remark_names[REMARK_COUNT] = {
        [REMARK_SWAPPED_BY_ONE_NAME] = "swap", [REMARK_UNUSED_NAMES] = "unused",
        [REMARK_MOVED_BY_COMMENT] = "moved",   [REMARK_SECOND_COLUMN] = "second",
        [REMARK_REPEATED_HEADING] = "repeat",  [REMARK_SHORT_EXPONENT] = "exponent",
        [REMARK_DOUBTFUL_COMMENT] = "comment", [REMARK_QUOTED_ROWS] = "quoted",
        [REMARK_ODD_WIDTH] = "width",          [REMARK_VALUE_FIRST] = "order",
    };

    struct buffer text = {0};
    if (!outcome->read) {
        buffer_format(&text, "%" PRIu64 ": %s", outcome->error.where.line, outcome->error.text);
        return text;
    }
    buffer_format(&text, "%s", "");
    for (const struct pair *row = outcome->rows; row < outcome->rows + outcome->count; row++)
        buffer_format(&text, kind == ROW_PAIR ? "%" PRId64 ",%" PRId64 " " : "%" PRId64 " ",
                      row->key, row->value);
    for (size_t remark = 0; remark < REMARK_COUNT; remark++) {
        const struct line_tally *tally = &outcome->remarks.tallies[remark];
        if (tally->count > 0)
            buffer_format(&text, "%s@%" PRIu64 " ", remark_names[remark], tally->first.line);
    }
    return text;
}

/* Expects the rows and then each REMARK@LINE, with a space after each; or "LINE: " and the error's
 * start. */
static inline void assert_outcome(enum row_kind kind, struct row_options options,
                                  const char *expected)
{
    static struct outcome outcome;
    read_rows(&outcome, kind, options, true, 7);
    struct buffer text = spell_outcome(&outcome, kind);
    if (strstr(expected, ": ") != NULL && text.length > strlen(expected))
        text.bytes[strlen(expected)] = '\0';
    assert_string_equal(text.bytes, expected);
    buffer_release(&text);
}

/* Holds the short paths equal to the long one, and returns the number of rows in the file. */
static inline size_t compare_paths(enum row_kind kind, size_t batch_rows)
{
    static struct outcome usual;
    static struct outcome long_way;
    const struct row_options options = {.skip_bad_rows = true};
    read_rows(&usual, kind, options, true, batch_rows);
    read_rows(&long_way, kind, options, false, MOST_ROWS);
    assert_int_equal(usual.read, long_way.read);
    assert_int_equal(usual.count, long_way.count);
    assert_memory_equal(usual.rows, long_way.rows, sizeof usual.rows);
    assert_memory_equal(usual.lines, long_way.lines, sizeof usual.lines);
    assert_int_equal(usual.remarks.bad_rows.count, long_way.remarks.bad_rows.count);
    return usual.count;
}

#endif
