#include "bptree/quiz/answer.h"

#include "bptree/quiz/pass.h"
#include "bptree/quiz/plain_text.h"
#include "bptree/tree/rules_text.h"

/* Finds the word "seed" with its number, as in "Seed: 7", "(seed #7)" or "Kim, seed is 7". */
static bool find_seed(struct span line, const char **start, struct span *digits)
{
    for (*start = line.begin; *start < line.end; ++*start) {
        struct span rest = {*start, line.end};
        if (!pass_word(&rest, "seed"))
            continue;
        if (!pass_word(&rest, "is") && !pass_word(&rest, "number"))
            pass_word(&rest, "no.");
        pass_bytes(&rest, ORNAMENTS ":=#");
        digits->begin = rest.begin;
        digits->end = digits->begin + span_take_digits(&rest);
        if (span_length(*digits) > 0)
            return true;
    }
    return false;
}

static void read_heading(struct answer *answer, struct span line)
{
    const char *seed_start = NULL;
    struct span digits;
    if (find_seed(line, &seed_start, &digits)) {
        answer->has_two_seeds |=
            span_length(answer->seed) > 0 && !spans_equal(answer->seed, digits);
        answer->seed = digits;
        line.end = seed_start;
    }
    if (pass_topic(&line, "rules")) {
        answer->rules = line;
    } else if (span_length(answer->name) == 0 && pass_topic(&line, "name")) {
        answer->name = span_strip(line, " ,;(_");
    }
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
    return !answer->has_two_seeds && pass_number(&digits, seed);
}

bool answer_has_other_rules(const struct answer *answer, const struct shape *shape)
{
    struct span rest = answer->rules;
    const struct span name = pass_until(&rest, " ");
    struct shape theirs = *shape;
    struct error error;
    uint64_t number = 0;
    pass_bytes(&rest, " ");
    if (pass_word(&rest, "(degree") && pass_number(&rest, &number)) {
        uint64_t leaf_keys = number - 1;
        if (pass_word(&rest, ", leaf keys"))
            pass_number(&rest, &leaf_keys);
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
