/* What stands above a series of pictures: a title, the rules and a legend. */
#ifndef BPTREE_VIEW_HEADING_H
#define BPTREE_VIEW_HEADING_H

#include "bptree/base/buffer.h"
#include "bptree/tree/rules.h"

/* The colours that a legend may explain. */
enum legend_entry {
    LEGEND_CHANGED,
    LEGEND_KEY,
    LEGEND_PATH,
    LEGEND_TO_MEND,
    LEGEND_ENTRIES
};

struct heading {
    const char *doing; /* starts the title, such as "Deleting from" */
    const struct shape *shape;
    const char *legend[LEGEND_ENTRIES]; /* what each colour means, or NULL if no picture has it */
};

/* Such as "Deleting from a B+ tree of degree 5". It needs no escaping, and has no line end. */
void heading_add_title(struct buffer *text, const struct heading *heading);

/* The title and the name of the rules, as two lines of plain text. */
void heading_add_text(struct buffer *text, const struct heading *heading);

#endif
