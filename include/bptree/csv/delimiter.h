/* The names of delimiters, as users type and read them. */
#ifndef BPTREE_CSV_DELIMITER_H
#define BPTREE_CSV_DELIMITER_H

#include <stdbool.h>

/* For messages, such as "comma". */
const char *delimiter_name(char delimiter);

/* Reads what --delimiter is given: one character, `tab` or `space`. */
bool delimiter_parse(const char *text, char *delimiter);

#endif
