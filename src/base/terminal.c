#include "bptree/base/terminal.h"

#include <string.h>
#include <strings.h>

enum {
    USUAL_COLUMNS = 80
};

bool file_is_terminal(struct file file)
{
    return os_terminal(file.handle).present;
}

bool file_takes_escapes(struct file file)
{
    const char *kind = os_setting("TERM");
    return os_terminal(file.handle).takes_escapes && (kind == NULL || strcmp(kind, "dumb") != 0);
}

/* By the locale's name, since a static binary or a bare container has no locales to load. */
static bool locale_is_utf8(bool if_unset)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *locale = os_setting(variables[i]);
        if (locale == NULL)
            continue;
        const char *point = strchr(locale, '.');
        const char *code = point != NULL ? point + 1 : locale;
        return strncasecmp(code, "UTF-8", strlen("UTF-8")) == 0 ||
               strncasecmp(code, "utf8", strlen("utf8")) == 0;
    }
    return if_unset;
}

struct terminal file_terminal(struct file file)
{
    const struct os_terminal terminal = os_terminal(file.handle);
    return (struct terminal){
        .columns = terminal.columns > 0 ? terminal.columns : USUAL_COLUMNS,
        .unicode = locale_is_utf8(terminal.takes_unicode) && !terminal.widens_lines,
        .colour = file_takes_escapes(file) && os_setting("NO_COLOR") == NULL,
    };
}
