#include "bptree/batch/piece.h"

#include <string.h>

#define DUPLICATE UINT32_MAX

enum {
    /* How many blocks ahead a piece's rows are fetched. */
    BLOCKS_AHEAD = 2,
    /* Where so many old pairs come before the next row, they are moved together. */
    LONG_RUN = 24
};

/* The rows of a piece, in their first order. */
struct piece_rows {
    int64_t *keys;
    int64_t *values;
    struct tagged *numbers; /* a row's number in the sweep, and its pair's number or DUPLICATE */
    size_t count;
};

struct merging {
    const struct piece_task *task;
    struct piece *piece;
    struct piece_rows rows;
    uint8_t *separators; /* for each pair, the height of the start that it is the separator of */
};

/* The array has room for one item more than `count`. */
static void *take_array(struct arena *room, size_t count, size_t item_bytes)
{
    return arena_take(room, (count * item_bytes / sizeof(uint64_t) + 2) * sizeof(uint64_t));
}

static void gather_rows(const struct sweep *sweep, size_t piece, const struct piece_rows *rows)
{
    size_t row = 0;
    for (uint32_t number = 0; number < sweep->block_count; number++) {
        const struct sweep_block *block = sweep_block(sweep, number);
        const uint32_t end = block->starts[piece + 1];
        if (number + BLOCKS_AHEAD < sweep->block_count)
            sweep_prefetch(sweep, number + BLOCKS_AHEAD, piece);
        for (uint32_t slot = block->starts[piece]; slot < end; slot++, row++) {
            rows->keys[row] = block->slots[slot];
            rows->values[row] = block->values[slot];
            rows->numbers[row].tag = number * SWEEP_BLOCK_ROWS + block->row_of[slot];
        }
    }
}

static bool is_stale_separator(const struct merging *merging, size_t number)
{
    return merging->task->outline->shape.rules.copies_up &&
           (merging->separators[number] & SEPARATOR_APART) != 0;
}

/*
 * The row has been put at `number`, just after the same key. That key may be a pair, a stale
 * separator, or one of each. The row is new only if it is no pair, and then this returns true. A
 * value that is replaced goes to the separator too, as in tree_replace_at.
 */
static bool meet_equal_key(const struct merging *merging, size_t row, size_t number)
{
    struct piece *piece = merging->piece;
    const struct pair pair = {piece->keys[number], piece->values[number]};
    const size_t first = number - 1 - (number > 1 && piece->keys[number - 2] == pair.key);
    const size_t old = is_stale_separator(merging, number - 1) ? first : number - 1;
    if (is_stale_separator(merging, old)) {
        if (merging->task->outline->shape.rules.equal_goes_left) {
            /* The pair belongs on the left of the separator, so the two change places. */
            piece->values[number] = piece->values[old];
            piece->values[old] = pair.value;
            merging->separators[number] = merging->separators[old];
            merging->separators[old] = TO_ARRIVE;
            merging->rows.numbers[row].item--;
        }
        return true;
    }
    merging->rows.numbers[row].item = DUPLICATE;
    if (!merging->task->replaces) {
        effect_add_miss(&piece->effect, merging->rows.numbers[row].tag, pair.key);
    } else if (piece->values[old] != pair.value) {
        piece->values[first] = piece->values[number - 1] = pair.value;
        piece->effect.changed = true;
    }
    return false;
}

static void move_pairs(const struct merging *merging, size_t to, size_t from, size_t count)
{
    const struct piece *piece = merging->piece;
    memmove(piece->keys + to, piece->keys + from, count * sizeof *piece->keys);
    memmove(piece->values + to, piece->values + from, count * sizeof *piece->values);
    memmove(merging->separators + to, merging->separators + from, count);
}

/*
 * The old pairs lie at the end of the piece's arrays, after a gap for the rows. Whose turn it is
 * would be hard for the processor to guess, so that is chosen by a mask and not by a branch.
 */
static void merge(const struct merging *merging, const struct tagged *order, int64_t *sorted_keys)
{
    const struct piece_rows rows = merging->rows;
    int64_t *keys = merging->piece->keys;
    int64_t *values = merging->piece->values;
    uint8_t *separators = merging->separators;
    const size_t end = merging->piece->count;
    size_t old = rows.count;
    size_t number = 0;
    for (size_t next = 0; next < rows.count; next++)
        sorted_keys[next] = rows.keys[order[next].item];
    int64_t last_key = rows.count > 0 ? ~sorted_keys[0] : 0;
    for (size_t next = 0; next < rows.count;) {
        size_t run = 0;
        while (old + run + LONG_RUN < end && keys[old + run + LONG_RUN] <= sorted_keys[next])
            run += LONG_RUN;
        if (run > 0) {
            move_pairs(merging, number, old, run);
            number += run;
            old += run;
        }
        const size_t row = order[next].item;
        const bool takes_old = (old < end) & (keys[old] <= sorted_keys[next]);
        const int64_t mask = -(int64_t)takes_old;
        const int64_t key = (keys[old] & mask) | (sorted_keys[next] & ~mask);
        keys[number] = key;
        values[number] = (values[old] & mask) | (rows.values[row] & ~mask);
        separators[number] = (uint8_t)((separators[old] & mask) | (TO_ARRIVE & ~mask));
        rows.numbers[row].item = (uint32_t)number;
        if (((key ^ last_key) | mask) != 0 || meet_equal_key(merging, row, number))
            number++;
        last_key = key;
        old += takes_old;
        next += !takes_old;
    }
    move_pairs(merging, number, old, end - old);
    merging->piece->count = number + end - old;
}

/* Merges the rows with the old pairs, and lists the new ones as arrivals. */
static void number_rows(struct merging *merging, struct arena room)
{
    const size_t first = merging->task->first_pair;
    const struct outline *outline = merging->task->outline;
    const struct piece_rows rows = merging->rows;
    struct piece *piece = merging->piece;
    struct level_entries *leaves = &piece->entries;
    const size_t old_count = piece->count - rows.count;
    const size_t shift = !separators_lead(&outline->shape.rules);
    merging->separators = leaves->heights + shift;
    leaves->heights[0] = 0;
    if (old_count > 0)
        memcpy(merging->separators + rows.count, outline_heights(outline) + first + shift,
               old_count);
    pair_list_copy(&outline->pairs, first, old_count, piece->keys + rows.count,
                   piece->values + rows.count);
    /* The merge reads one pair past the end, and does not use it. */
    piece->keys[piece->count] = piece->values[piece->count] = merging->separators[piece->count] = 0;

    struct tagged *order = take_array(&room, rows.count, sizeof *order);
    void *spare = take_array(&room, rows.count, sizeof *order);
    for (uint32_t row = 0; row < rows.count; row++)
        order[row].item = row;
    sort_by_key(order, spare, rows.count, rows.keys);
    merge(merging, order, spare);
    merging->separators[piece->count] = 0;
    size_t count = 0;
    for (size_t row = 0; row < rows.count; row++) {
        const struct tagged number = rows.numbers[row];
        leaves->arrivals[count] = (struct tagged){number.tag, 2 * number.item};
        count += number.item != DUPLICATE;
    }
    leaves->arrival_count = count;
    leaves->count = piece->count;
    piece->effect.new_pairs = count;
    piece->effect.changed |= count > 0;
}

/* Takes a quarter more, so that a slightly larger piece does not need fresh pages again. */
static void make_room(struct arena *room, size_t bytes)
{
    if (room->room >= bytes)
        return;
    arena_release(room);
    arena_reserve(room, bytes + bytes / 4);
}

void piece_insert_rows(struct piece *piece, const struct piece_task *task)
{
    const struct shape *shape = &task->outline->shape;
    const size_t rows = task->row_count;
    const size_t count = task->pair_count + rows;
    const size_t leaves = count / shape_least(shape, true) + 1;
    /* First the rows and their sorting use this room, and then the splits do. */
    const size_t shared =
        size_max((rows + 2) * 2 * sizeof(struct pair), splits_bytes(shape, count));
    const size_t bytes = (count + 4) * (sizeof(struct pair) + 1) + (leaves + 2) * sizeof(size_t) +
                         (rows + 2) * sizeof(struct tagged) + shared;
    make_room(&piece->room, bytes);

    struct arena room = piece->room;
    *piece = (struct piece){.room = room, .count = count};
    piece->keys = take_array(&room, count, sizeof *piece->keys);
    piece->values = take_array(&room, count, sizeof *piece->values);
    piece->entries.heights = take_array(&room, count, 1);
    piece->entries.starts = take_array(&room, leaves, sizeof(size_t));
    piece->entries.arrivals = take_array(&room, rows, sizeof(struct tagged));

    struct arena rows_room = room;
    struct merging merging = {
        task, piece, {.numbers = piece->entries.arrivals, .count = rows}, NULL};
    merging.rows.keys = take_array(&rows_room, rows, sizeof(int64_t));
    merging.rows.values = take_array(&rows_room, rows, sizeof(int64_t));
    gather_rows(task->sweep, task->number, &merging.rows);
    number_rows(&merging, rows_room);
    splits_play(shape, &piece->entries, task->levels, room.next);
}
