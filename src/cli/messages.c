/* Nothing here allocates, so that running out of memory can still be told. */
#include "bptree/cli/messages.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "bptree/base/file.h"
#include "bptree/base/report.h"
#include "bptree/format/index_file.h"
#include "bptree/os/os.h"

enum {
    MESSAGE_BYTES = 16 << 10,
    PATIENCE_MS = 500,
    REDRAW_MS = 100,
    BAR_CELLS = 24
};

static struct {
    uint64_t next_draw_ms;
    bool visible;
} bar;

/* One write, so that the messages of processes that share a log do not mix. */
PRINTF_LIKE(1) static void say(const char *format, ...)
{
    char text[MESSAGE_BYTES];
    struct error nowhere_to_tell;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    (void)file_write(STANDARD_ERROR, text, strlen(text), &nowhere_to_tell);
}

static void clear_bar(void)
{
    if (bar.visible)
        say("\r\033[K");
    bar.visible = false;
}

static void draw_bar(const char *stage, uint64_t done, uint64_t total)
{
    static const char full[BAR_CELLS + 1] = "########################";
    const uint64_t now = os_clock_ms();
    if (now < bar.next_draw_ms)
        return;
    bar.next_draw_ms = now + REDRAW_MS;
    bar.visible = true;
    if (total == 0) {
        say("\rbptree: %s, %" PRIu64 " MB\033[K", stage, done / 1000000);
        return;
    }
    const uint64_t percent = done < total ? done * 100 / total : 100;
    say("\rbptree: %s [%-*.*s] %3" PRIu64 "%%\033[K", stage, BAR_CELLS,
        (int)(percent * BAR_CELLS / 100), full, percent);
}

static void show(struct location where, const char *text, const char *advice)
{
    char line[sizeof ":18446744073709551615"] = "";
    if (where.line > 0)
        (void)snprintf(line, sizeof line, ":%" PRIu64, where.line);
    clear_bar();
    if (where.file != NULL)
        say("bptree: %s%s: %s%s\n", where.file, line, text, advice);
    else
        say("bptree: %s%s\n", text, advice);
}

static void show_note(struct location where, const char *text)
{
    show(where, text, "");
}

void messages_start(bool with_notes, bool with_progress)
{
    bar.next_draw_ms = os_clock_ms() + PATIENCE_MS;
    report_to(
        (struct listener){with_notes ? show_note : NULL,
                          with_progress && os_takes_escapes(STANDARD_ERROR.fd) ? draw_bar : NULL});
}

void messages_finish(void)
{
    report_to((struct listener){NULL, NULL});
    clear_bar();
}

static const char *advice_for(const struct error *error)
{
    if (error->kind == ERROR_USAGE)
        return "\nbptree --help lists the commands and options.";
    if (error->kind == ERROR_DAMAGE)
        return "; bptree --salvage INDEX prints the pairs that survive";
    if (index_first_line_is_bad(error))
        return "; if it was one, bptree --salvage INDEX prints the pairs that survive";
    return "";
}

void messages_show_error(const struct error *error)
{
    if (error->kind != ERROR_CLOSED_PIPE)
        show(error->where, error->text, advice_for(error));
}
