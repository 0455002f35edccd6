/* Learns how a program lays out its answers, and which of bptree's options give the same text. */
#ifndef BPTREE_COMPARE_STYLE_H
#define BPTREE_COMPARE_STYLE_H

#include "bptree/compare/walk.h"
#include "bptree/view/answer.h"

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

#endif
