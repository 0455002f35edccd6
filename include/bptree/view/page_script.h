/* The page's JavaScript: it shows one step at a time, and keeps its number in the address. */
#ifndef BPTREE_VIEW_PAGE_SCRIPT_H
#define BPTREE_VIEW_PAGE_SCRIPT_H

extern const char page_script[];

#endif
