#include "bptree/batch/numbering.h"

#include "bptree/base/parallel.h"

enum {
    /* The keys of such a piece fit the cache. It lies within one chunk of the pair list. */
    PIECE_PAIRS = CHUNK_PAIRS / 4,
    ROWS_WORTH_THREADS = 1 << 10
};

struct finding {
    const struct numbering *numbering;
    const struct pair *rows;
    size_t *numbers;
};

static bool answer_piece(struct job job)
{
    const struct numbering *numbering = ((const struct finding *)job.context)->numbering;
    const struct pair_list *pairs = &numbering->outline->pairs;
    const size_t first = job.number * PIECE_PAIRS;
    struct guide *guide = &numbering->guides[job.number];
    const size_t count = size_min(PIECE_PAIRS, pairs->count - first);
    if (guide->keys == NULL)
        guide_init(guide, pair_list_key(pairs, first), count);
    /* For so many rows, reading the piece straight through costs less than the misses would. */
    if (numbering->sweep.block_count > 1) {
        memory_fetch(guide, sizeof *guide);
        memory_fetch(guide->keys, count * sizeof *guide->keys);
    }
    sweep_answer(&numbering->sweep, job.number, guide, NULL, first);
    return true;
}

/*
 * Where equal keys go left, a kept separator may stand just after the pair with its key. The sweep
 * has then found the separator, so this steps back to the pair.
 */
static void step_back_from_separators(const struct outline *outline, const struct pair *rows,
                                      size_t count, size_t *numbers)
{
    for (size_t row = 0; row < count; row++) {
        if (numbers[row] != NO_PAIR && numbers[row] > 0)
            numbers[row] -= *pair_list_key(&outline->pairs, numbers[row] - 1) == rows[row].key;
    }
}

static bool number_block(struct job job)
{
    const struct finding *finding = job.context;
    const struct outline *outline = finding->numbering->outline;
    const struct sweep_block *block = sweep_block(&finding->numbering->sweep, job.number);
    const size_t first = job.number * SWEEP_BLOCK_ROWS;
    size_t *numbers = finding->numbers + first;
    for (size_t slot = 0; slot < block->count; slot++)
        numbers[block->row_of[slot]] = block->found[slot] ? (size_t)block->slots[slot] : NO_PAIR;
    if (outline->shape.rules.keeps_separators && outline->shape.rules.equal_goes_left)
        step_back_from_separators(outline, finding->rows + first, block->count, numbers);
    return true;
}

void numbering_find(struct numbering *numbering, const struct pair *rows, size_t count,
                    size_t *numbers)
{
    const struct pair_list *pairs = &numbering->outline->pairs;
    const size_t piece_count = (pairs->count + PIECE_PAIRS - 1) / PIECE_PAIRS;
    struct sweep *sweep = &numbering->sweep;
    struct finding finding = {.numbering = numbering, .rows = rows};
    finding.numbers = numbers;
    assert(pairs->count > 0 && "a sweep needs a piece");
    assert(pairs->skipped == 0 && "or a piece could lie in two chunks");
    if (numbering->guides == NULL)
        numbering->guides = memory_zeroed(piece_count, sizeof *numbering->guides);
    sweep_reset(sweep, piece_count, count);
    for (size_t piece = 0; piece < piece_count; piece++)
        sweep->fences[piece] = *pair_list_key(pairs, piece * PIECE_PAIRS);
    sweep_add(sweep, rows, count);
    const uint32_t most_workers = count < ROWS_WORTH_THREADS ? 1 : PARALLEL_MAX_WORKERS;
    (void)parallel_run_on(most_workers, piece_count, answer_piece, &finding, &(struct error){0});
    (void)parallel_run(sweep->block_count, number_block, &finding, &(struct error){0});
}

void numbering_release(struct numbering *numbering)
{
    sweep_release(&numbering->sweep);
    memory_release(numbering->guides);
    *numbering = (struct numbering){0};
}
