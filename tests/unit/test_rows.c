/* Files as people save them give the clean rows, or an error that names line and cause. */
#include "unit.h"

#include <inttypes.h>
#include <stdio.h>

#include "bptree/csv/row_reader.h"

#define BYTES(text) (text), sizeof(text) - 1

struct form {
    const char *bytes;
    size_t length;
    /* The rows, each followed by a space; or "LINE: " and part of the error. */
    const char *outcome;
};

static const char both[] = "26,1290832 -7,0 ";

static const struct form pair_forms[] = {
    {BYTES("26,1290832\n-7,0\n"), both},
    {BYTES("\xEF\xBB\xBF"
           "26,1290832\r\n\xEF\xBB\xBF-7,0"),
     both},
    {BYTES("26,1290832\r-7,0\r\x1A"), both},
    {BYTES("\n \n,,\n# note\n```csv\n26,1290832 # why\n;\n\n-7,0\n```\n"), both},
    {BYTES("sep=;\n26;1290832\n-7;0\n"), both},
    {BYTES("\"sep=|\"\n26|1290832\n-7|0\n"), both},
    {BYTES("26\t1290832\t\n-7\t0\n"), both},
    {BYTES("  26   1290832 \n-7\t0 # zero\n"), both},
    {BYTES(" 26 ,\t1290832\xC2\xA0\n-7, 0\n"), both},
    {BYTES("\"26\",\"1290832\",,\n \" -7\" ,\"0\",\"\",\n"), both},
    {BYTES("| key | value |\n|---|--:|\n| 26 | 1290832 |\n| -7 | 0 |\n"), both},
    {BYTES("Export 2024; final\n2024-01-31\nCl\xE9,Valeur\n26,1290832\n-7,0\n"), both},
    {BYTES("Value,note,KEY\n1290832,\"a, \"\"b\"\"\n5,5\",26\n0,5\" disk,-7\n"), both},
    {BYTES(",key,value\n0,26,1290832\n1,-7,0\n"), both},
    {BYTES("\"\",\"key\",\"value\"\n\"1\",26,1290832\n\"2\",-7,0\n"), both},
    {BYTES("name key value\nann 26 1290832\nbob -7 0\n"), both},
    {BYTES("+026,\"1,290,832\"\n\xE2\x88\x92"
           "7.00,-0.0\n"),
     both},
    {BYTES("2.600000000000000000e+01,1.290832E+06\n-70e-1,0.000\n"), both},
    {BYTES("26,0;1290832,00\n-7,0;0,0\n"), both},
    {BYTES("1e+05,1.29e6\n1234.000,\"1,000.0\"\n"), "100000,1290000 1234,1000 "},
    {BYTES("-9223372036854775808,9223372036854775807\n"),
     "-9223372036854775808,9223372036854775807 "},
    {BYTES("\xFF\xFE"
           "1\0,\0"
           "\x12\x22"
           "2\0\r\0\n\0"),
     "1,-2 "},
    {BYTES("\xFE\xFF\0\xE9\xD8\x3D\xDE\0\0\n\0"
           "1\0\t\0"
           "2"),
     "1,2 "},
    {BYTES(""), ""},
    {BYTES("key;value\n"), ""},
    {BYTES("tags,key,value\n3;4;5;6,26,1290832\n7;8;9,-7,0\n"), both},
    {BYTES("key,value,tags\n26,1290832,\"a|3|4|5|b\"\n-7,0\n"), both},
    {BYTES("#,value,key\n1,1290832,26\n2,0,-7\n"), both},
    {BYTES("# by hand\n# value key\n1290832 26\n#1 2\n0 -7\n"), both},
    {BYTES("# a value and its key\n26 1290832\n-7 0\n"), both},

    {BYTES("1O,5\n"), "1: the key '1O' is not a number"},
    {BYTES("1O 5\n2 6\n"), "1: the key '1O' is not a number"},
    {BYTES("1;2\n3,4\n5,6\n"), "1: the key '1;2' is not a number"},
    {BYTES("1,2\r\n\r\n3,4.5\r\n"), "3: the value '4.5' is a fraction"},
    {BYTES("1;2,5\n"), "1: the value '2,5' is a fraction"},
    {BYTES("1,2\n1.000,2\n"), "2: the key '1.000' is ambiguous"},
    {BYTES("1;1,000\n"), "1: the value '1,000' is ambiguous"},
    {BYTES("1;1.290.832\n"), "1: the value '1.290.832' is ambiguous"},
    {BYTES("1,\"1,29,083\"\n"), "1: the value '1,29,083' is ambiguous"},
    {BYTES("1,1.29E+06\n"), "1: the value '1.29E+06' may have been rounded"},
    {BYTES("1,1.291e+06\n"), "1: the value '1.291e+06' may have been rounded"},
    {BYTES("1,2\n9223372036854775808,2\n"), "2: the key '9223372036854775808' does not fit"},
    {BYTES("1,1e+99999999999999999999\n"), "1: the value '1e+99999999999999999999' does not fit"},
    {BYTES("5,\"1234,000\"\n"), "1: the value '1234,000' is ambiguous"},
    {BYTES("\"1,2\"\n"), "1: '\"1,2\"' is one cell"},
    {BYTES("1;2\n#WERT!;6\n"), "2: the key '#WERT!' is not a number"},
    {BYTES("1;2\n####;6\n"), "2: the key '####' is not a number"},
    {BYTES("1,2\n,3\n"), "2: the key in ',3' is empty"},
    {BYTES("1,2\n3\n"), "2: the value is missing"},
    {BYTES("1,2\n3,NA\n"), "2: the value 'NA' is not a number"},
    {BYTES("1,2\n#N/A,4\n"), "2: the key '#N/A' is not a number"},
    {BYTES("1,2\n3,\"4\n5,6\n"), "2: the value '\"4' is not a number"},
    {BYTES("1,2\nkey,value\n"), "2: the key 'key' is not a number"},
    {BYTES("1,2\n3,4\0\n"), "2: the value '4\\x00' is not a number"},
    {BYTES("1,1,290,832\n"), "1: '1,1,290,832' has 4 columns"},
    {BYTES("\"key\" \"value\"\n\"1\" 26 5\n"), "2: '\"1\" 26 5' has 3 columns"},
    {BYTES("key,value,note\n1,2,\"a\r\nb\"\nx,1\n"), "4: the key 'x'"},
    {BYTES("Dear all,\nno figures today\n"), "1: there is no row of integers in 2 lines"},
    {BYTES("1\0,\0"
           "2\0\n\0"),
     "1: '1\\x00,\\x002\\x00' is binary data, or UTF-16 without"},
    {BYTES("PK\3\4rest"), "0: is a workbook"},
    {BYTES("\x1F\x8B\x08"), "0: is a gzip archive"},
    {BYTES("\xFF\xFE"
           "1\0,"),
     "0: is UTF-16 that ends in the middle"},
};

static const struct form key_forms[] = {
    {BYTES("26\n-7\n"), "26 -7 "},
    {BYTES("Keys of 2024\nid\n26\r\n\"-7\""), "26 -7 "},
    {BYTES("26,1290832\n-7,x\n8\n"), "26 -7 8 "},
    {BYTES("26\n-7,12\n"), "26 -7 "},
    {BYTES("value;key\n1;26\n2;-7\n"), "26 -7 "},
    {BYTES("\"1,290,832\"\n5\n"), "1290832 5 "},
    {BYTES("#,key\n1,26\n2,-7\n"), "26 -7 "},
    {BYTES("1,290\n2,000\n"), "1 2 "},
    {BYTES("1,290\n5\n"), "2: '5' is a single key"},
    {BYTES("1,000\n2,000\n"), "1: '1,000' is ambiguous"},
    {BYTES("#DIV/0!\n5\n"), "1: the key '#DIV/0!' is not a number"},
    {BYTES("\xEF\xBC\x92\n5\n"), "1: the key"},
    {BYTES(",0\n0,55\n"), "1: the key in ',0' is empty (if this is a header over row labels"},
    {BYTES("26,1,2\n"), "1: '26,1,2' has 3 columns"},
    {BYTES("26\n1,000\n"), "2: '1,000' is ambiguous"},
    {BYTES("26\n1 000\n"), "2: "},
    {BYTES(",id\n0,26\n"), "2: the first column of '0,26' may be row labels"},
    {BYTES("\"x\"\n\"1\" 26\n"), "2: the first column of '\"1\" 26' may be row labels"},
};

/* Reads the file "rows" in small batches, and spells the outcome as a form does. */
static struct buffer read_rows(enum row_kind kind, struct row_options options)
{
    struct row_reader reader;
    struct row_batch batch = {0};
    struct buffer outcome = {0};
    struct error error;
    bool read = row_reader_open(&reader, "rows", kind, &options, &error);
    buffer_format(&outcome, "%s", "");
    while (read && !reader.finished) {
        assert_true(row_batch_reset(&batch, 7));
        read = row_reader_fill(&reader, &batch, 7, &error);
        for (const struct pair *row = batch.rows; row < batch.rows + batch.count; row++)
            buffer_format(&outcome, kind == ROW_PAIR ? "%" PRId64 ",%" PRId64 " " : "%" PRId64 " ",
                          row->key, row->value);
    }
    if (!read) {
        outcome.length = 0;
        buffer_format(&outcome, "%" PRIu64 ": %s", error.where.line, error.text);
    }
    row_batch_release(&batch);
    row_reader_close(&reader);
    return outcome;
}

static void assert_outcome(enum row_kind kind, struct row_options options, const char *expected)
{
    struct buffer outcome = read_rows(kind, options);
    if (strstr(expected, ": ") != NULL && outcome.length > strlen(expected))
        outcome.bytes[strlen(expected)] = '\0';
    assert_string_equal(outcome.bytes, expected);
    buffer_release(&outcome);
}

static void check_forms(enum row_kind kind, const struct form *forms, size_t count)
{
    for (const struct form *form = forms; form < forms + count; form++) {
        write_file("rows", form->bytes, form->length);
        assert_outcome(kind, (struct row_options){0}, form->outcome);
    }
}

TEST(pairs)
{
    check_forms(ROW_PAIR, pair_forms, COUNT_OF(pair_forms));
}

TEST(key_lists)
{
    check_forms(ROW_KEY, key_forms, COUNT_OF(key_forms));
}

static struct row_options choosing(const char *columns)
{
    struct row_options options = {0};
    assert_true(column_choice_parse(columns, &options.columns));
    return options;
}

TEST(chosen_columns)
{
    write_text("rows", "key,Id,value,Size\n1,2,3,4\n5,6,7,8\n");
    assert_outcome(ROW_PAIR, choosing("4,2"), "4,2 8,6 ");
    assert_outcome(ROW_PAIR, choosing("1,2"), "1,2 5,6 ");
    assert_outcome(ROW_PAIR, choosing("id,size"), "2,4 6,8 ");
    assert_outcome(ROW_PAIR, choosing("size,1"), "4,1 8,5 ");
    assert_outcome(ROW_KEY, choosing("ID"), "2 6 ");
    assert_outcome(ROW_PAIR, choosing("1,5"), "2: the value is missing");
    assert_outcome(ROW_PAIR, choosing("id,weight"), "2: no header above this row names");
    write_text("rows", "# a,b\nb,a\n1,2\n");
    assert_outcome(ROW_PAIR, choosing("a,b"), "2,1 ");
}

TEST(skipped_lines_and_rows)
{
    write_text("rows", "Report;2024\n\"open\nvalue,key\n1,2\nx,3\n4,5\n");
    assert_outcome(ROW_PAIR, (struct row_options){.skip_lines = 2}, "5: the value 'x'");
    assert_outcome(ROW_PAIR, (struct row_options){.skip_lines = 5}, "4,5 ");
    assert_outcome(ROW_PAIR, (struct row_options){.skip_lines = 99}, "");
    write_text("rows", "Report,2024\nvalue,key\n1,2\nx,3\n4,5\n");
    assert_outcome(ROW_PAIR, (struct row_options){.skip_bad_rows = true}, "2,1 5,4 ");
}

/* Shifts a few rows, a byte at a time, over the place where one block of the file ends. */
TEST(no_row_or_line_is_lost_between_blocks)
{
    for (int padding = (128 << 10) - 70; padding < 128 << 10; padding++) {
        struct buffer text = {0};
        buffer_format(&text, "key,value,note\n1,1\n#%*s\n22,22\r\n3,3,\"a\r\nb\"\r\n44,44\r",
                      padding, "");
        write_file("rows", text.bytes, text.length);
        assert_outcome(ROW_PAIR, (struct row_options){0}, "1,1 22,22 3,3 44,44 ");
        buffer_add_text(&text, "\nx");
        write_file("rows", text.bytes, text.length);
        assert_outcome(ROW_PAIR, (struct row_options){0}, "8: the key 'x'");
        buffer_release(&text);
    }
}

TEST(a_line_may_have_one_mebibyte)
{
    for (int extra = 0; extra < 2; extra++) {
        struct buffer text = {0};
        buffer_format(&text, "1,1\n%*s\r\n3,3\n", SOURCE_LONGEST_LINE + extra, "2,2");
        write_file("rows", text.bytes, text.length);
        assert_outcome(ROW_PAIR, (struct row_options){0},
                       extra == 0 ? "1,1 2,2 3,3 " : "2: the line");
        buffer_release(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pairs),
        cmocka_unit_test(key_lists),
        cmocka_unit_test(chosen_columns),
        cmocka_unit_test(skipped_lines_and_rows),
        cmocka_unit_test(no_row_or_line_is_lost_between_blocks),
        cmocka_unit_test(a_line_may_have_one_mebibyte),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
