#include "bptree/exercise/words.h"

#include <string.h>
#include <strings.h>

#include "bptree/base/decimal.h"
#include "bptree/base/edit_distance.h"
#include "bptree/base/memory.h"
#include "bptree/base/unicode.h"

const char *const verb_names[VERB_COUNT] = {"insert", "delete", "search",
                                            "range",  "from",   "expect"};

/* Each list of strings ends in NULL. */

/* What only parts words. So does an apostrophe before a [, which Windows' cmd leaves there. */
static const char ascii_gaps[] = " \t\r\n\v\f\x1A,;(){}|";
static const char *const other_gaps[] = {
    "\u00A0", "\u2002", "\u2003", "\u2009", "\u200B", "\u202F", "\u3000", BYTE_ORDER_MARK,
    "，",     "、",     "。",     "；",     "（",     "）",     "⟨",      "⟩",
    "〈",     "〉",     "•",      "→",      "->",     "-->",    "↔",      "⇄",
    "<->",    "<-->",   NULL};

/* Ramakrishnan and Gehrke write 5* for an entry of a leaf, which a PDF may give as 5∗. */
static const char *const marks_after_word[] = {".", ":", "*", "∗", NULL};
static const char *const quote_marks[] = {"\"", "'", "“", "”", "‘", "’", NULL};
static const char *const ellipses[] = {"...", "…", ". . .", "⋯", "。。。", NULL};

static const struct quotes {
    const char *open;
    const char *close;
} all_quotes[] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}};

static bool starts_with(const char *text, const char *start)
{
    return *text == *start && strncmp(text, start, strlen(start)) == 0;
}

/* The length of the string in `list` that `text` starts with, or 0. */
static size_t match(const char *text, const char *const *list)
{
    while (*list != NULL && !starts_with(text, *list))
        list++;
    return *list != NULL ? strlen(*list) : 0;
}

static size_t gap_length(const char *text)
{
    if (is_digit(*text) || is_ascii_letter(*text))
        return 0;
    return is_one_of(*text, ascii_gaps) ? 1 : match(text, other_gaps);
}

const char *word_skip_gaps(const char *text)
{
    for (;;) {
        if (*text == '#')
            text += strcspn(text, "\r\n");
        const size_t length = starts_with(text, "'[") ? 1 : gap_length(text);
        if (length == 0 || match(text, ellipses) > 0)
            return text;
        text += length;
    }
}

/* A tree keeps its quotes in a file, or if a slide has curled them. They do not make it a name. */
static const char *skip_quote_before_tree(const char *text)
{
    text = word_skip_gaps(text);
    const size_t quote = match(text, quote_marks);
    return text[quote] == '[' ? text + quote : text;
}

/* Adds bytes to the word's text, and says whether they fit. */
static bool append(struct word *word, const char *bytes, size_t count)
{
    const size_t used = strlen(word->text);
    if (count > NAME_MOST_BYTES - used)
        return false;
    memcpy(word->text + used, bytes, count);
    word->text[used + count] = '\0';
    return true;
}

static bool refuse_length(const char *start, struct error *error)
{
    return WRONG_WORDS(error, "%s is too long for a key, which has at most %d bytes",
                       quote_text(start).text, NAME_MOST_BYTES);
}

/* A PDF may give fi as one character, which would sort after z. The text never grows. */
static void spell_out_ligatures(char *text)
{
    static const char *const ligatures[][2] = {
        {"\uFB00", "ff"}, {"\uFB01", "fi"}, {"\uFB02", "fl"}, {"\uFB03", "ffi"}, {"\uFB04", "ffl"}};
    for (size_t i = 0; i < COUNT_OF(ligatures); i++) {
        const size_t letters = strlen(ligatures[i][1]);
        for (char *at = text; (at = strstr(at, ligatures[i][0])) != NULL;) {
            const char *after = at + strlen(ligatures[i][0]);
            memmove(at + letters, after, strlen(after) + 1);
            memcpy(at, ligatures[i][1], letters);
        }
    }
}

/* The name is escaped here, once, so that no format has to think of terminals. */
static bool make_name(struct word *word, struct error *error)
{
    if (!utf8_is_valid(word->text, strlen(word->text)))
        return WRONG_WORDS(error,
                           "%s is not UTF-8, so it may be in a code page; save the words as UTF-8",
                           quote_text(word->text).text);
    spell_out_ligatures(word->text);
    const struct escaped escaped = escape_name(word->text);
    word->kind = WORD_NAME;
    word->text[0] = '\0';
    return append(word, escaped.text, strlen(escaped.text)) || refuse_length(escaped.text, error);
}

/* Whether the `count` bytes at `start` spell a verb, and which. */
static bool find_verb(const char *start, size_t count, enum verb *verb)
{
    for (*verb = VERB_INSERT; *verb < VERB_COUNT; ++*verb) {
        if (strlen(verb_names[*verb]) == count && strncasecmp(start, verb_names[*verb], count) == 0)
            return true;
    }
    return false;
}

/* Two closing quotes stand for one. A line end is a space: a shell may have split the name. */
static bool take_quoted(const char **rest, const struct quotes *quotes, struct word *word,
                        struct error *error)
{
    const char *start = *rest;
    const size_t close_length = strlen(quotes->close);
    for (*rest += strlen(quotes->open);; ++*rest) {
        if (**rest == '\0')
            return WRONG_WORDS(error, "the quote before %s is never closed; write \"El Said\"",
                               quote_bytes(word->text, strcspn(word->text, " ")).text);
        if (starts_with(*rest, quotes->close)) {
            *rest += close_length;
            if (!starts_with(*rest, quotes->close))
                break;
        }
        *rest += starts_with(*rest, "\r\n");
        if (!append(word, **rest == '\n' ? " " : *rest, 1))
            return refuse_length(start, error);
    }
    word->quoted = true;
    if (word->text[0] == '\0')
        return WRONG_WORDS(error, "%s is an empty name",
                           quote_bytes(start, (size_t)(*rest - start)).text);
    const size_t first_word = strcspn(word->text, " ");
    if (word->text[first_word] == ' ' && find_verb(word->text, first_word, &word->verb))
        return WRONG_WORDS(error,
                           "%s starts with a verb, but its quotes make it one name; leave them "
                           "out, as in: insert 5 7; or in a name, write _ for that space",
                           quote_text(word->text).text);
    return make_name(word, error);
}

static void drop_marks_after(char *text)
{
    char *end = text;
    while (*text != '\0') {
        const size_t mark = match(text, marks_after_word);
        text += size_max(mark, 1);
        end = mark > 0 ? end : text;
    }
    *end = '\0';
}

/* For telling a number. What stands for no ASCII becomes a question mark. */
static void copy_as_ascii(struct span text, char *ascii)
{
    while (text.begin < text.end) {
        const uint32_t code = span_take_plain(&text);
        const uint32_t other = character_is_dash(code) ? '-' : '?';
        *ascii++ = (char)(code < 0x80 ? code : other);
    }
    *ascii = '\0';
}

/* Slides turn the two hyphens of an option into a dash. */
static bool looks_like_option(const char *text)
{
    static const char *const dashes[] = {"--", "–-", "–", "—", NULL};
    const size_t dash = match(text, dashes);
    return dash > 0 && text[dash] >= 'a' && text[dash] <= 'z';
}

/* Such as 1.5, 1-9 or 1/2, but not 50%. */
static bool looks_like_number(const char *ascii)
{
    return strpbrk(ascii, "0123456789") != NULL && ascii[strspn(ascii, "0123456789+-*/.:")] == '\0';
}

void word_set_number(struct word *word, int64_t number)
{
    word->kind = WORD_NUMBER;
    word->number = number;
    *decimal_print(word->text, number) = '\0';
}

/* Always false. */
static bool refuse_dots(struct quote word, struct error *error)
{
    return WRONG_WORDS(error,
                       "%s leaves keys out; write each one, or a run of integers with two dots "
                       "and no spaces, as in " RUN_EXAMPLE,
                       word.text);
}

/* `dots` points into `ascii`. */
static bool start_run(struct word_cursor *cursor, const char *ascii, char *dots, struct word *word,
                      struct error *error)
{
    int64_t first = 0;
    *dots = '\0';
    if (!decimal_parse(ascii, &first) || !decimal_parse(dots + 2, &cursor->run_end))
        return refuse_dots(quote_text(word->text), error);
    word_set_number(word, first);
    return true;
}

static bool classify_key(struct word_cursor *cursor, struct word *word, struct error *error)
{
    char ascii[sizeof word->text];
    copy_as_ascii(span_of(word->text), ascii);
    if (decimal_parse(ascii, &cursor->run_end)) {
        word_set_number(word, cursor->run_end);
        return true;
    }
    char *dots = strstr(ascii, "..");
    if (dots != NULL)
        return start_run(cursor, ascii, dots, word, error);
    if (looks_like_option(word->text))
        return WRONG_WORDS(error,
                           "%s looks like an option, which is an argument of its own and starts "
                           "with two plain hyphens, as in --rules clrs",
                           quote_text(word->text).text);
    if (strcmp(ascii, "-") == 0 || looks_like_number(ascii))
        return WRONG_WORDS(error,
                           "%s is no integer that fits in 64 bits; write keys such as 15 or -3, "
                           "each by itself, a run as " RUN_EXAMPLE ", or a name in double quotes",
                           quote_text(word->text).text);
    return make_name(word, error);
}

/* Leaves the kind at WORD_END for a word that is ignored. */
static bool take_bare(struct word_cursor *cursor, struct word *word, struct error *error)
{
    const char **rest = &cursor->rest;
    const char *start = *rest;
    for (; strchr("[]\"", **rest) == NULL && gap_length(*rest) == 0; ++*rest) {
        if (**rest == ':' && find_verb(start, (size_t)(*rest - start), &word->verb)) {
            ++*rest;
            break;
        }
        if (match(*rest, ellipses) > 0)
            return refuse_dots(quote_bytes(start, strcspn(start, ascii_gaps)), error);
    }
    if (!append(word, start, (size_t)(*rest - start)))
        return refuse_length(start, error);
    const char *dots = strstr(word->text, "..");
    drop_marks_after(word->text);
    if (dots != NULL && dots >= word->text + strlen(word->text))
        return refuse_dots(quote_bytes(start, (size_t)(*rest - start)), error);
    if (word->text[0] == '\0' || strcasecmp(word->text, "and") == 0 ||
        strcasecmp(word->text, "then") == 0)
        return true;
    if (!find_verb(word->text, strlen(word->text), &word->verb))
        return classify_key(cursor, word, error);
    word->kind = WORD_VERB;
    if (verb_takes_tree(word->verb))
        *rest = skip_quote_before_tree(*rest);
    return true;
}

/* In a tree it stands for nodes that are left out. Anywhere else it would stand for keys. */
static bool take_ellipsis(struct word_cursor *cursor, struct word *word, struct error *error)
{
    const char *start = cursor->rest;
    while (match(cursor->rest, ellipses) > 0)
        cursor->rest += match(cursor->rest, ellipses);
    if (!verb_takes_tree(cursor->last_verb) || cursor->last_kind == WORD_NUMBER ||
        cursor->last_kind == WORD_NAME)
        return refuse_dots(quote_bytes(start, (size_t)(cursor->rest - start)), error);
    cursor->rest += match(cursor->rest, quote_marks);
    word->kind = WORD_ELLIPSIS;
    return append(word, ellipses[0], strlen(ellipses[0]));
}

bool word_cut(struct word_cursor *cursor, struct word *word, struct error *error)
{
    static const char marks[] = "[]/";
    static const enum word_kind kinds[] = {WORD_OPEN, WORD_CLOSE, WORD_SLASH};
    const char **rest = &cursor->rest;
    const char *mark = strchr(marks, **rest);
    word->text[0] = '\0';
    if (mark != NULL) {
        word->kind = kinds[mark - marks];
        *rest += 1 + (word->kind == WORD_CLOSE ? match(*rest + 1, quote_marks) : 0);
        return append(word, mark, 1);
    }
    for (size_t i = 0; i < COUNT_OF(all_quotes); i++) {
        if (starts_with(*rest, all_quotes[i].open))
            return take_quoted(rest, &all_quotes[i], word, error);
    }
    if (match(*rest, ellipses) > 0)
        return take_ellipsis(cursor, word, error);
    return take_bare(cursor, word, error);
}

bool name_may_be_verb(const char *name)
{
    /* Many real words are one letter away from "range" or "from", so those two are left out. */
    static const char *const verbs[] = {"insert", "delete", "search", "expect"};
    /* Other words of the sentences that exercises are set in. */
    static const char *const others[] = {
        "add",  "adding", "inserting", "inserted", "remove", "removing",  "deleting",
        "del",  "erase",  "drop",      "find",     "lookup", "searching", "key",
        "keys", "the",    "into",      "for",      "to",     "삽입",      "삭제",
        "검색", "插入",   "删除",      "查找",     NULL};
    for (size_t i = 0; i < COUNT_OF(verbs); i++) {
        if (edit_distance(name, strlen(name), verbs[i]) <= 1)
            return true;
    }
    return span_is_among(span_of(name), others);
}

bool name_may_be_file(const char *name)
{
    static const char *const endings[] = {".txt", ".csv", ".tsv", ".dat", ".in", ".md", NULL};
    const char *ending = strrchr(name, '.');
    return ending != NULL && span_is_among(span_of(ending), endings);
}

static bool reads_back(const char *name)
{
    if (name_may_be_verb(name) || name_may_be_file(name))
        return false;
    struct word_cursor cursor = {.rest = name};
    struct word bare = {.kind = WORD_END};
    struct error unreadable;
    return word_skip_gaps(name) == name && word_cut(&cursor, &bare, &unreadable) &&
           bare.kind == WORD_NAME && strcmp(bare.text, name) == 0;
}

void word_spell(const struct word *key, struct buffer *text)
{
    if (key->kind == WORD_NUMBER || reads_back(key->text)) {
        buffer_add_text(text, key->text);
        return;
    }
    buffer_add_text(text, "\"");
    for (const char *byte = key->text; *byte != '\0'; byte++) {
        buffer_add(text, byte, 1);
        buffer_add_text(text, *byte == '"' ? "\"" : "");
    }
    buffer_add_text(text, "\"");
}
