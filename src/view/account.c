#include "bptree/view/account.h"

#include "bptree/base/memory.h"

void account_start(struct account *account, const struct tree *tree, const struct key_name *names)
{
    *account = (struct account){
        .trace = {tree, &account->lines.text, &account->lines.places, names},
    };
    account_clear(account);
}

void account_clear_words(struct account *account)
{
    account->result.text.length = account->result.places.count = 0;
    account->lines.text.length = account->lines.places.count = 0;
}

void account_clear(struct account *account)
{
    account->title.length = 0;
    account_clear_words(account);
    account->changes = (struct changes){0};
    account->picture = (struct diagram_options){
        .depth = HEIGHT_MAX, .changes = &account->changes, .names = account->trace.names};
    account->was_abridged = diagram_would_abridge(account->trace.tree, account->picture);
}

void account_see_step(void *context, const struct step *step)
{
    struct account *account = context;
    trace_see_step(&account->trace, step);
    /* The siblings decide between a borrow and a merge, and an abridged picture may lack them. */
    if (step->kind == STEP_SHORT && account->was_abridged)
        trace_siblings(&account->trace, step->parent, step->node);
    /* Midway through a bulk load, only what the latest leaf has changed is marked. */
    if (step->kind == STEP_FILL)
        account->changes = (struct changes){0};
    changes_add_step(&account->changes, step);
}

void account_tell_trouble(struct account *account, const struct node *node, const char *trouble)
{
    struct trace trace = account->trace;
    trace.text = &account->result.text;
    trace.places = &account->result.places;
    trace_name_node(&trace, node);
    buffer_format(trace.text, " %s", trouble);
}

static void release_wording(struct wording *wording)
{
    buffer_release(&wording->text);
    memory_release(wording->places.list);
}

void account_release(struct account *account)
{
    buffer_release(&account->title);
    release_wording(&account->result);
    release_wording(&account->lines);
}
