#include "bptree/csv/delimiter.h"

#include "bptree/csv/record.h"

const char *delimiter_name(char delimiter)
{
    switch (delimiter) {
    case ',':
        return "comma";
    case ';':
        return "semicolon";
    case '\t':
        return "tab";
    case DELIMITER_BLANKS:
        return "space";
    case DELIMITER_BAR:
    case DELIMITER_BORDERED:
        return "bar";
    default:
        return "--delimiter";
    }
}

bool delimiter_parse(const char *text, char *delimiter)
{
    if (strcmp(text, "tab") == 0 || strcmp(text, "\\t") == 0)
        text = "\t";
    if (strcmp(text, "space") == 0)
        text = " ";
    *delimiter = text[0];
    return strlen(text) == 1 && !is_one_of(text[0], "0123456789+-.eE\"#\r\n");
}
