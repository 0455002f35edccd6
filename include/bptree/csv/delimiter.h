/* A delimiter as users type it. */
#ifndef BPTREE_CSV_DELIMITER_H
#define BPTREE_CSV_DELIMITER_H

#include <stdbool.h>

/* Reads what --delimiter is given: one character, `tab` or `space`. */
bool delimiter_parse(const char *text, char *delimiter);

#endif
