/* The commands --help and --version. */
#include "bptree/cli/cli.h"

static const char version[] = "bptree 2.0.0\n";

/* No line has more than 79 columns, so none wraps on a terminal. */
static const char help[] =
    "Usage: bptree COMMAND [OPTION...]   (DEGREE: max. children per node, 3-65536)\n"
    "  -c, --create INDEX DEGREE    create an empty index; an old one is renamed\n"
    "  -i, --insert INDEX FILE...   insert key,value rows (\"-\" reads standard input)\n"
    "  -d, --delete INDEX FILE...   delete the keys listed in each FILE\n"
    "  -s, --search INDEX KEY...    print the search path, and value or NOT FOUND\n"
    "  -r, --range INDEX START END  print pairs in order; a bound may be min or max\n"
    "  -x, --exercise DEGREE WORD...  solve an exercise: insert|delete|search KEYS,\n"
    "      range LOW HIGH, from TREE, expect TREE. A TREE looks like \"[5] / [2] [5]\"\n"
    "  --explain DEGREE [--json]    describe splits, merges and the sizes of trees\n"
    "  --compare COMMAND...         test your own program; see --compare --help\n"
    "  --check | --salvage INDEX    list the faults, or print the pairs that survive\n"
    "  --stats INDEX [--json]       print the tree's size and height\n"
    "  --draw INDEX                 draw the tree; you can add --key K and --depth N\n"
    "Main options, after the commands that take them (man bptree explains them all):\n"
    "  -c -x --explain:  --rules NAME[,SETTING=VALUE...]. The default is a B+ tree,\n"
    "      as are silberschatz, ramakrishnan, elmasri. Classic B-trees: btree, clrs\n"
    "  -x --draw --trace: -o,--output FILE --format text|brackets|tikz|svg|dot|html\n"
    "  -x:    --quiz SEED --sheets N --solution --mark FILE --load N --leaf-keys N\n"
    "         --trace --midway --last        -i: --on-duplicate skip|replace|error\n"
    "  -i -d: --trace  --columns K,V  --delimiter C  --skip-lines N  --skip-bad-rows\n"
    "  -s:    --keys FILE  --path lines|inline|found|none  --not-found TEXT\n"
    "  -r:    --reverse  --limit N  --count  --empty TEXT  -s -r: --separator TEXT\n"
    "  every command:  -q, --quiet  --threads N  -h, --help  --version\n"
    "Example:\n"
    "  bptree -x 4 --rules silberschatz insert 2 3 5 7 11 delete 3\n";

static const char compare_help[] =
    "Usage: bptree --compare [OPTION...] COMMAND...\n"
    "Tests your program against bptree, as in: bptree --compare java -cp build Main\n"
    "COMMAND is run many times, with no shell and no sandbox, followed by one of:\n"
    "  -c INDEX DEGREE    -i INDEX FILE    -d INDEX FILE\n"
    "  -s INDEX KEY       -r INDEX START END\n"
    "Keys and values are from 1 to 2147483647, and values may repeat. Only new keys\n"
    "are inserted, only existing keys are deleted, and START <= END.\n"
    "\n"
    "The test has nine parts, called stages. The report has a line for each:\n"
    "  start     The program runs, and creates an index of each degree from 3 to 9.\n"
    "            -c replaces an index that exists.\n"
    "  inserts   Inserted pairs can be found, in whatever order they were inserted.\n"
    "  searches  -s is right for keys in the index, and says so if a key is absent.\n"
    "  ranges    -r is right with such keys as bounds, also if the range is empty.\n"
    "  deletes   Deleted keys are gone, and the others stay. The deletes cause every\n"
    "            kind of borrow and merge.\n"
    "  emptied   An index with no keys works, and can be filled again.\n"
    "  paths     The search paths that -s prints belong to valid trees. The report\n"
    "            names their rules, or a mistake, such as a degree off by one.\n"
    "  text      The output is bptree's, byte for byte (CRLF counts as LF). If not,\n"
    "            the report gives the options that make bptree print your output.\n"
    "            The other stages ignore extra text around your answers.\n"
    "  large     Thousands of keys work, at degrees 3 and 100. Slow is not wrong.\n"
    "\n"
    "A fault is a wrong answer, a crash, an exception, a hang, or a status not 0.\n"
    "bptree shrinks the failing input to a few rows, and prints commands that repeat\n"
    "the fault. It describes and draws what the last insert or delete should do.\n"
    "In the picture, * marks the search path of the key that went wrong.\n"
    "\n"
    "COMMAND runs in the current folder. INDEX and FILE are in a new folder there,\n"
    "compare-NUMBER. That folder is kept only if something differs, or after Ctrl-C.\n"
    "\n"
    "  --rules RULES        accept only these rules, written as for bptree -c\n"
    "  --require STAGE,...  exit with 0 if these stages are right, otherwise with 1\n"
    "  --no-deletes         never run -d\n"
    "  --no-shrink          show each failing input at its full size\n"
    "  --seed N             repeat the tests of the report that showed this seed\n"
    "  --cases N            run N test cases (default 13, about 335 runs in all)\n"
    "  --rows N             use N keys in the stage large (default 6000)\n"
    "  --timeout N          a run hangs if it twice takes over N seconds; default 10\n"
    "  --folder DIR         use this new or empty folder instead of compare-NUMBER\n"
    "  --json               print one JSON object instead of the report\n"
    "  -q, --quiet          show no progress\n"
    "\n"
    "Exit status: 0 if no stage is wrong (but see --require), else 1; 2 for misuse.\n";

bool command_help(const struct request *request, struct buffer *out, struct error *error)
{
    const char *asked = request->is_about_compare ? compare_help : help;
    buffer_add_text(out, request->command == OPTION_HELP ? asked : version);
    return buffer_flush(out, STANDARD_OUTPUT, error);
}
