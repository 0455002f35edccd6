/* Prints marks: for a person, for Gradescope, or as a row of a class's table. */
#ifndef BPTREE_QUIZ_MARK_REPORT_H
#define BPTREE_QUIZ_MARK_REPORT_H

#include "bptree/base/buffer.h"
#include "bptree/quiz/marking.h"

/* A line for each step with its reasons below it, then the score and any need for review. */
void mark_report_add_text(const struct marks *marks, struct buffer *out);

/* The file results.json. Its tests give the solution away, so students see them only later. */
void mark_report_add_json(const struct marks *marks, struct buffer *out);

#define CLASS_TABLE_HEADER "file,name,seed,score,out_of,review\n"

struct class_row {
    const char *file;
    const struct answer *answer;
    bool has_score;
    size_t score, out_of;
    struct span review;
};

/* Adds a line of CSV. A spreadsheet shows what a student has typed as text, and never runs it. */
void mark_report_add_row(const struct class_row *row, struct buffer *out);

#endif
