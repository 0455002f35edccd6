/* A diagram as text for a terminal. */
#include "bptree/view/draw.h"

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

struct page {
    const struct diagram *diagram;
    struct terminal terminal;
    struct buffer *text;
    size_t column;
};

static void add_joint(struct page *page, unsigned arms)
{
    static const char *const unicode[] = {" ", "│", "│", "│", "─", "┘", "┐", "┤",
                                          "─", "└", "┌", "├", "─", "┴", "┬", "┼"};
    static const char ascii[] = " |||-+++-+++-+++";
    if (page->terminal.unicode)
        buffer_add_text(page->text, unicode[arms]);
    else
        buffer_add(page->text, &ascii[arms], 1);
    page->column++;
}

static void end_line(struct page *page)
{
    buffer_add_text(page->text, "\n");
    page->column = 0;
}

static void move_to(struct page *page, size_t column)
{
    while (page->column < column)
        add_joint(page, 0);
}

static void add_label(const struct diagram *diagram, const struct box *box, struct buffer *text)
{
    const struct cell *cells = box_cells(diagram, box);
    buffer_add_text(text, box->on_path ? "*" : "");
    for (size_t i = 0; i < box->cell_count; i++)
        buffer_format(text, "%s%s%s", i == 0 ? "[" : " ", cells[i].text,
                      i + 1 == box->cell_count ? "]" : "");
    if (box->note[0] != '\0')
        buffer_format(text, "%s(%s)", box->cell_count > 0 ? " " : "", box->note);
}

static void add_box(struct page *page, const struct box *box)
{
    const bool coloured = page->terminal.colour && box->on_path;
    buffer_add_text(page->text, coloured ? highlight : "");
    add_label(page->diagram, box, page->text);
    buffer_add_text(page->text, coloured ? plain : "");
    page->column += box->width;
}

/* The lines from one parent to its children. */
static void add_fork(struct page *page, size_t parent)
{
    const struct box *boxes = page->diagram->boxes;
    const size_t stem = box_centre(&boxes[parent]);
    const size_t left = size_min(stem, box_centre(&boxes[parent + 1]));
    size_t child = parent + 1;
    move_to(page, left);
    for (bool more = true; more;) {
        const size_t column = page->column;
        const bool drops = child < boxes[parent].end && box_centre(&boxes[child]) == column;
        if (drops)
            child = boxes[child].end;
        more = child < boxes[parent].end || column < stem;
        add_joint(page, (column == stem ? ARM_UP : 0U) | (drops ? ARM_DOWN : 0U) |
                            (column > left ? ARM_LEFT : 0U) | (more ? ARM_RIGHT : 0U));
    }
}

static void add_row(struct page *page, uint32_t depth)
{
    const struct diagram *diagram = page->diagram;
    for (size_t i = 0; i < diagram->box_count; i++) {
        if (diagram->boxes[i].depth == depth) {
            move_to(page, diagram->boxes[i].x);
            add_box(page, &diagram->boxes[i]);
        }
    }
    end_line(page);
    if (depth + 1 == diagram->rows)
        return;
    for (size_t i = 0; i < diagram->box_count; i++) {
        if (diagram->boxes[i].depth == depth && diagram->boxes[i].end > i + 1)
            add_fork(page, i);
    }
    end_line(page);
}

static void add_outline(struct page *page)
{
    const struct box *boxes = page->diagram->boxes;
    bool continues[HEIGHT_MAX] = {false}; /* whether a sibling is still to come at each depth */
    for (const struct box *box = boxes; box < boxes + page->diagram->box_count; box++) {
        continues[box->depth] = box->end < boxes[box->parent].end;
        for (uint32_t depth = 1; depth <= box->depth; depth++) {
            const bool own = depth == box->depth;
            add_joint(page,
                      (continues[depth] ? ARM_UPRIGHT : 0U) | (own ? ARM_UP | ARM_RIGHT : 0U));
            add_joint(page, own ? ARM_ACROSS : 0U);
            add_joint(page, 0);
        }
        add_box(page, box);
        end_line(page);
    }
}

void draw_text(struct diagram *diagram, struct terminal terminal, struct buffer *text)
{
    struct page page = {diagram, terminal, text, 0};
    for (struct box *box = diagram->boxes; box < diagram->boxes + diagram->box_count; box++) {
        const size_t before = text->length;
        add_label(diagram, box, text);
        box->width = text->length - before;
        text->length = before;
    }
    if (text->failed)
        return;
    if (diagram_arrange(diagram, 1) > terminal.columns) {
        add_outline(&page);
    } else {
        for (uint32_t depth = 0; depth < diagram->rows; depth++)
            add_row(&page, depth);
    }
    if (diagram->caption[0] != '\0')
        buffer_format(text, "%s\n", diagram->caption);
}
