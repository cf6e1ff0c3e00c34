/* Making sets, and set algebra. The functions that only look at a set check nothing and serve every
 * layer, so they are in src/set. */
#include "set/algebra.h"

nfold_status nfold_set_from_elements(nfold_context *context, nfold_set **out,
                                     const int64_t *elements, size_t count, uint64_t modulus) {
    NF_TRY(nf_enter(context, out && (elements || count == 0), modulus));
    return nf_set_from_parts(context, out, elements, count, NULL, 0, modulus);
}

nfold_status nfold_set_from_ranges(nfold_context *context, nfold_set **out, const int64_t *firsts,
                                   const int64_t *lasts, const uint64_t *steps, size_t count,
                                   uint64_t modulus) {
    NF_TRY(nf_enter(context, out && ((firsts && lasts) || count == 0), modulus));
    for (size_t i = 0; i < count; i++)
        if (firsts[i] > lasts[i] || (steps && steps[i] == 0))
            return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                           "range %zu needs first <= last and a positive step", i);
    nf_range *ranges = nf_alloc(context, count, sizeof *ranges);
    if (!ranges)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        ranges[i] = (nf_range){firsts[i], lasts[i], steps ? steps[i] : 1};
    nfold_status status = nf_set_from_parts(context, out, NULL, 0, ranges, count, modulus);
    nf_free(ranges);
    return status;
}

nfold_status nfold_set_from_indicator(nfold_context *context, nfold_set **out,
                                      const uint8_t *indicator, size_t length, uint64_t modulus) {
    NF_TRY(nf_enter(context, out && (indicator || length == 0), modulus));
    size_t count = nf_ceil_div(length, 64);
    uint64_t *words = nf_alloc_zero(context, count, sizeof *words);
    if (!words)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < length; i++)
        words[i / 64] |= (uint64_t)(indicator[i] != 0) << i % 64;
    nf_shape shape;
    NF_TRY(nf_shape_finish(context, &shape, words, count, NF_BITS));
    return nf_set_take(context, out, &shape, 0, 1, modulus, modulus);
}

nfold_status nfold_set_negate(nfold_context *context, nfold_set **out, const nfold_set *set) {
    return nfold_set_dilate(context, out, set, -1);
}

nfold_status nfold_set_dilate(nfold_context *context, nfold_set **out, const nfold_set *set,
                              int64_t factor) {
    NF_TRY(nf_enter(context, out && set, 0));
    return nf_set_affine(context, out, set, factor, 0);
}

nfold_status nfold_set_reduce(nfold_context *context, nfold_set **out, const nfold_set *set,
                              uint64_t modulus) {
    NF_TRY(nf_enter(context, out && set, modulus));
    if (modulus != set->modulus && (modulus == 0 || set->modulus % modulus != 0))
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "a set modulo %llu can only be reduced modulo a divisor of that",
                       (unsigned long long)set->modulus);
    return nf_set_reduce(context, out, set, modulus);
}

nfold_status nfold_set_complement(nfold_context *context, nfold_set **out, const nfold_set *set,
                                  const int64_t *max) {
    NF_TRY(nf_enter(context, out && set, 0));
    if (set->modulus && max)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "a maximum needs the integers, not a modulus");
    return nf_set_complement(context, out, set, max);
}

nfold_status nfold_set_complement_between(nfold_context *context, nfold_set **out,
                                          const nfold_set *set, int64_t first, int64_t last) {
    NF_TRY(nf_enter(context, out && set, 0));
    if (set->modulus)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "an interval needs the integers, not a modulus");
    return nf_set_complement_between(context, out, set, first, last);
}

static nfold_status enter_pair(nfold_context *context, const void *out, const nfold_set *a,
                               const nfold_set *b) {
    NF_TRY(nf_enter(context, out && a && b, 0));
    if (a->modulus != b->modulus)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "the sets have the moduli %llu and %llu (0 stands for the integers)",
                       (unsigned long long)a->modulus, (unsigned long long)b->modulus);
    return NFOLD_OK;
}

nfold_status nfold_set_union(nfold_context *context, nfold_set **out, const nfold_set *a,
                             const nfold_set *b) {
    NF_TRY(enter_pair(context, out, a, b));
    return nf_set_union(context, out, a, b);
}

nfold_status nfold_set_intersection(nfold_context *context, nfold_set **out, const nfold_set *a,
                                    const nfold_set *b) {
    NF_TRY(enter_pair(context, out, a, b));
    return nf_set_intersection(context, out, a, b);
}

nfold_status nfold_set_difference(nfold_context *context, nfold_set **out, const nfold_set *a,
                                  const nfold_set *b) {
    NF_TRY(enter_pair(context, out, a, b));
    return nf_set_difference(context, out, a, b);
}

nfold_status nfold_set_symmetric_difference(nfold_context *context, nfold_set **out,
                                            const nfold_set *a, const nfold_set *b) {
    NF_TRY(enter_pair(context, out, a, b));
    return nf_set_symmetric_difference(context, out, a, b);
}

nfold_status nfold_set_is_subset(nfold_context *context, bool *out, const nfold_set *a,
                                 const nfold_set *b) {
    NF_TRY(enter_pair(context, out, a, b));
    uint64_t common = 0;
    if (nfold_set_size(a) <= nfold_set_size(b))
        NF_TRY(nf_set_count_common(context, &common, a, b));
    *out = common == nfold_set_size(a);
    return NFOLD_OK;
}

nfold_status nfold_set_is_disjoint(nfold_context *context, bool *out, const nfold_set *a,
                                   const nfold_set *b) {
    NF_TRY(enter_pair(context, out, a, b));
    uint64_t common = 0;
    NF_TRY(nf_set_count_common(context, &common, a, b));
    *out = common == 0;
    return NFOLD_OK;
}
