#include "bptree/exercise/word_reader.h"

enum {
    /* Room for a label in full width, and too little for a number that passes 32 bits. */
    LONGEST_LABEL = 9
};

/* The label at `word`, if there is one. `gap` is the text just before it. */
static struct item_label read_label(struct span gap, const char *word)
{
    struct item_label label = {0};
    while (gap.begin < gap.end)
        label.is_opened = span_take_plain(&gap) == '(';
    struct span text = {word, word + strnlen(word, LONGEST_LABEL)};
    uint32_t code = span_take_plain(&text);
    const bool is_capital = code >= 'A' && code <= 'Z';
    label.is_letter = is_capital || (code >= 'a' && code <= 'z');
    if (label.is_letter) {
        label.number = code - (is_capital ? 'A' : 'a') + 1;
        code = span_take_plain(&text);
    }
    for (; !label.is_letter && code >= '0' && code <= '9'; code = span_take_plain(&text))
        label.number = 10 * label.number + (code - '0');
    label.ends_in_stop = code == '.' && !label.is_opened;
    label.may_be_name = is_capital || (label.is_letter && label.ends_in_stop);
    label.end = text.begin;
    return label.ends_in_stop || code == ')' ? label : (struct item_label){0};
}

/* Where the verb ends that comes next, but for words that are ignored. NULL if none does. */
static const char *verb_after(const char *text)
{
    struct word_cursor ahead = {.rest = text};
    struct word word = {.kind = WORD_END};
    struct error unreadable;
    while (word.kind == WORD_END && *(ahead.rest = word_skip_gaps(ahead.rest)) != '\0') {
        if (!word_cut(&ahead, &word, &unreadable))
            return NULL;
    }
    return word.kind == WORD_VERB ? ahead.rest : NULL;
}

/* A numbered list opens only where no key is due: at the start, or after a bracket. */
static bool belongs_to_list(const struct word_reader *reader, struct item_label label)
{
    const struct item_label last = reader->last_label;
    if (label.may_be_name)
        return false;
    if (last.number > 0)
        return label.is_letter == last.is_letter && label.is_opened == last.is_opened &&
               label.ends_in_stop == last.ends_in_stop;
    return reader->cursor.last_kind == WORD_END || reader->cursor.last_kind == WORD_CLOSE;
}

/*
 * Passes the label of the next item of a list, if one stands here. What only looks like a label
 * stays, to be read as a key. `gap` is the text just before it.
 */
static bool pass_label(struct word_reader *reader, struct span gap, struct error *error)
{
    const struct item_label label = read_label(gap, reader->cursor.rest);
    const char *verb_end = label.number > 0 ? verb_after(label.end) : NULL;
    if (verb_end == NULL)
        return true;
    const struct quote written = quote_span((struct span){reader->cursor.rest, label.end});
    const bool starts_line = reader->cursor.last_kind == WORD_END || span_has_byte(gap, '\n');
    /* Each operand is a line. So a label is only sure to start a line if its verb is on it too. */
    const bool is_beside_verb = !span_has_byte((struct span){label.end, verb_end}, '\n');
    const bool belongs = belongs_to_list(reader, label);
    if (belongs && label.number == reader->last_label.number + 1) {
        /* As in "1. Insert 5, 7, 2. Then delete 5." */
        if (label.ends_in_stop && span_has_byte(gap, ',') && !(starts_line && is_beside_verb))
            return WRONG_WORDS(error,
                               "%s could be a key or the number of the next step; for a key, drop "
                               "its full stop, and for a step, drop the comma before it",
                               written.text);
        reader->last_label = label;
        reader->cursor.rest = label.end;
        return true;
    }
    const bool is_in_list = belongs && reader->last_label.number > 0;
    if (starts_line && (is_in_list || is_beside_verb))
        return WRONG_WORDS(error,
                           "%s could be a key or the label of a step; for a key, drop the marks "
                           "around it, and for steps, drop the labels or count from 1 with no gap",
                           written.text);
    return true;
}

/* Always false. */
static bool refuse_comma(struct span numbers, struct error *error)
{
    return WRONG_WORDS(error,
                       "%s could be one number or two keys; write a number with no comma, as in "
                       "1000, or put a space after the comma",
                       quote_span(numbers).text);
}

/* Takes each number as it is written. A zero that leads after a bare comma is ERROR_USAGE. */
static bool see_number(struct number_doubts *doubts, struct span written, int64_t number,
                       struct error *error)
{
    struct number_list *list = &doubts->list;
    const struct span last = list->last;
    struct span rest = written;
    doubts->has_plus |= span_take_plain(&rest) == '+';
    if (number < 0 && doubts->negative.begin == NULL)
        doubts->negative = written;
    list->last = written;
    if (last.begin == NULL)
        return true;
    if (written.begin != last.end + 1 || *last.end != ',') {
        list->has_other_gap = true;
        return true;
    }
    const struct span joined = {last.begin, written.end};
    const size_t digits = span_take_digits(&(struct span){written.begin, written.end});
    if (digits > 1 && *written.begin == '0')
        return refuse_comma(joined, error);
    list->has_odd_group |= digits != strlen("000");
    if (list->grouped.begin == NULL)
        list->grouped = joined;
    return true;
}

static void end_list(struct number_doubts *doubts)
{
    if (doubts->grouped.begin == NULL && doubts->list.has_other_gap && !doubts->list.has_odd_group)
        doubts->grouped = doubts->list.grouped;
    doubts->list = (struct number_list){.has_other_gap = false};
}

static bool require_no_doubts(const struct number_doubts *doubts, struct error *error)
{
    if (doubts->grouped.begin != NULL)
        return refuse_comma(doubts->grouped, error);
    if (doubts->has_plus && doubts->negative.begin != NULL)
        return WRONG_WORDS(error,
                           "%s could be a negative key or a delete; for keys, drop each +, and for "
                           "steps, write their verbs, as in: insert 5 delete 8",
                           quote_span(doubts->negative).text);
    return true;
}

/* Takes the next word that is not ignored, and says where it is written. */
static bool take_written(struct word_reader *reader, struct word *word, struct span *written,
                         struct error *error)
{
    while (word->kind == WORD_END) {
        const struct span gap = {reader->cursor.rest, word_skip_gaps(reader->cursor.rest)};
        reader->cursor.rest = written->begin = gap.end;
        if (*reader->cursor.rest == '\0')
            break;
        if (!pass_label(reader, gap, error))
            return false;
        const bool was_label = reader->cursor.rest != gap.end;
        if (!was_label && !word_cut(&reader->cursor, word, error))
            return false;
    }
    written->end = reader->cursor.rest;
    return true;
}

bool word_take(struct word_reader *reader, struct word *word, struct error *error)
{
    struct span written = span_of("");
    word->kind = WORD_END;
    word->quoted = false;
    word->text[0] = '\0';
    if (reader->cursor.last_kind == WORD_NUMBER && reader->last_number != reader->cursor.run_end) {
        reader->last_number += reader->last_number < reader->cursor.run_end ? 1 : -1;
        word_set_number(word, reader->last_number);
        return true;
    }
    if (!take_written(reader, word, &written, error))
        return false;
    reader->cursor.last_kind = word->kind;
    if (word->kind == WORD_NUMBER) {
        reader->last_number = word->number;
        return see_number(&reader->doubts, written, word->number, error);
    }
    end_list(&reader->doubts);
    if (word->kind == WORD_VERB)
        reader->cursor.last_verb = word->verb;
    return word->kind != WORD_END || require_no_doubts(&reader->doubts, error);
}
