#include "bptree/repair/salvage.h"

#include <inttypes.h>
#include <stdlib.h>

#include "bptree/base/report.h"
#include "bptree/index/load.h"
#include "bptree/repair/foreign.h"
#include "bptree/repair/surviving_pairs.h"

enum {
    LOST_LINES_NAMED = 10
};

struct losses {
    uint64_t count;
    uint64_t lines[LOST_LINES_NAMED];
    uint64_t first_fault; /* its line, or 0 if the index is sound */
    bool lines_missing;
    struct tally tally; /* set if the index is sound */
    /* From this survivor on, a leaf may not be the one that belongs next to a separator. */
    uint64_t first_doubtful;
};

/* Passes over what is left of a line that was too long to read. */
static bool skip_long_line(struct lines *lines, struct error *error)
{
    struct line rest;
    while (lines_remain(lines) && !lines_next(lines, &rest, error)) {
        if (error->kind != ERROR_DAMAGE)
            return false;
    }
    return true;
}

/* If a whole line is gone, the only sign of it is that the tree does not load. */
static bool find_first_fault(const struct index_file *index, struct losses *losses,
                             struct error *error)
{
    struct index_file with_any_line_end = *index;
    struct survey survey;
    if (index->shape.degree == 0) {
        losses->first_fault = 1;
        return true;
    }
    with_any_line_end.returns_end_lines = true;
    const bool sound = index_survey(&with_any_line_end, LINES_COUNTED, &survey, error);
    if (sound)
        losses->tally = survey.tally;
    losses->first_fault = sound ? 0 : error->where.line;
    return sound || error->kind == ERROR_DAMAGE;
}

static bool gather(struct lines *lines, struct survivors *survivors, struct losses *losses,
                   struct error *error)
{
    report_stage("reading", lines->index->size);
    for (uint64_t number = lines->offset == 0 ? 1 : 2; lines_remain(lines); number++) {
        struct line line;
        if (number <= losses->first_fault)
            losses->first_doubtful = survivors->count;
        const bool read = lines_next(lines, &line, error);
        if (!read && (error->kind != ERROR_DAMAGE || !skip_long_line(lines, error)))
            return false;
        if (read && survivors_take_line(survivors, lines->index->layout, &line))
            continue;
        if (losses->count++ < LOST_LINES_NAMED)
            losses->lines[losses->count - 1] = number;
        if (number == 1)
            survivors->lines_owed = lines_remain(lines); /* it was the degree, and no node */
    }
    losses->lines_missing =
        losses->first_fault > 0 && (survivors->lines_owed != 0 || losses->count == 0);
    return true;
}

static int compare_survivors(const void *left, const void *right)
{
    const struct survivor *a = left;
    const struct survivor *b = right;
    if (a->pair.key != b->pair.key)
        return a->pair.key < b->pair.key ? -1 : 1;
    return (a->serial > b->serial) - (a->serial < b->serial);
}

/* The survivors that have one key. */
struct key_group {
    const struct survivor *pair; /* NULL if no leaf has it, or the log has deleted it */
    const struct survivor *separator;
    const struct survivor *next_key;
};

static struct key_group group_by_key(const struct survivor *first, const struct survivor *end)
{
    struct key_group group = {.next_key = first};
    for (; group.next_key < end && group.next_key->pair.key == first->pair.key; group.next_key++) {
        const struct survivor *survivor = group.next_key;
        if (survivor->kind == SURVIVOR_DELETION)
            group.pair = NULL;
        else if (survivor->kind != SURVIVOR_SEPARATOR && group.pair == NULL)
            group.pair = survivor;
        else if (survivor->kind == SURVIVOR_SEPARATOR && group.separator == NULL)
            group.separator = survivor;
    }
    return group;
}

/*
 * The separator 40 is stale if the leaf to its right can be read and starts with another key, such
 * as 43. The pair of 40 was then deleted, and not lost. `neighbour` is the group of that other key.
 */
static bool is_stale(const struct key_group *neighbour, const struct losses *losses)
{
    if (neighbour->separator != NULL || neighbour->pair == NULL)
        return false;
    const bool doubtful =
        losses->lines_missing && neighbour->pair->serial >= losses->first_doubtful;
    return neighbour->pair->kind == SURVIVOR_COPIED_END && !doubtful;
}

static bool has_a_copy(const struct survivors *survivors)
{
    const struct survivor *end = survivors->items + survivors->count;
    for (const struct survivor *survivor = survivors->items; survivor < end;) {
        const struct key_group group = group_by_key(survivor, end);
        if (group.pair != NULL && group.separator != NULL)
            return true;
        survivor = group.next_key;
    }
    return false;
}

enum separator_role {
    SEPARATORS_ARE_PAIRS,
    SEPARATORS_SEEM_PAIRS,
    SEPARATORS_ARE_COPIES,
    SEPARATORS_ONLY_ROUTE
};

/*
 * The damage may have taken the name of the rules. So a damaged file counts as a B+ tree only if
 * the key of some separator is also in a leaf.
 */
static enum separator_role role_of_separators(const struct survivors *survivors,
                                              const struct shape *shape, bool damaged)
{
    if (shape->degree > 0 && !rules_renew_separators(&shape->rules))
        return shape->rules.copies_up ? SEPARATORS_ONLY_ROUTE : SEPARATORS_ARE_PAIRS;
    return !damaged || has_a_copy(survivors) ? SEPARATORS_ARE_COPIES : SEPARATORS_SEEM_PAIRS;
}

/* Returns how many pairs came from separators that may have outlived them. */
static uint64_t hand_over(const struct survivors *survivors, enum separator_role role,
                          const struct losses *losses, struct pair_sink sink)
{
    const struct survivor *end = survivors->items + survivors->count;
    struct key_group before = {0};
    struct key_group group = group_by_key(survivors->items, end);
    uint64_t copies = 0;
    for (bool more = true; more;) {
        const struct key_group after = group_by_key(group.next_key, end);
        const struct survivor *kept = group.pair;
        const bool is_dead = role == SEPARATORS_ONLY_ROUTE ||
                             (role == SEPARATORS_ARE_COPIES &&
                              is_stale(survivors->equal_goes_left ? &before : &after, losses));
        if (kept == NULL && group.separator != NULL && !is_dead) {
            kept = group.separator;
            copies += role != SEPARATORS_ARE_PAIRS;
        }
        more = group.next_key < end;
        if (kept != NULL)
            more &= sink.take(
                sink.context,
                (struct run){.keys = &kept->pair.key, .values = &kept->pair.value, .count = 1});
        before = group;
        group = after;
    }
    return copies;
}

static void note_losses(const char *name, const struct losses *losses, uint64_t copies)
{
    for (uint64_t i = 0; i < losses->count && i < LOST_LINES_NAMED; i++)
        report_note((struct location){name, losses->lines[i]},
                    "this line is lost, whole or in part");
    if (losses->count > LOST_LINES_NAMED)
        report_note(IN_FILE(name), "%" PRIu64 " lines are lost in all", losses->count);
    if (losses->lines_missing)
        report_note((struct location){name, losses->first_fault},
                    "the tree is broken from here on, so whole lines may be missing");
    if (copies > 0)
        report_note(IN_FILE(name),
                    "%" PRIu64
                    " pair%s came from the copies in non-leaf nodes, which can outlive a delete",
                    copies, plural(copies));
}

bool index_salvage(const struct index_file *index, struct pair_sink sink, struct salvage *salvage,
                   struct error *error)
{
    const struct index_file loose = index_loosened(index);
    struct lines lines = lines_of(&loose);
    struct survivors survivors = {.lines_owed = lines_remain(&lines),
                                  .equal_goes_left = index->shape.rules.equal_goes_left};
    struct losses losses = {0};
    uint64_t copies = 0;

    bool gathered =
        find_first_fault(index, &losses, error) && gather(&lines, &survivors, &losses, error);
    if (gathered && survivors.count > 0 && index_seems_foreign(index, UINT64_MAX))
        gathered =
            error_set(error, ERROR_INPUT, IN_FILE(index->file.name), "not an index: " FOREIGN_CURE);
    if (gathered && survivors.count > 0) {
        qsort(survivors.items, survivors.count, sizeof *survivors.items, compare_survivors);
        copies = hand_over(&survivors,
                           role_of_separators(&survivors, &index->shape, losses.first_fault > 0),
                           &losses, sink);
    }
    if (gathered)
        note_losses(index->file.name, &losses, copies);
    *salvage = (struct salvage){losses.first_fault, losses.tally};
    memory_release(survivors.items);
    lines_release(&lines);
    return gathered;
}
