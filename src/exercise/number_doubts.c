#include "bptree/exercise/number_doubts.h"

#include "bptree/base/report.h"

bool number_doubts_add(struct number_doubts *doubts, struct span written, int64_t number,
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
        return error_set(error, ERROR_USAGE, NOWHERE,
                         "%s could be one number or two keys; write a number with no comma, as in "
                         "1000, or put a space after the comma",
                         quote_span(joined).text);
    list->has_odd_group |= digits != strlen("000");
    if (list->grouped.begin == NULL)
        list->grouped = joined;
    return true;
}

void number_doubts_end_list(struct number_doubts *doubts)
{
    if (doubts->grouped.begin == NULL && doubts->list.has_other_gap && !doubts->list.has_odd_group)
        doubts->grouped = doubts->list.grouped;
    doubts->list = (struct number_list){.has_other_gap = false};
}

void number_doubts_report(struct number_doubts *doubts)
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
