/* What a word means beside its neighbours: in a run, as the label of an item, or in doubt. */
#include "bptree/exercise/words.h"

#include "bptree/base/report.h"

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
    struct word_reader ahead = {.rest = text};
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
    return reader->last_kind == WORD_END || reader->last_kind == WORD_CLOSE;
}

/* Each operand is a line, so outside a list a word looks like a label only beside its verb. */
static bool pass_label(struct word_reader *reader, struct span gap)
{
    const struct item_label label = read_label(gap, reader->rest);
    const char *verb_end = label.number > 0 ? verb_after(label.end) : NULL;
    if (verb_end == NULL)
        return false;
    const struct quote written = quote_span((struct span){reader->rest, label.end});
    const bool starts_line = reader->last_kind == WORD_END || span_has_byte(gap, '\n');
    const bool belongs = belongs_to_list(reader, label);
    if (belongs && label.number == reader->last_label.number + 1) {
        /* As in "1. Insert 5, 7, 2. Then delete 5." */
        if (!reader->is_quiet && label.ends_in_stop && !starts_line && span_has_byte(gap, ','))
            report_note(
                NOWHERE,
                "%s is taken for the next item of the list; if it is a key, drop its full stop",
                written.text);
        reader->last_label = label;
        reader->rest = label.end;
        return true;
    }
    const bool is_in_list = belongs && reader->last_label.number > 0;
    if (!reader->is_quiet && starts_line &&
        (is_in_list || !span_has_byte((struct span){label.end, verb_end}, '\n')))
        report_note(
            NOWHERE,
            "%s is taken for a key; a list of steps opens the words, and counts up from 1 or (a)",
            written.text);
    return false;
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
        return WRONG_WORDS(
            error,
            "%s could be one number or two keys; write a number with no comma, as in "
            "1000, or put a space after the comma",
            quote_span(joined).text);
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

/* Gives the notes, and forgets them. */
static void report_doubts(struct number_doubts *doubts)
{
    if (doubts->grouped.begin != NULL)
        report_note(NOWHERE, "%s is taken for two keys; if it is one, write it with no comma",
                    quote_span(doubts->grouped).text);
    if (doubts->has_plus && doubts->negative.begin != NULL)
        report_note(NOWHERE,
                    "%s is taken for a negative key; if + and - stand for steps, write their "
                    "verbs, as in: insert 5 delete 8",
                    quote_span(doubts->negative).text);
    *doubts = (struct number_doubts){.has_plus = false};
}

/* Takes the next word that is not ignored, and says where it is written. */
static bool take_written(struct word_reader *reader, struct word *word, struct span *written,
                         struct error *error)
{
    while (word->kind == WORD_END) {
        const struct span gap = {reader->rest, word_skip_gaps(reader->rest)};
        reader->rest = written->begin = gap.end;
        if (*reader->rest == '\0')
            break;
        if (!pass_label(reader, gap) && !word_cut(reader, word, error))
            return false;
    }
    written->end = reader->rest;
    return true;
}

bool word_take(struct word_reader *reader, struct word *word, struct error *error)
{
    struct span written;
    word->kind = WORD_END;
    word->quoted = false;
    word->text[0] = '\0';
    if (reader->last_kind == WORD_NUMBER && reader->last_number < reader->run_end) {
        word_set_number(word, ++reader->last_number);
        return true;
    }
    if (!take_written(reader, word, &written, error))
        return false;
    reader->last_kind = word->kind;
    if (word->kind == WORD_NUMBER) {
        reader->last_number = word->number;
        return see_number(&reader->doubts, written, word->number, error);
    }
    end_list(&reader->doubts);
    if (word->kind == WORD_VERB)
        reader->last_verb = word->verb;
    if (word->kind == WORD_END && !reader->is_quiet)
        report_doubts(&reader->doubts);
    return true;
}
