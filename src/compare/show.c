#include "bptree/compare/show.h"

#include <string.h>

#include "bptree/compare/printed.h"

enum {
    SHOWN_BYTES = 160 /* of a line */
};

/* With nothing that a terminal obeys. A long one is cut between two characters. */
static void show_line(struct span line, struct buffer *shown)
{
    char raw[SHOWN_BYTES + sizeof "<tab>"];
    char *end = raw;
    for (; line.begin < line.end && end < raw + SHOWN_BYTES; line.begin++) {
        const bool starts_character = (*line.begin & 0xC0) != 0x80;
        if (starts_character && end > raw + SHOWN_BYTES - 4)
            break;
        if (*line.begin == '\t' || *line.begin == '\0')
            end = text_copy(end, *line.begin == '\t' ? "<tab>" : "\\x00");
        else
            *end++ = *line.begin;
    }
    *end = '\0';
    buffer_format(shown, "%s%s", escape_name(raw).text, line.begin < line.end ? "..." : "");
}

void show_excerpt(struct span lines, size_t last, size_t most, size_t marked, struct buffer *shown)
{
    struct span line;
    size_t number = 1;
    buffer_add_text(shown, last > most ? "  ...\n" : "");
    for (; number <= size_max(last, most) && span_take_line(&lines, &line); number++) {
        if (number + most <= last)
            continue;
        buffer_add_text(shown, number == marked ? "> " : "  ");
        show_line(line, shown);
        buffer_add_text(shown, "\n");
    }
    if (span_length(lines) > 0)
        buffer_add_text(shown, "  ...\n");
    else if (number <= marked)
        buffer_add_text(shown, "> <end of output>\n");
}

/* The shells of Windows know only double quotes, and take a backslash as it is. */
static void show_quoted(const char *word, bool is_posix, struct buffer *shown)
{
    const char quote = is_posix ? '\'' : '"';
    const char *special = is_posix ? " !\"#$&'()*;<>?[\\]^`{|}~" : " \"&()<>^|";
    const bool needs_quotes = word[0] == '\0' || strpbrk(word, special) != NULL;
    buffer_add(shown, &quote, needs_quotes);
    for (; *word != '\0'; word++) {
        if (*word == quote)
            buffer_add_text(shown, is_posix ? "'\\'" : "\\");
        buffer_add(shown, word, 1);
    }
    buffer_add(shown, &quote, needs_quotes);
}

/* For a word that a terminal cannot show, such as a tab, or Korean in CP949. */
static void show_as_printf(const char *word, struct buffer *shown)
{
    buffer_add_text(shown, "\"$(printf '");
    for (; *word != '\0'; word++)
        buffer_format(shown, is_ascii_letter(*word) ? "%c" : "\\%03o", (unsigned char)*word);
    buffer_add_text(shown, "')\"");
}

bool show_shell_words(const char *const *words, size_t most, struct buffer *shown)
{
    const bool is_posix = os.shell_expands_wildcards;
    bool can_be_pasted = true;
    for (size_t i = 0; i < most && words[i] != NULL; i++) {
        const struct escaped safe = escape_name(words[i]);
        const bool is_plain = strcmp(safe.text, words[i]) == 0;
        buffer_add_text(shown, " ");
        if (!is_plain && is_posix)
            show_as_printf(words[i], shown);
        else
            show_quoted(safe.text, is_posix, shown);
        can_be_pasted &= is_plain || is_posix;
    }
    return can_be_pasted;
}
