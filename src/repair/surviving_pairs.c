#include "bptree/repair/surviving_pairs.h"

#include "bptree/format/command_log.h"
#include "bptree/format/numbered.h"

static void add_survivor(struct survivors *survivors, struct pair pair, enum survivor_kind kind)
{
    struct survivor *items =
        memory_grow(survivors->items, &survivors->capacity, survivors->count + 1, sizeof *items);
    survivors->items = items;
    items[survivors->count] =
        (struct survivor){.pair = pair, .serial = survivors->count, .kind = kind};
    survivors->count++;
}

static enum survivor_kind kind_in_leaf(const struct survivors *survivors, bool is_first,
                                       bool is_last)
{
    return (survivors->equal_goes_left ? is_last : is_first) ? SURVIVOR_COPIED_END : SURVIVOR_PAIR;
}

/* What is known of a preorder line before its pairs are taken. */
struct line_head {
    bool is_there;
    bool is_leaf;
    uint64_t declared; /* keys, by the head */
    uint64_t fields;   /* after the head */
};

/* Takes the head, or without one the first field, which may be the tail of a number. */
static struct line_head take_head(struct fields *fields)
{
    struct line_head head = {.is_leaf = *fields->at != '0'};
    struct fields rest = *fields;
    int64_t declared = 0;
    head.is_there =
        fields_take_mark(&rest, head.is_leaf ? '1' : '0') && fields_take_number(&rest, &declared);
    head.declared = (uint64_t)declared;
    if (!head.is_there)
        fields_skip(fields);
    else
        *fields = rest;
    for (rest = *fields; fields_remain(&rest); fields_skip(&rest))
        head.fields++;
    return head;
}

/* How many fields in a row, from here, are numbers with no comma. */
static size_t take_bare_numbers(struct fields *fields)
{
    size_t count = 0;
    for (int64_t number = 0; fields_take_number(fields, &number);)
        count++;
    return count;
}

/* Whether the pair just taken may be the front of a longer one. */
static bool may_be_cut(struct fields after, const struct line *line, const struct line_head *head)
{
    if (fields_remain(&after))
        return head->fields > head->declared && take_bare_numbers(&after) == 1;
    return line->end[-1] != ' ' &&
           (!line->ended || (head->is_there && head->fields < head->declared));
}

static bool take_preorder_line(struct survivors *survivors, const struct line *line)
{
    struct fields fields = fields_of(line);

    const struct line_head head = take_head(&fields);
    /* A line end in the middle of a number leaves the rest of it at the start of the next line. */
    if (!head.is_there && (is_digit(*line->begin) || *line->begin == ' ') &&
        survivors->last_may_continue)
        survivors->count--;
    survivors->last_may_continue = false;
    survivors->lines_owed += head.is_there && !head.is_leaf ? (int64_t)head.fields : -1;

    const char *start = fields.at;
    uint64_t taken = 0;
    while (fields_remain(&fields)) {
        /* A lone number in a line with a field too many was split off one of its neighbours. */
        const bool after_split =
            take_bare_numbers(&fields) == 1 && head.is_there && head.fields > head.declared;
        const bool is_first = head.is_there && fields.at == start;
        struct pair pair;
        if (!fields_take_pair(&fields, &pair)) {
            fields_skip(&fields);
        } else if (!after_split && !may_be_cut(fields, line, &head)) {
            const bool is_last =
                head.is_there && head.fields == head.declared && !fields_remain(&fields);
            add_survivor(survivors, pair,
                         head.is_leaf ? kind_in_leaf(survivors, is_first, is_last)
                                      : SURVIVOR_SEPARATOR);
            survivors->last_may_continue = !fields_remain(&fields) && line->end[-1] != ' ';
            taken++;
        }
    }
    return head.is_there && taken == head.declared && taken == head.fields;
}

/* Takes what stands before the next slash, and says whether it was a whole pair. */
static bool take_slashed_pair(struct fields *fields, struct pair *pair)
{
    if (fields_take_number(fields, &pair->key) && fields_take_number(fields, &pair->value) &&
        fields_take_mark(fields, '/'))
        return true;
    while (fields_remain(fields) && !fields_take_mark(fields, '/'))
        fields_skip(fields);
    return false;
}

static bool take_numbered_line(struct survivors *survivors, const struct line *line)
{
    struct fields fields = fields_of(line);
    struct error unread;
    int64_t parent = 0;
    int64_t self = 0;
    survivors->lines_owed = *fields.at != '@';
    if (fields_take_mark(&fields, '@'))
        return true;
    bool whole = numbered_parse_head(&fields, &parent, &self, &unread);
    for (size_t i = survivors->line_start;
         whole && parent == survivors->node_number && i < survivors->count; i++)
        survivors->items[i].kind = SURVIVOR_SEPARATOR;
    survivors->line_start = survivors->count;
    survivors->node_number = self;

    struct pair pair;
    if (!whole)
        (void)take_slashed_pair(&fields, &pair);
    while (fields_remain(&fields)) {
        const bool is_first = whole && survivors->count == survivors->line_start;
        if (take_slashed_pair(&fields, &pair))
            add_survivor(
                survivors, pair,
                kind_in_leaf(survivors, is_first, whole && line->ended && !fields_remain(&fields)));
        else
            whole = false;
    }
    return whole;
}

static bool take_log_line(struct survivors *survivors, const struct line *line)
{
    struct pair pair = {0};
    struct error unread;
    bool inserts = false;
    survivors->lines_owed = 0;
    if (!command_log_parse(line, &inserts, &pair, &unread))
        return false;
    add_survivor(survivors, pair, inserts ? SURVIVOR_PAIR : SURVIVOR_DELETION);
    return true;
}

/* The file's layout was judged by one byte, which may be the damaged one. */
static enum layout layout_of_line(const struct line *line, enum layout of_file)
{
    const size_t length = (size_t)(line->end - line->begin);
    if (memchr(line->begin, ',', length) != NULL)
        return *line->begin == '$' && of_file == LAYOUT_NUMBERED ? of_file : LAYOUT_PREORDER;
    const enum layout shown = layout_starting_with(line->begin);
    return shown != LAYOUT_PREORDER ? shown : of_file;
}

bool survivors_take_line(struct survivors *survivors, enum layout of_file, const struct line *line)
{
    const enum layout layout = layout_of_line(line, of_file);
    if (layout == LAYOUT_PREORDER)
        return take_preorder_line(survivors, line);
    survivors->last_may_continue = false;
    return layout == LAYOUT_LOG ? take_log_line(survivors, line)
                                : take_numbered_line(survivors, line);
}
