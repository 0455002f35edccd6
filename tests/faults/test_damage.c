/* A small index cut or changed at every byte, or short of lines, read in every way. */
#include "unit.h"

#include "bptree/base/report.h"
#include "bptree/repair/check.h"
#include "bptree/repair/salvage.h"

enum {
    PAIRS = 20,
    KEY_STEP = 111,
    VALUE_FACTOR = 13
};

/* The pairs are (n * KEY_STEP, key * VALUE_FACTOR) for n from 1, so a cut number shows. */
static struct buffer write_original(struct shape shape)
{
    struct pair rows[PAIRS];
    for (int64_t n = 1; n <= PAIRS; n++)
        rows[n - 1] = (struct pair){n * KEY_STEP, n * KEY_STEP * VALUE_FACTOR};
    rows_shuffle(rows, PAIRS, 1);
    struct tree tree = build_tree(shape, rows, PAIRS);
    save_tree(&tree, "original");
    tree_release(&tree);
    return read_file("original");
}

/* Question 0 is the full range, and the rest are keys, present and absent. */
static bool ask(struct asker *asker, int64_t question)
{
    return question == 0 ? ask_range(asker, EVERY_KEY)
                         : ask_key(asker, question / 2 * KEY_STEP + question % 2);
}

/* Whatever "damaged" answers by that way must be what `truth` does, if there is a truth. */
static bool answers_all(enum way way, struct asker *truth)
{
    struct asker asker;
    const bool opened = asker_open(&asker, "damaged", way);
    bool all = opened;
    for (int64_t question = 0; opened && question <= 2 * PAIRS + 1; question++) {
        if (!ask(&asker, question))
            all = false;
        else if (truth != NULL)
            assert_true(ask(truth, question) && same_bytes(&asker.answer, &truth->answer));
    }
    if (!all && asker.error.kind != ERROR_NOT_INDEX && asker.error.kind != ERROR_NEWER_INDEX)
        assert_true(asker.error.kind == ERROR_DAMAGE && asker.error.where.line > 0);
    asker_close(&asker);
    return all;
}

static bool passes_check(void)
{
    static struct check_report report;
    struct index_file index;
    struct error error;
    const bool opened = index_open(&index, "damaged", &error);
    if (opened)
        assert_succeeds(index_check(&index, &report, &error), error);
    file_close(&index.file);
    return opened && report.faults.count == 0;
}

struct haul {
    uint64_t true_pairs;
    uint64_t false_pairs;
};

static bool sort_out(void *context, struct run run)
{
    struct haul *haul = context;
    const bool is_true = run.keys[0] % KEY_STEP == 0 && run.values[0] == run.keys[0] * VALUE_FACTOR;
    haul->true_pairs += is_true;
    haul->false_pairs += !is_true;
    return true;
}

static struct haul salvage(void)
{
    struct index_file index;
    struct haul haul = {0};
    struct error error;
    assert_true(index_open(&index, "damaged", &error) || error.kind == ERROR_NOT_INDEX ||
                error.kind == ERROR_NEWER_INDEX);
    struct salvage salvage;
    assert_succeeds(index_salvage(&index, (struct pair_sink){sort_out, &haul}, &salvage, &error),
                    error);
    file_close(&index.file);
    return haul;
}

/* How many of the pairs stand in `text` with a space after them. */
static uint64_t count_whole_pairs(const char *text, size_t length)
{
    uint64_t count = 0;
    for (int key = KEY_STEP; key <= PAIRS * KEY_STEP; key += KEY_STEP) {
        struct buffer pair = {0};
        buffer_format(&pair, " %d,%d ", key, key * VALUE_FACTOR);
        const char *found = strstr(text, pair.bytes);
        count += found != NULL && found + pair.length <= text + length;
        buffer_release(&pair);
    }
    return count;
}

static void cut_everywhere(struct shape shape)
{
    struct buffer text = write_original(shape);
    struct asker truth;
    assert_true(asker_open(&truth, "original", IN_MEMORY));
    const size_t body = (size_t)truth.index.body_begin;
    for (size_t length = 0; length < text.length; length += sweep_step()) {
        /* Line 1 alone is an empty index, and the last line end may be missing. */
        const bool whole = length == text.length - 1;
        write_file("damaged", text.bytes, length);
        const bool in_place = answers_all(IN_PLACE, length > body ? &truth : NULL);
        const bool in_memory = answers_all(IN_MEMORY, length > body ? &truth : NULL);
        assert_true(length <= body || (in_place == whole && in_memory == whole));
        assert_int_equal(passes_check(), in_memory);
        const struct haul haul = salvage();
        assert_int_equal(haul.false_pairs, 0);
        assert_int_equal(haul.true_pairs, count_whole_pairs(text.bytes, length));
    }
    asker_close(&truth);
    buffer_release(&text);
}

static void check_change(const struct buffer *text, bool alters_a_number)
{
    struct asker loaded;
    write_file("damaged", text->bytes, text->length);
    const bool loads = asker_open(&loaded, "damaged", IN_MEMORY);
    assert_true(answers_all(IN_PLACE, loads ? &loaded : NULL) || !loads);
    assert_int_equal(passes_check(), loads);
    asker_close(&loaded);
    const struct haul haul = salvage();
    if (haul.true_pairs < PAIRS - 2 || (!loads && !alters_a_number && haul.false_pairs > 0))
        fail_msg("too few pairs, or a false one, came from:\n%s", text->bytes);
}

static void change_everywhere(struct shape shape)
{
    static const char others[] = {'x', ',', ' ', '\n', '\0', '-', '0', '1', '9', 'i', '$'};
    struct buffer text = write_original(shape);
    for (size_t at = 0; at < text.length; at += sweep_step()) {
        const char original = text.bytes[at];
        /* A number whose first or last digit gives way to padding is just another number. */
        const bool at_edge =
            at == 0 || !is_digit(text.bytes[at - 1]) || !is_digit(text.bytes[at + 1]);
        for (size_t i = 0; i < sizeof others; i++) {
            const char other = others[i];
            text.bytes[at] = other;
            check_change(&text, is_digit(other) || other == '-' || (other == ' ' && at_edge));
        }
        text.bytes[at] = original;
    }
    buffer_release(&text);
}

static const char *skip_lines(const char *text, size_t count)
{
    for (; count > 0 && *text != '\0'; count--)
        text = strchr(text, '\n') + 1;
    return text;
}

static size_t notes;

static void count_note(struct location where, const char *text)
{
    (void)where;
    (void)text;
    notes++;
}

static void check_loss(struct asker *truth, const struct buffer *left)
{
    write_file("damaged", left->bytes, left->length);
    if (passes_check())
        return; /* all that is left is one whole subtree */
    assert_false(answers_all(IN_PLACE, truth));
    assert_false(answers_all(IN_MEMORY, truth));
    notes = 0;
    report_to((struct listener){.note = count_note});
    const struct haul haul = salvage();
    report_to((struct listener){0});
    assert_int_equal(haul.false_pairs, 0);
    if (notes == 0 || haul.true_pairs != count_whole_pairs(left->bytes, left->length))
        fail_msg("salvage lost a pair, or gave no note, for:\n%s", left->bytes);
}

static void lose_lines_everywhere(struct shape shape)
{
    struct buffer text = write_original(shape);
    struct asker truth;
    assert_true(asker_open(&truth, "original", IN_MEMORY));
    for (const char *gap = skip_lines(text.bytes, 1); *gap != '\0'; gap = skip_lines(gap, 1)) {
        for (size_t count = 1; count <= 4; count++) {
            struct buffer left = {0};
            buffer_format(&left, "%.*s%s", (int)(gap - text.bytes), text.bytes,
                          skip_lines(gap, count));
            check_loss(&truth, &left);
            buffer_release(&left);
        }
    }
    asker_close(&truth);
    buffer_release(&text);
}

TEST(no_lost_lines_give_a_wrong_answer)
{
    lose_lines_everywhere((struct shape){3, RULES_DEFAULT});
    lose_lines_everywhere((struct shape){4, RULES_DEFAULT});
    lose_lines_everywhere((struct shape){3, rules_table[RULES_ELMASRI]});
    lose_lines_everywhere((struct shape){3, rules_table[RULES_BTREE]});
}

TEST(no_cut_after_line_one_gives_a_wrong_answer)
{
    static const enum rules_id names[] = {RULES_LEFT_FIRST, RULES_ELMASRI, RULES_BTREE, RULES_CLRS};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        cut_everywhere(shape_to_try(3, names[i]));
        cut_everywhere(shape_to_try(6, names[i]));
    }
}

TEST(no_changed_byte_makes_the_readers_disagree)
{
    change_everywhere((struct shape){3, RULES_DEFAULT});
    change_everywhere((struct shape){4, rules_table[RULES_ELMASRI]});
    change_everywhere((struct shape){4, rules_table[RULES_BTREE]});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_lost_lines_give_a_wrong_answer),
        cmocka_unit_test(no_cut_after_line_one_gives_a_wrong_answer),
        cmocka_unit_test(no_changed_byte_makes_the_readers_disagree),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
