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

bool command_help(const struct request *request, struct buffer *out, struct error *error)
{
    buffer_add_text(out, request->command == OPTION_HELP ? help : version);
    return buffer_flush(out, STANDARD_OUTPUT, error);
}
