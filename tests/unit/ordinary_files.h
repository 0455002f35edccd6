/* For test_rows_ordinary.c: a sound file, drawn from a seed, whose meaning no person would doubt.
 */
#ifndef TESTS_ORDINARY_FILES_H
#define TESTS_ORDINARY_FILES_H

#include "rows_outcome.h"

#include "bptree/base/decimal.h"

enum {
    MOST_COLUMNS = 4,
    MOST_ORDINARY_ROWS = 6
};

#define PICK(file, choices) ((choices)[random_below(&(file)->random, COUNT_OF(choices))])

/* @ stands for one of the names `key` and `value`, and $ for the other. None has a bare number. */
static const char *const sentences[] = {
    "sorted by @, $",

    "ORDER BY @, $ DESC",
    "@ and then $",
    "first the @, then the $",
    "@s and $s",
    "@s, by $",
    "List of @ $ pairs",
    "@ $ pairs for the second lab",
    "@/$ pairs, as exported",
    "a @-$ store",
    "each @ has a $",
    "@ per $",
    "@ is twice the $",
    "@; $ is unique",
    "the @ comes from the sensor; the $ does not",
    "@, $ and nothing else",
    "Note: @ may be negative",
    "Note: @, rounded",
    "TODO: check @, $ again",
    "@: the customer's number",
    "@: amount",
    "sort: @",
    "@: id, $: amount",
    "@ = $",
    "@ = f($)",
    "@ = -$",
    "Sorted by: @, $",
    "order by: @ $",
    "@ == $",
    "@ > $",
    "@ <= $",
    "@ = $ * $",
    "@=$*10",
    "@ -> twice the $",
    "maps @ -> $ for all users",

    "Index of every @ that was sold in May",
    "monkey, turkey and valuer",
    "no @ without a $!",
    "is the @ really the $?",
    "\"@\" is not \"$\"",
    "SELECT @, $ FROM pairs",
    "awk '{print @, $}'",
    "see https://example.org/@/$",
    "@_$.csv",
    "(@ in cents, $ as given)",
    "@는 $의 두 배",
    "@, $ 순서로 정렬",
    "@ 값은 $ 값의 제곱입니다",
    "按 @，$ 排序",
    "@是$的两倍",
    "@ 等于 $ 的十倍",
    "@は$の二倍です",
    "@、$の順に並べ替え",
    "@ равно $",
    "сортировка по @, $",
    "nach @, $ sortiert",
    "@ ist größer als $",
    "trié par @ ; $ ensuite",
    "@ es el doble de $",
    "@ ضعف $",
    "@ \xE9gal \xE0 $",                      /* Latin-1 */
    "@\xB4\xC2 $\xC0\xC7 \xB5\xCE \xB9\xE8", /* EUC-KR */
    "Stock report",
    "Exported on Monday, by hand",
};

/* Only in comments. As a title each would be a bad row, or a header with a long name. */
static const char *const remarks[] = {"@ = $ * 10",
                                      "@ = 2 * $ + 1",
                                      "@ / $ = 3",
                                      "@ < 100, $ > 0",
                                      "@ (2024), $ of week 7",
                                      "1. @ 2. $",
                                      "sorted by @,$",
                                      "@, then $",
                                      "@ | $ would be the other way round"};

static const char *const dates[] = {"2024-05", "2023-2024", "05/2024", "1999/00", "2019–2021"};

/* How some program sets out its lines. */
static const struct style {
    const char *left;
    const char *between;
    const char *right;
    const char *rule; /* under the header */
} styles[] = {
    {"", ",", "", NULL},           {"", ", ", "", NULL},         {"", ";", "", NULL},
    {"", "; ", "", NULL},          {"", "\t", "", NULL},         {"", " ", "", NULL},
    {"  ", "   ", "", NULL},       {"", "  ", "", "---  -----"}, {"", "|", "", NULL},
    {" ", " | ", "", "----+----"}, {"\"", "\",\"", "\"", NULL},  {"| ", " | ", " |", "|---|---|"},
    {"", "，", "", NULL},
};

enum header_form {
    HEADER_NONE,
    HEADER_OTHER_NAMES,
    HEADER_ONE_NAME,
    HEADER_BOTH_NAMES,
    HEADER_COMMENT,
    HEADER_FORM_COUNT
};

struct ordinary_file {
    uint64_t random;
    struct buffer text;
    const char *line_end;
    struct style style;
    enum header_form form;
    size_t columns;
    size_t key_column;
    size_t value_column; /* past the last if there is none */

    /* The meaning. */
    enum row_kind kind;
    struct pair rows[MOST_ORDINARY_ROWS];
    size_t count;
    bool may_give_order; /* some prose above the rows has the name `value` first */
};

static inline size_t below(struct ordinary_file *file, size_t bound)
{
    return (size_t)random_below(&file->random, bound);
}

static inline void add_line(struct ordinary_file *file, const char *text)
{
    buffer_format(&file->text, "%s%s", text, file->line_end);
}

static inline size_t count_words(const char *text)
{
    size_t words = 1;
    for (; *text != '\0'; text++)
        words += *text == ' ';
    return words;
}

static inline void add_prose(struct ordinary_file *file, const char *prose)
{
    static const char *const names[][2] = {{"key", "value"}, {"value", "key"}, {"value", "key"},
                                           {"Value", "key"}, {"Key", "Value"}, {"VALUE", "KEY"}};
    const char *const *pair = PICK(file, names);
    /* With a word for each column it would be a list of names, and as good as the header. */
    const bool needs_more =
        count_words(prose) == file->columns && file->columns > 2 && file->form == HEADER_COMMENT;
    file->may_give_order |= file->count == 0 && lower_case(*pair[0]) == 'v';
    for (; *prose != '\0'; prose++) {
        if (*prose == '@' || *prose == '$')
            buffer_add_text(&file->text, pair[*prose == '$']);
        else
            buffer_add(&file->text, prose, 1);
    }
    add_line(file, needs_more ? " today" : "");
}

static inline void add_comment(struct ordinary_file *file)
{
    static const char *const openers[] = {"# ", "# ", "#", "## ", "  # ", "#\t"};
    buffer_add_text(&file->text, PICK(file, openers));
    add_prose(file, below(file, 6) == 0 ? PICK(file, remarks) : PICK(file, sentences));
}

static inline void add_cells(struct ordinary_file *file, struct style style, const char *key,
                             const char *value, const char *other)
{
    for (size_t column = 0; column < file->columns; column++) {
        const char *cell = column == file->value_column ? value : other;
        buffer_format(&file->text, "%s%s", column == 0 ? style.left : style.between,
                      column == file->key_column ? key : cell);
    }
    add_line(file, style.right);
}

static inline void add_header_comment(struct ordinary_file *file)
{
    static const char *const openers[] = {"# ", "# ", "#", "# columns: "};
    static const char *const links[] = {",",   ", ",   ";",  "\t",   " ",
                                        " | ", " -> ", "->", " => ", " → "};
    struct style style = {PICK(file, openers), PICK(file, links), "", NULL};
    /* Three words are a list of names only above rows that have spaces too. */
    if (file->columns > 2 && strcmp(style.between, " ") == 0)
        style.between = file->style.between;
    add_cells(file, style, "key", "value", "note");
}

static inline void add_header(struct ordinary_file *file)
{
    static const char *const keys[] = {"key", "Key", "KEY"};
    static const char *const values[] = {"value", "Value", "VALUE"};
    static const char *const others[] = {"id", "amount", "n", "Größe", "번호", "key_id", "value2"};
    const bool names_both = file->form == HEADER_BOTH_NAMES;
    const bool names_key = file->form == HEADER_ONE_NAME && below(file, 2) == 0;
    const bool names_value = file->form == HEADER_ONE_NAME && !names_key;
    const char *key = names_both || names_key ? PICK(file, keys) : PICK(file, others);
    const char *value = names_both || names_value ? PICK(file, values) : PICK(file, others);
    add_cells(file, file->style, key, value, PICK(file, others));
    if (file->style.rule != NULL)
        add_line(file, file->style.rule);
}

static inline void add_opening(struct ordinary_file *file)
{
    if (file->columns > 1 && below(file, 12) == 0)
        add_line(file, PICK(file, dates));
    for (size_t left = below(file, 4); left > 0; left--) {
        const char *title = PICK(file, sentences);
        /* One word above two columns of a key list is refused, as a sign of row labels. */
        if (below(file, 2) == 0 || (count_words(title) == 1 && file->kind == ROW_KEY))
            add_comment(file);
        else
            add_prose(file, title);
        if (below(file, 5) == 0)
            add_line(file, "");
    }
    if (file->form == HEADER_COMMENT) {
        add_header_comment(file);
        if (below(file, 6) == 0)
            add_prose(file, PICK(file, sentences));
    } else if (file->form != HEADER_NONE) {
        add_header(file);
        if (below(file, 6) == 0)
            add_comment(file);
    }
}

static inline void add_row(struct ordinary_file *file)
{
    static const char *const others[] = {"ann", "7", "key", "x1", "서울"};
    char key[DECIMAL_MAX_BYTES + 1];
    char value[DECIMAL_MAX_BYTES + 1];
    struct pair row = {.key = (int64_t)(500 * file->count + 1 + below(file, 499))};
    row.value = (int64_t)(random_next(&file->random) >> (1 + below(file, 63))) - 20;
    *decimal_print(key, row.key) = '\0';
    *decimal_print(value, row.value) = '\0';
    add_cells(file, file->style, key, value, PICK(file, others));
    file->rows[file->count++] = (struct pair){row.key, file->kind == ROW_PAIR ? row.value : 0};
}

static inline void draw_columns(struct ordinary_file *file)
{
    const bool names_both = file->form >= HEADER_BOTH_NAMES;
    file->columns = names_both && below(file, 3) == 0 ? 3 + below(file, MOST_COLUMNS - 2) : 2;
    if (file->kind == ROW_KEY && file->form != HEADER_ONE_NAME && below(file, 3) == 0)
        file->columns = 1;
    file->value_column = 1;
    if (file->form >= HEADER_ONE_NAME && file->columns > 1) {
        file->key_column = below(file, file->columns);
        file->value_column =
            (file->key_column + 1 + below(file, file->columns - 1)) % file->columns;
    }
}

/* Release its text. */
static inline struct ordinary_file draw_ordinary_file(uint64_t seed)
{
    static const char *const line_ends[] = {"\n", "\n", "\r\n"};
    struct ordinary_file file = {.random = seed, .kind = seed % 3 == 0 ? ROW_KEY : ROW_PAIR};
    file.line_end = PICK(&file, line_ends);
    file.style = PICK(&file, styles);
    file.form = (enum header_form)below(&file, HEADER_FORM_COUNT);
    draw_columns(&file);
    add_opening(&file);
    for (size_t left = 1 + below(&file, MOST_ORDINARY_ROWS); left > 0; left--) {
        add_row(&file);
        if (below(&file, 5) == 0)
            add_comment(&file);
    }
    return file;
}

#endif
