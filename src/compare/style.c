#include "bptree/compare/style.h"

#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/compare/map.h"
#include "bptree/compare/printed.h"

static int64_t hash_of(struct span word)
{
    return (int64_t)(span_hash(word) >> 1);
}

static int64_t votes_for(const struct print_style *style, struct span word)
{
    int64_t votes = 0;
    (void)map_get(&style->votes, hash_of(word), &votes);
    return votes;
}

bool style_is_path_line(const struct print_style *style, const struct walk *walk, struct span line,
                        struct span rest)
{
    const struct line_census census = line_census(walk, line);
    for (struct token token; token_take(&line, &token);) {
        if (!token.is_number && votes_for(style, token.text) <= 0)
            return false;
    }
    return census.keys > 0 && (census.last_value == 0 || style->has_bare_answers) &&
           (span_length(rest) > 0 || style->last_line_votes >= 0);
}

struct learner {
    struct print_style *style;
    size_t most_path_lines;
    bool has_absent_search;
    bool has_absent_path;
};

/*
 * Words label a path if the numbers beside them are mostly keys. A time is one only by chance, and
 * the key that is sought may stand in any message.
 */
static void vote_on_line(struct learner *learner, const struct walk *walk, struct span line,
                         bool is_last)
{
    int64_t vote = 0;
    struct token token;
    for (struct span rest = line; vote <= 0 && token_take(&rest, &token);) {
        if (token.is_number && token.number != walk->run->key)
            vote = walk_knows_key(walk, token.number) ? 1 : -1;
    }
    learner->style->last_line_votes += is_last ? vote : 0;
    while (vote != 0 && token_take(&line, &token)) {
        if (!token.is_number)
            map_put(&learner->style->votes, hash_of(token.text),
                    votes_for(learner->style, token.text) + vote);
    }
}

static bool has_answer(const struct walk *walk)
{
    const struct case_run *run = walk->run;
    struct pair first;
    return map_ceiling(&walk->tree, run->key, &first) &&
           first.key <= (run->command == RUN_SEARCH ? run->key : run->end);
}

static void learn_words(struct learner *learner, const struct walk *walk)
{
    struct span rest = span_in(&walk->run->output);
    bool is_bare = false;
    for (struct span line; walk->run->command == RUN_SEARCH && span_take_line(&rest, &line);) {
        const struct line_census census = line_census(walk, line);
        if (census.last_value != 0 && has_answer(walk))
            is_bare = census.last_key != walk->run->key;
        else
            vote_on_line(learner, walk, line, span_length(rest) == 0);
    }
    learner->style->has_bare_answers |= is_bare;
}

static void see_phrase(struct phrase *phrase, struct span text)
{
    const size_t length = span_length(text);
    if (length >= sizeof phrase->text || memchr(text.begin, '\0', length) != NULL)
        phrase->varies = true;
    else if (phrase->is_seen)
        phrase->varies |= length != strlen(phrase->text) || !span_starts_with(text, phrase->text);
    else
        memcpy(phrase->text, text.begin, length);
    phrase->is_seen = true;
}

/* Takes what stands between the first two numbers of the first line that starts as ours do. */
static void see_separator(struct phrase *separator, struct span line)
{
    const char *start = NULL;
    if (!is_digit(*line.begin))
        return;
    for (struct token token; !separator->is_seen && token_take(&line, &token);) {
        if (token.is_number && start != NULL)
            see_phrase(separator, (struct span){start, token.text.begin});
        if (token.is_number)
            start = token.text.end;
    }
}

/*
 * The words for no answer are a line that comes then, alone, and at no other time. What a program
 * says of an empty index is a message of its own, so that teaches nothing.
 */
static void learn_layout(struct learner *learner, const struct walk *walk)
{
    struct print_style *style = learner->style;
    const bool searches = walk->run->command == RUN_SEARCH;
    const bool answers = has_answer(walk);
    struct phrase *refusal = searches ? &style->not_found : &style->empty;
    struct span rest = span_in(&walk->run->output);
    size_t path_lines = 0;
    if (walk->tree.pair_count == 0)
        return;
    for (struct span line; span_take_line(&rest, &line);) {
        const bool is_empty_path = searches && span_length(line) == 0 && span_length(rest) > 0;
        if (searches && style_is_path_line(style, walk, line, rest)) {
            path_lines++;
            see_separator(&style->path_separator, line);
        } else if (line_census(walk, line).last_value == 0 && !is_empty_path) {
            see_phrase(refusal, line);
            refusal->varies |= answers;
        } else if (!searches) {
            see_separator(&style->range_separator, line);
        }
    }
    /* With so many keys there is a branch, even in a program whose degree is one too high. */
    const bool passes_branch = searches && walk->tree.pair_count > walk->test->degree;
    learner->most_path_lines = size_max(learner->most_path_lines, path_lines);
    style->has_seen_branches |= passes_branch;
    learner->has_absent_search |= searches && !answers && walk->tree.height > 1;
    learner->has_absent_path |= !answers && path_lines > 0;
}

static void learn_from(struct learner *learner, const struct test_case *cases, size_t count,
                       void (*learn)(struct learner *learner, const struct walk *walk))
{
    for (size_t i = 0; i < count; i++) {
        struct walk walk;
        for (walk_start(&walk, &cases[i], &RULES_DEFAULT); walk_next(&walk);) {
            if (is_query(walk.run->command))
                learn(learner, &walk);
        }
        walk_end(&walk);
    }
}

static enum path_style path_style_of(const struct learner *learner)
{
    if (!learner->style->has_seen_branches)
        return PATH_LINES;
    if (learner->most_path_lines == 0)
        return PATH_NONE;
    if (learner->has_absent_search && !learner->has_absent_path)
        return PATH_FOUND;
    return learner->most_path_lines == 1 ? PATH_INLINE : PATH_LINES;
}

void style_learn(struct print_style *style, struct test_case *cases, size_t count)
{
    struct learner learner = {.style = style};
    style_release(style);
    tree_init(&style->votes, MAP_SHAPE);
    learn_from(&learner, cases, count, learn_words);
    learn_from(&learner, cases, count, learn_layout);
    style->path = path_style_of(&learner);
    for (size_t i = 0; i < count; i++)
        style_read_paths(style, &cases[i]);
}

void style_release(struct print_style *style)
{
    tree_release(&style->votes);
    *style = (struct print_style){0};
}

static void read_path(const struct print_style *style, const struct walk *walk)
{
    struct buffer *path = &walk->run->path;
    struct span rest = span_in(&walk->run->output);
    for (struct span line; span_take_line(&rest, &line);) {
        if (!style_is_path_line(style, walk, line, rest))
            continue;
        for (struct token token; token_take(&line, &token);) {
            if (token.is_number && walk_knows_key(walk, token.number))
                buffer_add(path, (const char *)&token.number, sizeof token.number);
        }
        const size_t keys = path->length / sizeof(int64_t);
        walk->run->path_line_ends |= keys >= 1 && keys <= 64 ? UINT64_C(1) << (keys - 1) : 0;
    }
}

void style_read_paths(const struct print_style *style, struct test_case *test)
{
    struct walk walk;
    for (walk_start(&walk, test, &RULES_DEFAULT); walk_next(&walk);) {
        walk.run->path.length = 0;
        walk.run->path_line_ends = 0;
        if (walk.run->command == RUN_SEARCH)
            read_path(style, &walk);
    }
    walk_end(&walk);
}

static const char *phrase_or(const struct phrase *phrase, const char *usual)
{
    return phrase->is_seen && !phrase->varies ? phrase->text : usual;
}

static struct answer_style answer_style_for(const struct print_style *style,
                                            enum run_command command)
{
    return (struct answer_style){
        phrase_or(command == RUN_SEARCH ? &style->path_separator : &style->range_separator, ","),
        phrase_or(&style->not_found, "NOT FOUND"),
        style->path,
    };
}

static void add_option(const char ***next, bool is_needed, const char *name, const char *value)
{
    if (!is_needed)
        return;
    *(*next)++ = name;
    *(*next)++ = value;
}

struct style_options style_options(const struct print_style *style, enum run_command command)
{
    static const char *const paths[] = {"lines", "inline", "found", "none"};
    const struct answer_style answer = answer_style_for(style, command);
    const char *empty = phrase_or(&style->empty, NULL);
    const bool searches = command == RUN_SEARCH;
    struct style_options options = {0};
    const char **next = options.words;
    if (!searches && command != RUN_RANGE)
        return options;
    add_option(&next, searches && answer.path != PATH_LINES, "--path", paths[answer.path]);
    add_option(&next, strcmp(answer.separator, ",") != 0, "--separator", answer.separator);
    add_option(&next, searches && strcmp(answer.not_found, "NOT FOUND") != 0, "--not-found",
               answer.not_found);
    add_option(&next, !searches && empty != NULL, "--empty", empty);
    return options;
}

void style_add_answer(const struct print_style *style, const struct walk *walk, struct buffer *text)
{
    const struct case_run *run = walk->run;
    const struct answer_style answer = answer_style_for(style, run->command);
    const char *empty = phrase_or(&style->empty, NULL);
    if (run->command == RUN_SEARCH) {
        struct path path;
        tree_descend(&walk->tree, run->key, &path);
        answer_add_path(&answer, &path, text);
    } else if (run->command == RUN_RANGE) {
        struct pair pair = {run->key - 1, 0};
        while (map_ceiling(&walk->tree, pair.key + 1, &pair) && pair.key <= run->end)
            answer_add_run(&answer, (struct run){&pair.key, &pair.value, 1}, false, text);
        if (empty != NULL && !has_answer(walk))
            buffer_format(text, "%s\n", empty);
    }
}
