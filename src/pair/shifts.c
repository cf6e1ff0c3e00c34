#include "pair/shifts.h"

#include "base/sort.h"

nfold_status nf_shifts_of(nfold_context *context, nf_shifts *out, const nf_shape *side,
                          const nf_pair *pair) {
    const nf_shape *other = side == pair->a ? pair->b : pair->a;
    uint64_t wraps_from = pair->modulus ? pair->modulus - other->last : NF_NONE;
    size_t wrapped = nf_shape_count(side, wraps_from, side->last);
    size_t plain = nf_shape_count(side, 0, pair->last);
    uint64_t *by = nf_alloc(context, wrapped + plain, sizeof *by);
    if (!by)
        return NFOLD_ERROR_MEMORY;
    nf_shape_elements(by, wrapped, side, wraps_from);
    nf_shape_elements(by + wrapped, plain, side, 0);
    for (size_t i = 0; i < wrapped; i++)
        by[i] -= pair->modulus;
    bool doubling =
        nf_try_shortcut(context, NF_SHORTCUT_HALF_PAIRS, true) && nf_look_alike(side, other);
    if (doubling)
        nf_took_shortcut(context, NF_SHORTCUT_HALF_PAIRS);
    *out = (nf_shifts){(int64_t *)by, wrapped + plain, pair->modulus, doubling};
    return NFOLD_OK;
}

size_t nf_shifts_below(const nf_shifts *shifts, int64_t bound) {
    size_t low = 0, high = shifts->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (shifts->by[middle] < bound)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Larger shifts need smaller values, so each search gallops down from the one before. */
void nf_shifts_seek(size_t *cursors, const nf_shifts *shifts, unsigned scale,
                    const uint64_t *values, size_t count, uint64_t sum) {
    for (size_t k = 0, end = count; k < shifts->count; k++) {
        uint64_t least = nf_unshift(sum, shifts->by[k] >> scale);
        size_t reach = 1;
        while (reach <= end && values[end - reach] >= least)
            reach *= 2;
        size_t begin = end - nf_min(reach, end);
        cursors[k] = end = begin + nf_lower_bound(values + begin, end - begin, least);
    }
}

void nf_shifts_halve(size_t *cursors, const nf_shifts *shifts, unsigned scale,
                     const uint64_t *values, size_t count, uint64_t reach) {
    for (size_t k = 0, first = 0; shifts->doubling && k < shifts->count; k++) {
        int64_t shift = shifts->by[k];
        uint64_t own = ((uint64_t)shift + (shift < 0 ? shifts->modulus : 0)) >> scale;
        if (k > 0 && shift >= 0 && shifts->by[k - 1] < 0)
            first = 0;
        while (first < count && values[first] + reach <= own)
            first++;
        cursors[k] = nf_max(cursors[k], first);
    }
}

uint64_t nf_scattered_step(uint64_t count) {
    uint64_t step = (uint64_t)(0.618034 * (double)count) | 1;
    while (nf_gcd(count, step) > 1)
        step++;
    return step;
}
