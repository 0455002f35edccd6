#include "bptree/compare/verdict.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "bptree/base/json.h"
#include "bptree/tree/rules_text.h"

enum {
    LABEL_COLUMNS = 10
};

const char *const stage_names[STAGE_COUNT] = {
    "start", "inserts", "searches", "ranges", "deletes", "emptied", "paths", "text", "large",
};

/* The shells of Windows know only double quotes, and take a backslash as it is. */
static void add_shell_word(struct buffer *text, const char *word)
{
    const bool is_posix = os.shell_expands_wildcards;
    const char quote = is_posix ? '\'' : '"';
    const struct escaped safe = escape_name(word);
    const char *special = is_posix ? " !\"#$&'()*;<>?[\\]^`{|}~" : " \"&()<>^|";
    if (word[0] != '\0' && strpbrk(safe.text, special) == NULL) {
        buffer_add_text(text, safe.text);
        return;
    }
    buffer_add(text, &quote, 1);
    for (const char *at = safe.text; *at != '\0'; at++) {
        if (*at == quote)
            buffer_add_text(text, is_posix ? "'\\'" : "\\");
        buffer_add(text, at, 1);
    }
    buffer_add(text, &quote, 1);
}

void add_shell_words(struct buffer *text, const char *const *words, size_t most)
{
    for (size_t i = 0; i < most && words[i] != NULL; i++) {
        buffer_add_text(text, " ");
        add_shell_word(text, words[i]);
    }
}

void verdict_add_title(const struct comparison *comparison, struct buffer *text)
{
    const struct compare_options *options = comparison->options;
    buffer_add_text(text, "Comparing");
    add_shell_words(text, (const char *const *)options->command, options->word_count);
    buffer_format(text, " with bptree, on --seed %" PRIu64 "\n", options->seed);
}

/* Each line of a list of matches is labelled, so that a script can pick them out. */
static void add_stage(const struct comparison *comparison, enum stage stage, struct buffer *text)
{
    const struct span lines = span_in(&comparison->stages[stage].lines);
    struct span rest = lines;
    for (struct span line; span_take_line(&rest, &line);) {
        char label[LABEL_COLUMNS] = "";
        if (line.begin == lines.begin || span_starts_with(line, "match"))
            (void)snprintf(label, sizeof label, "%s:", stage_names[stage]);
        buffer_format(text, "%-*s%.*s\n", LABEL_COLUMNS, label, (int)span_length(line), line.begin);
    }
}

/* What can be said of the stages that are still open. */
static void add_open_stages(const struct comparison *comparison, struct buffer *text)
{
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        const struct stage_verdict *verdict = &comparison->stages[stage];
        if (verdict->is_settled)
            continue;
        add_stage(comparison, stage, text);
        if (verdict->lines.length == 0 && comparison->has_seen[stage])
            buffer_format(text, "%s:%*sno fault so far\n", stage_names[stage],
                          LABEL_COLUMNS - 1 - (int)strlen(stage_names[stage]), "");
    }
}

void verdict_add_summary(const struct comparison *comparison, struct buffer *text)
{
    verdict_add_title(comparison, text);
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        if (comparison->stages[stage].is_settled)
            add_stage(comparison, stage, text);
    }
}

bool verdict_agrees(const struct comparison *comparison)
{
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        if (is_wrong(comparison, stage) || !comparison->stages[stage].is_settled)
            return false;
    }
    return true;
}

static void add_json_text(struct buffer *json, const char *text)
{
    if (text != NULL)
        json_add_string(json, span_of(text));
    else
        buffer_add_text(json, "null");
}

static void add_json_habits(const struct comparison *comparison, struct buffer *json)
{
    const struct habits *habits = &comparison->match.habits;
    const enum habit all[] = {habits->size, habits->printing, habits->upkeep};
    const char *comma = "";
    for (size_t i = 0; comparison->stages[STAGE_PATHS].is_settled && i < COUNT_OF(all); i++) {
        if (all[i] != NO_HABIT) {
            buffer_format(json, "%s\"%s\"", comma, habit_words[all[i]].name);
            comma = ", ";
        }
    }
}

static void add_json(const struct comparison *comparison, bool is_finished, struct buffer *json)
{
    static const char *const results[] = {"unseen", "right", "wrong"};
    const bool agrees = is_finished && verdict_agrees(comparison);
    buffer_format(json,
                  "{\"seed\": %" PRIu64 ", \"agrees\": %s, \"rules\": ", comparison->options->seed,
                  agrees ? "true" : "false");
    const struct rules_text rules = rules_spell(likely_rules(comparison));
    add_json_text(json, comparison->has_rules ? rules.text : NULL);
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++)
        buffer_format(json, "%s\"%s\": \"%s\"", stage == STAGE_START ? ", \"stages\": {" : ", ",
                      stage_names[stage], results[comparison->stages[stage].result]);
    buffer_add_text(json, "}, \"habits\": [");
    add_json_habits(comparison, json);
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        buffer_format(json, "%s\"%s\": ", stage == STAGE_START ? "], \"lines\": {" : ", ",
                      stage_names[stage]);
        json_add_string(json, span_in(&comparison->stages[stage].lines));
    }
    buffer_format(json, "}, \"finished\": %s, \"folder\": ", is_finished ? "true" : "false");
    const struct escaped folder = escape_name(comparison->folder.text);
    add_json_text(json, agrees ? NULL : folder.text);
    buffer_add_text(json, "}\n");
}

/* Takes the text over. */
static void set_last_words(struct comparison *comparison, struct buffer words)
{
    os_hold_stops();
    os_print_on_stop(words.failed ? NULL : words.bytes);
    buffer_release(&comparison->last_words);
    comparison->last_words = words;
    os_allow_stops();
}

void verdict_prepare_for_interrupt(struct comparison *comparison)
{
    struct buffer summary = {0};
    struct buffer words = {0};
    verdict_add_summary(comparison, &summary);
    add_open_stages(comparison, &summary);
    save_text(path_in(comparison->folder.text, "report.txt").text, &summary, comparison->error);
    buffer_release(&summary);
    if (comparison->options->json) {
        add_json(comparison, false, &words);
    } else {
        buffer_add_text(&words, "\n");
        add_open_stages(comparison, &words);
        buffer_format(&words, "Interrupted. The lines and the faults so far are kept in %s\n",
                      escape_name(comparison->folder.text).text);
    }
    buffer_add(&words, "", 1);
    has_memory(!words.failed, comparison->error);
    set_last_words(comparison, words);
}

void verdict_say(struct comparison *comparison, struct buffer *text)
{
    if (!comparison->options->json && !is_failing(comparison->error))
        (void)comparison->options->print(text, comparison->error);
    buffer_release(text);
}

void verdict_add(struct comparison *comparison, enum stage stage, const char *format, ...)
{
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    buffer_format(&comparison->stages[stage].lines, "%s\n", line);
    has_memory(!comparison->stages[stage].lines.failed, comparison->error);
}

void verdict_settle(struct comparison *comparison, enum stage stage, enum stage_result result)
{
    struct buffer text = {0};
    comparison->stages[stage].result = result;
    comparison->stages[stage].is_settled = true;
    verdict_prepare_for_interrupt(comparison);
    add_stage(comparison, stage, &text);
    verdict_say(comparison, &text);
}

void verdict_end(struct comparison *comparison)
{
    struct buffer json = {0};
    set_last_words(comparison, (struct buffer){0});
    if (comparison->options->json && !is_failing(comparison->error)) {
        add_json(comparison, true, &json);
        (void)comparison->options->print(&json, comparison->error);
    }
    buffer_release(&json);
}
