#include "set/part.h"

#include "kernel/modular.h"

nfold_status nf_part_take(nfold_context *context, nf_part *out, nf_shape *shape, uint64_t stride) {
    uint64_t first, step;
    nfold_status status = nf_shape_normalise(context, &out->shape, &first, &step, shape);
    if (status == NFOLD_OK)
        out->stride = shape->size > 1 ? stride * step : 1;
    nf_shape_free(shape);
    return status;
}

void nf_parts_free(nf_part *parts, size_t count) {
    for (size_t i = 0; i < count; i++)
        nf_shape_free(&parts[i].shape);
    nf_free(parts);
}

nfold_status nf_part_confine(nfold_context *context, nf_part *out, const nf_part *part,
                             uint64_t modulus, uint64_t limit) {
    if (nf_part_span(part) <= (modulus ? modulus - 1 : limit)) {
        *out = nf_part_share(part);
        return NFOLD_OK;
    }
    uint64_t stride = nf_gcd(modulus, part->stride);
    nf_shape image;
    NF_TRY(modulus ? nf_shape_wrap(context, &image, &part->shape, part->stride / stride, 0,
                                   modulus / stride)
                   : nf_shape_slice(context, &image, &part->shape, 0, limit / stride, 0));
    return nf_part_take(context, out, &image, stride);
}

/* The part and the residue class take turns to leap to their next member. */
uint64_t nf_part_find(const nf_part *part, uint64_t low, uint64_t high, uint64_t residue,
                      uint64_t step) {
    high = nf_min(high, nf_part_span(part));
    while (low <= high) {
        uint64_t x = part->stride * nf_shape_next(&part->shape, nf_ceil_div(low, part->stride));
        low = x + nf_sub_mod(residue % step, x % step, step);
        if (low == x)
            return x <= high ? x : NF_NONE;
    }
    return NF_NONE;
}
