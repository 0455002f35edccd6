/* Makes outside text safe to show: what a terminal would obey or hide is written as \xNN. */
#ifndef BPTREE_BASE_ESCAPE_H
#define BPTREE_BASE_ESCAPE_H

#include <stddef.h>

enum {
    QUOTE_SHOWN_BYTES = 40,
    ESCAPED_BYTES = 6 << 10
};

/* Outside text, fit for a message: in quotes, cut short, and with nothing a terminal obeys. */
struct quote {
    char text[4 * QUOTE_SHOWN_BYTES + 16];
};

struct quote quote_bytes(const char *bytes, size_t count);
struct quote quote_text(const char *text);

/* The same for a file's name, which gets no quotes and is cut only if no path is that long. */
struct escaped {
    char text[ESCAPED_BYTES];
};

struct escaped escape_name(const char *name);

#endif
