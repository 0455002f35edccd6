/*
 * Reads a picture in any format back into its boxes, edges and marks, as an eye would: by where
 * things are. It shares no code with the writers, and fails the test on whatever is not well
 * formed.
 */
#ifndef TESTS_READ_PICTURES_H
#define TESTS_READ_PICTURES_H

#include "unit.h"

#include <stdlib.h>

#include "bptree/view/colours.h"

enum {
    MOST_BOXES = 2000,
    MOST_CELLS = 8000,
    MOST_COLUMNS = 30000,
    NAME_BYTES = 64,
    NONE = -1
};

enum mark {
    MARK_NONE,
    MARK_CHANGED,
    MARK_READ,
    MARK_TO_MEND
};

struct seen_cell {
    char text[NAME_BYTES]; /* "" for an empty slot */
    bool found;
    double left;
    double right;
};

struct seen_box {
    struct seen_cell *cells;
    int cell_count;
    uint32_t hidden; /* the children that its note counts */
    enum mark mark;
    int parent;
    int anchor; /* the cells before its edge, if the format shows that */
    int next;   /* where its arrow leads */
    double left;
    double right;
    double top;
    double bottom;
};

struct seen {
    struct seen_box boxes[MOST_BOXES];
    struct seen_cell cells[MOST_CELLS];
    int box_count;
    int cell_count;
};

static bool starts(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool skips(const char **text, const char *start)
{
    const bool found = starts(*text, start);
    *text += found ? strlen(start) : 0;
    return found;
}

/* Under AddressSanitizer, strstr would measure all the rest of a document for each line of it. */
static const char *after(const char *text, const char *part)
{
    const char *found = strchr(text, *part);
    while (found != NULL && !starts(found, part))
        found = strchr(found + 1, *part);
    if (found == NULL)
        fail_test(__FILE__, __LINE__, part);
    return found + strlen(part);
}

/* Ends the line where it stands, and moves on to the next. */
static const char *take_line(char **rest)
{
    char *line = *rest;
    *rest += after(line, "\n") - line;
    (*rest)[-1] = '\0';
    return line;
}

static const char *take_line_that_starts(char **rest, const char *start)
{
    const char *line = take_line(rest);
    while (!starts(line, start))
        line = take_line(rest);
    return line;
}

static double take_number(const char **text)
{
    const char *start = *text + strcspn(*text, "0123456789");
    *text = start + strspn(start, "0123456789.");
    return strtod(start, NULL);
}

static double number_after(const char *text, const char *part)
{
    return strtod(after(text, part), NULL);
}

/* Of the characters that the test's names have, the Chinese and Korean ones are wide. */
static size_t width_of(const char *start, const char *end)
{
    size_t width = 0;
    for (; start < end; start++) {
        const unsigned char byte = (unsigned char)*start;
        const bool takes_no_room = (byte & 0xC0) == 0x80 || byte == 0xCC;
        if (!takes_no_room)
            width += byte >= 0xE4 && byte <= 0xED ? 2 : 1;
    }
    return width;
}

static struct seen_box *new_box(struct seen *seen)
{
    assert_true(seen->box_count < MOST_BOXES);
    seen->boxes[seen->box_count] = (struct seen_box){
        .cells = seen->cells + seen->cell_count, .parent = NONE, .anchor = NONE, .next = NONE};
    return &seen->boxes[seen->box_count++];
}

static struct seen_box *last_box(struct seen *seen)
{
    assert_true(seen->box_count > 0);
    return &seen->boxes[seen->box_count - 1];
}

static struct seen_cell *new_cell(struct seen *seen)
{
    assert_true(seen->cell_count < MOST_CELLS);
    last_box(seen)->cell_count++;
    seen->cells[seen->cell_count] = (struct seen_cell){0};
    return &seen->cells[seen->cell_count++];
}

static void add_byte(char *text, char byte)
{
    const size_t length = strlen(text);
    assert_true(byte != '\0' && length + 1 < NAME_BYTES);
    text[length] = byte;
}

/* Text and brackets. */

/* Reads a key, in double quotes or not, or words in parentheses. `text` starts as zeros. */
static void take_word(const char **at, char *text)
{
    if (skips(at, "\"")) {
        while (!skips(at, "\"") || **at == '"')
            add_byte(text, *(*at)++);
        return;
    }
    const char *ends = **at == '(' ? ")" : " ],:\n";
    while (strchr(ends, **at) == NULL)
        add_byte(text, *(*at)++);
    if (skips(at, ")"))
        add_byte(text, ')');
}

static void take_bracketed(const char **at, struct seen *seen)
{
    assert_true(skips(at, "["));
    do
        take_word(at, new_cell(seen)->text);
    while (skips(at, " "));
    assert_true(skips(at, "]"));
}

static int children_due(const struct seen_box *box)
{
    const char *first = box->cells[0].text;
    return strcmp(first, "...") == 0 ? 0 : box->cell_count + (first[0] != '\0');
}

/* Returns what follows the tree. */
static const char *read_brackets(const char *at, struct seen *seen)
{
    int parent = 0;
    int children = 0;
    int level_start = 0;
    if (skips(&at, "[]"))
        return at;
    new_box(seen);
    take_bracketed(&at, seen);
    while (starts(at, " [") || starts(at, " / [")) {
        const bool opens_level = skips(&at, " /");
        for (; children == children_due(&seen->boxes[parent]); parent++)
            children = 0;
        assert_int_equal(opens_level, parent >= level_start);
        level_start = opens_level ? seen->box_count : level_start;
        new_box(seen)->parent = parent;
        children++;
        at++;
        take_bracketed(&at, seen);
    }
    return at;
}

enum {
    UP = 1,
    DOWN = 2,
    LEFT = 4,
    RIGHT = 8
};

/* Moves past a space or a piece of a line, and returns the ways in which lines leave it. */
static int take_joint(const char **at)
{
    static const char *const joints[] = {" ", "?", "?", "│", "?", "┘", "┐", "┤",
                                         "?", "└", "┌", "├", "─", "┴", "┬", "┼"};
    for (int arms = 0; arms < (int)COUNT_OF(joints); arms++) {
        if (skips(at, joints[arms]))
            return arms;
    }
    return NONE;
}

static void take_node(const char **at, struct seen *seen)
{
    struct seen_box *box = new_box(seen);
    if (skips(at, "*"))
        box->mark = MARK_CHANGED;
    else if (skips(at, "!"))
        box->mark = MARK_TO_MEND;
    if (**at != '(')
        take_bracketed(at, seen);
}

static void take_note(const char **at, struct seen *seen)
{
    last_box(seen)->hidden = (uint32_t)number_after(*at, "(");
    *at = after(*at, ")");
}

static void read_outline(char **rest, const char *line, struct seen *seen)
{
    int last_at_depth[HEIGHT_MAX] = {0};
    for (; *line != '\0'; line = **rest != '\0' ? take_line(rest) : "") {
        size_t indent = 0;
        while (take_joint(&line) != NONE)
            indent++;
        take_node(&line, seen);
        if (*line != '\0')
            take_note(&line, seen);
        last_at_depth[indent / 3] = seen->box_count - 1;
        last_box(seen)->parent = indent > 0 ? last_at_depth[indent / 3 - 1] : NONE;
    }
}

static size_t middle_of(size_t column, const char *start, const char *end)
{
    return column + width_of(start, end) / 2;
}

/* `drops` has for each column the box whose line comes down there. Each must end on a box. */
static void read_row(const char *line, int *drops, struct seen *seen)
{
    for (size_t column = 0; *line != '\0';) {
        for (; *line == ' '; line++)
            column++;
        const char *start = line;
        take_node(&line, seen);
        const bool has_own_line =
            starts(line, " (") &&
            drops[middle_of(column + width_of(start, line + 1), line + 1, after(line, ")"))] !=
                NONE;
        if (*line == '(' || (starts(line, " (") && !has_own_line))
            take_note(&line, seen);
        const size_t middle = middle_of(column, start, line);
        last_box(seen)->left = (double)middle;
        last_box(seen)->parent = drops[middle];
        drops[middle] = NONE;
        column += width_of(start, line);
    }
}

/* Returns how many lines go down. Each fork must hang from the middle of a box of the row. */
static int read_forks(const char *line, int row_start, int *drops, const struct seen *seen)
{
    static size_t columns[MOST_BOXES];
    int total = 0;
    int count = 0;
    int parent = NONE;
    int before = 0;
    for (size_t column = 0; *line != '\0'; column++) {
        const int arms = take_joint(&line);
        assert_true(arms != NONE && ((arms & LEFT) != 0) == ((before & RIGHT) != 0));
        for (int i = row_start; (arms & UP) != 0 && i < seen->box_count; i++)
            parent = (size_t)seen->boxes[i].left == column ? i : parent;
        if ((arms & DOWN) != 0)
            columns[count++] = column;
        before = arms;
        if (arms == 0 || (arms & RIGHT) != 0)
            continue;
        assert_int_not_equal(parent, NONE);
        for (total += count; count > 0; count--)
            drops[columns[count - 1]] = parent;
        parent = NONE;
    }
    return total;
}

/* The picture ends at an empty line, or with the text. */
static void read_text(char **rest, size_t most_columns, struct seen *seen)
{
    static int drops[MOST_COLUMNS];
    const char *line = take_line(rest);
    if (strcmp(line, "empty tree") == 0) {
        *rest += **rest == '\n';
        return;
    }
    if (starts(*rest, "├─ ") || starts(*rest, "└─ ")) {
        read_outline(rest, line, seen);
        return;
    }
    memset(drops, NONE, sizeof drops);
    for (int due = 1; due > 0;) {
        const int row_start = seen->box_count;
        const size_t width = width_of(line, line + strlen(line));
        assert_true(width < MOST_COLUMNS && (width <= most_columns || row_start == 0));
        read_row(line, drops, seen);
        assert_int_equal(seen->box_count - row_start, due);
        due = **rest != '\0' ? read_forks(take_line(rest), row_start, drops, seen) : 0;
        line = due > 0 ? take_line(rest) : line;
    }
}

/* What SVG and TikZ share. */

/* TikZ's numbers are rounded. */
static const double rounding = 0.011;

static int box_at(const struct seen *seen, double x, double y)
{
    for (int i = 0; i < seen->box_count; i++) {
        const struct seen_box *box = &seen->boxes[i];
        if (box->left - rounding <= x && x <= box->right + rounding && box->top - rounding <= y &&
            y <= box->bottom + rounding)
            return i;
    }
    fail_test(__FILE__, __LINE__, "a line ends on no box");
}

struct seen_line {
    double from_x;
    double from_y;
    double to_x;
    double to_y;
};

/* A level line links two leaves, and any other is an edge, which must start between two cells. */
static void join(struct seen *seen, struct seen_line line)
{
    const int from = box_at(seen, line.from_x, line.from_y);
    const int to = box_at(seen, line.to_x, line.to_y);
    struct seen_box *start = &seen->boxes[from];
    int anchor = 0;
    while (anchor < start->cell_count && start->cells[anchor].right <= line.from_x + rounding)
        anchor++;
    assert_true(anchor == start->cell_count || line.from_x <= start->cells[anchor].left + rounding);
    if (line.to_y < line.from_y + rounding) {
        assert_true(start->next == NONE && anchor == start->cell_count);
        start->next = to;
    } else {
        assert_int_equal(seen->boxes[to].parent, NONE);
        seen->boxes[to].parent = from;
        seen->boxes[to].anchor = anchor;
    }
}

/* Each box must be inside the picture, and to the right of those before it in its row. */
static void assert_placed(const struct seen *seen, double width, double height)
{
    for (const struct seen_box *box = seen->boxes; box < seen->boxes + seen->box_count; box++) {
        assert_true(box->left >= -rounding && box->right <= width + 2 * rounding);
        assert_true(box->bottom <= height);
        for (const struct seen_box *other = seen->boxes; other < box; other++)
            assert_true(other->right < box->left || other->bottom < box->top ||
                        box->bottom < other->top);
    }
}

/* SVG, HTML and DOT. */

/* Tags must nest, each & must start a reference, and every character must be one that XML has. */
static void assert_nested(const char *at, const char *end)
{
    const char *open[16] = {0};
    size_t depth = 0;
    for (; at < end; at++) {
        assert_true(*at != '>' && !starts(at, "\xEF\xBF\xBF") && !starts(at, "\xEF\xBF\xBE"));
        assert_true(*at != '&' || at[1] == '#' || starts(at, "&middot;"));
        if (*at != '<')
            continue;
        const char *name = at + 1;
        at = after(at, ">") - 1;
        if (*name == '/')
            assert_true(depth > 0 && strncmp(open[--depth], name + 1, strcspn(name + 1, ">")) == 0);
        else if (at[-1] != '/')
            open[depth++] = name;
        assert_true(depth < COUNT_OF(open));
    }
    assert_int_equal(depth, 0);
}

/* Up to the next tag. The test's names have U+FFFF, and no replacement character of their own. */
static void read_xml_text(const char *at, bool is_dot, char *text)
{
    while (*at != '<') {
        if (skips(&at, "&#65533;")) {
            for (const char *byte = "\xEF\xBF\xBF"; *byte != '\0'; byte++)
                add_byte(text, *byte);
        } else if (skips(&at, "&#")) {
            add_byte(text, (char)take_number(&at));
            assert_true(skips(&at, ";"));
        } else {
            assert_true(!is_dot || *at != '\\' || *++at == '\\');
            add_byte(text, *at++);
        }
    }
}

static enum mark mark_of_colour(const char *colour)
{
    if (starts(colour, CHANGED_COLOUR))
        return MARK_CHANGED;
    if (starts(colour, MEND_COLOUR))
        return MARK_TO_MEND;
    return starts(colour, PATH_COLOUR) ? MARK_READ : MARK_NONE;
}

/* A rectangle belongs to the box before it if it touches that one's right side or its bottom. */
static void read_svg_rectangle(const char *shape, const char *words, struct seen *seen)
{
    const double left = number_after(shape, " x=\"");
    const double top = number_after(shape, " y=\"");
    const double right = left + number_after(shape, " width=\"");
    const bool is_note = strstr(words, "font-size=\"12\"") != NULL;
    struct seen_box *box = seen->box_count > 0 ? last_box(seen) : NULL;
    if (box == NULL || (long)(is_note ? box->left : box->right) != (long)left ||
        (long)(is_note ? box->bottom : box->top) != (long)top) {
        box = new_box(seen);
        box->left = left;
        box->top = top;
        box->bottom = top + number_after(shape, " height=\"");
        box->mark = mark_of_colour(after(shape, "stroke=\""));
    }
    box->right = right;
    assert_int_equal(box->mark, mark_of_colour(after(shape, "stroke=\"")));
    assert_between(number_after(words, " x=\""), (left + right) / 2 - 1, (left + right) / 2);
    if (is_note) {
        box->hidden = (uint32_t)number_after(words, ">");
        return;
    }
    struct seen_cell *cell = new_cell(seen);
    *cell = (struct seen_cell){
        .left = left, .right = right, .found = strstr(shape, FOUND_FILL) != NULL};
    read_xml_text(after(words, ">"), false, cell->text);
    /* Monospaced type of size 14 takes a little over 8 to a column. */
    assert_true((double)width_of(cell->text, strchr(cell->text, '\0')) * 8.5 < right - left);
}

static struct seen_line read_svg_path(const char *at)
{
    struct seen_line line = {0};
    line.from_x = take_number(&at);
    line.from_y = line.to_y = take_number(&at);
    if (*at == 'H') {
        line.to_x = take_number(&at) + 9; /* past the arrow's head */
    } else {
        at = after(at, "L");
        line.to_x = take_number(&at);
        line.to_y = take_number(&at);
    }
    return line;
}

static void read_svg(char **rest, struct seen *seen)
{
    static struct seen_line lines[2 * MOST_BOXES];
    size_t line_count = 0;
    const char *head = take_line_that_starts(rest, "<svg ");
    for (const char *line = take_line(rest); !starts(line, "</svg>"); line = take_line(rest)) {
        if (starts(line, "<path"))
            lines[line_count++] = read_svg_path(line);
        else if (starts(line, "<rect"))
            read_svg_rectangle(line, take_line(rest), seen);
        else
            assert_contains(line, ">empty tree<");
    }
    assert_placed(seen, number_after(head, " width=\""), number_after(head, " height=\""));
    for (size_t i = 0; i < line_count; i++)
        join(seen, lines[i]);
}

static void read_dot_label(const char *label, struct seen *seen)
{
    assert_nested(label, after(label, "</table>"));
    new_box(seen)->mark = mark_of_colour(after(label, " color=\""));
    for (const char *at = strstr(label, "<td"); at != NULL; at = strstr(at + 1, "<td")) {
        if (starts(at, "<td port")) {
            assert_int_equal((int)number_after(at, "\"p"), last_box(seen)->cell_count);
        } else if (starts(at, "<td bgcolor=\"" GAP_FILL)) {
            last_box(seen)->hidden = (uint32_t)number_after(at, ">");
        } else {
            struct seen_cell *cell = new_cell(seen);
            cell->found = starts(at, "<td bgcolor=\"" FOUND_FILL);
            read_xml_text(after(at, ">"), true, cell->text);
        }
    }
}

static void read_dot(char **rest, struct seen *seen)
{
    take_line_that_starts(rest, "  edge ");
    for (const char *line = take_line(rest); strcmp(line, "}") != 0; line = take_line(rest)) {
        const int number = (int)take_number(&line);
        if (skips(&line, " [label=<")) {
            assert_int_equal(number, seen->box_count);
            read_dot_label(line, seen);
        } else if (*line == ':') {
            struct seen_box *child = &seen->boxes[(int)number_after(line, "-> n")];
            child->parent = number;
            child->anchor = (int)take_number(&line);
        } else {
            seen->boxes[number].next = (int)take_number(&line);
        }
    }
}

/* TikZ. */

static void assert_braces_match(const char *at)
{
    size_t depth = 0;
    for (; *at != '\0'; at++) {
        assert_true(*at != '}' || depth-- > 0);
        depth += *at == '{';
    }
    assert_int_equal(depth, 0);
}

static void read_tikz_text(const char *at, char *text)
{
    while (strcmp(at, "};") != 0) {
        if (skips(&at, "{\\symbol{")) {
            add_byte(text, (char)take_number(&at));
            assert_true(skips(&at, "}}"));
        } else {
            assert_null(strchr("\\{}$&#^_%~", *at));
            add_byte(text, *at++);
        }
    }
}

/* The pointers' rectangle opens a box, and a dashed one is both a box and its only cell. */
static void read_tikz_rectangle(const char *style, struct seen *seen)
{
    const char *at = after(style, "]");
    const double left = take_number(&at);
    const double top = take_number(&at);
    const double right = take_number(&at);
    if (starts(style, "pointers") || starts(style, "densely dashed")) {
        struct seen_box *box = new_box(seen);
        box->left = left;
        box->top = top;
        box->right = right;
        box->bottom = take_number(&at);
    }
    if (starts(style, "pointers")) {
        last_box(seen)->mark = starts(style, "pointers, alarm") ? MARK_TO_MEND : MARK_NONE;
        return;
    }
    *new_cell(seen) =
        (struct seen_cell){.left = left, .right = right, .found = starts(style, "found")};
    assert_true(last_box(seen)->left <= left + rounding &&
                right <= last_box(seen)->right + rounding);
    if (starts(style, "changed") || starts(style, "read"))
        last_box(seen)->mark = *style == 'c' ? MARK_CHANGED : MARK_READ;
    assert_true(starts(style, "found") ||
                starts(style, "mend") == (last_box(seen)->mark == MARK_TO_MEND));
}

/* A note just under a box is that box's, and any other is a box by itself. */
static void read_tikz_node(const char *line, double scale, struct seen *seen)
{
    char text[NAME_BYTES] = {0};
    const char *at = line;
    const double x = take_number(&at);
    const double y = take_number(&at);
    read_tikz_text(after(at, "{"), text);
    const double reach = (double)width_of(text, strchr(text, '\0')) * 5.25 * scale / 2;
    if (strcmp(text, "empty tree") == 0)
        return;
    struct seen_box *box = last_box(seen);
    if (!starts(line, "\\node[gray]")) {
        struct seen_cell *cell = &box->cells[box->cell_count - 1];
        assert_true(cell->left < x - reach && x + reach < cell->right);
        memcpy(cell->text, text, sizeof text);
        return;
    }
    if (x < box->left || x > box->right || y < box->bottom || y > box->bottom + 9 * scale) {
        box = new_box(seen);
        box->left = x - reach;
        box->right = x + reach;
        box->top = y - 8 * scale;
        box->bottom = y + 8 * scale;
    }
    box->hidden = (uint32_t)strtoul(text, NULL, 10);
}

static void read_tikz(char **rest, struct seen *seen)
{
    take_line_that_starts(rest, "\\begin{tikzpicture}");
    const char *fit = take_line(rest);
    const double scale = number_after(take_line_that_starts(rest, "  nodes="), "scale=");
    for (const char *line = take_line(rest); !starts(line, "\\end{tikz"); line = take_line(rest)) {
        if (skips(&line, "\\draw[-stealth]")) {
            const char *end = strrchr(line, '(');
            struct seen_line arrow = {0};
            arrow.from_x = take_number(&line);
            arrow.from_y = take_number(&line);
            arrow.to_x = take_number(&end);
            arrow.to_y = take_number(&end);
            join(seen, arrow);
        } else if (skips(&line, "\\draw[")) {
            read_tikz_rectangle(line, seen);
        } else if (starts(line, "\\node")) {
            read_tikz_node(line, scale, seen);
        }
    }
    assert_placed(seen, number_after(fit, "\\linewidth-\\parindent-3pt)/"),
                  number_after(fit, "\\textheight/"));
}

#endif
