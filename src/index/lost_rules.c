#include "bptree/index/lost_rules.h"

#include <inttypes.h>

#include "bptree/tree/rules_text.h"

static bool rules_seem_lost(const struct index_file *index, const struct tally *tally)
{
    const struct rules *unnamed =
        &rules_table[index->layout == LAYOUT_NUMBERED ? RULES_MERGE_SPLIT : RULES_LEFT_FIRST];
    /* One separator alone is as likely to be stale. */
    return tally->orphans > 1 && tally_looks_classic(tally) &&
           rules_equal(&index->shape.rules, unnamed);
}

bool rules_stay_lost(const struct index_file *index, const struct tally *tally, uint64_t new_pairs)
{
    /* A save writes the preorder layout, whose line 1 names any rules but the default. */
    struct index_file saved = *index;
    saved.layout = LAYOUT_PREORDER;
    /* At worst, each new pair splits a leaf, and has the key of a separator that was in no leaf. */
    struct tally worst = *tally;
    worst.census.leaves += new_pairs;
    worst.orphans = tally->orphans > new_pairs ? tally->orphans - new_pairs : 0;
    return rules_seem_lost(&saved, &worst);
}

bool require_rules(const struct index_file *index, const struct tally *tally, const char *outcome,
                   struct error *error)
{
    const struct shape *shape = &index->shape;
    if (!rules_seem_lost(index, tally))
        return true;
    return error_set(error, ERROR_INPUT, (struct location){index->file.name, 1},
                     "%s: %" PRIu64 " separators have a key that is in no leaf; if this is a "
                     "classic B-tree, make line 1 '%" PRIu32 " btree'; if it is a B+ tree that "
                     "keeps the separators of deleted keys, make it '%" PRIu32
                     " %s,separators=kept'",
                     outcome, tally->orphans, shape->degree, shape->degree, shape->rules.name);
}
