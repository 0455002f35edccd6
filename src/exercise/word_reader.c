/* What a word means beside its neighbours: in a run, as the label of an item, or in doubt. */
#include "bptree/exercise/words.h"

#include "bptree/base/report.h"

/* Whether a verb comes next, but for words that are ignored. */
static bool verb_follows(const char *text)
{
    struct word_reader ahead = {.rest = word_skip_gaps(text)};
    struct word word = {.kind = WORD_END};
    struct error unreadable;
    for (; word.kind == WORD_END && *ahead.rest != '\0'; ahead.rest = word_skip_gaps(ahead.rest)) {
        if (!word_cut(&ahead, &word, &unreadable))
            return false;
    }
    return word.kind == WORD_VERB;
}

/* A numbered list opens only where no key is due: at the start, or after a bracket. */
static bool pass_label(struct word_reader *reader, struct span gap)
{
    const struct item_label last = reader->last_label;
    const struct item_label label = item_label_read(gap, reader->rest);
    const bool may_open = reader->last_kind == WORD_END || reader->last_kind == WORD_CLOSE;
    const bool may_belong = last.number == 0 ? may_open : item_labels_are_alike(label, last);
    if (label.number == 0 || !may_belong || !verb_follows(label.end))
        return false;
    if (label.number == last.number + 1) {
        reader->last_label = label;
        reader->rest = label.end;
        return true;
    }
    if (last.number > 0 && span_has_byte(gap, '\n'))
        report_note(NOWHERE, "%s is taken for a key, since it is not the next item of the list",
                    quote_span((struct span){reader->rest, label.end}).text);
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
    if (word->kind == WORD_END)
        number_doubts_report(&reader->doubts);
    return true;
}
