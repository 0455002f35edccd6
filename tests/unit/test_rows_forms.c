/* Files as people save them give the clean rows, or an error that names line and cause. */
#include "rows_outcome.h"

struct form {
    const char *bytes;
    size_t length;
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
    {BYTES("# value,key\n1290832 26\n0 -7\n"), "26,1290832 -7,0 "},
    {BYTES("# value key\n1290832,26\n0,-7\n"), "26,1290832 -7,0 "},
    {BYTES("# a value and its key\n26,1290832\n-7,0\n"), "26,1290832 -7,0 "},
    {BYTES("```c99\nname,key,value\nEmpty set,26,1290832\n~~~,-7,0\n```\n"), both},
    {BYTES("sep=;\n26;1290832\n-7;0\n"), both},
    {BYTES("\"sep=|\"\n26|1290832\n-7|0\n"), both},
    {BYTES("26\t1290832\t\n-7\t0\n"), both},
    {BYTES("  26   1290832 \n-7\t0 # zero\n"), both},
    {BYTES(" 26 ,\t1290832\xC2\xA0\n-7, 0\n"), both},
    {BYTES("\"26\",\"1290832\",,\n \" -7\" ,\"0\",\"\",\n"), both},
    {BYTES("| key | value |\n|---|--:|\n| 26 | 1290832 |\n| -7 | 0 |\n"), both},
    {BYTES("Export 2024; final\n2024-01-31\nCl\xE9,Valeur\n26,1290832\n-7,0\n"), both},
    {BYTES("Value,note,KEY\n1290832,\"a, \"\"b\"\"\nc\",26\n0,5\" disk,-7\n"), "26,1290832 -7,0 "},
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
    {BYTES("key,value,tags\n26,1290832,\"a|3|4|5|b\"\n-7,0,\n"), both},
    {BYTES("#,value,key\n1,1290832,26\n2,0,-7\n"), "26,1290832 -7,0 "},
    {BYTES("# by hand\n# value key\n1290832 26\n#1 2\n0 -7\n"), "26,1290832 -7,0 "},

    {BYTES("1O,5\n"), "1: the key '1O' is not a number"},
    {BYTES("1O 5\n2 6\n"), "1: the key '1O' is not a number"},
    {BYTES("1;2\n3,4\n5,6\n"), "2: '3,4' has another delimiter than the file"},
    {BYTES("1,2\r\n\r\n3,4.5\r\n"), "3: the value '4.5' is a fraction"},
    {BYTES("1;2,5\n"), "1: the value '2,5' is a fraction"},
    {BYTES("1,2\n1.000,2\n"), "2: the key '1.000' is ambiguous"},
    {BYTES("1;1,000\n"), "1: the value '1,000' is ambiguous"},
    {BYTES("1,\"1,29,083\"\n"), "1: the value '1,29,083' is ambiguous"},
    {BYTES("1,1.29E+06\n"), "1: the value '1.29E+06' may have been rounded"},
    {BYTES("1,1.291e+06\n"), "1: the value '1.291e+06' may have been rounded"},
    {BYTES("1,2\n9223372036854775808,2\n"), "2: the key '9223372036854775808' does not fit"},
    {BYTES("1,1e+99999999999999999999\n"), "1: the value '1e+99999999999999999999' does not fit"},
    {BYTES("5,\"1234,000\"\n"), "1: the value '1234,000' is ambiguous"},
    {BYTES("\"1,2\"\n"), "1: '\"1,2\"' is one cell"},
    {BYTES("1;2\n#WERT!;6\n"), "2: the key '#WERT!' is not a number"},
    {BYTES("1;2\n####;6\n"), "2: the key '####' is not a number"},
    {BYTES("999999999999999999,9999999999999999999\n"),
     "1: the value '9999999999999999999' does not fit"},
    {BYTES("1,2\n.0,12.0\n3,12.05\n"), "3: the value '12.05' is a fraction"},
    {BYTES("1,2\n,3\n"), "2: the key is missing: ',3' has nothing in column 1"},
    {BYTES("1,2\n3\n"), "2: the value is missing"},
    {BYTES("1,2\n3,NA\n"), "2: the value 'NA' is not a number"},
    {BYTES("1,2\n#N/A,4\n"), "2: the key '#N/A' is not a number"},
    {BYTES("1,2\n3,\"4\n5,6\n"), "2: the value '\"4' is not a number"},
    {BYTES("1,2\nkey,value\n"), "2: 'key,value' is a header that the file did not start with"},
    {BYTES("1,2\n3,4\0\n"), "2: '3,4\\x00' is not CSV text"},
    {BYTES("1,1,290,832\n"), "1: '1,1,290,832' has 4 columns"},
    {BYTES("\"key\" \"value\"\n\"1\" 26 5\n"), "2: '\"1\" 26 5' has 3 columns"},
    {BYTES("key,value,note\n1,2,\"a\r\nb\"\nx,1\n"), "4: the key 'x'"},
    {BYTES("Dear all,\nno figures today\n"), "1: there is no row of integers in the text"},
    {BYTES("1\0,\0"
           "2\0\n\0"),
     "1: '1\\x00,\\x002\\x00' is not CSV text"},
    {BYTES("PK\3\4rest"), "1: 'PK\\x03\\x04rest' is not CSV text"},
    {BYTES("\xFF\xFE"
           "1\0,"),
     "0: is UTF-16 that ends in the middle"},

    {BYTES("count,key\n(n),(id)\n5,1\n"), "1,5 "},
    {BYTES("Value,id\n5,1\n"), "1,5 "},
    {BYTES("id,value\n1,5\n"), "1,5 "},
    {BYTES("Primary key\nid n\n1 5\n"), "1,5 "},
    {BYTES("**value**,`key`\n5,1\n"), "1,5 "},
    {BYTES("Title\n# value,key\n\nMore\n5,1\n"), "1,5 "},
    {BYTES("# id key value\n0 1 5\n"), "1,5 "},
    {BYTES("# key,value\n1,5\n# key,value\n2,6\n"), "1,5 2,6 "},
    {BYTES("2024_in,2025_out\n1,5\n"), "1,5 "},
    {BYTES("key,value,note\n1,5,a\0\n"), "1,5 "},
    {BYTES("key value\n1 5\n# new key\n"), "1,5 "},
    {BYTES("V1,V2\n1,5\n"), "1,5 "},
    {BYTES("[id],[n]\n1,5\n"), "1,5 "},
    {BYTES("key,value,2023\n1,5,0\n"), "1,5 "},
    {BYTES("sep=;\nT\nid;n\n1;5\nsep=;\nT\n\"ID\";\"N\"\n2;6\n"), "1,5 2,6 "},
    {BYTES("id,n\nid,n\n"), ""},
    {BYTES("key value note\n1 5 a\n2 6\n"), "1,5 2,6 "},
    {BYTES("key  value  ts\n---  -----  --\n1    5      70\n2           80\n"),
     "4: '2           80' has 2 fields, fewer"},
    {BYTES("########\n1,5\n"), "1,5 "},
    {BYTES("1,5\n2,6 #3,7\n"), "1,5 2,6 "},
    {BYTES("1 5 ## 3 7\n2 6\n"), "1,5 2,6 "},
    {BYTES("1,5 #1 of 2\n2,6 # 2024\n"), "1,5 2,6 "},
    {BYTES("1,5\n# 2,6\n# see 7\n"), "1,5 "},
    {BYTES("\"T\n1,5\"\n2,6\n"), "1: a quote that opens here runs over the row"},
    {BYTES("key,value,note\n1,5,\"a\nb\"\n"), "1,5 "},
    {BYTES("9007199254740991.0,\"9,007,199,254,740,992\"\n"), "9007199254740991,9007199254740992 "},
    {BYTES("1,-9007199254740992.0\n"), "1: the value '-9007199254740992.0' went through a float"},
    {BYTES("1,1e18\n"), "1: the value '1e18' went through"},
    {BYTES("NaN,-inf\n1,5\n"), "1: the key 'NaN'"},
    {BYTES("\xE2\x80\x8B"
           "1O,5kg\n1,5\n"),
     "1: the key"},
    {BYTES("key,value,note\n1O,1OO,nuts\n1,5,a\n"), "2: the key '1O'"},
    {BYTES("key,5\n1,5\n"), "1: the key 'key'"},
    {BYTES("```1,5\n2,6\n"), "1: the key '```1'"},
    {BYTES("1 001,0\n2 002,0\n"), "1: the key '1 001' has a space inside"},
    {BYTES("1\t2 000\n"), "1: the value '2 000' has a space inside"},
    {BYTES("1;5\n2;1\xE2\x80\xAF"
           "290\xE2\x80\xAF"
           "832,00\n"),
     "2: the value '1\xE2\x80\xAF"
     "290\xE2\x80\xAF"
     "832,00' has a space inside"},
    {BYTES("1 290 832\n"), "1: '1 290 832' has 3 columns, more than the 2 expected; write one row "
                           "a line, with no separator"},
    {BYTES("{\"1\": 5}\n"), "1: '{\"1\": 5}' is not CSV text"},
    {BYTES("[\n1,5\n]\n"), "1: '[' is not CSV text"},
    {BYTES("#1,5\n"), "1: there is no row"},
    {BYTES("1,5\n# value,key\n6,2\n"), "2: '# value,key' is a header that"},
    {BYTES("1,5\nsep=;\n"), "2: the key 'sep=;'"},
    {BYTES("1,5\r\n2\x00,\x00"
           "6\x00\r\x00\n\x00"),
     "2: '2\\x00,\\x006\\x00' is not CSV text"},
};

static const struct form table_forms[] = {
    {BYTES("id amount\n-- ------\n 1      5\n(1 row)\n"), "1,5 "},
    {BYTES("id|n\n1|5\n2|6\n(2 Zeilen)\n"), "1,5 2,6 "},
    {BYTES("╔═══╦═══╗\n║ a ║ b ║\n╠═══╬═══╣\n║ 1 ║ 5 ║\n╚═══╩═══╝\n(1 row)\n"), "1,5 "},
    {BYTES(" value │ key\n───────┼────\n     5 │   1\n"), "1,5 "},
    {BYTES("a | b\n:-: | -\n1 | 5\n"), "1,5 "},
    {BYTES("| a | b |\n| - | - |\n| 1 | 5\n\n|a|b|\n|-|-|\n|2|6|\n"), "1,5 2,6 "},
    {BYTES("---  ---\n  1    5\n---  ---\n"), "1,5 "},
    {BYTES("a|b\n1|5\n(1 row)\na|b\n2|6\n(1 row)\n"), "1,5 2,6 "},
    {BYTES(" a | key | value | d\n---+-----+-------+---\n   |   1 |     5 |\n 7 |   2 |     6 | "
           "8\n   |   3 |     7 |\n"),
     "1,5 2,6 3,7 "},
    {BYTES(" a | b\n---+---\n(0 rows)\n"), ""},
    {BYTES("Empty set (0.00 sec)\n"), ""},
    {BYTES(" a | b\n---+---\n(2 rows)\n"), "1: there is no row"},
    {BYTES("| 1 | 5 |\n| 2 | 6 |\n1 row in set\n"), "3: the footer says"},
    {BYTES("| 1 | 5 |\n| --- | --- |\n"), "1,5 "},
    {BYTES("| 1 | 5 |\n|   | 6 |\n"), "2: the key is missing"},
    {BYTES("|a|b|\n|---|---|\n|1|5|\n|a|b|\n|---|---|\n| - | - |\n"), "6: the key '-'"},
    {BYTES("1,5\n(1，６)\n"), "2: the key '(1' is not a number"},
    {BYTES("1,5\n(1,x)\n"), "2: the key '(1' is not a number"},
    {BYTES("1,5\n-----\n"), "1,5 "},
};

static const struct form key_forms[] = {
    {BYTES("26\n-7\n"), "26 -7 "},
    {BYTES("Keys of 2024\nid\n26\r\n\"-7\""), "26 -7 "},
    {BYTES("26,1290832\n-7,x\n8\n"), "26 -7 8 "},
    {BYTES("26\n-7,12\n"), "2: '-7,12' has 2 fields, more than the 1"},
    {BYTES("value;key\n1;26\n2;-7\n"), "26 -7 "},
    {BYTES("\"1,290,832\"\n5\n"), "1290832 5 "},
    {BYTES("#,key\n1,26\n2,-7\n"), "26 -7 "},
    {BYTES("1,290\n2,000\n"), "2: '2,000' could be two columns"},
    {BYTES("1,290\n5\n"), "2: '5' is a single key"},
    {BYTES("1,000\n2,000\n"), "1: '1,000' could be two columns"},
    {BYTES("#DIV/0!\n5\n"), "1: the key '#DIV/0!' is not a number"},
    {BYTES(",0\n0,55\n"), "1: the key is missing: ',0'"},
    {BYTES("２\n－５\n"), "2 -5 "},
    {BYTES("５\n１，２３４\n"), "2: '１，２３４' has 2 fields"},
    {BYTES("１，０００\n"), "1: '１，０００' could be two columns"},
    {BYTES("1,290\n2,500\n"), "1 2 "},
    {BYTES("1,290\n2,5\n3,000\n"), "1 2 3 "},
    {BYTES("1,5;10\n"), "1: the key '1,5' is a fraction"},
    {BYTES("1\n#NV\n"), "2: the key '#NV'"},
    {BYTES("1\n-\n"), "2: the key '-'"},
    {BYTES("1,0.0\n"), "1 "},
    {BYTES("| 1,234,567,890 |\n"), "1234567890 "},
    {BYTES("(5)\n6\n"), "1: the key '(5)'"},
    {BYTES("id,n\n\"1,100\"\n"), "2: '\"1,100\"' is one cell"},
    {BYTES("\"id,n\"\n\"1,100\"\n"), "1: '\"id,n\"' is one cell"},
    {BYTES("\"key, value\",\n\"1,100\",\n"), "1: '\"key, value\",' is one cell"},
    {BYTES("\"Amount, USD\"\n\"1,100\"\n"), "1100 "},
    {BYTES("key,note\n\"1,100\",\n"), "1100 "},
    {BYTES("# value key\n70,5\n"), "5 "},
    {BYTES("# the value of each key\n1\n"), "1 "},
    {BYTES("# value = key * 10\n1,10\n"), "1 "},
    {BYTES("key,value,value\n5,70,70\n"), "5 "},
    {BYTES("Sorted by key\n82\t909\n"), "82 "},
    {BYTES("Index of the keys\n82 909\n"), "82 "},
    {BYTES("key,note\n1,key\n2,x\n"), "1 2 "},
    {BYTES("Old keys\n0;5\n4;226 \n1\n"), "0 4 1 "},
    {BYTES("26,1,2\n"), "1: '26,1,2' has 3 columns"},
    {BYTES("26\n1,000\n"), "2: '1,000' has 2 fields"},
    {BYTES("26\n1 000\n"), "2: "},
    {BYTES(",id\n0,26\n"), "2: the first column of '0,26' may be row labels"},
    {BYTES("\"x\"\n\"1\" 26\n"), "2: the first column of '\"1\" 26' may be row labels"},

    {BYTES("\"1\",26\n"), "1: the first column of '\"1\",26' may be row labels"},
    {BYTES("2024 stock\n1\n"), "1: the key '2024 stock'"},
    {BYTES("2024년 재고\n1\n"), "1 "},
    {BYTES("1 # why\n2\n"), "1 2 "},
    {BYTES("1\n2 # 3\n"), "1 2 "},
    {BYTES("Keys to delete\n1,10\n"), "1 "},
    {BYTES("value,id\n5,1\n"), "1 "},
    {BYTES("index,key\n0,1\n"), "1 "},
    {BYTES("1\n#ЗНАЧ!\n# Note\n"), "2: the key '#ЗНАЧ!'"},
    {BYTES("1\n# id,key\n"), "1 "},
    {BYTES("Unnamed: 0,id\n0,1\n"), "2: the first column"},
    {BYTES("index,value\n0,1\n"), "2: the first column"},
    {BYTES("id\n1\n2,30\n"), "3: '2,30' has 2 fields"},
    {BYTES("NULL\n1\n"), "1: the key 'NULL'"},
    {BYTES("2024-01-31\n1\n"), "1: the key '2024-01-31' is not a number"},
    {BYTES("1\n20 30\n4\n5\n"), "2: the key '20 30' has a space inside"},
    {BYTES("key = 1\n"), "1: there is no row"},
    {BYTES("# id,key\n7,1\n# key,id\n2,8\n"), "3: '# key,id' is a header"},
    {BYTES("+----+\n| id |\n+----+\n|  1 |\n+----+\n1 row in set (0.00 sec)\n"), "1 "},
    {BYTES(" id \n----\n  1\n  2\n(2 rows)\n"), "1 2 "},
    {BYTES("n\n-\n1\n"), "1 "},
    {BYTES(" id \n----\n  1\n   \n(2 rows)\n"),
     "5: the footer says '(2 rows)', but the table above it has 1 row;"},
    {BYTES("id\n---\n1\n---\n"), "1 "},
};

static const struct form wide_and_grouped_forms[] = {
    {BYTES("２６，１２９０８３２\n，，\n－７,＋０\n"), both},
    {BYTES("value、key\n１２９０８３２、２６．０\n　０　、ー７\n"), both},
    {BYTES("２６　　１２９０８３２\n-7 　 0　\n"), both},
    {BYTES("２６；１２９０８３２\n-7;0\n"), both},
    {BYTES("name,key,value\n你好，世界,２６,\"１，２９０，８３２\"\n再见，-7，0\n"), both},
    {BYTES("name key value\n山田　太郎 26 1290832\n花子　-7　0\n"), both},
    {BYTES("name\tkey\tvalue\n\"a\"\t26\t１，２９０，８３２\n\t-7\t0\n"), both},
    {BYTES("1，234,5\n"), "1: the key '1，234' is not a number"},
    {BYTES("１．５，２\n"), "1: the key '１．５' is a fraction"},
    {BYTES("26;1.290.832\n-7;0\n"), both},
    {BYTES("26;1.290.832,00\n-7;0\n"), both},
    {BYTES("26;1,290,832\n-7;0\n"), both},
    {BYTES("1,290,832 26\n"), "1290832,26 "},
    {BYTES("26 1,290,832.00\n"), "26,1290832 "},
    {BYTES("-1,234,567,890\t9,223,372,036,854,775,807\n"), "-1234567890,9223372036854775807 "},
    {BYTES("| 1,234,567 | 7,654,321,000 |\n"), "1234567,7654321000 "},
    {BYTES("1\t1.290.832\n"), "1: the value '1.290.832' is ambiguous"},
    {BYTES("1;1.290.83\n"), "1: the value '1.290.83' is ambiguous"},
    {BYTES("1;1290.832.000\n"), "1: the value '1290.832.000' is ambiguous"},
    {BYTES("1;1.290,832.000\n"), "1: the value '1.290,832.000' is ambiguous"},
    {BYTES("1;1.290.832,5\n"), "1: the value '1.290.832,5' is a fraction"},
};

#define ORDER(line, text) #line ": '" text "' may give the order of the columns"

static const struct form header_forms[] = {
    {BYTES("key,value,Key\n1,5,3\n"), "1: this header has a name twice"},
    {BYTES("T\n# value,key,value\n1,5,3\n"), "2: this header has a name twice"},
    {BYTES("key,value,n,n\n1,5,3,3\n"), "1,5 "},
    {BYTES("T\nvalue,key\n5\t1\n"), "2: the header 'value,key' does not line up"},
    {BYTES("# id, key\nvalue,key\n5\t1\n"), "2: the header 'value,key' does not line up"},
    {BYTES("key;value\n1,5\n"), "1: the header 'key;value' does not line up"},
    {BYTES("\"value;key\"\n5,1\n"), "1: '\"value;key\"' is one cell"},
    {BYTES("\"value,key\"\n5,1\n"), "1: '\"value,key\"' is one cell"},
    {BYTES("\"key,value\"\n\"1,5\"\n"), "1: '\"key,value\"' is one cell"},
    {BYTES("key value\n1,5\n"), "1,5 "},
    {BYTES("value key\nkey,value\n1,5\n"), "1,5 "},
    {BYTES("[value],[key]\n5,1\n"), "1,5 "},
    {BYTES("value, key, long note\n5, 1, \n"), "1,5 "},
    {BYTES("key,value,a,b\n1,5,value,key\n2,6,x,y\n"), "1,5 2,6 "},
    {BYTES("user id, key\n5,1\n"), "1,5 "},
    {BYTES("value2,key\n5,1\n"), "1,5 "},
    {BYTES("value,key_id\n5,1\n"), "1,5 "},
    {BYTES("| value | user id |\n|5|1|\n"), "1,5 "},
    {BYTES("n,key,value\nid,key\n5,1\n"), "1,5 "},
    {BYTES("\"Amount\n(EUR)\",key\n5,1\n"), "1,5 "},
    {BYTES("count key\n[n] [id]\n10 1\n"), "1,10 "},
    {BYTES("count key\nn id\n1 10\n"), "1,10 "},
    {BYTES("value,key\npcs,id\n5,1\n"), "1,5 "},
    {BYTES("name,key,value\nann,,n/a\nbob,1,5\n"), "2: the key is missing: 'ann,,n/a'"},
    {BYTES("key\tvalue\tn\n1\t\t7\n"), "2: the value is missing"},
    {BYTES("a\tb\tc\n1\t\t7\n"), "2: '1\\x09\\x097' has 3 columns"},
    {BYTES("key\tvalue\n1\t\t5\n"), "1,5 "},
    {BYTES("1,5\nvalue key\n6,2\n"), "2: 'value key' is a header that"},
    {BYTES("id,n\n1,5\nn,id\n6,2\n"), "3: 'n,id' is a header that"},
};

static const struct form comment_forms[] = {
    {BYTES("# value -> key\n5,1\n"), "1,5 "},
    {BYTES("# value => key\n5,1\n"), "1,5 "},
    {BYTES("# count -> key\n5,1\n"), "1,5 "},
    {BYTES("# Columns: count key\n5 1\n"), "1,5 "},
    {BYTES("# value,key,note\n5,1,\n"), "1,5 "},
    {BYTES("# value,key\n# key,value\n1,5\n"), "1,5 "},
    {BYTES("# value,key\nkey,value\n1,5\n"), "1,5 "},
    {BYTES("# value key\nKey value pairs\n5 1\n"), "1,5 "},
    {BYTES("# Primary key\n1\t5\n"), "1,5 "},
    {BYTES("# value per key\n1 | 5\n"), "1,5 "},
    {BYTES("# value = key\n1 5 7\n"), "2: '1 5 7' has 3 columns"},
    {BYTES("key value n\n1 5 7\n# value per key\n"), "1,5 "},
    {BYTES("colour,key,value\n#ff0000,1,5\nred,2,6\n"), "2: '#ff0000,1,5' could be a row"},
    {BYTES("colour key value\nred 2 6\n#ff0000 1 5\n"), "3: '#ff0000 1 5' could be a row"},
    {BYTES("colour,key,value\n# red,3,7\nred,2,6\n# red,1,5\n#a,1,5,7\n"), "2,6 "},
    {BYTES("# sort: key\n1 5\n"), "1,5 "},
    {BYTES("# key and value\n1,5,7\n"), "2: '1,5,7' has 3 columns"},
    {BYTES("#KEY,VALUE\n#TODO\n#주석\n1,5\n"), "1,5 "},
    {BYTES("key,value\n1,5\n# Value, rounded\n2,6\n"), "1,5 2,6 "},
    {BYTES("key,value\n1,5\n# columns: value -> key\n6,2\n"), "3: '# columns: value -> key' is a"},
    {BYTES("# n key value\n7 1 5\n# n value key\n7 6 2\n"), "3: '# n value key' is a header"},
};

static const struct form title_forms[] = {
    {BYTES("# columns are value, key\n5,1\n"), ORDER(1, "# columns are value, key")},
    {BYTES("# value: -key\n1,-1\n"), ORDER(1, "# value: -key")},
    {BYTES("# value,key\n# made today\n5,1\n"), ORDER(1, "# value,key")},
    {BYTES("key,value\n# value, key\n5,1\n"), ORDER(2, "# value, key")},
    {BYTES("Value key pairs of May\n1 5\n"), ORDER(1, "Value key pairs of May")},
    {BYTES("value (EUR),key (id)\n5,1\n"), ORDER(1, "value (EUR),key (id)")},
    {BYTES("value in 2024,key\n5,1\n"), ORDER(1, "value in 2024,key")},
    {BYTES("字段：value，key\n5\t1\n"), ORDER(1, "字段：value，key")},
    {BYTES("value, key, and so on\n1,5\n"), ORDER(1, "value, key, and so on")},
    {BYTES("count,key\npcs,id\n5,1\n"), ORDER(1, "count,key")},
    {BYTES("# key -> id\n# value -> amount\n1,5\n"), ORDER(1, "# key -> id")},
    {BYTES("key value\nPrimary key\n1 5\n"), ORDER(1, "key value")},
    {BYTES("# id, key\n5\t1\n"), ORDER(1, "# id, key")},
    {BYTES("# columns are value, key\nvalue,key\n5,1\n"), "1,5 "},
    {BYTES("# value = -key\n1,10\n"), "1,10 "},
    {BYTES("# 1. value key\n1,10\n"), "1,10 "},
    {BYTES("Sorted by: value,key\n1,10\n"), "1,10 "},
    {BYTES("# a valuer and a monkey\n1,10\n"), "1,10 "},
    {BYTES("# value는 key의 두 배\n1,2\n"), "1,2 "},
    {BYTES("# value равно key\n1;2\n"), "1,2 "},
    {BYTES("March 14, 2026\nMarch 15, 2026\n\n# by hand\nvalue,key\n10,1\n"), "1,10 "},
    {BYTES("Report of 2026\nkey value\n1 10\n"), "1,10 "},
    {BYTES("March 14, 2026\nid,n\n1,10\n"), "1: the key 'March 14'"},
    {BYTES("1 10 nuts\n2,6\n"), "1: the key '1 10 nuts'"},
    {BYTES("1O,5\n2,6\nkey,value\n"), "1: the key '1O'"},
    {BYTES("ann,1,10\nname,key,value\nbob,2,20\n"),
     "1: the row 'ann,1,10' stands above the header"},
};

static const struct form width_forms[] = {
    {BYTES("key,value,note\n1,5,\n2,6\n"), "1,5 2,6 "},
    {BYTES("key,value,note\n1,5\n2,6,a\n"), "1,5 2,6 "},
    {BYTES("key,value,note\n1,5,a\n2,6,b,\n"), "3: '2,6,b,' has 4 fields, more than the 3"},
    {BYTES("key,value,,\n1,5\n2,6,\n3,7,,,,\n"), "1,5 2,6 3,7 "},
    {BYTES("key,value,\n1,290,832\n"), "2: '1,290,832' has 3 fields, more than the 2"},
    {BYTES("key,qty,value,year\n1,1,10,2020\n2,20,2021\n"), "3: '2,20,2021' has 3 fields, fewer"},
    {BYTES("n,key,value,note\n0,1,5\n"), "2: '0,1,5' has 3 fields, fewer than the 4"},
    {BYTES("a,b,c\n1,5\n2,6,7\n"), "3: '2,6,7' has 3 columns"},
    {BYTES("Stock, all, final\n1,5\n"), "1,5 "},
    {BYTES("key value note\n1 5 a # why\n"), "1,5 "},
    {BYTES("key value n\n1 5 7\n2 \"6\" \"\"\n3 8\n"), "4: '3 8' has 2 fields, fewer"},
    {BYTES("# key,value,note\n| 1 | 5 | a |\n| 2 | 6 | b\n"), "1,5 2,6 "},
    {BYTES("name key value\n你好，世界 1 5\n"), "1,5 "},
};

static const struct form letterless_forms[] = {
    {BYTES("(1) -> (5)\n2,6\n"), "1: the key '(1) -> (5)'"},
    {BYTES("key,value,note\n1:5\n2,6,a\n"), "2: the key '1:5'"},
    {BYTES("１：５\n2,6\n"), "1: the key"},
    {BYTES("عام ٢٠٢٤,عدد\n1,5\n"), "1,5 "},
    {BYTES("1×5\n2,6\n"), "1: the key '1×5'"},
    {BYTES("key,value\n1:5\nkey,value\n2,6\n"), "2: the key '1:5'"},
    {BYTES("<1>\n"), "1: the key '<1>'"},
    {BYTES("<tr><td>1</td><td>5</td></tr>\n"), "1: '<tr><td>1</td><td>5</td></tr>' is not CSV"},
    {BYTES("2024-05\n1,5\n"), "1,5 "},
    {BYTES("2024-05\n"), "1: the key '2024-05'"},
    {BYTES("1000-10\n1,5\n"), "1: the key '1000-10'"},
    {BYTES("2024-500\n1,5\n"), "1: the key '2024-500'"},
    {BYTES("(2024)\n1,5\n"), "1: the key '(2024)'"},
    {BYTES("12:30\nStock\n1,5\n"), "1: the key '12:30'"},
    {BYTES("1\xBF\xF9 5\xB0\xB3\n1,5\n"), "1,5 "},
};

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

TEST(tables)
{
    check_forms(ROW_PAIR, table_forms, COUNT_OF(table_forms));
}

TEST(full_width_and_thousands)
{
    check_forms(ROW_PAIR, wide_and_grouped_forms, COUNT_OF(wide_and_grouped_forms));
}

TEST(headers)
{
    check_forms(ROW_PAIR, header_forms, COUNT_OF(header_forms));
}

TEST(comments)
{
    check_forms(ROW_PAIR, comment_forms, COUNT_OF(comment_forms));
}

TEST(titles)
{
    check_forms(ROW_PAIR, title_forms, COUNT_OF(title_forms));
}

TEST(odd_widths)
{
    check_forms(ROW_PAIR, width_forms, COUNT_OF(width_forms));
}

TEST(lines_with_no_letter)
{
    check_forms(ROW_PAIR, letterless_forms, COUNT_OF(letterless_forms));
}

TEST(key_lists)
{
    check_forms(ROW_KEY, key_forms, COUNT_OF(key_forms));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pairs),
        cmocka_unit_test(tables),
        cmocka_unit_test(full_width_and_thousands),
        cmocka_unit_test(headers),
        cmocka_unit_test(comments),
        cmocka_unit_test(titles),
        cmocka_unit_test(odd_widths),
        cmocka_unit_test(lines_with_no_letter),
        cmocka_unit_test(key_lists),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
