/* The few things that the reader asks about the words of a title or comment. */
#ifndef BPTREE_CSV_WORDING_H
#define BPTREE_CSV_WORDING_H

#include <stdbool.h>

#include "bptree/base/span.h"

/* In any case. `keys` and `key_id` do not have the word `key`, but the Korean `key의` does. */
bool text_has_word(struct span text, const char *word);

/* Whether `value` is the word before `key`. Text in round brackets may stand between them. */
bool text_has_value_before_key(struct span text);

/* As `value = -key` and `sorted by value, key` are. */
bool text_is_formula_or_sorting(struct span text);

/* Full-width digits count. Any character past ASCII is a letter, unless it is a known sign. */
bool text_has_digit(struct span text);
bool text_has_letter(struct span text);

/* As 2024-05, 14.03.2026 and 2024-01-05 12:30 are. */
bool text_is_date(struct span text);

/* Whether it is a number, a mistyped one such as 1O or 5kg, or a missing one such as n/a. */
bool text_stands_for_number(struct span text);

#endif
