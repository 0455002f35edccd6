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
        row_batch_reset(&batch, batch_rows);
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
    struct buffer text = {0};
    if (!outcome->read) {
        buffer_format(&text, "%" PRIu64 ": %s", outcome->error.where.line, outcome->error.text);
        return text;
    }
    buffer_format(&text, "%s", "");
    for (const struct pair *row = outcome->rows; row < outcome->rows + outcome->count; row++)
        buffer_format(&text, kind == ROW_PAIR ? "%" PRId64 ",%" PRId64 " " : "%" PRId64 " ",
                      row->key, row->value);
    return text;
}

/* Expects the rows, with a space after each; or "LINE: " and the start of the error. */
static inline void assert_outcome(enum row_kind kind, struct row_options options,
                                  const char *expected)
{
    static struct outcome outcome;
    read_rows(&outcome, kind, options, true, 7);
    struct buffer text = spell_outcome(&outcome, kind);
    if (strstr(expected, ": ") != NULL && text.length > strlen(expected))
        text.bytes[strlen(expected)] = '\0';
    if (strcmp(text.bytes, expected) != 0)
        fail_msg("%.200s\ngave '%s'\n not '%s'", read_file("rows").bytes, text.bytes, expected);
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
