#include "count/factors.h"

nfold_status nf_factors_new(nfold_context *context, nf_factor_list *out, size_t count,
                            uint64_t times, nf_ring ring) {
    nf_factor *at = nf_alloc(context, count, sizeof *at);
    if (!at)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        at[i] = (nf_factor){.exponent = 1};
    *out = (nf_factor_list){at, count, times, ring};
    return NFOLD_OK;
}

void nf_factors_free(nf_factor_list *factors) {
    for (size_t i = 0; i < factors->count; i++)
        nf_poly_free(&factors->at[i].base);
    nf_free(factors->at);
    *factors = (nf_factor_list){0};
}

nf_i128 nf_saturating_multiple(nf_i128 x, uint64_t n) {
    const nf_i128 most = (nf_i128)1 << 120;
    if (n > 1 && (x < 0 ? -x : x) > most / n)
        return x < 0 ? -most : most;
    return x * n;
}

nf_degrees nf_factors_degrees(const nf_factor_list *factors) {
    nf_degrees once = {0, 0};
    for (size_t i = 0; i < factors->count; i++) {
        const nf_factor *factor = &factors->at[i];
        once.first += nf_saturating_multiple(nf_poly_least(&factor->base), factor->exponent);
        once.last += nf_saturating_multiple(nf_poly_greatest(&factor->base), factor->exponent);
    }
    return (nf_degrees){nf_saturating_multiple(once.first, factors->times),
                        nf_saturating_multiple(once.last, factors->times)};
}
