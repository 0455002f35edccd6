#include "bptree/exercise/key_table.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "bptree/base/edit_distance.h"
#include "bptree/base/report.h"
#include "bptree/base/span.h"

bool key_table_add(struct key_table *table, const struct word *key, struct error *error)
{
    if (table->count == EXERCISE_MOST_KEYS)
        return WRONG_WORDS(
            error,
            "%s is one key too many: an exercise has at most %d, those of its trees included",
            quote_text(key->text).text, EXERCISE_MOST_KEYS);
    table->mentions[table->count] = (struct mention){
        .position = table->count,
        .is_number = key->kind == WORD_NUMBER,
        .quoted = key->quoted,
        .number = key->number,
        .offset = table->spellings.length,
    };
    table->count++;
    buffer_add(&table->spellings, key->text, strlen(key->text) + 1);
    word_spell(key, &table->spellings);
    buffer_add(&table->spellings, "", 1);
    return !table->spellings.failed || error_no_memory(error);
}

/* How many mentions are of some sort, and the first of them. */
struct sort_of_key {
    size_t count;
    const char *first;
};

static struct sort_of_key count_mentions(const struct key_table *table,
                                         bool (*is_of_sort)(const struct mention *mention))
{
    struct sort_of_key sort = {0};
    for (size_t i = 0; i < table->count; i++) {
        if (is_of_sort(&table->mentions[i]) && sort.count++ == 0)
            sort.first = table->mentions[i].text;
    }
    return sort;
}

static bool is_number(const struct mention *mention)
{
    return mention->is_number;
}

static bool is_name(const struct mention *mention)
{
    return !mention->is_number;
}

static bool is_name_with_digit_first(const struct mention *mention)
{
    return is_name(mention) && is_digit(mention->text[0]);
}

static bool is_file_name(const struct mention *mention)
{
    const char *ending = strrchr(mention->text, '.');
    return !mention->quoted && ending != NULL &&
           (strcasecmp(ending, ".txt") == 0 || strcasecmp(ending, ".csv") == 0);
}

/* A slip for one of the longer verbs, or a word of the sentences that exercises are set in. */
static bool is_stray_word(const struct mention *mention)
{
    static const char *const verbs[] = {"insert", "delete", "search", "expect"};
    static const char *const others[] = {"add",  "remove", "find", "inserting", "deleting", "del",
                                         "key",  "keys",   "the",  "into",      "for",      "to",
                                         "삽입", "삭제",   "검색", NULL};
    if (mention->is_number || mention->quoted)
        return false;
    bool is_stray = span_is_among(span_of(mention->text), others);
    for (size_t i = 0; i < COUNT_OF(verbs); i++)
        is_stray |= edit_distance(mention->text, strlen(mention->text), verbs[i]) <= 1;

    return is_stray;
}

static bool require_one_sort(const struct key_table *table, struct error *error)
{
    const struct sort_of_key numbers = count_mentions(table, is_number);
    const struct sort_of_key names = count_mentions(table, is_name);
    if (numbers.count == 0 || names.count == 0)
        return true;
    if (names.count <= numbers.count || count_mentions(table, is_stray_word).count == names.count)
        return WRONG_WORDS(
            error,
            "%s is no verb, and no integer like the other keys; the verbs are " VERB_LIST
            ", as in: insert 5 7 delete 5",
            quote_text(names.first).text);
    return WRONG_WORDS(error,
                       "%s is an integer among names such as %s; keys are all one or all the "
                       "other, and any word is a key but " VERB_LIST,
                       quote_text(numbers.first).text, quote_text(names.first).text);
}

/* Among names no word is wrong, so a misspelt verb can only be suspected. */
static void note_odd_names(const struct key_table *table)
{
    const struct sort_of_key strays = count_mentions(table, is_stray_word);
    const struct sort_of_key files = count_mentions(table, is_file_name);
    const struct sort_of_key numerals = count_mentions(table, is_name_with_digit_first);
    if (strays.count > 0)
        report_note(NOWHERE, "%s is taken for a key; the verbs are " VERB_LIST,
                    quote_text(strays.first).text);
    if (files.count > 0)
        report_note(NOWHERE, "%s is taken for a key; to read a file, write: bptree -x 4 - < FILE",
                    quote_text(files.first).text);
    if (numerals.count > 0 && numerals.count == table->count)
        report_note(NOWHERE, "%s is a name, not an integer, so it sorts as text",
                    quote_text(numerals.first).text);
}

/* The bytes of UTF-8 sort as its code points do. */
static int compare_names(const char *a, const char *b)
{
    size_t i = 0;
    while (a[i] != '\0' && lower_case(a[i]) == lower_case(b[i]))
        i++;
    const int difference = (uint8_t)lower_case(a[i]) - (uint8_t)lower_case(b[i]);
    return difference != 0 ? difference : strcmp(a, b);
}

static int compare_mentions(const void *one, const void *other)
{
    const struct mention *a = one;
    const struct mention *b = other;
    if (a->is_number)
        return (a->number > b->number) - (a->number < b->number);
    return compare_names(a->text, b->text);
}

bool key_table_finish(struct key_table *table, bool is_quiet, struct error *error)
{
    struct mention *mentions = table->mentions;
    for (size_t i = 0; i < table->count; i++)
        mentions[i].text = table->spellings.bytes + mentions[i].offset;
    if (!require_one_sort(table, error))
        return false;
    if (!is_quiet)
        note_odd_names(table);

    qsort(mentions, table->count, sizeof *mentions, compare_mentions);
    for (size_t i = 0; i < table->count; i++) {
        const char *text = mentions[i].text;
        if (i == 0 || compare_mentions(&mentions[i - 1], &mentions[i]) != 0)
            table->names[table->name_count++] = (struct key_name){text, text + strlen(text) + 1};
        table->ranks[mentions[i].position] = (int64_t)table->name_count - 1;
    }
    return true;
}

void key_table_release(struct key_table *table)
{
    buffer_release(&table->spellings);
}
