/* The page's CSS. It lists all steps, until the script adds the class that shows just one. */
#ifndef BPTREE_VIEW_PAGE_STYLE_H
#define BPTREE_VIEW_PAGE_STYLE_H

extern const char page_style[];

#endif
