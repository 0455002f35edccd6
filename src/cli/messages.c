/* Nothing here allocates, since a message may follow a save. */
#include "bptree/cli/messages.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "bptree/base/file.h"
#include "bptree/base/memory.h"
#include "bptree/base/report.h"
#include "bptree/base/terminal.h"
#include "bptree/format/index_file.h"
#include "bptree/os/os.h"

enum {
    MESSAGE_BYTES = 16 << 10,
    PATIENCE_MS = 500,
    REDRAW_MS = 100,
    MOST_CELLS = 24,
    FEWEST_CELLS = 4
};

static const char erase_line[] = "\r\033[K";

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
        say("%s", erase_line);
    bar.visible = false;
    os_write_on_stop(NULL);
}

/* The last column stays free: a line that wraps cannot be drawn over. */
void messages_format_progress(char line[PROGRESS_BYTES], size_t columns, const char *stage,
                              uint64_t done, uint64_t total)
{
    static const char full[MOST_CELLS + 1] = "########################";
    const size_t capacity = size_min(columns, PROGRESS_BYTES);
    const size_t frame = sizeof "bptree:  [] 100%" + strlen(stage);
    const int cells = capacity > frame ? (int)size_min(capacity - frame, MOST_CELLS) : 0;
    const int percent = total > 0 && done < total ? (int)(done * 100 / total) : 100;
    char amount[PROGRESS_BYTES];
    if (total == 0)
        (void)snprintf(amount, sizeof amount, ", %" PRIu64 " MB", done / 1000000);
    else if (cells < FEWEST_CELLS)
        (void)snprintf(amount, sizeof amount, " %3d%%", percent);
    else
        (void)snprintf(amount, sizeof amount, " [%-*.*s] %3d%%", cells, percent * cells / 100, full,
                       percent);
    if (snprintf(line, capacity, "bptree: %s%s", stage, amount) < 0)
        line[0] = '\0';
}

static void draw_bar(const char *stage, uint64_t done, uint64_t total)
{
    char line[PROGRESS_BYTES];
    const uint64_t now = os.clock_ms();
    if (now < bar.next_draw_ms)
        return;
    bar.next_draw_ms = now + REDRAW_MS;
    bar.visible = true;
    os_write_on_stop(erase_line);
    messages_format_progress(line, file_terminal(STANDARD_ERROR).columns, stage, done, total);
    say("\r%s\033[K", line);
}

/* The text is escaped like the name, since it may hold another. */
static void show(struct location where, const char *text, const char *advice)
{
    char line[sizeof ":18446744073709551615"] = "";
    if (where.line > 0)
        (void)snprintf(line, sizeof line, ":%" PRIu64, where.line);
    clear_bar();
    if (where.file != NULL)
        say("bptree: %s%s: %s%s\n", escape_name(where.file).text, line, escape_name(text).text,
            advice);
    else
        say("bptree: %s%s\n", escape_name(text).text, advice);
}

static void show_note(struct location where, const char *text)
{
    show(where, text, "");
}

void messages_start(bool with_notes, bool with_progress)
{
    bar.next_draw_ms = os.clock_ms() + PATIENCE_MS;
    report_to(
        (struct listener){with_notes ? show_note : NULL,
                          with_progress && file_takes_escapes(STANDARD_ERROR) ? draw_bar : NULL});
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
    if (error->kind == ERROR_NOT_INDEX && index_first_line_is_bad(error))
        return "; if it was one, bptree --salvage INDEX prints the pairs that survive";
    return "";
}

void messages_show_error(const struct error *error)
{
    if (error->kind != ERROR_CLOSED_PIPE)
        show(error->where, error->text, advice_for(error));
}

void messages_show_lines(const char *lines, size_t count)
{
    struct error nowhere_to_tell;
    for (size_t at = 0; at < count;) {
        const char *line = lines + at;
        const size_t length = (size_t)((const char *)memchr(line, '\n', count - at) - line) + 1;
        say("%s", line[0] == ' ' ? "" : "bptree: ");
        (void)file_write(STANDARD_ERROR, line, length, &nowhere_to_tell);
        at += length;
    }
}
