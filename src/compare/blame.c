#include "bptree/compare/blame.h"

#include "bptree/base/memory.h"

/* A query that only an earlier query makes fail is innocent, and so is any change before it. */
static struct case_fault fault_of_one_command(const struct failure *failure,
                                              enum recurrence recurrence)
{
    struct case_fault fault = {.stage = stage_of_command[failure->command],
                               .reason = CAME_ONCE_LINE};
    if (recurrence == RECURS_AFTER_SEARCHES)
        fault =
            (struct case_fault){.stage = STAGE_SEARCHES,
                                .reason = "\nIt takes an earlier -s, so that changes the index."};
    if (recurrence == RECURS_AFTER_RANGES)
        fault =
            (struct case_fault){.stage = STAGE_RANGES,
                                .reason = "\nIt takes an earlier -r, so that changes the index."};
    fault.proves = ONLY(fault.stage);
    return fault;
}

struct case_fault fault_of(const struct failure *failure, struct witnesses witnesses,
                           enum recurrence recurrence)
{
    if (recurrence != RECURS)
        return fault_of_one_command(failure, recurrence);
    const bool is_late = has_stage(DELETING_STAGES, failure->stage);
    struct case_fault fault = {.stage = failure->stage, .reason = ""};
    if (witnesses.agree) {
        fault.stage = is_late ? failure->stage : STAGE_INSERTS;
        fault.reason = "\nBoth -s and a range over all keys show this.";
        fault.proves = is_late ? 0 : SPOILS_PAIRS | (witnesses.is_out_of_order ? SPOILS_ORDER : 0);
    } else if (is_late && is_query(failure->command)) {
        fault.reason = failure->is_index_empty ? "" : "\nThat command fails only after deletes.";
        fault.proves = fault.excuses = ONLY(stage_of_command[failure->command]);
    } else if (witnesses.is_range_wrong) {
        fault.excuses = SPOILS_PAIRS;
    }
    if (is_late && failure->last_change == RUN_INSERT)
        fault.excuses |= ONLY(STAGE_INSERTS);
    if (failure->has_split && fault.stage != STAGE_INSERTS)
        fault.excuses |= SPOILS_ORDER;
    if (failure->has_split && fault.stage == STAGE_EMPTIED)
        fault.excuses |= ONLY(STAGE_DELETES);
    fault.proves |= ONLY(fault.stage);
    return fault;
}

void contents_add_fault(struct contents_findings *contents, struct case_fault fault,
                        struct example example)
{
    contents->faults = memory_grow(contents->faults, &contents->fault_capacity,
                                   contents->fault_count + 1, sizeof fault);
    fault.example = example;
    contents->faults[contents->fault_count++] = fault;
}

struct blame blame_stages(const struct contents_findings *contents)
{
    struct blame blame = {0};
    stage_set proven = 0;
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        blame.proven[stage] = proven;
        for (size_t i = 0; i < contents->fault_count; i++) {
            struct case_fault *fault = &contents->faults[i];
            if (fault->stage != stage || (fault->excuses & blame.proven[stage]) != 0)
                continue;
            if (blame.of[stage] == NULL)
                blame.of[stage] = fault;
            blame.wrong |= ONLY(stage);
            proven |= fault->proves;
        }
        /* If no insert has worked, nothing shows that the queries work on any index. */
        if (has_stage(blame.wrong & ~contents->seen, STAGE_INSERTS))
            proven |= ONLY(STAGE_SEARCHES) | ONLY(STAGE_RANGES);
    }
    return blame;
}

bool is_news(const struct contents_findings *contents, const struct case_fault *fault)
{
    for (size_t i = 0; i < contents->fault_count; i++) {
        const struct case_fault *known = &contents->faults[i];
        const bool proves_as_much =
            known->stage == fault->stage && (fault->proves & ~known->proves) == 0;
        if (proves_as_much && (known->excuses & ~fault->excuses) == 0)
            return false;
    }
    return (fault->excuses & blame_stages(contents).proven[fault->stage]) == 0;
}
