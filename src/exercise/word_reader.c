/* What a word means beside its neighbours: in a run, as the label of an item, or in doubt. */
#include "bptree/exercise/words.h"

#include "bptree/base/report.h"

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
    if (label.may_be_name)
        return false;
    if (reader->last_label.number > 0)
        return item_labels_are_alike(label, reader->last_label);
    return reader->last_kind == WORD_END || reader->last_kind == WORD_CLOSE;
}

/* Each operand is a line, so outside a list a word looks like a label only beside its verb. */
static bool pass_label(struct word_reader *reader, struct span gap)
{
    const struct item_label label = item_label_read(gap, reader->rest);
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
        return number_doubts_add(&reader->doubts, written, word->number, error);
    }
    number_doubts_end_list(&reader->doubts);
    if (word->kind == WORD_VERB)
        reader->last_verb = word->verb;
    if (word->kind == WORD_END && !reader->is_quiet)
        number_doubts_report(&reader->doubts);
    return true;
}
