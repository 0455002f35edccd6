/*
 * lmdb_driver insert|append|delete|sort-insert|sort-delete|get|dump DATABASE < ROWS
 * LMDB at its best on the benchmark's jobs: integer keys, a write map, one synced transaction,
 * and no scanf or printf in the loops. The sort- jobs do what its experts do when the order of
 * rows is free. It reads only the benchmark's own non-negative rows, from a regular file.
 */
#include <lmdb.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sorted_rows.h"

#define MAP_BYTES ((size_t)16 << 30)

static void require(int status)
{
    if (status == MDB_SUCCESS)
        return;
    fprintf(stderr, "lmdb_driver: %s\n", mdb_strerror(status));
    exit(1);
}

/* Reads a number and the byte after it. */
static bool read_number(uint64_t *number)
{
    int byte = getchar_unlocked();
    if (byte == EOF)
        return false;
    uint64_t sum = 0;
    for (; byte >= '0'; byte = getchar_unlocked())
        sum = sum * 10 + (uint64_t)(byte - '0');
    *number = sum;
    return true;
}

static void print_number(const MDB_val *stored, char after)
{
    uint64_t number = 0;
    char digits[20];
    size_t count = 0;
    memcpy(&number, stored->mv_data, sizeof number);
    do {
        digits[count++] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    while (count > 0)
        putchar_unlocked(digits[--count]);
    putchar_unlocked(after);
}

static void put_row(MDB_cursor *cursor, const uint64_t given[2], unsigned flags)
{
    uint64_t row[] = {given[0], given[1]};
    MDB_val key = {sizeof row[0], &row[0]};
    MDB_val value = {sizeof row[1], &row[1]};
    const int status = mdb_cursor_put(cursor, &key, &value, flags);
    if (status != MDB_KEYEXIST)
        require(status);
}

static void put_rows(MDB_cursor *cursor, unsigned flags)
{
    uint64_t row[2];
    while (read_number(&row[0]) && read_number(&row[1]))
        put_row(cursor, row, flags);
}

/* A cursor that is on the key's page already does not descend. */
static void visit_key(MDB_cursor *cursor, uint64_t number, bool deleting)
{
    MDB_val key = {sizeof number, &number};
    MDB_val value;
    const int status = mdb_cursor_get(cursor, &key, &value, MDB_SET);
    if (status == MDB_NOTFOUND) {
        fputs(deleting ? "" : "NOT FOUND\n", stdout);
        return;
    }
    require(status);
    if (deleting)
        require(mdb_cursor_del(cursor, 0));
    else
        print_number(&value, '\n');
}

static void visit_keys(MDB_cursor *cursor, bool deleting)
{
    for (uint64_t number = 0; read_number(&number);)
        visit_key(cursor, number, deleting);
}

static void apply_sorted(MDB_cursor *cursor, bool deleting)
{
    const size_t width = deleting ? 1 : 2;
    size_t count = 0;
    uint64_t *rows = read_sorted_rows(width, &count);
    for (uint64_t *row = rows; row < rows + count * width; row += width) {
        if (row > rows && row[0] == row[-(ptrdiff_t)width])
            continue;
        if (deleting)
            visit_key(cursor, row[0], true);
        else
            put_row(cursor, row, MDB_APPEND);
    }
}

static void dump_rows(MDB_cursor *cursor)
{
    MDB_val key;
    MDB_val value;
    while (mdb_cursor_get(cursor, &key, &value, MDB_NEXT) == MDB_SUCCESS) {
        print_number(&key, ',');
        print_number(&value, '\n');
    }
}

static void run_job(const char *job, MDB_cursor *cursor)
{
    if (strcmp(job, "insert") == 0)
        put_rows(cursor, MDB_NOOVERWRITE);
    else if (strcmp(job, "append") == 0)
        put_rows(cursor, MDB_APPEND);
    else if (strncmp(job, "sort-", strlen("sort-")) == 0)
        apply_sorted(cursor, strcmp(job, "sort-delete") == 0);
    else if (strcmp(job, "dump") == 0)
        dump_rows(cursor);
    else
        visit_keys(cursor, strcmp(job, "delete") == 0);
}

int main(int argc, char **argv)
{
    static char input[1 << 16];
    static char output[1 << 16];
    if (argc != 3) {
        fputs("usage: lmdb_driver JOB DATABASE < ROWS\n", stderr);
        return 2;
    }
    setvbuf(stdin, input, _IOFBF, sizeof input);
    setvbuf(stdout, output, _IOFBF, sizeof output);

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
    run_job(argv[1], cursor);
    mdb_cursor_close(cursor);
    require(mdb_txn_commit(transaction));
    mdb_env_close(environment);
    return fflush(stdout) != 0 || ferror(stdout);
}
