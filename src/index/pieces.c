#include "bptree/pieces.h"

#include "bptree/parallel.h"

struct division {
    struct in_place *in_place;
    struct range range;
    uint64_t most_bytes;
    struct node **root;
    struct piece_visitor visitor;
    struct error *error;
};

static bool divide(const struct division *division, struct piece piece);

static bool lies_inside(const struct piece *piece, struct range range)
{
    const struct place first = piece_place(piece, piece->first);
    const struct place last = piece_place(piece, piece->last);
    return range.start <= (first.has_low ? first.low.key : INT64_MIN) &&
           range.end >= (last.has_high ? last.high : INT64_MAX);
}

static bool divide_in_halves(const struct division *division, struct piece piece)
{
    const uint32_t middle = piece.first + (piece.last - piece.first) / 2;
    struct piece left = piece;
    struct piece right = piece;
    if (!piece_narrow(division->in_place, &left, piece.first, middle, division->error))
        return false;
    right.first = middle + 1;
    right.begin = left.end;
    if (division->range.reverse)
        return divide(division, right) && divide(division, left);
    return divide(division, left) && divide(division, right);
}

static bool divide_below(const struct division *division, struct piece piece)
{
    struct in_place *in_place = division->in_place;
    struct node **slot = piece_child(&piece, piece.first, division->root);
    if (!piece_open(in_place, &piece, division->error))
        return false;
    *slot = piece.parent;
    const uint32_t first = in_place->ranker->one(piece.parent, division->range.start);
    const uint32_t last = in_place->ranker->one(piece.parent, division->range.end);
    return piece_narrow(in_place, &piece, first, last, division->error) && divide(division, piece);
}

static bool divide(const struct division *division, struct piece piece)
{
    const bool single = piece.first == piece.last;
    const bool of_leaves =
        piece_place(&piece, piece.first).depth + 1 == division->in_place->reader.height;
    const bool small = piece.end - piece.begin <= division->most_bytes;
    if ((single && of_leaves) || (small && (of_leaves || lies_inside(&piece, division->range))))
        return division->visitor.visit(division->visitor.context, &piece, division->error);
    return single ? divide_below(division, piece) : divide_in_halves(division, piece);
}

bool pieces_visit(struct in_place *in_place, struct range range, uint64_t most_bytes,
                  struct node **root, struct piece_visitor visitor, struct error *error)
{
    const struct division division = {in_place, range, most_bytes, root, visitor, error};
    return range.start > range.end ||
           divide(&division, piece_of_root(in_place->reader.lines.index));
}

static bool add_to_plan(void *context, const struct piece *piece, struct error *error)
{
    struct piece_plan *plan = context;
    struct piece *pieces =
        memory_grow(plan->pieces, &plan->capacity, plan->count + 1, sizeof *pieces);
    if (pieces == NULL)
        return error_no_memory(error);
    plan->pieces = pieces;
    plan->pieces[plan->count++] = *piece;
    return true;
}

bool piece_plan_make(struct piece_plan *plan, struct in_place *in_place, struct range range,
                     uint64_t most_bytes, struct node_pool *pools, struct error *error)
{
    *plan = (struct piece_plan){.readers = memory_bulk(parallel_limit(), sizeof *plan->readers)};
    if (plan->readers == NULL)
        return error_no_memory(error);
    for (uint32_t worker = 0; worker < parallel_limit(); worker++)
        plan->readers[worker] = in_place_reader(in_place, &pools[worker]);
    return pieces_visit(in_place, range, most_bytes, &plan->root,
                        (struct piece_visitor){add_to_plan, plan}, error);
}

void piece_plan_release(struct piece_plan *plan)
{
    for (uint32_t worker = 0; plan->readers != NULL && worker < parallel_limit(); worker++)
        lines_release(&plan->readers[worker].lines);
    memory_release(plan->readers);
    memory_release(plan->pieces);
}

bool piece_load(const struct piece *piece, struct node_reader *reader, struct node **root,
                struct error *error)
{
    piece_seek(piece, reader);
    reader->tally.last_leaf = NULL;
    for (uint32_t slot = piece->first; slot <= piece->last; slot++) {
        const struct place place = piece_place(piece, slot);
        if (!reader_subtree(reader, &place, piece_child(piece, slot, root), error))
            return false;
    }
    return reader_expect_end(reader, error);
}
