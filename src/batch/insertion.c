#include "bptree/batch/insertion.h"

#include "bptree/base/parallel.h"
#include "bptree/batch/piece.h"

enum {
    /* A piece with its rows should fit the cache. A sweep slows down with more pieces than this. */
    PIECE_PAIRS = 1 << 12,
    MOST_PIECES = 1 << 10,
    /* With more rows in a round the pairs are copied less often, but more memory is needed. */
    ROWS_PER_PAIR = 3,
    CAPPED_PAIRS_PER_ROW = 4,
    MOST_HELD_ROWS = 1 << 29,
    /*
     * Sorted rows all go to one piece, whose work would take much memory. So a round ends early
     * once a piece is crowded. That takes a least number of rows, and enough of them to repay the
     * round: one for every few pairs that have to move, and for every few dozen that stay.
     */
    CROWDED_ROWS = 1 << 18,
    MOVED_PAIRS_PER_ROW = 4,
    KEPT_PAIRS_PER_ROW = 32
};

struct round {
    struct insertion *insertion;
    struct outline joined;
    struct buffer root_starts; /* size_t: where the subtrees of `piece_levels` start */
    struct tagged *arrivals;   /* on the level above the pieces */
    size_t arrival_count;
    struct effect effect;
};

/* The most levels of which a usual subtree has no more pairs than this, but at least the leaves. */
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
    const size_t rows =
        os_memory_is_capped() ? pairs / CAPPED_PAIRS_PER_ROW : pairs * ROWS_PER_PAIR;
    return size_min(rows + 1,
                    size_min(MOST_HELD_ROWS, SIZE_MAX / 64)); /* in bytes it must fit too */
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
    insertion->pieces[count].first = pairs;
    insertion->rows.carries_values = true;
    sweep_reset(&insertion->rows, count, rows_in_round(pairs));
    insertion->rows.fences[0] = INT64_MIN;
    const size_t shift = !separators_lead(&outline->shape.rules);
    for (size_t piece = 1; piece < count; piece++)
        insertion->rows.fences[piece] =
            *pair_list_key(&outline->pairs, insertion->pieces[piece].first - shift) +
            (int64_t)shift;
}

size_t insertion_hold(struct insertion *insertion, const struct pair *rows, size_t count)
{
    struct sweep *sweep = &insertion->rows;
    assert(!insertion->is_full && "a full round is played before more rows come");
    if (sweep->block_count == 0)
        cut_into_pieces(insertion);
    const size_t first_block = sweep->block_count;
    const size_t held = sweep_add(sweep, rows, count);
    size_t most_rows = 0;
    for (size_t piece = sweep->piece_count; piece-- > 0;) {
        struct piece_plan *plan = &insertion->pieces[piece];
        for (size_t number = first_block; number < sweep->block_count; number++)
            plan->rows += sweep_block(sweep, number)->starts[piece + 1] -
                          sweep_block(sweep, number)->starts[piece];
        if (plan->rows > 0)
            insertion->first_piece = piece;
        most_rows = size_max(most_rows, plan->rows);
    }
    const size_t kept = insertion->pieces[insertion->first_piece].first;
    const size_t moved = insertion->outline->pairs.count - kept;
    const size_t repaying = moved / MOVED_PAIRS_PER_ROW + kept / KEPT_PAIRS_PER_ROW;
    insertion->is_full =
        sweep->block_count == sweep->most_blocks || most_rows >= size_max(CROWDED_ROWS, repaying);
    return held;
}

/* Lists the subtrees of the pairs that have been joined, from number `first` on. */
static void list_roots(struct round *round, size_t first)
{
    for (size_t start = first; start < round->joined.pairs.count;
         start = outline_next_start(&round->joined, start + 1, round->insertion->piece_levels))
        buffer_add(&round->root_starts, (const char *)&start, sizeof start);
}

/* The pairs before the first row keep their numbers, so their chunks can stay as they are. */
static void keep_first_pairs(struct round *round)
{
    struct outline *old = round->insertion->outline;
    struct outline *joined = &round->joined;
    const size_t kept = round->insertion->pieces[round->insertion->first_piece].first;
    const size_t in_chunks = kept - kept % CHUNK_PAIRS;
    /* All the room for the heights is taken at once, since it may then lie in huge pages. */
    joined->heights.capacity =
        old->pairs.count + insertion_next_row(round->insertion) + 1 + sizeof(uint64_t);
    joined->heights.bytes = memory_bulk(joined->heights.capacity, 1);
    if (kept == 0)
        return;
    memcpy(joined->heights.bytes, old->heights.bytes, in_chunks + 1);
    joined->pairs.count = joined->heights.length = in_chunks;
    const struct pair_chunk *last = old->pairs.chunks[kept / CHUNK_PAIRS];
    const struct run rest = {last->keys, last->values, (uint32_t)(kept - in_chunks)};
    pair_list_reuse(&joined->pairs, &old->pairs, kept);
    outline_add(joined, rest, outline_heights(old) + in_chunks);
    list_roots(round, 0);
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
    void *room = memory_bulk(splits_bytes(&round->joined.shape, entries.count), 1);
    /* The rows are no longer needed, so their room serves the sort. */
    sort_by_tag(entries.arrivals, (void *)insertion->rows.fences, entries.arrival_count,
                (uint32_t)insertion_next_row(insertion) - 1);
    splits_play(&round->joined.shape, &entries, HEIGHT_MAX, room);
    memory_release(room);
}

struct effect insertion_play(struct insertion *insertion)
{
    assert(insertion_next_row(insertion) > 0 && "the pieces are cut when the first row comes");
    struct outline *outline = insertion->outline;
    struct round round = {
        .insertion = insertion,
        .joined = {.shape = outline->shape, .keeps_separators = true},
        .arrivals = memory_bulk(insertion_next_row(insertion), sizeof *round.arrivals),
    };
    const struct text_jobs jobs = {.count = insertion->rows.piece_count - insertion->first_piece,
                                   .context = &round,
                                   .make = work_on_piece,
                                   .deliver = join_piece};
    if (insertion->at_work == NULL)
        insertion->at_work = memory_zeroed(PARALLEL_MAX_WORKERS, sizeof *insertion->at_work);
    keep_first_pairs(&round);
    (void)parallel_write(&jobs, &(struct error){0});
    play_upper_levels(&round);
    buffer_release(&round.root_starts);
    memory_release(round.arrivals);
    outline_release(outline);
    *outline = round.joined;
    insertion->rows.block_count = 0;
    insertion->is_full = false;
    return round.effect;
}

void insertion_release(struct insertion *insertion)
{
    sweep_release(&insertion->rows);
    for (size_t i = 0; insertion->at_work != NULL && i < PARALLEL_MAX_WORKERS; i++)
        arena_release(&insertion->at_work[i].room);
    memory_release(insertion->at_work);
    memory_release(insertion->pieces);
    *insertion = (struct insertion){0};
}
