#include "bptree/compare/json_report.h"

#include <inttypes.h>

#include "bptree/base/buffer.h"
#include "bptree/base/json.h"
#include "bptree/tree/rules_text.h"

/* Comes before each item of a list or an object, and adds a comma unless it is the first. */
static void start_item(struct buffer *json)
{
    if (json->length > 0 && !is_one_of(json->bytes[json->length - 1], "[{"))
        buffer_add_text(json, ", ");
}

static void add_text_or_null(struct buffer *json, bool is_there, const char *text)
{
    if (is_there)
        json_add_string(json, span_of(text));
    else
        buffer_add_text(json, "null");
}

static void add_stages(const struct verdicts *verdicts, bool as_lines, struct buffer *json)
{
    static const char *const results[] = {
        [RESULT_UNSEEN] = "unseen", [RESULT_RIGHT] = "right", [RESULT_WRONG] = "wrong"};
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        const struct stage_verdict *verdict = &verdicts->of[stage];
        start_item(json);
        buffer_format(json, "\"%s\": ", stage_names[stage]);
        json_add_string(json,
                        as_lines ? span_in(&verdict->lines) : span_of(results[verdict->result]));
    }
}

static void add_name_if(bool is_listed, const char *name, struct buffer *json)
{
    if (!is_listed)
        return;
    start_item(json);
    json_add_string(json, span_of(name));
}

static void add_tests(const struct comparison *comparison, const struct verdicts *verdicts,
                      struct buffer *json)
{
    const struct compare_options *options = comparison->options;
    const bool has_no_index =
        comparison->findings.is_complete && comparison->findings.start.degrees == 0;
    const stage_set left_out = options->no_deletes ? DELETING_STAGES : 0;
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        const struct stage_verdict *verdict = &verdicts->of[stage];
        struct buffer output = {0};
        if (!has_stage(options->required != 0 ? options->required : ~left_out, stage))
            continue;
        buffer_add_buffer(&output, &verdict->lines);
        buffer_add_buffer(&output, &comparison->fault_reports[stage]);
        if (stage != STAGE_START && has_no_index) {
            buffer_add_text(&output, "start: ");
            buffer_add_buffer(&output, &verdicts->of[STAGE_START].lines);
            buffer_add_buffer(&output, &comparison->fault_reports[STAGE_START]);
        }
        start_item(json);
        json_add_test(json, &(struct graded_test){span_of(stage_names[stage]),
                                                  verdict->result == RESULT_RIGHT, span_in(&output),
                                                  NULL});
        buffer_release(&output);
    }
}

void json_report_add(const struct comparison *comparison, const struct verdicts *verdicts,
                     struct buffer *json)
{
    const struct paths_findings *paths = &comparison->findings.paths;
    const struct habits *habits = &paths->match.habits;
    const enum habit all[] = {habits->size, habits->printing, habits->upkeep};
    buffer_format(json,
                  "{\"seed\": %" PRIu64 ", \"agrees\": %s, \"rules\": ", comparison->options->seed,
                  verdicts->agrees ? "true" : "false");
    add_text_or_null(json, paths->has_rules, rules_spell(&comparison->match.rules[0]).text);
    buffer_add_text(json, ", \"stages\": {");
    add_stages(verdicts, false, json);
    buffer_add_text(json, "}, \"habits\": [");
    for (size_t i = 0; i < COUNT_OF(all); i++)
        add_name_if(all[i] != NO_HABIT, habit_words[all[i]].name, json);
    buffer_add_text(json, "], \"lines\": {");
    add_stages(verdicts, true, json);
    buffer_format(json, "}, \"finished\": %s, \"folder\": ",
                  comparison->findings.is_complete ? "true" : "false");
    add_text_or_null(json, !verdicts->agrees && !has_error(comparison->error),
                     escape_name(comparison->folder.text).text);
    buffer_add_text(json, ", \"partial\": [");
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++)
        add_name_if(verdicts->of[stage].is_partial, stage_names[stage], json);
    buffer_add_text(json, "], \"tests\": [");
    add_tests(comparison, verdicts, json);
    buffer_add_text(json, "]}\n");
}
