/* Set algebra in three steps. Sets in Z_m become sets of integers over a common period. De Morgan's
 * laws remove the complements. What is left comes from intersections of two progressions. */
#include "set/algebra.h"

#include "kernel/modular.h"
#include "set/scan.h"

/* An operation is the set of the regions of Venn's diagram that it keeps. Region 2 x + y holds what
 * is in the first set if x is 1, and in the second if y is 1. */
enum { NEITHER = 1, ONLY_B = 2, ONLY_A = 4, BOTH = 8, EVERYWHERE = 15 };

/* ---- Sets of integers that are not inverted ---- */

/* Appends the j in a's shape for which a->offset + a->stride * j is in b.
 *
 * With g the gcd of the strides, the two progressions meet only if g divides the distance of their
 * offsets, and then in one progression (the Chinese remainder theorem) whose step is b's stride
 * over g in a's shape, and a's stride over g in b's. */
static nfold_status meet_pieces(nfold_context *context, nf_pieces *list, const nf_piece *a,
                                const nf_piece *b) {
    uint64_t g = nf_gcd(a->stride, b->stride), a_step = b->stride / g, b_step = a->stride / g;
    nf_i128 distance = (nf_i128)b->offset - a->offset;
    if (distance % g != 0)
        return NFOLD_OK;
    nf_i128 j = distance / g % a_step * nf_inverse_mod(b_step % a_step, a_step) % a_step;
    nf_i128 least = distance > 0 ? (distance + a->stride - 1) / a->stride : 0;
    j = least + ((j - least) % a_step + a_step) % a_step;
    if (j > a->shape.last)
        return NFOLD_OK;
    nf_i128 k = (j * a->stride - distance) / b->stride;
    if (k > b->shape.last)
        return NFOLD_OK;
    uint64_t a_first = (uint64_t)j, b_first = (uint64_t)k;
    uint64_t steps = nf_min((a->shape.last - a_first) / a_step, (b->shape.last - b_first) / b_step);
    nf_shape x = {0}, y = {0};
    nf_piece common = {(int64_t)a_first, a_step, {0}};
    nfold_status status =
        nf_shape_decimate(context, &x, &a->shape, a_first, a_first + steps * a_step, a_step);
    if (status == NFOLD_OK)
        status =
            nf_shape_decimate(context, &y, &b->shape, b_first, b_first + steps * b_step, b_step);
    if (status == NFOLD_OK)
        status = nf_shape_intersect(context, &common.shape, &x, &y);
    nf_shape_free(&x);
    nf_shape_free(&y);
    NF_TRY(status);
    return nf_pieces_push(context, list, common);
}

/* The same for a whole set b. If a meets fewer residues of b's stride than b has classes, they are
 * looked up. */
static nfold_status meet(nfold_context *context, nf_pieces *list, const nf_piece *a,
                         const nfold_set *b) {
    NF_CHECK(b->stride > 0);
    uint64_t residues = nf_min(b->stride / nf_gcd(a->stride, b->stride), a->shape.last + 1);
    bool look_up = residues < b->class_count;
    uint64_t residue =
        nf_sub_mod(nf_residue(a->offset, b->stride), nf_residue(b->offset, b->stride), b->stride);
    NF_TRY(nf_poll(context));
    for (size_t i = 0; i < (look_up ? residues : b->class_count); i++) {
        const nf_piece *part = look_up ? nf_base_class(b, residue) : &b->classes[i];
        if (part)
            NF_TRY(meet_pieces(context, list, a, part));
        residue = nf_add_mod(residue, a->stride % b->stride, b->stride);
    }
    return NFOLD_OK;
}

/* The same for the j that are not in b: the shape meets the complement of those that are. */
static nfold_status avoid(nfold_context *context, nf_pieces *list, const nf_piece *a,
                          const nfold_set *b) {
    nf_pieces common = {0};
    nfold_set *met = NULL, *lacking = NULL, *classes = NULL;
    nfold_status status = meet(context, &common, a, b);
    if (status == NFOLD_OK)
        status = nf_set_from_pieces(context, &met, common.at, common.count, 0, 0, 0);
    nf_pieces_free(&common);
    if (status == NFOLD_OK)
        status = nf_set_complement_between(context, &lacking, met, 0, (int64_t)a->shape.last);
    if (status == NFOLD_OK)
        status = nf_set_classes(context, &classes, lacking);
    if (status == NFOLD_OK)
        status = meet(context, list, &(nf_piece){0, 1, a->shape}, classes);
    nfold_set_free(met);
    nfold_set_free(lacking);
    nfold_set_free(classes);
    return status;
}

/* Appends the elements of a that are in b if `inside`, and those that are not if `outside`. */
static nfold_status select_from(nfold_context *context, nf_pieces *list, const nfold_set *a,
                                const nfold_set *b, bool inside, bool outside) {
    for (size_t i = 0; i < a->class_count && (inside || outside); i++) {
        const nf_piece *part = &a->classes[i];
        size_t first = list->count;
        if (inside && outside)
            NF_TRY(nf_pieces_push(context, list, (nf_piece){0, 1, nf_shape_share(&part->shape)}));
        else
            NF_TRY((inside ? meet : avoid)(context, list, part, b));
        for (size_t k = first; k < list->count; k++) {
            nf_piece *piece = &list->at[k];
            piece->offset = part->offset + piece->offset * (int64_t)part->stride;
            piece->stride = piece->shape.last > 0 ? piece->stride * part->stride : 1;
        }
    }
    return NFOLD_OK;
}

/* For an operation without NEITHER. A union takes both sets whole. */
static nfold_status combine_bases(nfold_context *context, nfold_set **out, const nfold_set *a,
                                  const nfold_set *b, unsigned regions) {
    nf_pieces list = {0};
    nfold_status status = select_from(context, &list, a, b, regions & BOTH, regions & ONLY_A);
    if (status == NFOLD_OK && (regions & ONLY_B))
        status = select_from(context, &list, b, a, regions & BOTH, true);
    if (status == NFOLD_OK)
        status = nf_set_from_pieces(context, out, list.at, list.count, 0, 0, 0);
    nf_pieces_free(&list);
    return status;
}

/* ---- Sets of integers ---- */

typedef struct {
    int64_t first, last;
} interval;

static interval bounds_of(const nfold_set *set) {
    interval bounds = {INT64_MAX, INT64_MIN};
    (void)nfold_set_bounds(&bounds.first, &bounds.last, set);
    return bounds;
}

/* An interval that holds the result. */
static interval universe_of(const nfold_set *a, const nfold_set *b, unsigned regions) {
    interval x = bounds_of(a), y = bounds_of(b);
    if (regions == BOTH)
        return (interval){x.first > y.first ? x.first : y.first, x.last < y.last ? x.last : y.last};
    if (regions == ONLY_A)
        return x;
    return (interval){x.first < y.first ? x.first : y.first, x.last > y.last ? x.last : y.last};
}

/* Stores a set that is not inverted: what `set` has of the universe, or with *lacks what it lacks.
 * The latter is chosen for complements, and for the whole universe. */
static nfold_status restrict_to(nfold_context *context, nfold_set **out, bool *lacks,
                                const nfold_set *set, interval universe) {
    uint64_t inside = nfold_set_count_between(set, universe.first, universe.last);
    bool whole = inside == (uint64_t)(universe.last - universe.first) + 1;
    *lacks = whole || (set->inverted && inside > 0);
    if (whole || inside == 0)
        return nf_set_from_pieces(context, out, NULL, 0, 0, 0, 0);
    if (!set->inverted)
        return nf_set_between(context, out, set, universe.first, universe.last);
    nf_range ends[2];
    size_t count = 0;
    if (universe.first < set->low)
        ends[count++] = (nf_range){universe.first, set->low - 1, 1};
    if (universe.last > set->high)
        ends[count++] = (nf_range){set->high + 1, universe.last, 1};
    nfold_set *base = NULL, *beyond = NULL;
    nfold_status status =
        nf_set_from_base(context, &base, set, universe.first, universe.last, 0, 0);
    if (status == NFOLD_OK)
        status = nf_set_from_parts(context, &beyond, NULL, 0, ends, count, 0);
    if (status == NFOLD_OK)
        status = combine_bases(context, out, base, beyond, ONLY_A | ONLY_B | BOTH);
    nfold_set_free(base);
    nfold_set_free(beyond);
    return status;
}

static nfold_status combine_integers(nfold_context *context, nfold_set **out, const nfold_set *a,
                                     const nfold_set *b, unsigned regions) {
    interval universe = universe_of(a, b, regions);
    if (universe.first > universe.last)
        return nf_set_from_pieces(context, out, NULL, 0, 0, 0, 0);
    /* Each set spans less, so each end of such a universe is in just one, and in the result. */
    if ((nf_i128)universe.last - universe.first > INT64_MAX)
        return nf_overflow(context);
    nfold_set *x = NULL, *y = NULL, *result = NULL;
    bool x_lacks = false, y_lacks = false;
    nfold_status status = restrict_to(context, &x, &x_lacks, a, universe);
    if (status == NFOLD_OK)
        status = restrict_to(context, &y, &y_lacks, b, universe);
    /* Complementing an operand swaps regions. If NEITHER is then kept, the rest is computed. */
    unsigned swapped = 0;
    for (unsigned region = 0; region < 4; region++)
        swapped |= (regions >> (region ^ (2U * x_lacks + y_lacks)) & 1U) << region;
    bool inverted = swapped & NEITHER;
    if (status == NFOLD_OK)
        status = combine_bases(context, inverted ? &result : out, x, y,
                               inverted ? swapped ^ EVERYWHERE : swapped);
    if (status == NFOLD_OK && inverted)
        status = nf_set_complement_between(context, out, result, universe.first, universe.last);
    nfold_set_free(x);
    nfold_set_free(y);
    nfold_set_free(result);
    return status;
}

/* ---- Sets in Z_m ---- */

/* Appends the base and its next repeats: a copy of each class for each, or if that makes fewer
 * pieces, a progression for each element. */
static nfold_status push_repeats(nfold_context *context, nf_pieces *list, const nfold_set *set,
                                 uint64_t repeats) {
    uint64_t copies = nf_saturating_mul(repeats, set->class_count);
    NF_TRY(nf_pieces_reserve(context, list, nf_min(copies, set->base_size)));
    if (copies <= set->base_size) {
        for (const nf_piece *part = set->classes; part < set->classes + set->class_count; part++)
            for (uint64_t i = 0; i < repeats; i++)
                NF_TRY(nf_pieces_push(context, list,
                                      (nf_piece){part->offset + (int64_t)(i * set->period),
                                                 set->stride, nf_shape_share(&part->shape)}));
        return NFOLD_OK;
    }
    for (uint64_t position = 0; nf_base_elements(&position, 1, set, position); position++) {
        nf_piece coset = {set->offset + (int64_t)position, set->period, {0}};
        NF_TRY(nf_shape_interval(context, &coset.shape, 0, repeats - 1));
        NF_TRY(nf_pieces_push(context, list, coset));
    }
    return NFOLD_OK;
}

nfold_status nf_set_unroll(nfold_context *context, nfold_set **out, const nfold_set *set,
                           uint64_t length) {
    nf_pieces list = {0};
    nfold_set *base = NULL;
    nfold_status status = push_repeats(context, &list, set, length / set->period);
    if (status == NFOLD_OK)
        status =
            nf_set_from_pieces(context, set->inverted ? &base : out, list.at, list.count, 0, 0, 0);
    nf_pieces_free(&list);
    if (status == NFOLD_OK && set->inverted)
        status = nf_set_complement_between(context, out, base, 0, (int64_t)length - 1);
    nfold_set_free(base);
    return status;
}

/* The reverse of nf_set_unroll(). A complement stays one. */
static nfold_status roll(nfold_context *context, nfold_set **out, const nfold_set *set,
                         uint64_t length, uint64_t modulus) {
    nfold_set *base = NULL, *rolled = NULL;
    bool lacks = false;
    nfold_status status =
        restrict_to(context, &base, &lacks, set, (interval){0, (int64_t)length - 1});
    if (status == NFOLD_OK)
        status = nf_set_from_pieces(context, lacks ? &rolled : out, base->classes,
                                    base->class_count, 0, length, modulus);
    if (status == NFOLD_OK && lacks)
        status = nf_set_complement(context, out, rolled, NULL);
    nfold_set_free(base);
    nfold_set_free(rolled);
    return status;
}

static nfold_status combine(nfold_context *context, nfold_set **out, const nfold_set *a,
                            const nfold_set *b, unsigned regions) {
    NF_CHECK(a->modulus == b->modulus);
    if (a->modulus == 0)
        return combine_integers(context, out, a, b, regions);
    uint64_t length = a->period / nf_gcd(a->period, b->period) * b->period;
    nfold_set *x = NULL, *y = NULL, *result = NULL;
    nfold_status status = nf_set_unroll(context, &x, a, length);
    if (status == NFOLD_OK)
        status = nf_set_unroll(context, &y, b, length);
    if (status == NFOLD_OK)
        status = combine_integers(context, &result, x, y, regions);
    if (status == NFOLD_OK)
        status = roll(context, out, result, length, a->modulus);
    nfold_set_free(x);
    nfold_set_free(y);
    nfold_set_free(result);
    return status;
}

nfold_status nf_set_union(nfold_context *context, nfold_set **out, const nfold_set *a,
                          const nfold_set *b) {
    return combine(context, out, a, b, ONLY_A | ONLY_B | BOTH);
}

nfold_status nf_set_intersection(nfold_context *context, nfold_set **out, const nfold_set *a,
                                 const nfold_set *b) {
    return combine(context, out, a, b, BOTH);
}

nfold_status nf_set_difference(nfold_context *context, nfold_set **out, const nfold_set *a,
                               const nfold_set *b) {
    return combine(context, out, a, b, ONLY_A);
}

nfold_status nf_set_symmetric_difference(nfold_context *context, nfold_set **out,
                                         const nfold_set *a, const nfold_set *b) {
    return combine(context, out, a, b, ONLY_A | ONLY_B);
}

nfold_status nf_set_count_common(nfold_context *context, uint64_t *out, const nfold_set *a,
                                 const nfold_set *b) {
    nfold_set *common = NULL;
    NF_TRY(nf_set_intersection(context, &common, a, b));
    *out = nfold_set_size(common);
    nfold_set_free(common);
    return NFOLD_OK;
}
