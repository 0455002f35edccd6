/* --compare: how it reads a program's text, and how its report points at a fault. */
#include "student.h"

#include "bptree/compare/judge.h"

static const char *judged(enum run_command command, int64_t key, const char *output)
{
    static const struct pair rows[] = {
        {100, 9900100}, {200, 1100200}, {300, 2200300}, {400, 3300400}};
    static struct failure failure;
    struct error error = {0};
    struct test_case test = case_start(3, &error);
    struct walk walk;
    case_add_run(&test, RUN_INSERT, 0, 0);
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        case_add_row(&test, rows[i]);
    case_add_run(&test, RUN_DELETE, 0, 0);
    case_add_row(&test, rows[0]);
    case_add_run(&test, command, key, 399);
    buffer_add_text(&test.runs[3].output, output);
    assert_true(walk_to(&walk, &test, &RULES_DEFAULT, 3));
    failure = judge_run(&walk);
    walk_end(&walk);
    case_release(&test);
    return failure.text;
}

TEST(each_kind_of_wrong_contents)
{
    static const char *const ranges[][2] = {
        {"key 200: value 1100200\r\nkey 300: value 2200300", ""},
        {"200.0,1100200.0\n300.0,2200300.0\n", ""},
        {"[1, 399]\n[(200, 1100200), (300, 2200300)]\n0,25\n", ""},
        {"\033[100m200\033[0m,\033[1;31m1100200\n300,2200300\n3300400 ns\n", ""},
        {"300,2200300\n", "-r leaves out 200"},
        {"200,1100200\n", "-r leaves out 300"},
        {"200,1100200\n200,1100200\n300,2200300\n", "-r prints 200 twice"},
        {"200,1100200\n300,2200300\n300,2200300\n", "-r prints 300 twice"},
        {"300,2200300\n200,1100200\n", "-r prints 300 out of order"},
        {"200,2200300\n300,2200300\n", "-r prints a wrong value for 200"},
        {"0,0\n300,2200300\n", "-r prints 0, which was never inserted"},
        {"100,9900100\n", "-r prints 100, which was deleted"},
        {"200,1100200\n400,3300400\n", "-r prints 400, which is outside the range"},
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        assert_string_equal(judged(RUN_RANGE, 1, ranges[i][0]), ranges[i][1]);
    assert_string_equal(judged(RUN_SEARCH, 300, "200,1100200\n2200300\n"), "");
    assert_string_equal(judged(RUN_SEARCH, 100, "200,1100200\nnone\n"), "");
    assert_string_equal(judged(RUN_SEARCH, 300, "1100200\n"), "-s does not print the value of 300");
    assert_string_equal(judged(RUN_SEARCH, 100, "9900100\n"),
                        "-s prints a value for 100, which is not in the index");
}

TEST(silence_is_no_answer_and_an_exception_is_a_crash)
{
    static const char *const answers[][2] = {
        {"", "-s does not say that 250 is absent"},
        {"300\n200,400\n \n", "-s does not say that 250 is absent"},
        {"300\n-1\n", ""},
        {"300\n-\n", ""},
        {"300,none\n", ""},
        {"Error: no such key\n", ""},
        {"KeyError: 250\n", ""},
        {"caught a SearchError\n", ""},
        {"java.lang.NullPointerException\n", "-s prints an exception (NullPointerException)"},
        {"IndexError: list index out of range\n", "-s prints an exception (IndexError)"},
        {"Traceback (most recent call last):\nKeyError: 2\n", "-s prints an exception (KeyError)"},
        {"NoSuchKeyException\n\tat A.b(A.java:1)\n", "-s prints an exception (NoSuchKeyException)"},
    };
    for (size_t i = 0; i < COUNT_OF(answers); i++)
        assert_string_equal(judged(RUN_SEARCH, 250, answers[i][0]), answers[i][1]);
}

static void has_other_words(struct turn *turn)
{
    student.style.separator = turn->option == 's' ? ", " : " ";
    act(turn);
    if (turn->option == 'r' && turn->out.length == 0)
        buffer_add_text(&turn->out, "No pairs\r\n");
}

TEST(output_options_are_named)
{
    const bool is_posix = os.shell_expands_wildcards;
    student.style = (struct answer_style){"", "It's absent", PATH_INLINE};
    compare_exits(0, has_other_words, "--cases 2");
    says(is_posix ? "with -s --path inline --separator ', ' --not-found 'It'\\''s absent'\n"
                  : "with -s --path inline --separator \", \" --not-found \"It's absent\"\n");
    says(is_posix ? "with -r --separator ' ' --empty 'No pairs'\n" : "--empty \"No pairs\"\n");
    student.style = (struct answer_style){",", "-1", PATH_FOUND};
    compare_exits(0, act, "--cases 1");
    says("with -s --path found --not-found -1\n          This is only another convention");
    student.style = (struct answer_style){",", "\xBE\xF8%s", PATH_LINES};
    compare_exits(0, act, "--cases 1");
    says(is_posix ? "--not-found \"$(printf '\\276\\370\\045s')\"\n" : "Windows cannot pass those");
}

/* In each, % stands for the key that is sought. */
static const char *before;
static const char *label;
static const char *after;

static void add_text(struct turn *turn, const char *format)
{
    for (; *format != '\0'; format++) {
        if (*format == '%')
            buffer_add_numbers(&turn->out, &turn->number, 1, "");
        else
            buffer_add(&turn->out, format, 1);
    }
}

static void chatters(struct turn *turn)
{
    struct path path;
    tree_descend(&student.tree, turn->number, &path);
    add_text(turn, turn->option == 's' ? before : "");
    for (uint32_t depth = 0; turn->option == 's' && depth + 1 < path.length; depth++) {
        add_text(turn, label);
        buffer_add_numbers(&turn->out, path.nodes[depth]->keys, path.nodes[depth]->count,
                           *label != '\0' ? label : ",");
        buffer_add_text(&turn->out, "\n");
    }
    student.style.path = PATH_NONE;
    act(turn);
    add_text(turn, turn->option == 's' ? after : "");
}

static void compare_chatter(const char *first, const char *each, const char *last)
{
    before = first;
    label = each;
    after = last;
    compare_exits(1, chatters, "--cases 1 --rules left-first");
    says("searches: right");
    says("paths:    match --rules left-first\n");
    says("whatever the options\n          -s prints");
}

TEST(extra_text_hides_neither_contents_nor_paths)
{
    compare_chatter("", "Node: ", "");
    marks("Node: ", "");
    compare_chatter("", "Node: ", "Found % in 12 ms\n");
    compare_chatter("", "\nvisited ", "");
    compare_chatter("reading kept-%/work/index.dat\n", " key ", "% ms\n");
    compare_chatter("", "", "0.% 1.25\n%.1e-05\n0,0031\n%:00:00.003100\n");
}

static enum {
    ON_THE_ANSWERS_LINE,
    WITH_VALUES,
    BEFORE_A_TIME
} layout;

static void lays_out_its_path(struct turn *turn)
{
    struct path path;
    tree_descend(&student.tree, turn->number, &path);
    for (uint32_t depth = 0; turn->option == 's' && depth + 1 < path.length; depth++) {
        const struct node *node = path.nodes[depth];
        for (uint32_t i = 0; i < node->count; i++) {
            buffer_format(&turn->out, "%" PRId64 ",", node->keys[i]);
            if (layout == WITH_VALUES)
                buffer_format(&turn->out, "%" PRId64 " ",
                              node_values(node_first_leaf(student.tree.root))[0]);
        }
        buffer_add_text(&turn->out, layout == ON_THE_ANSWERS_LINE ? "" : "\n");
    }
    student.style.path = PATH_NONE;
    act(turn);
    /* Once, the time happens to be a key. */
    if (layout == BEFORE_A_TIME && turn->option == 's')
        buffer_format(&turn->out, "%" PRId64 "\n",
                      student.tree.pair_count == 14 ? student.tree.root->keys[0] : 55);
}

TEST(a_path_is_read_beside_values_and_a_bare_time_is_none_of_it)
{
    for (layout = ON_THE_ANSWERS_LINE; layout <= BEFORE_A_TIME; layout++) {
        compare_exits(1, lays_out_its_path, "--cases 1 --rules left-first");
        says("paths:    match --rules left-first\n");
        says("text:     DIFFERS");
    }
}

static void omits_the_last_line_end(struct turn *turn)
{
    act(turn);
    turn->out.length -= turn->option == 'r' && turn->out.length > 0;
}

static void ends_with_a_space(struct turn *turn)
{
    omits_the_last_line_end(turn);
    buffer_add_text(&turn->out, turn->option == 'r' && turn->out.length > 0 ? " \n" : "");
}

TEST(a_difference_that_would_not_show_is_spelt_out)
{
    compare_chatter("", "", "\n");
    says("-s prints an extra blank line");
    marks("\n", "<end of output>\n");
    student.style.path = PATH_LINES;
    compare_exits(1, omits_the_last_line_end, "--cases 1");
    says("-r prints no line end after its last line");
    lacks("<end of output>");
    compare_exits(1, ends_with_a_space, "--cases 1");
    says("-r prints a space at the start or the end of a line");
}

static void says_the_tree_is_empty(struct turn *turn)
{
    if (student.tree.root == NULL && (turn->option == 's' || turn->option == 'r'))
        buffer_add_text(&turn->out, "tree is empty\n");
    else
        act(turn);
}

static void names_the_absent_key(struct turn *turn)
{
    char words[64];
    snprintf(words, sizeof words, "no key %" PRId64, turn->number);
    student.style.not_found = words;
    act(turn);
    student.style.not_found = "";
}

TEST(a_programs_own_words_are_not_shown_as_ours)
{
    compare_exits(1, says_the_tree_is_empty, "--cases 4");
    marks("tree is empty", "NOT FOUND\n");
    student.style.not_found = "absent";
    compare_exits(1, says_the_tree_is_empty, "--cases 4");
    marks("tree is empty", "absent\n");
    compare_exits(1, names_the_absent_key, "--cases 1");
    marks("no key", "NOT FOUND\n");
}

static void spoils_the_second_value(struct turn *turn)
{
    buffer_add_text(&turn->out, "B+ tree\n");
    act(turn);
    buffer_add(&turn->out, "Done\n", sizeof "Done\n");
    char *second = strchr(strchr(turn->out.bytes, '\n') + 1, '\n') + 1;
    if (turn->option == 'r' && strchr(second, ',') != NULL)
        memset(strchr(second, ',') + 1, '5', 7);
    turn->out.length--;
}

static void misses_the_least_key(struct turn *turn)
{
    buffer_add_text(&turn->out, "B+ tree\n");
    if (student.tree.root != NULL && node_first_leaf(student.tree.root)->keys[0] == turn->number)
        turn->number -= turn->option == 's';
    act(turn);
    buffer_add_text(&turn->out, "Done\n");
}

static void stops_a_range_early(struct turn *turn)
{
    size_t lines = 0;
    act(turn);
    for (size_t i = 0; turn->option == 'r' && i < turn->out.length; i++) {
        lines += turn->out.bytes[i] == '\n';
        turn->out.length = lines == 160 ? i + 1 : turn->out.length;
    }
}

TEST(the_wrong_line_is_marked_and_not_a_banner)
{
    compare_exits(1, spoils_the_second_value, "--cases 1");
    says("-r prints a wrong value for");
    assert_ptr_equal(strstr(strstr(report(), "\n> "), ",5555555\n"),
                     strchr(strstr(report(), "\n> "), ','));
    student.style.not_found = "nothing";
    compare_exits(1, misses_the_least_key, "--rows 100");
    says("searches: WRONG");
    says("yours.txt:\n  B+ tree\n  nothing\n  Done\n");
    student.rules = "elmasri";
    before = "B+ tree\n";
    label = after = "";
    compare_exits(1, chatters, "--cases 1 --rules left-first");
    says("yours.txt:\n  B+ tree\n");
    lacks("\n> ");
}

TEST(the_picture_shows_the_subtree_that_matters_and_all_fits_a_screen)
{
    char leaf_end[32];
    size_t lines = 0;
    compare_exits(1, stops_a_range_early, "--no-deletes");
    snprintf(leaf_end, sizeof leaf_end, "%ld]\n",
             strtol(strstr(report(), "leaves out ") + strlen("leaves out "), NULL, 10));
    says(leaf_end);
    says("after it:\n  insert ");
    says(" below)");
    marks("<end of output>", "");
    for (const char *at = report(); *at != '\0'; at++)
        lines += *at == '\n';
    assert_between(lines, 30, 60);
}

static const char *thrown;

static void throws(struct turn *turn)
{
    act(turn);
    buffer_add_text(&turn->err, turn->option == 'i' ? thrown : "");
    exit_if(turn->option == 'i', turn, 1);
}

static void assert_gist(const char *errors, const char *name, const char *gist)
{
    char words[512];
    thrown = errors;
    compare_exits(1, throws, "--cases 1");
    snprintf(words, sizeof words, "inserts:  WRONG: -i exits with status 1%s\n", name);
    says(words);
    snprintf(words, sizeof words, "inserts/errors.txt:\n%s\n", gist);
    says(words);
    file_says("kept/inserts/errors.txt", errors);
}

TEST(an_exception_is_shown_with_the_programs_own_line)
{
    assert_gist(
        "Traceback (most recent call last):\n"
        "  File \"/home/a/tree.py\", line 90, in <module>\n    main()\n"
        "  File \"/home/a/tree.py\", line 41, in load\n    return json.load(file)\n    ^^^\n"
        "  File \"/usr/lib/python3.11/json/__init__.py\", line 293\n    return loads(s)\n"
        "  File \"C:\\Python311\\Lib\\json\\decoder.py\", line 355\n    raise error\n"
        "json.decoder.JSONDecodeError: Expecting value\n",
        " (JSONDecodeError)",
        "  json.decoder.JSONDecodeError: Expecting value\n"
        "  File \"/home/a/tree.py\", line 41, in load\n");
    assert_gist("Loading\r\nException in thread \"main\" java.lang.IndexOutOfBoundsException: 2\r\n"
                "\tat java.base/java.util.ArrayList.get(ArrayList.java:427)\r\n"
                "\tat Node.split(Node.java:52)\r\n\tat Main.main(Main.java:9)\r\n",
                " (IndexOutOfBoundsException)",
                "  Exception in thread \"main\" java.lang.IndexOutOfBoundsException: 2\n"
                "  at Node.split(Node.java:52)\n");
    assert_gist("java.lang.RuntimeException: cannot load\n\tat Store.load(Store.java:8)\n"
                "Caused by: java.io.EOFException\n\tat java.base/java.io.Data.readInt(D.java:1)\n",
                " (EOFException)",
                "  Caused by: java.io.EOFException\n  at Store.load(Store.java:8)\n");
    assert_gist("java.lang.StackOverflowError\n\tat java.io.Out.write(O.java:1)\n\tat java.a(b)\n",
                " (StackOverflowError)",
                "  java.lang.StackOverflowError\n  at java.io.Out.write(O.java:1)\n");
    assert_gist("==7==ERROR: heap-use-after-free\nREAD of size 4\n"
                "    #0 0x7f in memmove sanitizer.inc:8\n    #1 0x55 in merge t.c:80\n"
                "freed by:\n    #0 0x7f in drop t.c:12\n",
                "", "  ==7==ERROR: heap-use-after-free\n  #1 0x55 in merge t.c:80\n");
    assert_gist("a\nterminate called\n  what():  vector\nb\n", "",
                "  a\n  terminate called\n    what():  vector\n  b\n");
    assert_gist("a\nb\nc\nd\ne\nf", "", "  ...\n  b\n  c\n  d\n  e\n  f\n");
}

/* Each of these characters is three bytes long. */
#define FIVE "\xEA\xB0\x80\xEB\x82\x98\xEB\x8B\xA4\xEB\x9D\xBC\xEB\xA7\x88"
#define FIFTY FIVE FIVE FIVE FIVE FIVE FIVE FIVE FIVE FIVE FIVE

TEST(text_is_escaped_and_cut_between_characters)
{
    compare_chatter("", "", FIFTY FIVE "\n");
    says("\n> " FIFTY "\xEA\xB0\x80\xEB\x82\x98\xEB\x8B\xA4...\n");
    compare_chatter("", "", "\033]0;a\a\t\xFF\n");
    marks("\\x1B]0;a\\x07<tab>\\xFF\n", "<end of output>");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_wrong_contents),
        cmocka_unit_test(silence_is_no_answer_and_an_exception_is_a_crash),
        STUDENT_TEST(output_options_are_named),
        STUDENT_TEST(extra_text_hides_neither_contents_nor_paths),
        STUDENT_TEST(a_path_is_read_beside_values_and_a_bare_time_is_none_of_it),
        STUDENT_TEST(a_difference_that_would_not_show_is_spelt_out),
        STUDENT_TEST(a_programs_own_words_are_not_shown_as_ours),
        STUDENT_TEST(the_wrong_line_is_marked_and_not_a_banner),
        STUDENT_TEST(the_picture_shows_the_subtree_that_matters_and_all_fits_a_screen),
        STUDENT_TEST(an_exception_is_shown_with_the_programs_own_line),
        STUDENT_TEST(text_is_escaped_and_cut_between_characters),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
