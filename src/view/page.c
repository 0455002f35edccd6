#include "bptree/view/page.h"

#include "bptree/view/html.h"

void page_start(struct page *page, const struct tree *tree, enum trace_action action)
{
    const struct heading heading = {
        .doing = action == TRACE_DELETE ? "Deleting from" : "Inserting into",
        .shape = &tree->shape,
        .legend[LEGEND_CHANGED] = "changed by the row",
        .legend[LEGEND_KEY] = "the row's key",
        .legend[LEGEND_PATH] = "path of a row that changes nothing",
    };
    *page = (struct page){.action = action};
    account_start(&page->account, tree, NULL);
    html_begin_steps(&page->html, &heading);
    buffer_add_text(&page->account.title, "before the first row");
    page_after_row(page);
}

struct observer page_observer(struct page *page)
{
    return (struct observer){.see = account_see_step, .context = &page->account};
}

/* A new value for a key is the one change that takes no step. */
static void see_replacement(struct account *account, struct pair row)
{
    struct path path;
    tree_descend(account->trace.tree, row.key, &path);
    if (path.found && path_pair(&path).value != row.value)
        node_set_add(&account->changes.changed, path.nodes[path.length - 1]);
}

void page_before_row(struct page *page, struct pair row)
{
    struct account *account = &page->account;
    page->rows++;
    account_clear(account);
    account->picture.has_key = true;
    account->picture.key = row.key;
    trace_add_title(&account->title, page->action, row);
    trace_way(&account->trace, page->action, row.key);
    if (page->action == TRACE_REPLACE)
        see_replacement(account, row);
}

void page_after_row(struct page *page)
{
    changes_locate(&page->account.changes, page->account.trace.tree);
    html_add_step(&page->html, (struct step_number){.step = page->rows}, &page->account);
}

void page_add_foot(struct buffer *html)
{
    html_end_steps(html);
}

void page_release(struct page *page)
{
    buffer_release(&page->html);
    account_release(&page->account);
}
