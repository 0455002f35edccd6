/* The JavaScript of the pages. */
#ifndef BPTREE_VIEW_PAGE_SCRIPT_H
#define BPTREE_VIEW_PAGE_SCRIPT_H

/* Fits each figure to its frame. After redrawing one, call its keepLegible and markEdges. */
extern const char figure_script[];

/* Shows one step at a time, and keeps its number in the address. It needs figure_script. */
extern const char step_script[];

#endif
