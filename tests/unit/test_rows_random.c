/*
 * Seeded files in random forms. A sound one gives its rows. One with a spoiled line gives the right
 * rows, a note that skips it as a title, or a refusal. The short paths agree with the long one.
 */
#include "rows_outcome.h"

#include <stdio.h>

enum {
    CELL_BYTES = 48,
    FILES = 4000,
    NEARLY_CLEAN_FILES = 1000
};

#define PICK(state, choices) ((choices)[random_below((state), COUNT_OF(choices))])

static bool has_rows(const struct outcome *outcome, const struct pair *rows, size_t count)
{
    return outcome->read && outcome->count == count &&
           memcmp(outcome->rows, rows, count * sizeof *rows) == 0;
}

static bool names_line(const struct remarks *remarks, uint64_t line)
{
    bool named = false;
    for (size_t i = 0; i < LINES_LISTED; i++)
        named |= remarks->titles.first[i].where.line == line;
    return named;
}

/* How some program sets out its rows. */
static const struct style {
    const char *left;
    const char *between;
    const char *right;
    const char *rule;   /* under the header */
    const char *footer; /* after "(COUNT" */
} styles[] = {
    {.left = "", .between = ",", .right = ""},
    {.left = "", .between = ", ", .right = ""},
    {.left = "", .between = ";", .right = ";;"},
    {.left = "", .between = "\t", .right = ""},
    {.left = "  ", .between = "   ", .right = " "},
    {.left = "\"", .between = "\",\"", .right = "\""},
    {.left = "", .between = "|", .right = "", .footer = " rows)"},
    {.left = " ", .between = " | ", .right = "", .rule = "----+----", .footer = " rows)"},
    {.left = "| ", .between = " | ", .right = " |", .rule = "|---|--:|"},
    {.left = "│ ", .between = " │ ", .right = " │", .rule = "├───┼───┤"},
};

enum columns {
    COLUMNS_BARE,
    COLUMNS_HEADED,
    COLUMNS_REVERSED,
    COLUMNS_AFTER_LABEL,
    COLUMNS_COUNT
};

struct writer {
    uint64_t random;
    enum row_kind kind;
    struct style style;
    enum columns columns;
    const char *line_end;
    struct buffer text;
    uint64_t line; /* the number of the last one */
};

static void add_line(struct writer *writer, const char *text)
{
    buffer_format(&writer->text, "%s%s", text, writer->line_end);
    writer->line++;
}

/* `value` is NULL where the line has lost that cell. */
static void add_cells(struct writer *writer, const char *label, const char *key, const char *value)
{
    const bool reversed = writer->columns == COLUMNS_REVERSED;
    if (writer->kind == ROW_KEY && writer->columns <= COLUMNS_HEADED)
        value = NULL;
    const char *cells[] = {writer->columns == COLUMNS_AFTER_LABEL ? label : NULL,
                           reversed ? value : key, reversed ? key : value};
    const char *before = writer->style.left;
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        if (cells[i] == NULL)
            continue;
        buffer_format(&writer->text, "%s%s", before, cells[i]);
        before = writer->style.between;
    }
    add_line(writer, writer->style.right);
}

static void add_header(struct writer *writer)
{
    if (writer->columns == COLUMNS_BARE)
        return;
    const bool is_named = writer->columns != COLUMNS_HEADED;
    add_cells(writer, "n", is_named ? "Key" : "id", is_named ? "Value" : "amount");
    if (writer->style.rule != NULL)
        add_line(writer, writer->style.rule);
}

static int64_t random_number(uint64_t *random)
{
    static const uint64_t bounds[] = {10, 1000, 100000, 100000000, UINT64_C(1) << 52};
    const int64_t size = (int64_t)random_below(random, PICK(random, bounds));
    return random_below(random, 8) == 0 ? -size : size;
}

static void spell(char *cell, int64_t number, uint64_t *random)
{
    static const char *const endings[] = {"", "", "", "", ".0", ".00"};
    const char *sign = number >= 0 && random_below(random, 8) == 0 ? "+" : "";
    (void)snprintf(cell, CELL_BYTES, "%s%" PRId64 "%s", sign, number, PICK(random, endings));
}

/* None of these turns one integer into another, which no reader could notice. */
static void spoil_cell(char *cell, uint64_t *random)
{
    static const char *const stand_ins[] = {"n/a",
                                            "NULL",
                                            "#N/A",
                                            "#NV",
                                            "?",
                                            "1.29E+06",
                                            "1.000",
                                            "1 290",
                                            "12,90,832",
                                            "1\302\240290",
                                            "12.5",
                                            "1O",
                                            "9007199254740992.0",
                                            "99999999999999999999"};
    static const char *const prefixes[] = {"\xE2\x80\x93", "\xE2\x80\x8B", "$", "'", "\"", "l"};
    static const char *const suffixes[] = {"O", "%", " kg", "?", "\"", "-"};
    char sound[CELL_BYTES];
    memcpy(sound, cell, CELL_BYTES);
    const uint64_t way = random_below(random, 4);
    (void)snprintf(cell, CELL_BYTES, "%s%.24s%s", way == 0 ? PICK(random, prefixes) : "",
                   way < 2 ? sound : PICK(random, stand_ins),
                   way == 1 ? PICK(random, suffixes) : "");
}

static void add_row(struct writer *writer, struct pair row, bool is_spoiled)
{
    char key[CELL_BYTES] = "";
    char value[CELL_BYTES] = "";
    spell(key, row.key, &writer->random);
    spell(value, row.value, &writer->random);
    const bool has_value = writer->kind == ROW_PAIR;
    const uint64_t way = is_spoiled ? random_below(&writer->random, has_value ? 7 : 2) : UINT64_MAX;
    if (way <= 2)
        spoil_cell(key, &writer->random);
    if (way == 2)
        memcpy(value, key, CELL_BYTES);
    if (way == 3)
        spoil_cell(value, &writer->random);
    if (way == 4)
        key[0] = '\0';
    if (way == 5) /* two lines have run together */
        buffer_format(&writer->text, "%s7%s7", writer->style.left, writer->style.between);
    add_cells(writer, "3", key, way == 6 ? NULL : value);
}

/* Returns the number of the spoiled line. `spoiled` may be past the rows. */
static uint64_t write_rows(struct writer *writer, const struct pair *rows, size_t count,
                           size_t spoiled)
{
    static const char *const openers[] = {"", "# exported today", "Stock report", "```"};
    static const char *const fillers[] = {"", " ", "# checked", ",,"};
    uint64_t *random = &writer->random;
    uint64_t spoiled_line = 0;
    if (random_below(random, 4) == 0)
        buffer_add_text(&writer->text, BYTE_ORDER_MARK);
    while (random_below(random, 3) == 0 && writer->line < 4)
        add_line(writer, PICK(random, openers));
    add_header(writer);
    for (size_t row = 0; row < count; row++) {
        add_row(writer, rows[row], row == spoiled);
        spoiled_line = row == spoiled ? writer->line : spoiled_line;
        if (random_below(random, 12) == 0)
            add_line(writer, PICK(random, fillers));
        if (random_below(random, 20) == 0)
            add_header(writer);
    }
    if (writer->style.footer != NULL)
        buffer_format(&writer->text, "(%u%s", (unsigned)count, writer->style.footer);
    write_file("rows", writer->text.bytes, writer->text.length);
    return spoiled_line;
}

static struct writer random_writer(uint64_t seed)
{
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    struct writer writer = {.random = seed, .kind = seed % 3 == 0 ? ROW_KEY : ROW_PAIR};
    writer.style = PICK(&writer.random, styles);
    writer.columns = (enum columns)random_below(&writer.random, COLUMNS_COUNT);
    writer.line_end = PICK(&writer.random, line_ends);
    return writer;
}

static void check_random_file(uint64_t seed, bool is_spoiled)
{
    static struct outcome outcome;
    struct writer writer = random_writer(seed);
    struct pair rows[12] = {0};
    const size_t count = 2 + random_below(&writer.random, COUNT_OF(rows) - 1);
    for (size_t row = 0; row < count; row++) {
        rows[row].key = random_number(&writer.random);
        rows[row].value = writer.kind == ROW_PAIR ? random_number(&writer.random) : 0;
    }
    /* The first row is the hardest, since it could be a title. */
    const size_t spoiled = seed % 2 == 0 ? 0 : random_below(&writer.random, count);
    const uint64_t line = write_rows(&writer, rows, count, is_spoiled ? spoiled : count);
    read_rows(&outcome, writer.kind, (struct row_options){0}, true, 5);
    const bool is_told = is_spoiled && (!outcome.read || names_line(&outcome.remarks, line));
    if (!has_rows(&outcome, rows, count) && !is_told) {
        print_error("seed %" PRIu64 ", spoiled line %" PRIu64 ":\n%s\n", seed, line,
                    writer.text.bytes);
        fail_test(__FILE__, __LINE__, outcome.read ? "wrong rows in silence" : outcome.error.text);
    }
    buffer_release(&writer.text);
}

TEST(a_sound_file_gives_its_rows)
{
    for (uint64_t seed = 0; seed < FILES; seed += sweep_step())
        check_random_file(seed, false);
}

TEST(a_spoiled_line_is_never_passed_in_silence)
{
    for (uint64_t seed = 0; seed < FILES; seed += sweep_step())
        check_random_file(seed, true);
}

/* Rows of plain digits, with a few bytes changed to those that a short path has to look out for. */
static void write_nearly_clean_rows(struct writer *writer)
{
    static const char strays[] = "-\"\r\n,; \t/:.0\xB0";
    uint64_t *random = &writer->random;
    add_header(writer);
    for (size_t row = 0; row < MOST_ROWS / 2; row++) {
        char cells[2][CELL_BYTES];
        for (size_t i = 0; i < COUNT_OF(cells); i++) {
            const uint64_t digits =
                1 + random_below(random, random_below(random, 40) == 0 ? 19 : 8);
            (void)snprintf(cells[i], CELL_BYTES, "%s%019" PRIu64,
                           random_below(random, 60) == 0 ? "-" : "",
                           random_next(random) % UINT64_C(10000000000000000000));
            cells[i][digits] = '\0';
        }
        add_cells(writer, "3", cells[0], cells[1]);
    }
    for (uint64_t left = random_below(random, 12); left > 0; left--)
        writer->text.bytes[random_below(random, writer->text.length)] = PICK(random, strays);
    write_file("rows", writer->text.bytes, writer->text.length - random_below(random, 4));
}

TEST(the_short_paths_give_what_the_long_one_does)
{
    size_t rows_compared = 0;
    for (uint64_t seed = 0; seed < NEARLY_CLEAN_FILES; seed += sweep_step()) {
        struct writer writer = random_writer(seed);
        write_nearly_clean_rows(&writer);
        /* Pairs are also read as a key list. */
        rows_compared += compare_paths(seed % 3 == 2 ? ROW_PAIR : ROW_KEY,
                                       1 + random_below(&writer.random, 100));
        buffer_release(&writer.text);
    }
    assert_true(rows_compared > NEARLY_CLEAN_FILES / sweep_step() * MOST_ROWS / 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sound_file_gives_its_rows),
        cmocka_unit_test(a_spoiled_line_is_never_passed_in_silence),
        cmocka_unit_test(the_short_paths_give_what_the_long_one_does),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
