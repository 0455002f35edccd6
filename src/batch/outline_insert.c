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
     * Sorted rows all go to one piece, whose work takes much memory. So a round ends early once a
     * piece has so many rows, and a row for every so many pairs of the outline.
     */
    CROWDED_ROWS = 1 << 18,
    CROWDED_SHARE = 4
};

struct round {
    struct insertion *insertion;
    struct piece *pieces; /* one for each worker */
    struct outline joined;
    struct buffer root_starts; /* size_t */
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
    return size_min(rows + 1, MOST_HELD_ROWS);
}

/* A piece starts where a subtree of `piece_levels` does, or a higher one. */
static bool cut_into_pieces(struct insertion *insertion)
{
    const struct outline *outline = insertion->outline;
    const size_t pairs = outline->pairs.count;
    const size_t least = size_max(PIECE_PAIRS, pairs / MOST_PIECES);
    const uint8_t *heights = outline_heights(outline);
    memory_release(insertion->pieces);
    insertion->pieces = memory_zeroed(pairs / least + 2, sizeof *insertion->pieces);
    insertion->piece_levels = levels_within(&outline->shape, least);
    if (insertion->pieces == NULL)
        return false;
    size_t count = 1;
    for (size_t start = least; start < pairs; start++) {
        if ((heights[start] & HEIGHT_BITS) >= insertion->piece_levels) {
            insertion->pieces[count++].first = start;
            start += least;
        }
    }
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
    const size_t crowded = size_max(CROWDED_ROWS, insertion->outline->pairs.count / CROWDED_SHARE);
    if (sweep->block_count == 0 && !cut_into_pieces(insertion))
        return 0;
    const size_t first_block = sweep->block_count;
    const size_t held = sweep_add(sweep, rows, count);
    insertion->is_full = sweep->block_count == sweep->most_blocks;
    for (size_t number = first_block; number < sweep->block_count; number++) {
        const uint32_t *starts = sweep_block(sweep, number)->starts;
        for (size_t piece = 0; piece < sweep->piece_count; piece++) {
            insertion->pieces[piece].rows += starts[piece + 1] - starts[piece];
            insertion->is_full |= insertion->pieces[piece].rows >= crowded;
        }
    }
    return held;
}

static bool work_on_piece(struct job job, struct buffer *unused)
{
    const struct round *round = job.context;
    (void)unused;
    return piece_insert_rows(&round->pieces[job.worker], round->insertion, job.number) ||
           error_no_memory(job.error);
}

/* The roots and the arrivals get numbers that go on from those of the pieces before. */
static bool join_piece(struct job job, struct buffer *unused)
{
    struct round *round = job.context;
    const struct piece *piece = &round->pieces[job.worker];
    const struct level_entries *roots = &piece->roots;
    (void)unused;
    if (job.error->kind != ERROR_NONE)
        return false;
    const uint32_t earlier_roots = (uint32_t)(round->root_starts.length / sizeof(size_t));
    for (size_t i = 0; i < roots->arrival_count; i++)
        round->arrivals[round->arrival_count++] =
            (struct tagged){roots->arrivals[i].tag, roots->arrivals[i].item + 2 * earlier_roots};
    for (size_t i = 0; i < roots->count; i++)
        roots->starts[i] += round->joined.pairs.count;
    buffer_add(&round->root_starts, (void *)roots->starts, roots->count * sizeof *roots->starts);
    effect_add(round->effect, piece->effect);
    const struct run pairs = {piece->keys, piece->values, (uint32_t)piece->count};
    const bool joined = pair_list_reuse(&round->joined.pairs, &round->insertion->outline->pairs,
                                        round->insertion->pieces[job.number + 1].first) &&
                        outline_add(&round->joined, pairs, roots->heights);
    return (joined && !round->root_starts.failed) || error_no_memory(job.error);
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
        .pieces = memory_zeroed(parallel_limit(), sizeof *round.pieces),
        .joined = {.shape = outline->shape, .keeps_separators = true},
        .arrivals = memory_bulk(insertion_next_row(insertion), sizeof *round.arrivals),
        .effect = effect,
    };
    const struct text_jobs jobs = {.count = insertion->rows.piece_count,
                                   .context = &round,
                                   .make = work_on_piece,
                                   .deliver = join_piece};
    const bool played =
        ((round.pieces != NULL && round.arrivals != NULL) || error_no_memory(error)) &&
        parallel_write(&jobs, error) && (play_upper_levels(&round) || error_no_memory(error));
    for (uint32_t worker = 0; round.pieces != NULL && worker < parallel_limit(); worker++)
        arena_release(&round.pieces[worker].room);
    memory_release(round.pieces);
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
    memory_release(insertion->pieces);
    insertion->pieces = NULL;
}
