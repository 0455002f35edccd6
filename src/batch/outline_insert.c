/*
 * Inserts on an outline, in rounds. A round cuts the outline into pieces, and a sweep sorts the
 * rows by piece. Each piece takes its rows and plays its own levels; see piece.h. The pieces are
 * then joined again, and the few levels above them are played last, in the same way.
 */
#include "bptree/batch/batch.h"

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
    struct effect *effect;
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
static bool cut_into_pieces(struct insertion *insertion)
{
    const struct outline *outline = insertion->outline;
    const size_t pairs = outline->pairs.count;
    const size_t least = size_max(PIECE_PAIRS, pairs / MOST_PIECES);
    memory_release(insertion->pieces);
    insertion->pieces = memory_zeroed(pairs / least + 2, sizeof *insertion->pieces);
    insertion->piece_levels = levels_within(&outline->shape, least);
    if (insertion->pieces == NULL)
        return false;
    size_t count = 0;
    size_t start = 0;
    do {
        insertion->pieces[count++].first = start;
        start = outline_next_start(outline, start + least, insertion->piece_levels);
    } while (start < pairs);
    insertion->first_piece = count;
    insertion->pieces[count].first = pairs;
    insertion->rows.carries_values = true;
    if (!sweep_reset(&insertion->rows, count, rows_in_round(pairs)))
        return false;
    insertion->rows.fences[0] = INT64_MIN;
    const size_t shift = !separators_lead(&outline->shape.rules);
    for (size_t piece = 1; piece < count; piece++)
        insertion->rows.fences[piece] =
            *pair_list_key(&outline->pairs, insertion->pieces[piece].first - shift) +
            (int64_t)shift;
    return true;
}

size_t insertion_hold(struct insertion *insertion, const struct pair *rows, size_t count)
{
    struct sweep *sweep = &insertion->rows;
    if (sweep->block_count == 0 && !cut_into_pieces(insertion))
        return 0;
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
static bool list_roots(struct round *round, size_t first)
{
    for (size_t start = first; start < round->joined.pairs.count;
         start = outline_next_start(&round->joined, start + 1, round->insertion->piece_levels))
        buffer_add(&round->root_starts, (const char *)&start, sizeof start);
    return !round->root_starts.failed;
}

/* The pairs before the first row keep their numbers, so their chunks can stay as they are. */
static bool keep_first_pairs(struct round *round)
{
    struct outline *old = round->insertion->outline;
    struct outline *joined = &round->joined;
    const size_t kept = round->insertion->pieces[round->insertion->first_piece].first;
    const size_t in_chunks = kept - kept % CHUNK_PAIRS;
    /* All the room for the heights is taken at once, since it may then lie in huge pages. */
    joined->heights.capacity =
        old->pairs.count + insertion_next_row(round->insertion) + 1 + sizeof(uint64_t);
    joined->heights.bytes = memory_bulk(joined->heights.capacity, 1);
    if (joined->heights.bytes == NULL || kept == 0)
        return joined->heights.bytes != NULL;
    memcpy(joined->heights.bytes, old->heights.bytes, in_chunks + 1);
    joined->pairs.count = joined->heights.length = in_chunks;
    const struct pair_chunk *last = old->pairs.chunks[kept / CHUNK_PAIRS];
    const struct run rest = {last->keys, last->values, (uint32_t)(kept - in_chunks)};
    return pair_list_reuse(&joined->pairs, &old->pairs, kept) &&
           outline_add(joined, rest, outline_heights(old) + in_chunks) && list_roots(round, 0);
}

static bool work_on_piece(struct job job, struct buffer *unused)
{
    const struct insertion *insertion = ((const struct round *)job.context)->insertion;
    (void)unused;
    return piece_insert_rows(&insertion->at_work[job.worker], insertion,
                             insertion->first_piece + job.number) ||
           error_no_memory(job.error);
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
    if (job.error->kind != ERROR_NONE)
        return false;
    for (size_t i = 0; i < piece->entries.arrival_count; i++)
        round->arrivals[round->arrival_count++] =
            (struct tagged){arrivals[i].tag, arrivals[i].item + 2 * earlier_roots};
    effect_add(round->effect, piece->effect);
    const struct run pairs = {piece->keys, piece->values, (uint32_t)piece->count};
    const size_t still_needed = insertion->pieces[insertion->first_piece + job.number + 1].first;
    return (pair_list_reuse(&round->joined.pairs, &insertion->outline->pairs, still_needed) &&
            outline_add(&round->joined, pairs, piece->entries.heights) &&
            list_roots(round, first)) ||
           error_no_memory(job.error);
}

static bool play_upper_levels(struct round *round)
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
        return true;
    void *room = memory_bulk(splits_bytes(&round->joined.shape, entries.count), 1);
    if (room == NULL)
        return false;
    /* The rows are no longer needed, so their room serves the sort. */
    sort_by_tag(entries.arrivals, (void *)insertion->rows.fences, entries.arrival_count,
                (uint32_t)insertion_next_row(insertion) - 1);
    splits_play(&round->joined.shape, &entries, HEIGHT_MAX, room);
    memory_release(room);
    return true;
}

bool insertion_play(struct insertion *insertion, struct effect *effect, struct error *error)
{
    struct outline *outline = insertion->outline;
    struct round round = {
        .insertion = insertion,
        .joined = {.shape = outline->shape, .keeps_separators = true},
        .arrivals = memory_bulk(insertion_next_row(insertion), sizeof *round.arrivals),
        .effect = effect,
    };
    const struct text_jobs jobs = {.count = insertion->rows.piece_count - insertion->first_piece,
                                   .context = &round,
                                   .make = work_on_piece,
                                   .deliver = join_piece};
    if (insertion->at_work == NULL)
        insertion->at_work = memory_zeroed(PARALLEL_MAX_WORKERS, sizeof *insertion->at_work);
    const bool is_ready =
        insertion->at_work != NULL && round.arrivals != NULL && keep_first_pairs(&round);
    const bool played = (is_ready || error_no_memory(error)) && parallel_write(&jobs, error) &&
                        (play_upper_levels(&round) || error_no_memory(error));
    buffer_release(&round.root_starts);
    memory_release(round.arrivals);
    outline_release(outline);
    *outline = round.joined;
    insertion->rows.block_count = 0;
    insertion->is_full = false;
    return played;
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
