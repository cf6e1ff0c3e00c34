#include "target/frobenius.h"

#include "base/sort.h"
#include "target/apery.h"

#include <inttypes.h>

/* The different positive generators in increasing order. The caller frees *values, also on failure.
 */
static nfold_status sort_generators(nfold_context *context, nf_generators *out, uint64_t **values,
                                    const int64_t *generators, size_t count) {
    uint64_t gcd = 0;
    for (size_t i = 0; i < count; i++) {
        if (generators[i] < 0)
            return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                           "generator %zu is negative, so the sums have no least one", i + 1);
        gcd = gcd == 1 ? 1 : nf_gcd((uint64_t)generators[i], gcd);
    }
    if (gcd == 0)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "there is no positive generator");
    if (gcd > 1)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "the generators have the common factor %" PRIu64
                       ", so infinitely many numbers are no sums",
                       gcd);
    NF_TRY(nf_poll(context));
    *values = nf_alloc(context, count, sizeof **values);
    if (!*values)
        return NFOLD_ERROR_MEMORY;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (generators[i] > 0)
            (*values)[kept++] = (uint64_t)generators[i];
    NF_TRY(nf_sort(context, *values, kept));
    *out = (nf_generators){*values, nf_unique(*values, kept)};
    return NFOLD_OK;
}

static nfold_status too_large(nfold_context *context, const char *what) {
    return nf_fail(context, NFOLD_ERROR_OVERFLOW, "%s is above 2^63 - 1", what);
}

/* Selmer's formulas: below the least sum w of a class, the class has w / a gaps. */
static nfold_status gaps_by_table(nfold_context *context, nf_i128 *greatest, nf_u128 *count,
                                  nf_generators generators) {
    nf_apery apery;
    /* Leaving out the modulus also leaves out the sieve, which has been tried. */
    NF_TRY(nf_apery_make(context, &apery,
                         (nf_generators){generators.values + 1, generators.count - 1},
                         generators.values[0], UINT64_MAX));
    uint64_t most = 0;
    nf_u128 total = 0;
    for (uint64_t residue = 0; residue < apery.modulus; residue++) {
        most = nf_max(most, apery.least[residue]);
        total += apery.least[residue] - residue;
    }
    *greatest = (nf_i128)most - apery.modulus;
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): the modulus is a generator */
    *count = total / apery.modulus;
    nf_free(apery.least);
    return NFOLD_OK;
}

static nfold_status find_gaps(nfold_context *context, nf_i128 *greatest, nf_u128 *count,
                              nf_generators generators) {
    if (generators.count == 2) { /* Sylvester */
        nf_i128 a = generators.values[0], b = generators.values[1];
        *greatest = a * b - a - b;
        *count = (nf_u128)(*greatest + 1) / 2;
        return NFOLD_OK;
    }
    nf_gaps gaps;
    NF_TRY(nf_apery_sieve(context, &gaps, NULL, generators, UINT64_MAX));
    *greatest = gaps.greatest;
    *count = gaps.count;
    return gaps.complete ? NFOLD_OK : gaps_by_table(context, greatest, count, generators);
}

nfold_status nf_frobenius(nfold_context *context, int64_t *frobenius, uint64_t *genus,
                          const int64_t *generators, size_t count) {
    uint64_t *values = NULL;
    nf_generators sorted;
    nf_i128 greatest = 0;
    nf_u128 gaps = 0;
    nfold_status status = sort_generators(context, &sorted, &values, generators, count);
    if (status == NFOLD_OK)
        status = find_gaps(context, &greatest, &gaps, sorted);
    nf_free(values);
    NF_TRY(status);
    if (greatest > INT64_MAX)
        return too_large(context, "the Frobenius number");
    *frobenius = (int64_t)greatest;
    *genus = (uint64_t)gaps;
    return NFOLD_OK;
}

nfold_status nf_apery_set(nfold_context *context, int64_t **sums, size_t *length,
                          const int64_t *generators, size_t count) {
    uint64_t *values = NULL;
    nf_generators sorted;
    nf_apery apery = {0};
    nfold_status status = sort_generators(context, &sorted, &values, generators, count);
    if (status == NFOLD_OK)
        status = nf_apery_make(context, &apery, sorted, sorted.values[0], UINT64_MAX);
    nf_free(values);
    NF_TRY(status);
    for (uint64_t residue = 0; residue < apery.modulus; residue++)
        if (apery.least[residue] > INT64_MAX) {
            nf_free(apery.least);
            return too_large(context, "an element of the Apery set");
        }
    *sums = (int64_t *)apery.least;
    *length = apery.modulus;
    return NFOLD_OK;
}
