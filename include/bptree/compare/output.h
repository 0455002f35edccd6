/*
 * The output of the other program, which may be any bytes. It is read (printed.c), shown safely
 * (show.c), checked for wrong answers (judge.c) and compared with ours (style.c, text.c).
 */
#ifndef BPTREE_COMPARE_OUTPUT_H
#define BPTREE_COMPARE_OUTPUT_H

#include "bptree/base/span.h"
#include "bptree/compare/case.h"
#include "bptree/view/answer.h"

/* Whether it holds any of the `parts`, which bars separate. Case does not count. */
bool span_has_any(struct span span, const char *parts);

/* Takes a line off the front of `rest`, and leaves out its LF or CRLF. False at the end. */
bool span_take_line(struct span *rest, struct span *line);
bool span_has_line(struct span text, struct span line);

struct token {
    struct span text;
    bool is_number; /* else it is a word */
    int64_t number;
};

/*
 * Takes a number or a word off the front of a line. Punctuation, colours and times such as 0.0031,
 * 0:00:01 or 120 ms are passed over; but 100.0 is a number.
 */
bool token_take(struct span *line, struct token *token);

/* Whether the number is a key that has been inserted so far, or the value of one. */
bool walk_knows_key(const struct walk *walk, int64_t number);
bool walk_knows_value(const struct walk *walk, int64_t number, int64_t *key);

/* What a line holds. */
struct line_census {
    size_t words;
    size_t numbers;
    int64_t first_numbers[2];
    size_t keys;
    int64_t last_key;
    int64_t last_value; /* 0 for none */
};

struct line_census line_census(const struct walk *walk, struct span line);

/* The lines of a program's standard error that say most. What is not there is empty. */
struct gist {
    struct span headline;  /* with the last exception, or else the first that speaks of an error */
    struct span exception; /* just its name, such as IndexError */
    struct span frame;     /* the innermost line of the stack trace that is not a library's */
};

struct gist gist_of_errors(struct span errors);

/* Adds up to `most` lines that end with line `last`, counted from 1. Line `marked` gets a >. */
void show_excerpt(struct span lines, size_t last, size_t most, size_t marked, struct buffer *shown);

/*
 * Adds words up to a NULL, each after a space, so that they can be pasted into a shell. False if
 * this system's shell has no way to write one of them.
 */
bool show_shell_words(const char *const *words, size_t most, struct buffer *shown);

enum symptom {
    SYMPTOM_NONE,
    SYMPTOM_EXIT, /* with a status other than 0 */
    SYMPTOM_CRASH,
    SYMPTOM_HANG,
    SYMPTOM_FLOOD,
    SYMPTOM_LOST,
    SYMPTOM_WRONG_VALUE,
    SYMPTOM_NOT_THERE, /* a pair that the index should not have */
    SYMPTOM_STRANGER,  /* a key that was never inserted */
    SYMPTOM_OUTSIDE,
    SYMPTOM_TWICE,
    SYMPTOM_ORDER,
    SYMPTOM_NO_INDEX,
    SYMPTOM_PATH,
    SYMPTOM_TEXT
};

/* What went wrong in one run, whatever is to blame for it. A zeroed one is none. */
struct failure {
    /* These four tell one failure from another. */
    enum symptom symptom;
    enum run_command command;
    uint32_t detail; /* such as the exit status, or the stream that had no end */
    char exception[64];

    enum stage stage; /* as walk_stage gives it */
    bool is_index_empty;
    size_t run;
    int64_t key; /* that it is about */
    /* The lines of the two outputs that show it, from 1; or 0 if that is not known. */
    size_t your_line;
    size_t our_line;
    char text[256];
};

static inline bool is_found(const struct failure *failure)
{
    return failure->symptom != SYMPTOM_NONE;
}

static inline bool has_died(const struct failure *failure)
{
    return failure->symptom == SYMPTOM_EXIT || failure->symptom == SYMPTOM_CRASH;
}

static inline bool is_endless(const struct failure *failure)
{
    return failure->symptom == SYMPTOM_HANG || failure->symptom == SYMPTOM_FLOOD;
}

static inline bool is_about_form(const struct failure *failure)
{
    return failure->symptom == SYMPTOM_PATH || failure->symptom == SYMPTOM_TEXT;
}

/* Whether the run ended well, but printed something wrong. */
static inline bool is_wrong_answer(const struct failure *failure)
{
    return is_found(failure) && !has_died(failure) && !is_endless(failure);
}

/* False if `failure` came after deletes, or in an emptied index, and `other` did not. */
bool needs_no_more_than(const struct failure *failure, const struct failure *other);

bool is_same_failure(const struct failure *a, const struct failure *b);

/* A failure in the walk's present run, whose text so far is the option of that run. */
struct failure failure_at(const struct walk *walk, enum symptom symptom, int64_t key);
PRINTF_LIKE(2) void failure_append(struct failure *failure, const char *format, ...);

/* These two judge the walk's present run, which has been made. */
struct failure judge_run(const struct walk *walk);
bool range_is_right_about(const struct walk *walk, int64_t key);

/* The value of an option of ours, as the program's text suggests it. */
struct phrase {
    char text[100];
    bool is_seen;
    bool varies; /* so no one value gives it */
};

/* How a program lays out its answers. A zeroed style is bptree's own. */
struct print_style {
    enum path_style path;
    struct phrase path_separator;
    struct phrase range_separator;
    struct phrase not_found;
    struct phrase empty;
    bool has_seen_branches;  /* in a search that was right */
    struct tree votes;       /* for the hash of each word: is it a label of the keys on a path? */
    int64_t last_line_votes; /* is the last line part of the path, or such a thing as a time? */
    bool has_bare_answers;   /* they do not repeat the key, so keys beside a value are a path's */
    bool ignores_paths;      /* in the text, since they are known to differ */
};

/* Learns it anew from cases that hold only right runs, and reads the paths of their searches. */
void style_learn(struct print_style *style, struct test_case *cases, size_t count);
void style_release(struct print_style *style);

/* A line of keys, with no words but labels such as "Node". `rest` is the output after it. */
bool style_is_path_line(const struct print_style *style, const struct walk *walk, struct span line,
                        struct span rest);

/* Sets the path of each search. */
void style_read_paths(const struct print_style *style, struct test_case *test);

/* The options for a query that are not bptree's defaults, as names and values. Ends in NULL. */
struct style_options {
    const char *words[7];
};

struct style_options style_options(const struct print_style *style, enum run_command command);

/* What bptree prints, with those options, for the walk's present run. */
void style_add_answer(const struct print_style *style, const struct walk *walk,
                      struct buffer *text);

/* The first difference in the runs of that command. CRLF counts as LF. */
struct failure text_find_difference(const struct print_style *style, const struct rules *rules,
                                    const struct test_case *test, enum run_command command);

#endif
