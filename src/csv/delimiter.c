#include "bptree/csv/delimiter.h"

#include "bptree/base/span.h"

bool delimiter_parse(const char *text, char *delimiter)
{
    if (strcmp(text, "tab") == 0 || strcmp(text, "\\t") == 0)
        text = "\t";
    if (strcmp(text, "space") == 0)
        text = " ";
    *delimiter = text[0];
    return strlen(text) == 1 && !is_one_of(text[0], "0123456789+-.eE\"#\r\n");
}
