#include "bptree/view/heading.h"

#include <inttypes.h>

#include "bptree/tree/rules_text.h"

void heading_add_title(struct buffer *text, const struct heading *heading)
{
    const struct shape *shape = heading->shape;
    buffer_format(text, "%s a %s of degree %" PRIu32, heading->doing,
                  shape->rules.copies_up ? "B+ tree" : "B-tree", shape->degree);
    if (shape->rules.extra_leaf_keys != 0)
        buffer_format(text, ", with %" PRIu32 " keys to a leaf", shape_degree(shape, true) - 1);
}

void heading_add_text(struct buffer *text, const struct heading *heading)
{
    heading_add_title(text, heading);
    buffer_format(text, "\nRules: %s\n", rules_spell(&heading->shape->rules).text);
}
