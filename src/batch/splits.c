#include "bptree/batch/splits.h"

#include "bptree/batch/outline.h"

/* Added to the owner of an entry that its node does not count, such as one that has not arrived. */
#define ABSENT UINT32_C(0x80000000)

struct node_range {
    uint32_t start;
    uint32_t end;
    uint32_t count; /* of the entries that are present */
};

/* The nodes of the level that is being played. */
struct playing {
    struct level_entries entries;
    uint32_t *owners; /* for each entry, its node */
    struct node_range *nodes;
    uint32_t node_count;
    uint32_t most; /* entries in a node */

    /* A split gives the middle entry to the right half, unless that starts after it. */
    uint32_t before_middle;
    bool starts_after_middle;
    bool middle_moves_up;
};

size_t splits_bytes(const struct shape *shape, size_t count)
{
    const size_t nodes = count / shape_least(shape, true) + 1;
    return count * sizeof(uint32_t) + nodes * sizeof(struct node_range);
}

static struct playing start_level(const struct shape *shape, struct level_entries entries,
                                  void *room)
{
    const struct rules *rules = &shape->rules;
    const bool is_leaf = entries.level == 0;
    const uint32_t kept =
        shape_split_position(shape, is_leaf, shape->degree - rules->works_downward);
    return (struct playing){
        .entries = entries,
        .owners = room,
        .nodes = (void *)((uint32_t *)room + entries.count),
        .most = shape->degree - is_leaf,
        .before_middle = is_leaf ? kept - rules->equal_goes_left : kept + 1,
        .starts_after_middle = is_leaf && !separators_lead(rules),
        .middle_moves_up = is_leaf && !rules->copies_up,
    };
}

static inline size_t start_of(const struct level_entries *entries, size_t number)
{
    return entries->level == 0 ? number : entries->starts[number];
}

/* Sets up the nodes as they were before any entry arrived. Returns how many they are. */
static uint32_t find_old_nodes(struct playing playing)
{
    const struct level_entries *entries = &playing.entries;
    uint32_t *owners = playing.owners;
    uint32_t last = 0;
    uint32_t present = 0;
    /* A pair's flags are kept with the height of the start whose separator it would be. */
    uint8_t *flags = entries->heights + playing.starts_after_middle;
    const uint8_t absent_flags = entries->level == 0 ? TO_ARRIVE | SEPARATOR_APART : TO_ARRIVE;
    for (uint32_t number = 0; number < entries->count; number++) {
        const size_t start = start_of(entries, number);
        const uint32_t height = entries->heights[start] & HEIGHT_BITS;
        const uint32_t absent = (flags[start] & absent_flags) != 0 ? ABSENT : 0;
        flags[start] &= (uint8_t)~TO_ARRIVE;
        last += number > 0 && height > entries->level;
        present += absent == 0;
        owners[number] = last | absent;
        playing.nodes[last] = (struct node_range){0, number + 1, present};
    }
    /* So far, each count has included the nodes before it. */
    for (struct node_range *node = playing.nodes + last; node > playing.nodes; node--) {
        node->start = node[-1].end;
        node->count -= node[-1].count;
    }
    return last + 1;
}

/*
 * One half of a node may be nearly all of the level, as when the rows are sorted. To take only as
 * long as the shorter half needs, the middle is sought from both ends at once.
 */
static inline uint32_t find_middle(const struct playing *playing, struct node_range node)
{
    uint32_t from_left = playing->before_middle + 1;
    uint32_t from_right = node.count - playing->before_middle;
    do {
        from_left -= playing->owners[node.start++] < ABSENT;
        from_right -= playing->owners[--node.end] < ABSENT;
    } while ((from_left < from_right ? from_left : from_right) > 0);
    return from_left == 0 ? node.start - 1 : node.end;
}

/* Returns where the right half starts. The shorter half is the one that gets a new owner. */
__attribute__((always_inline)) static inline uint32_t split(struct playing *playing, uint32_t owner)
{
    const struct node_range node = playing->nodes[owner];
    const uint32_t middle = find_middle(playing, node);
    const uint32_t start = middle + playing->starts_after_middle;
    const uint32_t up_to_start = playing->before_middle + playing->starts_after_middle;
    const bool right_is_shorter = node.end - start < start - node.start;
    const uint32_t step = playing->node_count++ - owner; /* to the new owner */
    const uint32_t right_step = step & (0U - right_is_shorter);
    playing->nodes[owner + step - right_step] =
        (struct node_range){node.start, start, up_to_start - playing->middle_moves_up};
    playing->nodes[owner + right_step] =
        (struct node_range){start, node.end, node.count - up_to_start};
    const struct node_range *shorter = &playing->nodes[owner + step];
    for (uint32_t number = shorter->start, end = shorter->end; number < end; number++)
        playing->owners[number] += step;
    uint8_t *height = &playing->entries.heights[start_of(&playing->entries, start)];
    *height += 1 + TO_ARRIVE;
    if (playing->middle_moves_up) {
        playing->owners[middle] |= ABSENT;
        *height |= SEPARATOR_APART;
    }
    return start;
}

/* Both leave the arrivals of the level above in the list, and return how many they are. */
static size_t play_upward(struct playing playing)
{
    struct tagged *arrivals = playing.entries.arrivals;
    size_t count = 0;
    for (size_t i = 0; i < playing.entries.arrival_count; i++) {
        const uint32_t owner = playing.owners[arrivals[i].item / 2] &= ~ABSENT;
        if (++playing.nodes[owner].count > playing.most)
            arrivals[count++] = (struct tagged){arrivals[i].tag, 2 * split(&playing, owner)};
    }
    return count;
}

static size_t play_downward(struct playing playing)
{
    struct tagged *arrivals = playing.entries.arrivals;
    for (size_t i = 0; i < playing.entries.arrival_count; i++) {
        const uint32_t item = arrivals[i].item;
        uint32_t *owner = &playing.owners[item / 2];
        const bool is_full = playing.nodes[*owner & ~ABSENT].count == playing.most;
        arrivals[i].item = is_full ? 2 * split(&playing, *owner & ~ABSENT) : item | ONLY_PASSES;
        if ((item & ONLY_PASSES) == 0) {
            *owner &= ~ABSENT;
            playing.nodes[*owner].count++;
        }
    }
    return playing.entries.arrival_count;
}

/* Numbers the nodes in key order, and returns them as the entries of the next level. */
static struct level_entries go_up(struct level_entries entries, uint32_t *owners)
{
    uint32_t count = 0;
    uint32_t last_owner = ABSENT;
    for (size_t number = 0; number < entries.count; number++) {
        const uint32_t owner = owners[number] & ~ABSENT;
        entries.starts[count] = start_of(&entries, number);
        count += owner != last_owner;
        last_owner = owner;
        owners[number] = count - 1;
    }
    for (struct tagged *arrival = entries.arrivals;
         arrival < entries.arrivals + entries.arrival_count; arrival++)
        arrival->item = 2 * owners[arrival->item / 2] + (arrival->item & ONLY_PASSES);
    entries.count = count;
    entries.level++;
    return entries;
}

void splits_play(const struct shape *shape, struct level_entries *entries, uint32_t end_level,
                 void *room)
{
    /* A level above the leaves that has one entry is above the root, so the playing ends there. */
    while (entries->level < end_level && entries->arrival_count > 0 &&
           (entries->level == 0 || entries->count > 1)) {
        struct playing playing = start_level(shape, *entries, room);
        playing.node_count = find_old_nodes(playing);
        entries->arrival_count =
            shape->rules.works_downward ? play_downward(playing) : play_upward(playing);
        if (entries->arrival_count > 0)
            *entries = go_up(*entries, playing.owners);
    }
}
