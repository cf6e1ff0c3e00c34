/* X + Y when X holds a progression of step s that is longer than Y, and Y meets every class modulo
 * s. The middle of the sum is then one run, so only the ends of X and Y are expanded. */
#include "fold/add.h"

#include "pair/pair.h"
#include "set/bits.h"

enum { FEW_CLASSES = 1 << 16 };

/* A w such that the shape's elements up to w meet every class modulo `step`, or NF_NONE. One long
 * run settles many classes; otherwise up to `most` are ticked off singly, for the least w. */
static nfold_status cover_classes(nfold_context *context, uint64_t *w, const nf_shape *shape,
                                  uint64_t step, uint64_t most) {
    if (step > FEW_CLASSES) {
        nf_walk run = nf_shape_longest_run(shape);
        *w = run.last - run.first >= step - 1 ? run.first + step - 1 : NF_NONE;
        if (*w != NF_NONE || step > most)
            return NFOLD_OK;
    }
    uint64_t *met = nf_alloc_zero(context, nf_words_through(step), sizeof *met), count = 0;
    if (!met)
        return NFOLD_ERROR_MEMORY;
    for (nf_walk walk = nf_walk_from(shape, 0); count < step && nf_walk_next(&walk);)
        for (uint64_t x = walk.first; count < step && x <= walk.last; *w = x++) {
            count += !(met[x % step / 64] >> x % step % 64 & 1);
            nf_bit_set(met, x % step);
        }
    if (count < step)
        *w = NF_NONE;
    nf_free(met);
    return NFOLD_OK;
}

/* The part's elements from *first to `last`, less *first, which moves up to a multiple of the
 * stride. */
static nfold_status expand(nfold_context *context, nf_shape *out, const nf_part *part,
                           uint64_t *first, uint64_t last) {
    uint64_t from = nf_ceil_div(*first, part->stride);
    nf_shape slice;
    NF_TRY(nf_shape_slice(context, &slice, &part->shape, from, last / part->stride, 0));
    nfold_status status = nf_shape_scale(context, out, &slice, part->stride, 0);
    nf_shape_free(&slice);
    *first = from * part->stride;
    return status;
}

/* Adds to `sum` at least the sums from `low` to `high`, and none above. */
static nfold_status add_end(nfold_context *context, nf_shape *sum, const nf_part *x,
                            const nf_part *y, uint64_t low, uint64_t high) {
    uint64_t x_from = low - nf_min(low, nf_part_span(y)),
             y_from = low - nf_min(low, nf_part_span(x));
    nf_shape a = {0}, b = {0}, piece = {0}, placed = {0};
    nfold_status status = expand(context, &a, x, &x_from, high);
    if (status == NFOLD_OK)
        status = expand(context, &b, y, &y_from, high);
    if (status == NFOLD_OK && x_from + y_from <= high)
        status = nf_pair_sum(context, &piece, &a, &b, 0, high - x_from - y_from);
    if (status == NFOLD_OK)
        status = nf_shape_scale(context, &placed, &piece, 1, x_from + y_from);
    nf_shape_free(&a);
    nf_shape_free(&b);
    nf_shape_free(&piece);
    return status == NFOLD_OK ? nf_shape_include(context, sum, &placed) : status;
}

/* Finds the run low..high that x's longest progression gives; leaves them alone if there is none.
 */
static nfold_status find_core(nfold_context *context, uint64_t *low, uint64_t *high,
                              const nf_part *x, const nf_part *y) {
    nf_walk run = nf_shape_longest_run(&x->shape);
    uint64_t step = x->stride, span = nf_part_span(y), head = NF_NONE, tail = NF_NONE;
    if (step > y->shape.size || (run.last - run.first) * step < span)
        return NFOLD_OK;
    /* With more classes than elements, expanding x is cheaper, unless y needs expanding too. */
    uint64_t most = y->stride == 1 ? x->shape.size : UINT64_MAX;
    NF_TRY(cover_classes(context, &head, &y->shape, step, most));
    if (head == NF_NONE)
        return NFOLD_OK;
    nf_shape mirrored;
    NF_TRY(nf_shape_reflect(context, &mirrored, &y->shape));
    nfold_status status = cover_classes(context, &tail, &mirrored, step, most);
    nf_shape_free(&mirrored);
    NF_TRY(status);
    *low = run.first * step + head * y->stride;
    *high = run.last * step + span - tail * y->stride;
    return NFOLD_OK;
}

nfold_status nf_stretch_attempt(nfold_context *context, nf_shape *out, bool *done, const nf_part *x,
                                const nf_part *y, uint64_t limit) {
    uint64_t low = NF_NONE, high = 0, top = nf_min(nf_part_span(x) + nf_part_span(y), limit);
    NF_TRY(find_core(context, &low, &high, x, y));
    if (low == NF_NONE)
        NF_TRY(find_core(context, &low, &high, y, x));
    *done = low <= top;
    if (!*done)
        return NFOLD_OK;
    nf_shape sum;
    NF_TRY(nf_shape_interval(context, &sum, low, nf_min(high, top)));
    nfold_status status = low > 0 ? add_end(context, &sum, x, y, 0, low - 1) : NFOLD_OK;
    if (status == NFOLD_OK && high < top)
        status = add_end(context, &sum, x, y, high + 1, top);
    if (status == NFOLD_OK)
        *out = sum;
    else
        nf_shape_free(&sum);
    return status;
}
