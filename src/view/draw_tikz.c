/*
 * A diagram as a tikzpicture in the books' style: a node shows all its slots, used or not, with a
 * narrow cell for a pointer on both sides of each. A tree that is too wide for the document's line
 * is set tighter, then loses its empty slots or has its leaves stacked, and only then is shrunk.
 * The coordinates are for that line, and TeX scales them to the one that the picture finds itself
 * in.
 */
#include "bptree/view/draw_tikz.h"

#include <string.h>

#include "bptree/base/unicode.h"
#include "bptree/view/colours.h"
#include "bptree/view/diagram_layout.h"
#include "bptree/view/markup.h"

/* In points, before any shrinking. */
static const double type_points = 10;
static const double unit_points = 2.625; /* half a character of typewriter type */
static const double cell_height = 16;
static const double row_height = 44;
/* A shrunk tree's rows stay this far apart, or its pointers would be too flat to follow. */
static const double least_row_height = 30;
/* A little less than the line of latex.c's document. */
static const double line_points = 470;

enum {
    UNITS_PER_CHARACTER = 2,
    /* A larger node would be mostly empty slots, so it shows only those that it uses. */
    MOST_SLOTS = 32
};

/* In units. */
struct spacing {
    bool empty_slots;
    bool stacks_leaves;
    size_t pointer;
    size_t leaf_pointer; /* before each key of a leaf, where no arrow starts */
    size_t padding;      /* of a key in its slot */
    size_t least_slot;
    size_t gap; /* between nodes */
};

/* The first that fits the line is taken, or else the last. */
static const struct spacing spacings[] = {
    {.empty_slots = true, .pointer = 2, .leaf_pointer = 2, .padding = 2, .least_slot = 6, .gap = 6},
    {.empty_slots = true, .pointer = 1, .leaf_pointer = 1, .padding = 1, .least_slot = 5, .gap = 3},
    {.empty_slots = false,
     .pointer = 1,
     .leaf_pointer = 0,
     .padding = 1,
     .least_slot = 4,
     .gap = 3},
};

/* Where leaves may be stacked, no spacing is so tight that they run together. */
static const struct spacing stacking_spacings[COUNT_OF(spacings)] = {
    {.empty_slots = true, .pointer = 2, .leaf_pointer = 2, .padding = 2, .least_slot = 6, .gap = 6},
    {.pointer = 2, .padding = 2, .least_slot = 6, .gap = 6},
    {.empty_slots = true,
     .stacks_leaves = true,
     .pointer = 2,
     .padding = 2,
     .least_slot = 6,
     .gap = 6},
};

struct tikz {
    const struct diagram *diagram;
    struct buffer *text;
    const struct spacing *spacing;
    double scale;
};

/* A node that overflows has a slot more than the others. */
static size_t slots_of(const struct tikz *tikz, const struct box *box)
{
    const size_t most_keys = tikz->diagram->most_keys[box->is_leaf];
    if (!tikz->spacing->empty_slots || tikz->diagram->abridged || most_keys > MOST_SLOTS ||
        box->left_out)
        return box->cell_count;
    return size_max(most_keys, box->cell_count);
}

/* NULL for an empty slot. */
static const struct cell *cell_at(const struct diagram *diagram, const struct box *box, size_t slot)
{
    return slot < box->cell_count ? box_cells(diagram, box) + slot : NULL;
}

static size_t text_width(const char *text)
{
    return UNITS_PER_CHARACTER * text_columns(text);
}

static size_t slot_width(const struct tikz *tikz, const struct cell *cell)
{
    return size_max(tikz->spacing->least_slot,
                    cell != NULL ? text_width(cell_text(cell)) + tikz->spacing->padding : 0);
}

/* Of each pointer's cell but the last. */
static size_t pointer_width(const struct tikz *tikz, const struct box *box)
{
    return box->is_leaf ? tikz->spacing->leaf_pointer : tikz->spacing->pointer;
}

/* In units from the first pointer's cell to that of pointer `number`. */
static size_t pointer_offset(const struct tikz *tikz, const struct box *box, size_t number)
{
    size_t offset = 0;
    for (size_t slot = 0; slot < number; slot++)
        offset += pointer_width(tikz, box) + slot_width(tikz, cell_at(tikz->diagram, box, slot));
    return offset;
}

static size_t cells_width(const struct tikz *tikz, const struct box *box)
{
    if (!box_is_stacked(tikz->diagram, box))
        return pointer_offset(tikz, box, slots_of(tikz, box)) + tikz->spacing->pointer;
    size_t width = 0;
    for (size_t slot = 0; slot < box->cell_count; slot++)
        width = size_max(width, slot_width(tikz, cell_at(tikz->diagram, box, slot)));
    return width;
}

static double points(const struct tikz *tikz, size_t units)
{
    return (double)units * unit_points * tikz->scale;
}

/* The cells are in the middle of a box that its note has widened. */
static double wall_x(const struct tikz *tikz, const struct box *box, size_t offset)
{
    return points(tikz, box->x + offset) + points(tikz, box->width - cells_width(tikz, box)) / 2;
}

static double pointer_x(const struct tikz *tikz, const struct box *box, size_t number)
{
    return wall_x(tikz, box, pointer_offset(tikz, box, number)) +
           points(tikz, tikz->spacing->pointer) / 2;
}

static double centre_x(const struct tikz *tikz, const struct box *box)
{
    return points(tikz, 2 * box->x + box->width) / 2;
}

/* The room for notes below the cells, as a share of their height. */
static double note_share(const struct tikz *tikz)
{
    return tikz->diagram->abridged ? 0.8 : 0;
}

/* `share` is 0 for the top of the cells at that depth, and 1 for their bottom. */
static double row_y(const struct tikz *tikz, uint32_t depth, double share)
{
    const double shrunk = (row_height + note_share(tikz) * cell_height) * tikz->scale;
    return depth * (shrunk > least_row_height ? shrunk : least_row_height) +
           share * cell_height * tikz->scale;
}

static void add_label(const struct tikz *tikz, const char *style, double x, double y,
                      const char *label)
{
    buffer_format(tikz->text, "\\node%s at (%.2f,%.2f) {", style, x, y);
    markup_add_latex(tikz->text, label, strlen(label));
    buffer_add_text(tikz->text, "};\n");
}

static void add_rectangle(const struct tikz *tikz, const struct box *box, const char *style,
                          double left, size_t width, double share)
{
    buffer_format(tikz->text, "\\draw[%s] (%.2f,%.2f) rectangle (%.2f,%.2f);\n", style, left,
                  row_y(tikz, box->depth, share), left + points(tikz, width),
                  row_y(tikz, box->depth, share + 1));
}

static const char *slot_style(const struct box *box, const struct cell *cell)
{
    static const char *const styles[] = {[BOX_PLAIN] = "plain",
                                         [BOX_ON_PATH] = "read",
                                         [BOX_CHANGED] = "changed",
                                         [BOX_TO_MEND] = "mend"};
    return cell != NULL && cell->is_found ? "found" : styles[box->mark];
}

static void add_cells(const struct tikz *tikz, const struct box *box)
{
    double x = wall_x(tikz, box, 0);
    add_rectangle(tikz, box, box->mark == BOX_TO_MEND ? "pointers, alarm" : "pointers", x,
                  cells_width(tikz, box), 0);
    for (size_t slot = 0; slot < slots_of(tikz, box); slot++) {
        const struct cell *cell = cell_at(tikz->diagram, box, slot);
        const size_t width = slot_width(tikz, cell);
        x += points(tikz, pointer_width(tikz, box));
        add_rectangle(tikz, box, slot_style(box, cell), x, width, 0);
        if (cell != NULL)
            add_label(tikz, "", x + points(tikz, width) / 2, row_y(tikz, box->depth, 0.5),
                      cell_text(cell));
        x += points(tikz, width);
    }
}

static void add_stacked_cells(const struct tikz *tikz, const struct box *box)
{
    for (size_t slot = 0; slot < box->cell_count; slot++) {
        const struct cell *cell = cell_at(tikz->diagram, box, slot);
        const double share = (double)slot;
        add_rectangle(tikz, box, slot_style(box, cell), wall_x(tikz, box, 0), box->width, share);
        add_label(tikz, "", centre_x(tikz, box), row_y(tikz, box->depth, share + 0.5),
                  cell_text(cell));
    }
}

static void add_box(const struct tikz *tikz, const struct box *box)
{
    const bool is_gap = box->cell_count == 0;
    if (box_is_stacked(tikz->diagram, box)) {
        add_stacked_cells(tikz, box);
    } else if (!box_is_stand_in(box)) {
        add_cells(tikz, box);
    } else if (!is_gap) {
        add_rectangle(tikz, box, "densely dashed, gray", wall_x(tikz, box, 0), box->width, 0);
        add_label(tikz, "", centre_x(tikz, box), row_y(tikz, box->depth, 0.5),
                  cell_text(cell_at(tikz->diagram, box, 0)));
    }
    if (box->note[0] != '\0')
        add_label(tikz, "[gray]", centre_x(tikz, box), row_y(tikz, box->depth, is_gap ? 0.5 : 1.5),
                  box->note);
}

static void add_arrow(const struct tikz *tikz, const struct box *from, size_t pointer, double x,
                      double y)
{
    const bool has_pointers = from->cell_count > 0 && !box_is_stacked(tikz->diagram, from);
    const double start =
        has_pointers ? pointer_x(tikz, from, pointer) : points(tikz, from->x + from->width);
    buffer_format(tikz->text, "\\draw[-stealth] (%.2f,%.2f) -- ", start,
                  row_y(tikz, from->depth, 0.5));
    /* A pointer to a child leaves its cell straight down, so that it crosses no key and no note. */
    if (!from->is_leaf)
        buffer_format(tikz->text, "(%.2f,%.2f) -- ", start,
                      row_y(tikz, from->depth, 1.15 + note_share(tikz)));
    buffer_format(tikz->text, "(%.2f,%.2f);\n", x, y);
}

static void add_pointers(const struct tikz *tikz, const struct box *box)
{
    const struct box *next = diagram_next_leaf(tikz->diagram, box);
    if (box->depth > 0)
        add_arrow(tikz, &tikz->diagram->boxes[box->parent], box->anchor, centre_x(tikz, box),
                  row_y(tikz, box->depth, 0));
    if (next != NULL)
        add_arrow(tikz, box, slots_of(tikz, box), points(tikz, next->x),
                  row_y(tikz, next->depth, 0.5));
}

static bool has_only_ascii(const struct diagram *diagram)
{
    for (size_t i = 0; i < diagram->cell_count; i++) {
        for (const char *byte = cell_text(&diagram->cells[i]); *byte != '\0'; byte++) {
            if ((unsigned char)*byte >= 0x80)
                return false;
        }
    }
    return true;
}

/*
 * \fit leaves room for thick lines, the indent of a paragraph and the title of a slide, and grows a
 * shrunk tree back no further than its full size. Under pdflatex, some accents need the font
 * encoding T1. No option has a < or a >, which are commands under Spanish babel.
 */
static void begin_picture(const struct tikz *tikz, size_t units)
{
    const struct diagram *diagram = tikz->diagram;
    const double regrowth = tikz->scale > 0.01 ? 1 / tikz->scale : 100;
    buffer_format(
        tikz->text,
        "\\begin{tikzpicture}[/utils/exec={\\pgfmathsetmacro{\\fit}{min(%.3f,\n"
        "    (\\linewidth-\\parindent-3pt)/%.2f, 0.8*\\textheight/%.2f)}},\n",
        regrowth, points(tikz, units),
        row_y(tikz, diagram->rows, diagram->stacks_leaves ? diagram->most_keys[true] : 1));
    buffer_format(
        tikz->text,
        "  x=\\fit pt, y=-\\fit pt, line width=%.2f*\\fit pt,\n"
        "  font=%s\\fontsize{10}{12}\\selectfont\\ttfamily,\n"
        "  nodes={scale=%.5f*\\fit, inner sep=0pt, text height=6.5pt, "
        "text depth=0.5pt},\n",
        0.1 + 0.3 * tikz->scale,
        has_only_ascii(tikz->diagram) ? "" : "\\ifdefined\\Umathchar\\else\\fontencoding{T1}\\fi",
        tikz->scale);
    buffer_add_text(tikz->text, "  pointers/.style={fill=black!12}, plain/.style={fill=white},\n"
                                "  changed/.style={fill=" TIKZ_CHANGED_FILL
                                "}, read/.style={fill=" TIKZ_PATH_FILL "},\n"
                                "  found/.style={fill=" TIKZ_FOUND_FILL
                                "}, mend/.style={fill=" TIKZ_MEND_FILL "},\n"
                                "  alarm/.style={draw=red, line width=2*\\fit pt}]\n");
}

/* Returns the width of the whole, in units. */
static size_t arrange(const struct tikz *tikz, struct diagram *diagram)
{
    diagram->stacks_leaves = tikz->spacing->stacks_leaves;
    for (struct box *box = diagram->boxes; box < diagram->boxes + diagram->box_count; box++)
        box->width = size_max(cells_width(tikz, box), text_width(box->note));
    return size_max(diagram_arrange(diagram, tikz->spacing->gap), text_width(diagram->caption));
}

double draw_tikz(struct diagram *diagram, struct buffer *text)
{
    const struct spacing *choices = diagram->may_stack_leaves ? stacking_spacings : spacings;
    struct tikz tikz = {.diagram = diagram, .text = text, .spacing = choices, .scale = 1};
    const struct box *end = diagram->boxes + diagram->box_count;
    size_t units = arrange(&tikz, diagram);
    for (size_t i = 1; i < COUNT_OF(spacings) && points(&tikz, units) > line_points; i++) {
        tikz.spacing = &choices[i];
        units = arrange(&tikz, diagram);
    }
    if (points(&tikz, units) > line_points)
        tikz.scale = line_points / points(&tikz, units);

    begin_picture(&tikz, units);
    for (const struct box *box = diagram->boxes; box < end; box++)
        add_box(&tikz, box);
    for (const struct box *box = diagram->boxes; box < end; box++)
        add_pointers(&tikz, box);
    if (diagram->caption[0] != '\0')
        add_label(&tikz, "", points(&tikz, units) / 2, row_y(&tikz, diagram->rows, 0),
                  diagram->caption);
    buffer_add_text(text, "\\end{tikzpicture}\n");
    return type_points * tikz.scale;
}
