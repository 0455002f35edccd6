/*
 * The row reader. The first byte picks the options. Batches of any size must give the same rows,
 * and so must the long path alone, with the same bad rows.
 */
#include "input.h"

#include <string.h>

#include "bptree/csv/row_reader.h"

struct digest {
    bool read;
    uint64_t hash;
};

static struct row_options options_of(uint8_t choice, enum row_kind kind)
{
    static const char *const columns[2][3] = {{"1", "2", "id"}, {"1,2", "3,1", "id,2"}};
    struct row_options options = {.skip_lines = choice >> 1 & 1, .skip_bad_rows = choice >> 2 & 1};
    options.delimiter = "\0\0| "[choice >> 6];
    const size_t chosen = choice >> 3 & 7;
    if (chosen < 3)
        require(column_choice_parse(columns[kind == ROW_PAIR][chosen], &options.columns));
    return options;
}

static uint64_t hash_batch(uint64_t hash, const struct row_batch *batch, enum row_kind kind)
{
    for (size_t row = 0; row < batch->count; row++) {
        hash = hash * 31 + (uint64_t)batch->rows[row].key;
        hash = hash * 31 + (kind == ROW_PAIR ? (uint64_t)batch->rows[row].value : 0);
        hash = hash * 31 + row_batch_line(batch, row);
    }
    return hash;
}

static struct digest read_all(const char *name, uint8_t choice, bool long_path)
{
    const enum row_kind kind = choice & 1 ? ROW_PAIR : ROW_KEY;
    const struct row_options options = options_of(choice, kind);
    const size_t most = long_path ? 1 : 50;
    struct row_reader reader;
    struct row_batch batch = {0};
    struct error error;
    struct remarks remarks = {0};
    struct digest digest = {row_reader_open(&reader, name, kind, &options, &remarks, &error), 0};
    reader.takes_short_path &= !long_path;
    while (digest.read && !reader.finished) {
        row_batch_reset(&batch, most);
        digest.read = row_reader_fill(&reader, &batch, most, &error);
        digest.hash = hash_batch(digest.hash, &batch, kind);
    }
    digest.hash = digest.hash * 31 + remarks.bad_rows.count;
    require(digest.read || (error.kind == ERROR_INPUT && strpbrk(error.text, "\n\r\033") == NULL));
    /* Only broken UTF-16 has no line to name. */
    require(digest.read || error.where.line > 0 || strstr(error.text, "UTF-16") != NULL);
    row_batch_release(&batch);
    row_reader_close(&reader);
    return digest;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const char *name = input_file(data + 1, size - 1);
    const struct digest usual = read_all(name, data[0], false);
    const struct digest long_way = read_all(name, data[0], true);
    require(usual.read == long_way.read && usual.hash == long_way.hash);
    return 0;
}
