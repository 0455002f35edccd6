#include "bptree/quiz/parts.h"

#include "bptree/quiz/pass.h"

#define NO_STEP SIZE_MAX

static bool is_aside(struct span line)
{
    static const char *const topics[] = {"name", "seed", "rules", "from"};
    for (size_t i = 0; i < COUNT_OF(topics); i++) {
        if (pass_topic(&line, topics[i]))
            return true;
    }
    const bool is_lookup = span_starts_with(line, "search ") || span_starts_with(line, "range ");
    return is_lookup && span_has_byte(line, ':');
}

struct division {
    struct passage_reader *reader;
    const struct action *const *steps;
    size_t count;
    struct passage *parts;
    size_t step;           /* that of the last label, or NO_STEP */
    const char *start;     /* of its part, or NULL once that has ended */
    bool has_bare_numbers; /* some label has a number that is not in round brackets */
};

static size_t next_step(const struct division *division)
{
    return division->step == NO_STEP ? 0 : division->step + 1;
}

/* A tree says more than loose keys do, and those say more than words. */
static bool says_less(const struct passage *a, const struct passage *b)
{
    return a->node_count == 0 && (b->node_count > 0 || !a->has_loose_key);
}

static void end_part(struct division *division, const char *end)
{
    if (division->start == NULL)
        return;
    struct passage *earlier = &division->parts[division->step];
    struct passage part = passage_read(division->reader, (struct span){division->start, end});
    if (says_less(&part, earlier)) {
        passage_release(&part);
    } else {
        passage_release(earlier);
        *earlier = part;
    }
    division->start = NULL;
}

/* Passes any digits, and gives the step that has this number. */
static size_t take_digits(const struct division *division, struct span *text)
{
    uint64_t number = 0;
    const bool is_step = pass_number(text, &number) && number >= 1 && number <= division->count;
    return is_step ? (size_t)number - 1 : NO_STEP;
}

/* Passes words such as "insert 34" or "Deleting 6", and gives the first such step from `first`. */
static size_t take_words(const struct division *division, struct span *text, size_t first)
{
    struct span rest = *text;
    int64_t rank = 0;
    if (division->steps[0]->load.per_leaf > 0 && pass_word(text, "load"))
        return 0;
    const bool deletes = pass_word(&rest, "deleting") || pass_word(&rest, "delete");
    if (!deletes && !pass_word(&rest, "inserting") && !pass_word(&rest, "insert"))
        return NO_STEP;
    pass_bytes(&rest, " :(");
    if (!passage_take_key(division->reader, &rest, &rank))
        return NO_STEP;
    for (size_t i = 0; i < division->count; i++) {
        const size_t number = (first + i) % division->count;
        const struct action *step = division->steps[number];
        if (step->load.per_leaf == 0 && step->keys[0] == rank &&
            (step->verb == VERB_DELETE) == deletes) {
            *text = rest;
            return number;
        }
    }
    return NO_STEP;
}

/* Where nodes have round brackets, (2) may be a node. As a label it has more on its line. */
static bool is_round_node(const struct division *division, struct span rest)
{
    pass_bytes(&rest, " ");
    if (*division->reader->open != '(')
        return false;
    return division->has_bare_numbers || rest.begin == rest.end || is_next(rest, "/" LINE_ENDS);
}

static bool is_before_step(const struct division *division, struct span rest)
{
    pass_bytes(&rest, ORNAMENTS "=" LINE_ENDS);
    return span_starts_with(rest, division->reader->open) ||
           take_words(division, &rest, 0) != NO_STEP;
}

/* Passes the number of a step, in any of its forms, and gives that step. */
static size_t take_step_number(struct division *division, struct span *text)
{
    struct span rest = *text;
    const bool has_word = pass_word(&rest, "step") || pass_word(&rest, "q");
    const bool is_opened = span_take(&rest, "(");
    const size_t step = take_digits(division, &rest);
    if (step == NO_STEP)
        return NO_STEP;
    if (is_opened) {
        if (!span_take(&rest, ")") || is_round_node(division, rest))
            return NO_STEP;
    } else if (!pass_one_of(&rest, ".):") && !has_word && !is_before_step(division, rest)) {
        return NO_STEP;
    }
    division->has_bare_numbers |= !is_opened;
    *text = rest;
    return step;
}

/* `text` runs from the start of a line to the end of the answer. */
static size_t take_label(struct division *division, struct span *text)
{
    pass_bytes(text, ORNAMENTS);
    pass_word(text, "after");
    const size_t numbered = take_step_number(division, text);
    if (numbered != NO_STEP) {
        pass_bytes(text, ORNAMENTS ".:)");
        take_words(division, text, numbered);
        return numbered;
    }
    return take_words(division, text, next_step(division));
}

/* A # starts a comment, but a line of nothing else than "#2" or "## Step 2" is a heading. */
static size_t take_heading(const struct division *division, struct span line)
{
    if (!span_take(&line, "#"))
        return NO_STEP;
    pass_bytes(&line, "# ");
    pass_word(&line, "step");
    const size_t step = take_digits(division, &line);
    pass_bytes(&line, " .:)");
    return line.begin == line.end ? step : NO_STEP;
}

static void start_part(struct division *division, size_t step, struct span label)
{
    end_part(division, label.begin);
    division->step = step;
    division->start = label.end;
}

/* A text box may lose the ends of lines. So the next step's "2. [" counts within a line too. */
static void divide_within_line(struct division *division, struct span text)
{
    struct span line = pass_until(&text, "#");
    for (pass_until(&line, DIGITS); line.begin < line.end; pass_until(&line, DIGITS)) {
        const char *start = line.begin;
        const size_t next = next_step(division);
        if (take_digits(division, &line) == next && span_take(&line, ".") &&
            is_before_step(division, line))
            start_part(division, next, (struct span){start, line.begin});
    }
}

static void divide_at_line(struct division *division, struct span line, const char *end)
{
    struct span rest = {line.begin, end};
    const size_t heading = take_heading(division, line);
    const size_t step = take_label(division, &rest);
    if (heading != NO_STEP)
        start_part(division, heading, line);
    else if (step != NO_STEP)
        start_part(division, step, (struct span){line.begin, rest.begin});
    else if (is_aside(line))
        end_part(division, line.begin);
    divide_within_line(division, (struct span){rest.begin, line.end});
}

/* A line with keys but no tree may be the answer to any step that is left over. */
static bool divide_by_lines(const struct division *division, struct span rest)
{
    bool has_loose_key = false;
    size_t trees = 0;
    while (rest.begin < rest.end) {
        const struct span line = pass_line(&rest);
        if (is_aside(line))
            continue;
        struct passage part = passage_read(division->reader, line);
        if (part.node_count > 0 && trees < division->count) {
            division->parts[trees++] = part;
            continue;
        }
        passage_release(&part);
        if (part.node_count > 0)
            return false;
        has_loose_key |= part.has_loose_key;
    }
    while (trees < division->count)
        division->parts[trees++].has_loose_key = has_loose_key;
    return true;
}

bool parts_find(struct span text, struct passage_reader *reader, const struct action *const *steps,
                size_t count, struct passage *parts)
{
    struct division division = {
        .reader = reader, .steps = steps, .count = count, .parts = parts, .step = NO_STEP};
    struct span rest = text;
    while (rest.begin < rest.end)
        divide_at_line(&division, pass_line(&rest), text.end);
    end_part(&division, rest.end);
    return division.step != NO_STEP || divide_by_lines(&division, text);
}
