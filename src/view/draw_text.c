#include "bptree/view/draw_text.h"

#include "bptree/base/unicode.h"
#include "bptree/view/diagram_layout.h"

/* The directions in which a line leaves a character. */
enum arm {
    ARM_UP = 1,
    ARM_DOWN = 2,
    ARM_LEFT = 4,
    ARM_RIGHT = 8,
    ARM_ACROSS = ARM_LEFT | ARM_RIGHT,
    ARM_UPRIGHT = ARM_UP | ARM_DOWN
};

static const char highlight[] = "\033[1;33m";
static const char plain[] = "\033[0m";

struct screen {
    const struct diagram *diagram;
    struct terminal terminal;
    struct buffer *text;
    size_t column;
};

static void add_joint(struct screen *screen, unsigned arms)
{
    static const char *const unicode[] = {" ", "│", "│", "│", "─", "┘", "┐", "┤",
                                          "─", "└", "┌", "├", "─", "┴", "┬", "┼"};
    static const char ascii[] = " |||-+++-+++-+++";
    if (screen->terminal.unicode)
        buffer_add_text(screen->text, unicode[arms]);
    else
        buffer_add(screen->text, &ascii[arms], 1);
    screen->column++;
}

static void end_line(struct screen *screen)
{
    buffer_add_text(screen->text, "\n");
    screen->column = 0;
}

static void move_to(struct screen *screen, size_t column)
{
    while (screen->column < column)
        add_joint(screen, 0);
}

static void add_label(const struct diagram *diagram, const struct box *box, struct buffer *text)
{
    const struct cell *cells = box_cells(diagram, box);
    if (box->mark != BOX_PLAIN)
        buffer_add_text(text, box->mark == BOX_TO_MEND ? "!" : "*");
    for (size_t i = 0; i < box->cell_count; i++)
        buffer_format(text, "%s%s%s", i == 0 ? "[" : " ",
                      cells[i].name != NULL ? cells[i].name->word : cells[i].text,
                      i + 1 == box->cell_count ? "]" : "");
    if (box->note[0] != '\0')
        buffer_format(text, "%s(%s)", box->cell_count > 0 ? " " : "", box->note);
}

static void add_box(struct screen *screen, const struct box *box)
{
    const bool coloured = screen->terminal.colour && box->mark != BOX_PLAIN;
    buffer_add_text(screen->text, coloured ? highlight : "");
    add_label(screen->diagram, box, screen->text);
    buffer_add_text(screen->text, coloured ? plain : "");
    screen->column += box->width;
}

/* The lines from one parent to its children. */
static void add_fork(struct screen *screen, size_t parent)
{
    const struct box *boxes = screen->diagram->boxes;
    const size_t stem = box_centre(&boxes[parent]);
    const struct fork fork = diagram_fork(screen->diagram, parent);
    size_t child = parent + 1;
    move_to(screen, fork.left);
    for (size_t column = fork.left; column <= fork.right; column++) {
        const bool drops = child < boxes[parent].end && box_centre(&boxes[child]) == column;
        if (drops)
            child = boxes[child].end;
        add_joint(screen, (column == stem ? ARM_UP : 0U) | (drops ? ARM_DOWN : 0U) |
                              (column > fork.left ? ARM_LEFT : 0U) |
                              (column < fork.right ? ARM_RIGHT : 0U));
    }
}

static void add_row(struct screen *screen, uint32_t depth)
{
    const struct diagram *diagram = screen->diagram;
    for (size_t i = 0; i < diagram->box_count; i++) {
        if (diagram->boxes[i].depth == depth) {
            move_to(screen, diagram->boxes[i].x);
            add_box(screen, &diagram->boxes[i]);
        }
    }
    end_line(screen);
    if (depth + 1 == diagram->rows)
        return;
    for (size_t i = 0; i < diagram->box_count; i++) {
        if (diagram->boxes[i].depth == depth && diagram->boxes[i].end > i + 1)
            add_fork(screen, i);
    }
    end_line(screen);
}

static void add_indented_list(struct screen *screen)
{
    const struct box *boxes = screen->diagram->boxes;
    bool continues[HEIGHT_MAX] = {false}; /* whether a sibling is still to come at each depth */
    for (const struct box *box = boxes; box < boxes + screen->diagram->box_count; box++) {
        continues[box->depth] = box->end < boxes[box->parent].end;
        for (uint32_t depth = 1; depth <= box->depth; depth++) {
            const bool own = depth == box->depth;
            add_joint(screen,
                      (continues[depth] ? ARM_UPRIGHT : 0U) | (own ? ARM_UP | ARM_RIGHT : 0U));
            add_joint(screen, own ? ARM_ACROSS : 0U);
            add_joint(screen, 0);
        }
        add_box(screen, box);
        end_line(screen);
    }
}

void draw_text(struct diagram *diagram, struct terminal terminal, struct buffer *text)
{
    struct screen screen = {.diagram = diagram, .terminal = terminal, .text = text};
    for (struct box *box = diagram->boxes; box < diagram->boxes + diagram->box_count; box++) {
        const size_t before = text->length;
        add_label(diagram, box, text);
        box->width = columns_of(text->bytes + before, text->length - before);
        text->length = before;
    }
    if (diagram_arrange(diagram, 1) > terminal.columns) {
        add_indented_list(&screen);
    } else {
        for (uint32_t depth = 0; depth < diagram->rows; depth++)
            add_row(&screen, depth);
    }
    if (diagram->caption[0] != '\0')
        buffer_format(text, "%s\n", diagram->caption);
}
