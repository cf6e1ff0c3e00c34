#include "multiple/copies.h"

#include "lift/lift.h"

enum {
    FEWEST_COPIES = 8,
    FEWEST_ELEMENTS = 8,
    DEEPEST_CAP = 8,         /* a lift computes all sums, however few of them a cap keeps */
    MOST_ELEMENTS = 1 << 18, /* in all copies, each of which the search for a lift looks at */
    LEAST_MEAN_STEP = 1 << 10
};

/* The points of the box that a lift would put the sum in; 0 if there is no lift. */
static nfold_status lifted_box(nfold_context *context, double *box, const nfold_set *base,
                               size_t times) {
    nf_part *parts = nf_alloc(context, times, sizeof *parts);
    nf_shape *images = parts ? nf_alloc_zero(context, times, sizeof *images) : NULL;
    nfold_status status = images ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    nf_lift *lift = NULL;
    for (size_t i = 0; images && i < times; i++)
        parts[i] = (nf_part){base->shape, 1};
    if (status == NFOLD_OK)
        status = nf_lift_find(context, &lift, images, parts, times, base->modulus);
    *box = lift ? (double)images[0].last * (double)times : 0;
    nf_lift_free(lift);
    nf_shapes_free(images, times);
    nf_free(parts);
    return status;
}

nfold_status nf_copies_if_cheaper(nfold_context *context, nfold_set ***out, nfold_set *base,
                                  uint64_t times, uint64_t limit) {
    *out = NULL;
    const nf_shape *shape = &base->shape;
    if (times < FEWEST_COPIES || shape->size < FEWEST_ELEMENTS ||
        shape->size > MOST_ELEMENTS / times || shape->last / shape->size < LEAST_MEAN_STEP ||
        shape->runs < shape->size)
        return NFOLD_OK;
    uint64_t span = nf_saturating_mul(shape->last, times);
    if (!base->modulus && (span > INT64_MAX || limit < span / DEEPEST_CAP))
        return NFOLD_OK;
    double box, multisets = 1;
    NF_TRY(lifted_box(context, &box, base, times));
    /* Any k points lie in k - 1 dimensions. A box says more only if sums must coincide in it. */
    for (uint64_t k = 1; k < shape->size && multisets <= box; k++)
        multisets *= (double)(times + k) / (double)k;
    if (box == 0 || multisets <= box)
        return NFOLD_OK;
    nfold_set **copies = nf_alloc(context, times, sizeof *copies);
    for (size_t i = 0; copies && i < times; i++)
        copies[i] = base;
    *out = copies;
    return copies ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}
