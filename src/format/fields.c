#include "bptree/format/fields.h"

static const char *field_end(const struct fields *fields)
{
    const char *space = memchr(fields->at, ' ', (size_t)(fields->end - fields->at));
    return space != NULL ? space : fields->end;
}

void fields_skip(struct fields *fields)
{
    fields->at = skip_spaces(field_end(fields));
}

bool fields_expected(const struct fields *fields, const char *what, struct error *error)
{
    if (!fields_remain(fields))
        return DAMAGE(error, "expected %s, but the line ends", what);
    return DAMAGE(error, "expected %s, but found %s", what,
                  quote_bytes(fields->at, (size_t)(field_end(fields) - fields->at)).text);
}

bool refuse_cut_line(struct error *error)
{
    return DAMAGE(error, "the file is cut off: its last line ends in neither a space nor a line "
                         "end, so a number may have lost digits");
}
