/*
 * The rules of blame. A change shows only through a query, so either of them may be at fault. A
 * search and a short range often share one faulty descent, and then both miss a pair that is there.
 * So the witness is a range over all keys, which only has to find the first leaf.
 */
#include "bptree/compare/blame.h"

#define PAIR_IS_RIGHT "\nA range over all keys is right about that key."
#define SEPARATORS_HINT "\nThis took deletes, so check the separators that they leave too."

static bool needs_deletes(const struct example *fault)
{
    return has_stage(DELETING_STAGES, fault->failure.stage);
}

static bool shows_wrong_index(const struct example *fault)
{
    return fault->whole_range == WITNESS_WRONG && fault->search == WITNESS_WRONG;
}

/*
 * Whether ranges fail for a reason of their own, so that their word against the deletes counts for
 * nothing. If a search fails too, they count as long as the range over all keys has not failed.
 */
static bool are_ranges_unreliable(const struct contents_findings *contents, bool search_fails_too)
{
    for (size_t i = 0; i < contents->fault_count; i++) {
        const struct example *other = &contents->faults[i];
        if (other->failure.command != RUN_RANGE || shows_wrong_index(other))
            continue;
        if (other->whole_range == WITNESS_RIGHT ? !search_fails_too : !needs_deletes(other))
            return true;
    }
    return false;
}

struct blame blame_for(const struct contents_findings *contents, const struct example *fault)
{
    const struct failure *failure = &fault->failure;
    const enum stage own = stage_of_command[failure->command];
    const enum stage changes = needs_deletes(fault) ? failure->stage : STAGE_INSERTS;
    if (fault->shrinking == CAME_ONCE)
        return (struct blame){own, CAME_ONCE_LINE};
    if (!is_query(failure->command) || failure->is_index_empty)
        return (struct blame){failure->stage, ""};
    if (fault->whole_range == WITNESS_RIGHT)
        return (struct blame){own,
                              needs_deletes(fault) ? PAIR_IS_RIGHT SEPARATORS_HINT : PAIR_IS_RIGHT};
    if (shows_wrong_index(fault))
        return (struct blame){changes, "\nBoth -s and a range over all keys show this."};

    /* No witness settles it. Deletes are at fault if the queries have worked without them. */
    const bool search_fails = fault->search != WITNESS_RIGHT;
    const bool are_deletes_at_fault =
        needs_deletes(fault) && !are_ranges_unreliable(contents, search_fails);
    return (struct blame){are_deletes_at_fault ? changes : own,
                          search_fails ? "" : "\n-s is right about that key."};
}

stage_set blamed_stages(const struct contents_findings *contents)
{
    stage_set blamed = 0;
    for (size_t i = 0; i < contents->fault_count; i++)
        blamed |= ONLY(blame_for(contents, &contents->faults[i]).stage);
    return blamed;
}
