#include "bptree/exercise/key_table.h"

#include <stdlib.h>
#include <string.h>

#include "bptree/base/report.h"
#include "bptree/base/span.h"

#define QUOTE_A_KEY "for a key, use quotes that the shell leaves, as in '\"add\"'"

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
    return true;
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
    return !mention->quoted && name_may_be_file(mention->text);
}

static bool is_stray_word(const struct mention *mention)
{
    return !mention->quoted && name_may_be_verb(mention->text);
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

static bool require_no_file(const struct key_table *table, struct error *error)
{
    const struct sort_of_key files = count_mentions(table, is_file_name);
    if (files.count == 0)
        return true;
    return WRONG_WORDS(error,
                       "%s could be a file or a key; to read a file, write: bptree -x DEGREE - < "
                       "FILE; " QUOTE_A_KEY,
                       quote_text(files.first).text);
}

static bool require_no_stray_word(const struct key_table *table, struct error *error)
{
    const struct sort_of_key strays = count_mentions(table, is_stray_word);
    if (strays.count == 0)
        return true;
    return WRONG_WORDS(error,
                       "%s could be a key or part of an instruction; the verbs are " VERB_LIST
                       "; " QUOTE_A_KEY,
                       quote_text(strays.first).text);
}

static void note_numerals(const struct key_table *table)
{
    const struct sort_of_key numerals = count_mentions(table, is_name_with_digit_first);
    if (numerals.count > 0 && numerals.count == table->count)
        report_note(NOWHERE, "%s is a name, not an integer, so it sorts as text",
                    quote_text(numerals.first).text);
}

/* The bytes of UTF-8 sort as its code points do. */
int key_names_compare(const char *a, const char *b)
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
    return key_names_compare(a->text, b->text);
}

bool key_table_finish(struct key_table *table, struct error *error)
{
    struct mention *mentions = table->mentions;
    for (size_t i = 0; i < table->count; i++)
        mentions[i].text = table->spellings.bytes + mentions[i].offset;
    if (!require_no_file(table, error) || !require_one_sort(table, error) ||
        !require_no_stray_word(table, error))
        return false;
    note_numerals(table);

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
