/* The commands --help and --version. */
#include "bptree/cli/cli.h"

static const char version[] = "bptree 1.3.0\n";

/* No line has more than 79 columns, so none wraps on a terminal. */
static const char help[] =
    "Usage: bptree COMMAND [OPTION...]    a B+ tree of integer pairs in a text file\n"
    "  -c, --create INDEX DEGREE    create or overwrite an index; DEGREE is 3-65536\n"
    "  -i, --insert INDEX FILE...   insert key,value rows; FILE - is standard input\n"
    "  -d, --delete INDEX FILE...   delete the keys in each FILE\n"
    "  -s, --search INDEX KEY...    print the path, then the value or NOT FOUND\n"
    "  -r, --range INDEX START END  print pairs in order; a bound may be min or max\n"
    "  -x, --exercise DEGREE WORD...  work a textbook exercise; WORDs: KEY...,\n"
    "      insert|delete|search KEY..., range LOW HIGH, from|expect \"[5] / [2] [5]\"\n"
    "  --explain DEGREE [--json]    state the rules, and the fewest and most keys\n"
    "  --compare COMMAND...         check your own program; see --compare --help\n"
    "  --check|--salvage INDEX      verify the file, or print the pairs that survive\n"
    "  --stats INDEX [--json]       print the size and shape\n"
    "  --draw INDEX                 draw the tree; takes --key K and --depth N\n"
    "Options (man bptree explains them):\n"
    "  -c -x --explain  --rules NAME[,SETTING=VALUE...]  such as silberschatz, clrs\n"
    "  -x --explain     --leaf-keys N    --explain: --depth N\n"
    "  -x      --quiz SEED  --mark FILE [--json]  --load N  --trace --midway --last\n"
    "  -x --draw --trace  --format text|brackets|tikz|svg|dot|html  -o,--output FILE\n"
    "  -i -d   --trace  --columns K,V  --delimiter C  --skip-lines N --skip-bad-rows\n"
    "  -s      --keys FILE  --path lines|inline|found|none  --not-found TEXT\n"
    "  -r      --reverse  --limit N  --count  --empty TEXT  -s -r: --separator TEXT\n"
    "  -i      --on-duplicate skip|replace|error\n"
    "  any     -q, --quiet  --threads N  -h, --help  --version\n"
    "Example:\n"
    "  bptree -x 4 --rules silberschatz insert 2 3 5 7 11 delete 3\n";

static const char compare_help[] =
    "Usage: bptree --compare [OPTION...] COMMAND...\n"
    "Checks your program against bptree, as in: bptree --compare java -cp build Main\n"
    "COMMAND starts it, with no shell and no sandbox. Each run adds one of these:\n"
    "  -c INDEX DEGREE  -i INDEX FILE  -d INDEX FILE  -s INDEX KEY  -r INDEX FROM TO\n"
    "\n"
    "Keys are positive and fit 32 bits. No key is inserted while it is there, or\n"
    "deleted while it is not, and FROM is never above TO. Each stage gets a line:\n"
    "  start     The program runs, and creates an index of each degree from 3 to 9.\n"
    "  inserts   The pairs are there afterwards, whatever order they came in.\n"
    "  searches  For keys in the index, between its keys, and beyond both ends.\n"
    "  ranges    With bounds of all those kinds, also ones that enclose nothing.\n"
    "  deletes   The keys are gone afterwards, and the others are not. The keys are\n"
    "            chosen to borrow and merge in every way.\n"
    "  emptied   An index that has no keys, and one that is filled again.\n"
    "  paths     The keys that -s prints on its way. It names the rules that give\n"
    "            the same, and any habit, such as a degree that is off by one.\n"
    "  text      All of standard output, byte for byte, but that CRLF counts as LF.\n"
    "            It names the options that make bptree print the same.\n"
    "  large     Thousands of keys, at degrees 3 and 100. To be slow is no fault.\n"
    "\n"
    "Only for text does it matter what stands around the answers. A crash, a hang\n"
    "or an exit status other than 0 is a fault too. A fault is shrunk to a few rows,\n"
    "and shown with the commands that repeat it. A trace and a picture show what the\n"
    "last row should do; there, * marks the way to the key.\n"
    "\n"
    "COMMAND runs in the current folder. INDEX and FILE are in a new folder there,\n"
    "compare-NUMBER, which is kept only after a difference or an interrupt.\n"
    "\n"
    "  --rules RULES        accept only these rules, written as for bptree -c\n"
    "  --require STAGE,...  exit with 0 if these stages are right, and else with 1\n"
    "  --no-deletes         never run -d\n"
    "  --no-shrink          show each fault as it was found\n"
    "  --seed N             repeat the cases of an earlier run, in place of new ones\n"
    "  --cases N            run N cases; the usual 15 start it about 250 times\n"
    "  --timeout N          a run of over N seconds (10) is a hang if it comes again\n"
    "  --folder DIR         use this new or empty folder in place of compare-NUMBER\n"
    "  --json               print one JSON object in place of the report\n"
    "  -q, --quiet          show no progress\n"
    "\n"
    "Exit status: 0 if no stage is wrong, 1 if one is, 2 for wrong usage.\n";

bool command_help(const struct request *request, struct buffer *out, struct error *error)
{
    const char *asked = request->is_about_compare ? compare_help : help;
    buffer_add_text(out, request->command == OPTION_HELP ? asked : version);
    return buffer_flush(out, STANDARD_OUTPUT, error);
}
