#include "bptree/quiz/answer.h"

#include "bptree/base/decimal.h"
#include "bptree/quiz/plain_text.h"
#include "bptree/tree/rules_text.h"

/* What may stand around a label, as in a list or a table of Markdown. */
#define ORNAMENTS " \t*_->|`"
#define NO_STEP SIZE_MAX

/* Passes `word`, in any case, and the spaces after it. */
static bool take_word(struct span *text, const char *word)
{
    const size_t length = strlen(word);
    if (span_length(*text) < length ||
        !span_equals_in_any_case((struct span){text->begin, text->begin + length}, span_of(word)))
        return false;
    text->begin += length;
    pass_bytes(text, " ");
    return true;
}

static bool take_number(struct span *text, uint64_t *number)
{
    char digits[DECIMAL_MAX_BYTES + 1] = "";
    const char *start = text->begin;
    int64_t value = 0;
    pass_bytes(text, "0123456789");
    memcpy(digits, start, size_min((size_t)(text->begin - start), DECIMAL_MAX_BYTES));
    if (!decimal_parse(digits, &value))
        return false;
    *number = (uint64_t)value;
    return true;
}

/* Whether the line is "TOPIC: VALUE". For "Seed 7", the colon is not needed before a number. */
static bool read_topic(struct span line, const char *topic, struct span *value)
{
    pass_bytes(&line, ORNAMENTS "#");
    if (!take_word(&line, topic))
        return false;
    pass_bytes(&line, "*");
    if (line.begin == line.end || !(is_one_of(*line.begin, ":=") || is_digit(*line.begin)))
        return false;
    line.begin += !is_digit(*line.begin);
    pass_bytes(&line, " *_");
    *value = span_trim(line);
    return true;
}

static void see_seed(struct answer *answer, struct span value)
{
    struct span rest = value;
    pass_bytes(&rest, "0123456789");
    const struct span digits = {value.begin, rest.begin};
    if (span_length(digits) == 0)
        return;
    answer->has_two_seeds |= span_length(answer->seed) > 0 && !spans_equal(answer->seed, digits);
    answer->seed = digits;
}

/* The seed may share its line, as in "Name: Kim, seed 7". */
static void read_heading(struct answer *answer, struct span line)
{
    struct span value;
    for (const char *at = line.begin; at < line.end; at++) {
        if (lower_case(*at) == 's' && (at == line.begin || !is_ascii_letter(at[-1])) &&
            read_topic((struct span){at, line.end}, "seed", &value)) {
            see_seed(answer, value);
            line.end = at;
        }
    }
    if (span_length(answer->name) == 0 && read_topic(line, "name", &value)) {
        while (value.end > value.begin && is_one_of(value.end[-1], " ,;_"))
            value.end--;
        answer->name = value;
    }
    if (read_topic(line, "rules", &value))
        answer->rules = value;
}

/* A key may itself be a name such as <b>. The answer must then be read just as it stands. */
static bool are_plain(const struct key_table *keys)
{
    struct buffer plain = {0};
    bool all_are = true;
    for (size_t i = 0; all_are && i < keys->name_count; i++) {
        plain.length = 0;
        plain_text_add(span_of(keys->names[i].word), &plain);
        all_are = spans_equal(span_in(&plain), span_of(keys->names[i].word));
    }
    buffer_release(&plain);
    return all_are;
}

void answer_read(struct answer *answer, struct span text, const struct key_table *keys)
{
    *answer = (struct answer){.name = span_of(""), .seed = span_of(""), .rules = span_of("")};
    if (keys == NULL || are_plain(keys))
        plain_text_add(text, &answer->text);
    else
        buffer_add(&answer->text, text.begin, span_length(text));
    for (struct span rest = span_in(&answer->text); rest.begin < rest.end;)
        read_heading(answer, pass_line(&rest));
}

void answer_release(struct answer *answer)
{
    buffer_release(&answer->text);
}

bool answer_seed(const struct answer *answer, uint64_t *seed)
{
    struct span digits = answer->seed;
    return !answer->has_two_seeds && take_number(&digits, seed);
}

bool answer_has_other_rules(const struct answer *answer, const struct shape *shape)
{
    struct span rest = answer->rules;
    const struct span name = pass_until(&rest, " ");
    struct shape theirs = *shape;
    struct error error;
    uint64_t number = 0;
    pass_bytes(&rest, " ");
    if (take_word(&rest, "(degree") && take_number(&rest, &number)) {
        uint64_t leaf_keys = number - 1;
        if (take_word(&rest, ", leaf keys"))
            take_number(&rest, &leaf_keys);
        if (number != shape->degree || leaf_keys != shape_degree(shape, true) - 1)
            return true;
    }
    if (shape_parse_rules(&theirs, name.begin, span_length(name), &error))
        return !rules_equal(&theirs.rules, &shape->rules);
    /* Known rules that do not fit this shape are another quiz's. Other words are a remark. */
    for (size_t i = 0; i < RULES_COUNT; i++) {
        if (span_starts_with(name, rules_table[i].name))
            return true;
    }
    return false;
}

static bool is_aside(struct span line)
{
    static const char *const topics[] = {"name", "seed", "rules", "from"};
    struct span value;
    if (span_starts_with(line, "#"))
        return false;
    for (size_t i = 0; i < COUNT_OF(topics); i++) {
        if (read_topic(line, topics[i], &value))
            return true;
    }
    const bool is_lookup = span_starts_with(line, "search ") || span_starts_with(line, "range ");
    return is_lookup && span_has_byte(line, ':');
}

/* How much a part says. */
enum content {
    CONTENT_WORDS,
    CONTENT_KEYS,
    CONTENT_TREE
};

struct division {
    struct passage_reader *reader;
    const struct action *const *steps;
    size_t count;
    struct span *parts;
    enum content contents[EXERCISE_MOST_STEPS];
    size_t step;           /* that of the last label, or NO_STEP */
    const char *start;     /* of its part, or NULL once that has ended */
    bool has_bare_numbers; /* some label has a number that is not in round brackets */
};

static enum content content_of(struct passage_reader *reader, struct span part)
{
    struct passage passage = passage_read(reader, part);
    const enum content without_tree = passage.has_loose_key ? CONTENT_KEYS : CONTENT_WORDS;
    const enum content content = passage.node_count > 0 ? CONTENT_TREE : without_tree;
    passage_release(&passage);
    return content;
}

static void end_part(struct division *division, const char *end)
{
    if (division->start == NULL)
        return;
    const struct span part = {division->start, end};
    const enum content content = content_of(division->reader, part);
    if (content >= division->contents[division->step]) {
        division->contents[division->step] = content;
        division->parts[division->step] = part;
    }
    division->start = NULL;
}

/* Passes words such as "insert 34" or "Deleting 6", and gives the first such step from `first`. */
static size_t take_words(const struct division *division, struct span *text, size_t first)
{
    struct span rest = *text;
    int64_t rank = 0;
    if (division->steps[0]->load.per_leaf > 0 && take_word(text, "load"))
        return 0;
    const bool deletes = take_word(&rest, "deleting") || take_word(&rest, "delete");
    if (!deletes && !take_word(&rest, "inserting") && !take_word(&rest, "insert"))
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
    if (division->reader->open != '(')
        return false;
    return division->has_bare_numbers || rest.begin == rest.end || is_one_of(*rest.begin, "/\r\n");
}

static bool is_before_step(const struct division *division, struct span rest)
{
    pass_bytes(&rest, ORNAMENTS "=\r\n");
    return (rest.begin < rest.end && *rest.begin == division->reader->open) ||
           take_words(division, &rest, 0) != NO_STEP;
}

/* Passes the number of a step, in any of its forms, and gives that step. */
static size_t take_step_number(struct division *division, struct span *text)
{
    struct span rest = *text;
    uint64_t number = 0;
    const bool has_word = take_word(&rest, "step");
    const bool is_opened = span_take(&rest, "(");
    if (!take_number(&rest, &number) || number < 1 || number > division->count)
        return NO_STEP;
    if (is_opened) {
        if (!span_take(&rest, ")") || is_round_node(division, rest))
            return NO_STEP;
    } else if (rest.begin < rest.end && is_one_of(*rest.begin, ".):")) {
        rest.begin++;
    } else if (!has_word && !is_before_step(division, rest)) {
        return NO_STEP;
    }
    division->has_bare_numbers |= !is_opened;
    *text = rest;
    return (size_t)number - 1;
}

/* `text` runs from the start of a line to the end of the answer. */
static size_t take_label(struct division *division, struct span *text)
{
    pass_bytes(text, ORNAMENTS);
    take_word(text, "after");
    const size_t numbered = take_step_number(division, text);
    if (numbered != NO_STEP) {
        pass_bytes(text, ORNAMENTS ".:)");
        take_words(division, text, numbered);
        return numbered;
    }
    return take_words(division, text, division->step == NO_STEP ? 0 : division->step + 1);
}

/* A line with keys but no tree may be the answer to any step that is left over. */
static bool divide_by_lines(const struct division *division, struct span rest)
{
    struct span doubtful = span_of("");
    size_t trees = 0;
    while (rest.begin < rest.end) {
        const struct span line = pass_line(&rest);
        const enum content content =
            is_aside(line) ? CONTENT_WORDS : content_of(division->reader, line);
        if (content == CONTENT_TREE && trees == division->count)
            return false;
        if (content == CONTENT_TREE)
            division->parts[trees++] = line;
        else if (content == CONTENT_KEYS)
            doubtful = line;
    }
    while (trees < division->count)
        division->parts[trees++] = doubtful;
    return true;
}

bool answer_divide(const struct answer *answer, struct passage_reader *reader,
                   const struct action *const *steps, size_t count, struct span *parts)
{
    struct division division = {
        .reader = reader, .steps = steps, .count = count, .parts = parts, .step = NO_STEP};
    struct span rest = span_in(&answer->text);
    for (size_t i = 0; i < count; i++)
        parts[i] = span_of("");
    while (rest.begin < rest.end) {
        struct span after_label = rest;
        const struct span line = pass_line(&rest);
        const size_t step = take_label(&division, &after_label);
        if (step != NO_STEP || is_aside(line))
            end_part(&division, line.begin);
        if (step != NO_STEP) {
            division.step = step;
            division.start = after_label.begin;
        }
    }
    end_part(&division, rest.end);
    return division.step != NO_STEP || divide_by_lines(&division, span_in(&answer->text));
}
