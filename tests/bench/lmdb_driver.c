/*
 * lmdb_driver load|insert|delete|get|dump DATABASE [FILE...]
 * LMDB at its best on the benchmark's jobs: integer keys, a write map, one synced transaction, and
 * bptree's own decimal code. As its experts would, it sorts the rows first. `load` appends them to
 * an empty database. It reads only the benchmark's rows, which have no sign.
 */
#include <lmdb.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sorted_rows.h"

#define MAP_BYTES ((size_t)16 << 30)
#define ABSENT UINT64_MAX

static char output[1 << 17];
static char *output_end = output;

static void require(int status)
{
    if (status == MDB_SUCCESS)
        return;
    fprintf(stderr, "lmdb_driver: %s\n", mdb_strerror(status));
    exit(1);
}

static void flush_output(void)
{
    const size_t length = (size_t)(output_end - output);
    need(fwrite(output, 1, length, stdout) == length);
    output_end = output;
}

static void print_number(uint64_t number, char after)
{
    static const char absent[] = "NOT FOUND";
    if (output_end + DECIMAL_MAX_BYTES >= output + sizeof output)
        flush_output();
    if (number == ABSENT)
        output_end = stpcpy(output_end, absent);
    else
        output_end = decimal_print(output_end, (int64_t)number);
    *output_end++ = after;
}

static uint64_t number_in(const MDB_val *stored)
{
    uint64_t number = 0;
    memcpy(&number, stored->mv_data, sizeof number);
    return number;
}

/* A cursor that is on the key's page already does not descend. */
static bool seek_key(MDB_cursor *cursor, uint64_t number, MDB_val *value)
{
    MDB_val key = {sizeof number, &number};
    const int status = mdb_cursor_get(cursor, &key, value, MDB_SET);
    if (status != MDB_NOTFOUND)
        require(status);
    return status == MDB_SUCCESS;
}

/* Of the rows with one key, the first is kept. */
static void put_rows(MDB_cursor *cursor, char **files, unsigned flags)
{
    const struct rows rows = sort_rows(read_rows(files, 2));
    for (uint64_t *row = rows.numbers; row < row_at(rows, rows.count); row += 2) {
        MDB_val key = {sizeof row[0], &row[0]};
        MDB_val value = {sizeof row[1], &row[1]};
        if (row > rows.numbers && row[0] == row[-2])
            continue;
        const int status = mdb_cursor_put(cursor, &key, &value, flags);
        if (status != MDB_KEYEXIST)
            require(status);
    }
}

static void delete_keys(MDB_cursor *cursor, char **files)
{
    const struct rows rows = sort_rows(read_rows(files, 1));
    const uint64_t *keys = rows.numbers;
    MDB_val value;
    for (size_t i = 0; i < rows.count; i++) {
        if ((i == 0 || keys[i] != keys[i - 1]) && seek_key(cursor, keys[i], &value))
            require(mdb_cursor_del(cursor, 0));
    }
}

/* Each key takes its row's number through the sort, so that the values come in the first order. */
static void get_keys(MDB_cursor *cursor, char **files)
{
    const struct rows keys = read_rows(files, 1);
    struct rows rows = {memory_bulk(keys.count, 2 * sizeof *rows.numbers), 2, keys.count};
    for (size_t i = 0; i < keys.count; i++) {
        rows.numbers[2 * i] = keys.numbers[i];
        rows.numbers[2 * i + 1] = i;
    }
    rows = sort_rows(rows);
    uint64_t *answers = keys.numbers;
    MDB_val value;
    for (const uint64_t *row = rows.numbers; row < row_at(rows, rows.count); row += 2)
        answers[row[1]] = seek_key(cursor, row[0], &value) ? number_in(&value) : ABSENT;
    for (size_t i = 0; i < keys.count; i++)
        print_number(answers[i], '\n');
}

static void dump_rows(MDB_cursor *cursor)
{
    MDB_val key;
    MDB_val value;
    while (mdb_cursor_get(cursor, &key, &value, MDB_NEXT) == MDB_SUCCESS) {
        print_number(number_in(&key), ',');
        print_number(number_in(&value), '\n');
    }
}

static void run_job(const char *job, MDB_cursor *cursor, char **files)
{
    if (strcmp(job, "get") == 0)
        get_keys(cursor, files);
    else if (strcmp(job, "dump") == 0)
        dump_rows(cursor);
    else if (strcmp(job, "delete") == 0)
        delete_keys(cursor, files);
    else
        put_rows(cursor, files, strcmp(job, "load") == 0 ? MDB_APPEND : MDB_NOOVERWRITE);
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fputs("usage: lmdb_driver JOB DATABASE [FILE...]\n", stderr);
        return 2;
    }
    const bool reading = strcmp(argv[1], "get") == 0 || strcmp(argv[1], "dump") == 0;
    MDB_env *environment = NULL;
    MDB_txn *transaction = NULL;
    MDB_cursor *cursor = NULL;
    MDB_dbi table = 0;
    require(mdb_env_create(&environment));
    require(mdb_env_set_mapsize(environment, MAP_BYTES));
    require(mdb_env_open(environment, argv[2], reading ? MDB_RDONLY : MDB_WRITEMAP, 0644));
    require(mdb_txn_begin(environment, NULL, reading ? MDB_RDONLY : 0, &transaction));
    require(mdb_dbi_open(transaction, NULL, MDB_INTEGERKEY, &table));
    require(mdb_cursor_open(transaction, table, &cursor));
    run_job(argv[1], cursor, argv + 3);
    mdb_cursor_close(cursor);
    require(mdb_txn_commit(transaction));
    mdb_env_close(environment);
    flush_output();
    return fflush(stdout) != 0;
}
