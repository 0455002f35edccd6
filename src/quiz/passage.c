#include "bptree/quiz/passage.h"

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"
#include "bptree/base/unicode.h"
#include "bptree/quiz/pass.h"

#define GAPS " \t,;|"

static bool has_names(const struct passage_reader *reader)
{
    return !reader->keys->mentions->is_number;
}

/* Passes a name in quotes, and copies it without them. Two quotes in a row stand for one. */
static bool take_quoted(struct span *text, char key[NAME_MOST_BYTES + 1])
{
    struct span rest = *text;
    if (!pass_one_of(&rest, "\"'"))
        return false;
    const char quote[] = {*text->begin, '\0'};
    for (size_t length = 0; length <= NAME_MOST_BYTES; length++) {
        if (rest.begin == rest.end || is_one_of(*rest.begin, LINE_ENDS))
            break;
        key[length] = *rest.begin++;
        if (key[length] == *quote && !span_take(&rest, quote)) {
            key[length] = '\0';
            *text = rest;
            return true;
        }
    }
    return false;
}

/* Passes a word, and spells it as the key table would. False if it cannot be a key. */
static bool take_spelling(const struct passage_reader *reader, struct span *text,
                          char key[NAME_MOST_BYTES + 1])
{
    if (has_names(reader) && take_quoted(text, key))
        return key[0] != '\0';
    struct span word = pass_until(text, GAPS LINE_ENDS "[]()");
    /* Some books write 5* for the entry of a leaf, and a colon ends the words of a step. */
    while (word.end > word.begin && is_one_of(word.end[-1], "*:."))
        word.end--;
    if (span_length(word) == 0 || span_length(word) > NAME_MOST_BYTES)
        return false;
    memcpy(key, word.begin, span_length(word));
    key[span_length(word)] = '\0';
    if (has_names(reader))
        return true;
    int64_t number = 0;
    if (!decimal_parse(key, &number))
        return false;
    *decimal_print(key, number) = '\0';
    return true;
}

/* Both are as decimal_print gives them, so the longer is the further from zero. */
static int compare_integers(const char *a, const char *b)
{
    if ((*a == '-') != (*b == '-'))
        return *a == '-' ? -1 : 1;
    const int by_size = strlen(a) != strlen(b) ? (strlen(a) > strlen(b) ? 1 : -1) : strcmp(a, b);
    return *a == '-' ? -by_size : by_size;
}

/* Sets the rank that the key has, or else the one that it would get. */
static bool find_key(const struct passage_reader *reader, const char *key, int64_t *rank)
{
    size_t low = 0;
    size_t high = reader->keys->name_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        const char *other = reader->keys->names[middle].text;
        if ((has_names(reader) ? key_names_compare : compare_integers)(other, key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    *rank = (int64_t)low;
    return low < reader->keys->name_count && strcmp(reader->keys->names[low].text, key) == 0;
}

static bool admit_key(struct passage_reader *reader, const char *key, int64_t rank)
{
    struct key_table *table = reader->keys;
    struct word word = {.kind = has_names(reader) ? WORD_NAME : WORD_NUMBER};
    if (reader->stray_count == MOST_STRAY_KEYS || table->name_count == EXERCISE_MOST_KEYS ||
        strlen(key) > NAME_MOST_BYTES)
        return false;
    memcpy(word.text, key, strlen(key));
    struct buffer *copy = &reader->stray_keys[reader->stray_count++];
    buffer_add(copy, key, strlen(key) + 1);
    word_spell(&word, copy);
    buffer_add(copy, "", 1);
    struct key_name *name = &table->names[rank];
    memmove(name + 1, name, (table->name_count++ - (size_t)rank) * sizeof *name);
    *name = (struct key_name){copy->bytes, copy->bytes + strlen(key) + 1};
    for (size_t i = 0; i < table->count; i++)
        table->ranks[i] += table->ranks[i] >= rank;
    return true;
}

static bool take_key(struct passage_reader *reader, struct span *text, bool admits, int64_t *rank)
{
    char key[NAME_MOST_BYTES + 1];
    if (!take_spelling(reader, text, key))
        return false;
    if (find_key(reader, key, rank))
        return true;
    /* The table's names have nothing that a terminal obeys. */
    const struct escaped escaped = escape_name(key);
    return find_key(reader, escaped.text, rank) ||
           (admits && admit_key(reader, escaped.text, *rank));
}

bool passage_take_key(struct passage_reader *reader, struct span *text, int64_t *rank)
{
    struct span rest = *text;
    if (!take_key(reader, &rest, false, rank))
        return false;
    *text = rest;
    return true;
}

/* Reads what stands in the node, up to a bracket, a comment or the end of the line. */
static void read_keys(struct passage_reader *reader, struct span *text, struct passage *passage,
                      struct written_node *node)
{
    const char *gaps = has_names(reader) ? GAPS : GAPS "_";
    for (pass_bytes(text, gaps); text->begin < text->end; pass_bytes(text, gaps)) {
        const char *start = text->begin;
        int64_t rank = 0;
        if (*start == *reader->open || *start == *reader->close || is_one_of(*start, "#" LINE_ENDS))
            return;
        if (span_take(text, "...")) {
            node->is_left_out = true;
            pass_bytes(text, ".");
        } else if (take_key(reader, text, reader->admits_keys, &rank)) {
            passage->ranks = memory_grow(passage->ranks, &passage->rank_capacity,
                                         passage->rank_count + 1, sizeof *passage->ranks);
            passage->ranks[passage->rank_count++] = rank;
            node->count++;
        } else {
            node->is_spoiled = true;
            text->begin += text->begin == start;
        }
    }
}

/* A long line may have been wrapped in the middle of a node, which then closes further on. */
static bool closes_later(const struct passage_reader *reader, struct span text)
{
    pass_until(&text, (const char[]){*reader->open, *reader->close, '#', '\0'});
    return span_starts_with(text, reader->close);
}

/* `text` starts after the opening bracket. False if what follows is no node. */
static bool read_node(struct passage_reader *reader, struct span *text, struct passage *passage,
                      struct written_node *node)
{
    const bool starts_with_word = text->begin < text->end && is_ascii_letter(*text->begin);
    /* Such as (borrowed 16 from the left). */
    if (*reader->open == '(' && starts_with_word && !has_names(reader))
        return false;
    node->first_key = (uint32_t)passage->rank_count;
    read_keys(reader, text, passage, node);
    if (is_next(*text, LINE_ENDS) && closes_later(reader, *text)) {
        while (pass_one_of(text, LINE_ENDS))
            read_keys(reader, text, passage, node);
    }
    const bool is_closed = span_take(text, reader->close);
    if (node->count == 0)
        return node->is_spoiled ? has_names(reader) : is_closed;
    node->is_spoiled |= node->is_left_out;
    node->is_spoiled |= !is_closed && span_starts_with(*text, reader->open);
    return true;
}

/* Beyond ASCII, these ranges have the arrows, the bullets and the lines of boxes. */
static bool is_punctuation(uint32_t code)
{
    if (code < 0x80)
        return !is_ascii_letter((char)code) && !is_digit((char)code);
    return code < 0xC0 || (code >= 0x2000 && code < 0x2C00) || (code >= 0x3000 && code < 0x3040);
}

/* Passes a word or a mark outside the nodes, and tells `next` of it. True for a loose key. */
static bool read_between(struct passage_reader *reader, struct span *text,
                         struct written_node *next)
{
    const char *start = text->begin;
    int64_t rank = 0;
    next->after_slash |= *start == '/';
    if (is_punctuation(utf8_take(&text->begin, text->end)))
        return false;
    next->after_word = true;
    pass_until(text, GAPS LINE_ENDS "[]()#");
    struct span word = {start, text->begin};
    if (has_names(reader))
        return passage_take_key(reader, &word, &rank);
    pass_until(&word, DIGITS);
    return word.begin < word.end;
}

static struct passage read_passage(struct passage_reader *reader, struct span text,
                                   bool has_comments)
{
    struct written_node next = {0};
    struct passage passage = {0};
    while (text.begin < text.end) {
        const char *start = text.begin;
        struct written_node node = next;
        if (has_comments && *start == '#') {
            pass_line(&text);
        } else if (!span_take(&text, reader->open)) {
            passage.has_loose_key |= read_between(reader, &text, &next);
        } else if (read_node(reader, &text, &passage, &node)) {
            passage.nodes = memory_grow(passage.nodes, &passage.node_capacity,
                                        passage.node_count + 1, sizeof *passage.nodes);
            passage.nodes[passage.node_count++] = node;
            next = (struct written_node){0};
        } else {
            text.begin = start + 1;
        }
    }
    return passage;
}

struct passage passage_read(struct passage_reader *reader, struct span text)
{
    return read_passage(reader, text, true);
}

void passage_release(struct passage *passage)
{
    memory_release(passage->nodes);
    memory_release(passage->ranks);
}

static void read_whole(struct passage_reader *reader, struct span whole)
{
    passage_release(&reader->whole);
    reader->whole = read_passage(reader, whole, false);
}

void passage_reader_start(struct passage_reader *reader, struct key_table *keys, struct span whole)
{
    *reader = (struct passage_reader){.keys = keys, .open = "[", .close = "]", .admits_keys = true};
    read_whole(reader, whole);
    if (reader->whole.node_count == 0) {
        reader->open = "(";
        reader->close = ")";
        read_whole(reader, whole);
    }
    reader->admits_keys = false;
    /* Each stray key has changed the ranks that were read before it. */
    if (reader->stray_count > 0)
        read_whole(reader, whole);
}

void passage_reader_release(struct passage_reader *reader)
{
    for (size_t i = 0; i < reader->stray_count; i++)
        buffer_release(&reader->stray_keys[i]);
    passage_release(&reader->whole);
}
