/* The image of a piece in Z_m.
 *
 * A progression of n terms with the step u laps the circle about n u / m times, and each lap is a
 * progression again. If that is too often, its terms are dealt into q progressions of the step q u,
 * where q is the denominator of a convergent of u / m, so that q u = +-r (mod m) with r < m / q.
 * They make q + n r / m laps in all: for most u about 2 sqrt(n), at the best q. */
#include "kernel/modular.h"
#include "set/costs.h"
#include "set/piece.h"

static bool fits(const nf_piece *piece, uint64_t period) {
    return (nf_u128)piece->stride * piece->shape.last + (uint64_t)piece->offset < period;
}

/* The image lies in one coset of the subgroup that the stride generates, a copy of Z_order. */
nfold_status nf_piece_wrap(nfold_context *context, nf_piece *out, const nf_piece *piece,
                           uint64_t period) {
    const nf_shape *shape = &piece->shape;
    if (fits(piece, period)) {
        *out = (nf_piece){piece->offset, piece->stride, nf_shape_share(shape)};
        return NFOLD_OK;
    }
    uint64_t common = nf_gcd(period, piece->stride), order = period / common;
    uint64_t turn = (uint64_t)piece->offset / common, least = 0;
    if (piece->stride == common &&
        shape->last < order) /* a rotation: one pass also moves it to 0 */
        least = nf_shape_next(shape, order - turn) - (order - turn);
    nf_shape image;
    NF_TRY(nf_shape_wrap(context, &image, shape, piece->stride / common, turn - least, order));
    nfold_status status = nf_piece_make(
        context, out, &image, (uint64_t)piece->offset % common + least * common, common, 0);
    nf_shape_free(&image);
    return status;
}

/* q * stride = r, or -r if `backward`, modulo the period. */
typedef struct {
    uint64_t q, r;
    bool backward;
} convergent;

static double words_in_laps(const nf_shape *shape, convergent c, uint64_t period) {
    double laps = (double)c.q + (double)shape->last * (double)c.r / (double)period;
    uint64_t words =
        nf_min(nf_saturating_mul(2 * shape->runs, c.q), nf_shape_words(shape, NF_BITS));
    return (double)nf_min(words, shape->size) +
           NF_CLASS_WORDS * (laps < (double)shape->size ? laps : (double)shape->size);
}

/* Euclid's algorithm visits the convergents. */
static convergent best_convergent(const nf_piece *piece, uint64_t period) {
    convergent before = {0, period, true}, c = {1, piece->stride, false}, best = c;
    while (c.r > 0 && c.q <= piece->shape.last) {
        if (words_in_laps(&piece->shape, c, period) < words_in_laps(&piece->shape, best, period))
            best = c;
        convergent next = {before.q + before.r / c.r * c.q, before.r % c.r, before.backward};
        before = c;
        c = next;
    }
    return best;
}

/* Appends start + step * shape modulo the period, a lap at a time. The shape contains 0. */
static nfold_status push_laps(nfold_context *context, nf_pieces *list, const nf_shape *shape,
                              uint64_t start, uint64_t step, uint64_t period) {
    NF_TRY(nf_pieces_reserve(context, list, nf_shape_mean_run(shape) / (period / step + 1)));
    for (uint64_t first = 0, last; first != NF_NONE; first = nf_shape_next(shape, last + 1)) {
        uint64_t offset = nf_add_mod(start, nf_mul_mod(first, step, period), period);
        last = first + (period - 1 - offset) / step;
        nf_shape lap;
        NF_TRY(nf_shape_slice(context, &lap, shape, first, last, 0));
        nf_piece piece;
        nfold_status status = nf_piece_make(context, &piece, &lap, offset, step, 0);
        nf_shape_free(&lap);
        NF_TRY(status);
        NF_TRY(nf_pieces_push(context, list, piece));
    }
    return NFOLD_OK;
}

/* A column holds the terms of the piece whose numbers agree modulo q. */
static nfold_status push_column(nfold_context *context, nf_pieces *list, const nf_piece *piece,
                                const nf_piece *column, convergent c, uint64_t period) {
    uint64_t term = (uint64_t)(c.backward ? nf_piece_top(column) : column->offset);
    uint64_t start =
        nf_add_mod((uint64_t)piece->offset, nf_mul_mod(term, piece->stride, period), period);
    if (!c.backward)
        return push_laps(context, list, &column->shape, start, c.r, period);
    nf_shape reversed;
    NF_TRY(nf_shape_reflect(context, &reversed, &column->shape));
    nfold_status status = push_laps(context, list, &reversed, start, c.r, period);
    nf_shape_free(&reversed);
    return status;
}

/* Pieces of one stride take the convergent of the `largest`, so that their laps share a stride. */
static nfold_status push_image(nfold_context *context, nf_pieces *list, const nf_piece *piece,
                               const nf_piece *largest, uint64_t period) {
    const nf_shape *shape = &piece->shape;
    uint64_t order = period / nf_gcd(period, piece->stride);
    bool plain = fits(piece, period) || period % piece->stride == 0 || shape->size == order;
    convergent c = {1, piece->stride, false};
    if (!plain)
        c = best_convergent(piece->stride == largest->stride ? largest : piece, period);
    if (plain || !nf_classes_pay(context, words_in_laps(shape, c, period),
                                 (double)nf_min(shape->size, order / 64 + 1))) {
        nf_piece image;
        NF_TRY(nf_piece_wrap(context, &image, piece, period));
        return nf_pieces_push(context, list, image);
    }
    nf_pieces columns = {0};
    nfold_status status = nf_piece_split(context, &columns, &(nf_piece){0, 1, *shape}, c.q);
    for (size_t i = 0; i < columns.count && status == NFOLD_OK; i++)
        status = push_column(context, list, piece, &columns.at[i], c, period);
    nf_pieces_free(&columns);
    return status;
}

/* Terms whose numbers agree modulo the stride's order have one image. */
static nfold_status drop_repeats(nfold_context *context, nf_piece *piece, uint64_t period) {
    uint64_t order = period / nf_gcd(period, piece->stride);
    if (piece->shape.last < order)
        return NFOLD_OK;
    nf_shape terms;
    NF_TRY(nf_shape_wrap(context, &terms, &piece->shape, 1, 0, order));
    nf_shape_free(&piece->shape);
    nfold_status status =
        nf_piece_make(context, piece, &terms, piece->offset, piece->stride, period);
    nf_shape_free(&terms);
    return status;
}

nfold_status nf_pieces_wrap(nfold_context *context, nf_pieces *list, uint64_t period) {
    const nf_piece *largest = list->at;
    for (size_t i = 0; i < list->count; i++) {
        NF_TRY(drop_repeats(context, &list->at[i], period));
        if (list->at[i].shape.size > largest->shape.size)
            largest = &list->at[i];
    }
    nf_pieces images = {0};
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; i < list->count && status == NFOLD_OK; i++)
        status = push_image(context, &images, &list->at[i], largest, period);
    nf_pieces_free(list);
    *list = images;
    return status;
}
