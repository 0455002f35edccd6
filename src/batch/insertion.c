#include "bptree/batch/insertion.h"

#include "bptree/base/parallel.h"
#include "bptree/base/parallel_write.h"
#include "bptree/batch/piece.h"

enum {
    /* A piece with its rows should fit the cache. A sweep slows down with more pieces than this. */
    PIECE_PAIRS = 1 << 12,
    MOST_PIECES = 1 << 10,
    /*
     * With more rows in a round the pairs are copied less often. But a row takes as much memory as
     * a pair, even if it turns out to be a duplicate. So only a small round takes the third row.
     */
    ROWS_PER_PAIR = 2,
    SMALL_ROUND_ROWS_PER_PAIR = 3,
    SMALL_ROUND_ROWS = 1 << 22,
    CAPPED_PAIRS_PER_ROW = 4,
    MOST_HELD_ROWS = 1 << 29,
    /*
     * Sorted rows all go to one piece, whose work would take much memory. So a round ends early
     * once a piece has this many rows, if the round is then worth its cost. That takes a row for
     * every 4 pairs that have to be copied, and one for every 32 that stay where they are.
     */
    CROWDED_ROWS = 1 << 18,
    COPIED_PAIRS_PER_ROW = 4,
    KEPT_PAIRS_PER_ROW = 32,
    /*
     * Several pieces may be crowded. All threads together then take a million rows at once,
     * or a row for every 4 pairs if that is more.
     */
    ROWS_AT_WORK = 1 << 20,
    PAIRS_PER_ROW_AT_WORK = 4
};

struct round {
    struct insertion *insertion;
    size_t most_rows; /* that its blocks can hold */
    struct outline joined;
    struct buffer root_starts; /* size_t: where the subtrees of `piece_levels` start */
    struct tagged *arrivals;   /* on the level above the pieces */
    size_t arrival_count;
    struct effect effect;
};

/* How many levels a usual subtree of up to so many pairs has. Its nodes are three quarters full. */
static uint32_t levels_within(const struct shape *shape, size_t pairs)
{
    const uint64_t usual_children = (3 * shape->degree + 3) / 4;
    uint32_t levels = 1;
    for (uint64_t size = usual_children * usual_children; size <= pairs; size *= usual_children)
        levels++;
    return levels;
}

static size_t rows_in_round(size_t pairs)
{
    const size_t while_small = size_min(pairs * SMALL_ROUND_ROWS_PER_PAIR, SMALL_ROUND_ROWS);
    const size_t usual = size_max(pairs * ROWS_PER_PAIR, while_small);
    const size_t rows = os_memory_is_capped() ? pairs / CAPPED_PAIRS_PER_ROW : usual;
    const size_t addressable = SIZE_MAX / 64; /* a row takes fewer than 64 bytes */
    return size_min(rows + 1, size_min(MOST_HELD_ROWS, addressable));
}

/* The least key that belongs to the piece that starts with that pair. */
static int64_t fence_at(const struct outline *outline, size_t first)
{
    if (separators_lead(&outline->shape.rules))
        return *pair_list_key(&outline->pairs, first);
    return *pair_list_key(&outline->pairs, first - 1) + 1;
}

/* A piece starts where a subtree of `piece_levels` does, or a higher one. */
static void cut_into_pieces(struct insertion *insertion)
{
    const struct outline *outline = insertion->outline;
    const size_t pairs = outline->pairs.count;
    const size_t least = size_max(PIECE_PAIRS, pairs / MOST_PIECES);
    memory_release(insertion->pieces);
    insertion->pieces = memory_zeroed(pairs / least + 2, sizeof *insertion->pieces);
    insertion->piece_levels = levels_within(&outline->shape, least);
    size_t count = 0;
    size_t start = 0;
    do {
        insertion->pieces[count++].first = start;
        start = outline_next_start(outline, start + least, insertion->piece_levels);
    } while (start < pairs);
    insertion->first_piece = count;
    insertion->end_piece = 0;
    insertion->most_piece_rows = 0;
    insertion->pieces[count].first = pairs;
    insertion->rows.carries_values = true;
    sweep_reset(&insertion->rows, count, rows_in_round(pairs));
    insertion->rows.fences[0] = INT64_MIN;
    for (size_t piece = 1; piece < count; piece++)
        insertion->rows.fences[piece] = fence_at(outline, insertion->pieces[piece].first);
}

/* Adds the sweep's blocks from `first_block` on to the plans. */
static void count_rows(struct insertion *insertion, size_t first_block)
{
    const struct sweep *sweep = &insertion->rows;
    for (size_t piece = 0; piece < sweep->piece_count; piece++) {
        struct piece_plan *plan = &insertion->pieces[piece];
        for (size_t number = first_block; number < sweep->block_count; number++) {
            const uint32_t *starts = sweep_block(sweep, number)->starts;
            plan->rows += starts[piece + 1] - starts[piece];
        }
        if (plan->rows > 0) {
            insertion->first_piece = size_min(insertion->first_piece, piece);
            insertion->end_piece = piece + 1;
        }
        insertion->most_piece_rows = size_max(insertion->most_piece_rows, plan->rows);
    }
}

/* The pairs before the first row stay where they are, or else those after the last row do. */
static size_t rows_worth_a_round(const struct insertion *insertion)
{
    const size_t pairs = insertion->outline->pairs.count;
    const size_t kept = size_max(insertion->pieces[insertion->first_piece].first,
                                 pairs - insertion->pieces[insertion->end_piece].first);
    return (pairs - kept) / COPIED_PAIRS_PER_ROW + kept / KEPT_PAIRS_PER_ROW;
}

static size_t add_to_sweep(struct insertion *insertion, const struct pair *rows, size_t count)
{
    struct sweep *sweep = &insertion->rows;
    if (sweep->block_count == 0)
        cut_into_pieces(insertion);
    const size_t first_block = sweep->block_count;
    const size_t added = sweep_add(sweep, rows, count);
    count_rows(insertion, first_block);
    const bool is_crowded =
        insertion->most_piece_rows >= size_max(CROWDED_ROWS, rows_worth_a_round(insertion));
    insertion->is_full = is_crowded || sweep->block_count == sweep->most_blocks;
    return added;
}

static size_t waiting_rows(const struct insertion *insertion)
{
    return insertion->waiting.length / sizeof(struct pair);
}

static void add_waiting_to_sweep(struct insertion *insertion)
{
    add_to_sweep(insertion, (const void *)insertion->waiting.bytes, waiting_rows(insertion));
    insertion->waiting.length = 0;
}

/* Every block but a round's last is full, so the memory does not depend on how the rows come. */
size_t insertion_hold(struct insertion *insertion, const struct pair *rows, size_t count)
{
    assert(!insertion->is_full && "a full round is played before more rows come");
    if (waiting_rows(insertion) == 0 && count >= SWEEP_BLOCK_ROWS)
        return add_to_sweep(insertion, rows, count - count % SWEEP_BLOCK_ROWS);
    const size_t held = size_min(count, SWEEP_BLOCK_ROWS - waiting_rows(insertion));
    buffer_add(&insertion->waiting, (const char *)rows, held * sizeof *rows);
    if (waiting_rows(insertion) == SWEEP_BLOCK_ROWS)
        add_waiting_to_sweep(insertion);
    return held;
}

/* Lists the subtrees of the pairs that have been joined, from number `first` on. */
static void list_roots(struct round *round, size_t first)
{
    for (size_t start = first; start < round->joined.pairs.count;
         start = outline_next_start(&round->joined, start + 1, round->insertion->piece_levels))
        buffer_add(&round->root_starts, (const char *)&start, sizeof start);
}

static bool work_on_piece(struct job job, struct buffer *unused)
{
    const struct insertion *insertion = ((const struct round *)job.context)->insertion;
    const size_t number = insertion->first_piece + job.number;
    const struct piece_plan *plan = &insertion->pieces[number];
    const struct piece_task task = {
        .outline = insertion->outline,
        .sweep = &insertion->rows,
        .number = number,
        .first_pair = plan->first,
        .pair_count = plan[1].first - plan->first,
        .row_count = plan->rows,
        .levels = insertion->piece_levels,
        .replaces = insertion->replaces,
    };
    (void)unused;
    piece_insert_rows(&insertion->at_work[job.worker], &task);
    return true;
}

/* The arrivals get numbers that go on from those of the pieces before. */
static bool join_piece(struct job job, struct buffer *unused)
{
    struct round *round = job.context;
    const struct insertion *insertion = round->insertion;
    const struct piece *piece = &insertion->at_work[job.worker];
    const struct tagged *arrivals = piece->entries.arrivals;
    const uint32_t earlier_roots = (uint32_t)(round->root_starts.length / sizeof(size_t));
    const size_t first = round->joined.pairs.count;
    (void)unused;
    for (size_t i = 0; i < piece->entries.arrival_count; i++)
        round->arrivals[round->arrival_count++] =
            (struct tagged){arrivals[i].tag, arrivals[i].item + 2 * earlier_roots};
    effect_add(&round->effect, piece->effect);
    const struct run pairs = {piece->keys, piece->values, (uint32_t)piece->count};
    const size_t still_needed = insertion->pieces[insertion->first_piece + job.number + 1].first;
    pair_list_reuse(&round->joined.pairs, &insertion->outline->pairs, still_needed);
    outline_add(&round->joined, pairs, piece->entries.heights);
    list_roots(round, first);
    return true;
}

static void play_upper_levels(struct round *round)
{
    const struct insertion *insertion = round->insertion;
    struct level_entries entries = {
        .level = insertion->piece_levels,
        .count = round->root_starts.length / sizeof(size_t),
        .heights = outline_heights(&round->joined),
        .starts = (void *)round->root_starts.bytes,
        .arrivals = round->arrivals,
        .arrival_count = round->arrival_count,
    };
    if (entries.arrival_count == 0)
        return;
    /* First the sort uses this room, and then the splits do. */
    const size_t sort_bytes = entries.arrival_count * sizeof *entries.arrivals;
    const size_t bytes = size_max(sort_bytes, splits_bytes(&round->joined.shape, entries.count));
    void *room = memory_bulk(bytes, 1);
    sort_by_tag(entries.arrivals, room, entries.arrival_count, (uint32_t)round->most_rows - 1);
    splits_play(&round->joined.shape, &entries, HEIGHT_MAX, room);
    memory_release(room);
}

static uint32_t affordable_workers(const struct insertion *insertion)
{
    assert(insertion->most_piece_rows > 0 && "a round has rows");
    const size_t rows =
        size_max(ROWS_AT_WORK, insertion->outline->pairs.count / PAIRS_PER_ROW_AT_WORK);
    return (uint32_t)size_min(size_max(rows / insertion->most_piece_rows, 1), PARALLEL_MAX_WORKERS);
}

/* Only the pieces from the first row to the last are worked on. */
static void play_pieces(struct round *round)
{
    struct insertion *insertion = round->insertion;
    struct outline *old = insertion->outline;
    const struct text_jobs jobs = {.count = insertion->end_piece - insertion->first_piece,
                                   .context = round,
                                   .make = work_on_piece,
                                   .deliver = join_piece,
                                   .most_workers = affordable_workers(insertion)};
    if (insertion->at_work == NULL)
        insertion->at_work = memory_zeroed(PARALLEL_MAX_WORKERS, sizeof *insertion->at_work);
    round->joined = outline_take_front(old, insertion->pieces[insertion->first_piece].first,
                                       old->pairs.count + round->most_rows);
    list_roots(round, 0);
    (void)parallel_write(&jobs, &(struct error){0});
    const size_t joined_pairs = round->joined.pairs.count;
    outline_take_rest(&round->joined, old, insertion->pieces[insertion->end_piece].first);
    list_roots(round, joined_pairs);
}

struct effect insertion_play(struct insertion *insertion)
{
    if (waiting_rows(insertion) > 0)
        add_waiting_to_sweep(insertion);
    assert(insertion->rows.block_count > 0 && "the pieces are cut when the first rows come");
    struct round round = {.insertion = insertion,
                          .most_rows = insertion->rows.block_count * SWEEP_BLOCK_ROWS};
    round.arrivals = memory_bulk(round.most_rows, sizeof *round.arrivals);
    play_pieces(&round);
    play_upper_levels(&round);
    buffer_release(&round.root_starts);
    memory_release(round.arrivals);
    *insertion->outline = round.joined;
    insertion->rows.block_count = 0;
    insertion->is_full = false;
    return round.effect;
}

void insertion_release(struct insertion *insertion)
{
    sweep_release(&insertion->rows);
    buffer_release(&insertion->waiting);
    for (size_t i = 0; insertion->at_work != NULL && i < PARALLEL_MAX_WORKERS; i++)
        arena_release(&insertion->at_work[i].room);
    memory_release(insertion->at_work);
    memory_release(insertion->pieces);
    *insertion = (struct insertion){0};
}
