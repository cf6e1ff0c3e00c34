/* Many items, as the exponential of a sum of logarithms. The product f satisfies x f' = sigma f,
 * where an item a adds a to sigma at each multiple of a, with alternating signs if it is bounded.
 *
 * Solving that divides by 1 to the cap. Where the weight modulus does not allow it, or there is
 * none, the counts are found modulo large primes and joined by the Chinese remainder theorem. */
#include "count/parts.h"

#include "base/costs.h"
#include "base/count_costs.h"
#include "count/exponential.h"
#include "count/support.h"

#include <math.h>

enum {
    PRIME_BITS = 62,
    LONGEST_LOG = 32, /* so the large primes are above the cap */
    WORDS_PER_TERM = 16
};

bool nf_series_is_direct(const nf_parts *parts) {
    uint64_t modulus = parts->weight_modulus;
    if (modulus <= parts->last || parts->last >> LONGEST_LOG)
        return false;
    if (nf_is_prime(modulus))
        return true;
    for (uint64_t d = 2; d <= nf_min(parts->last, NF_POLL_EVERY); d++)
        if (modulus % d == 0)
            return false;
    return parts->last <= NF_POLL_EVERY;
}

static size_t moduli_needed(const nf_parts *parts, uint64_t bits) {
    return nf_series_is_direct(parts) ? 1 : bits / PRIME_BITS + 1;
}

double nf_series_cost(nfold_context *context, const nf_parts *parts, uint64_t bits) {
    double moduli = (double)moduli_needed(parts, bits), terms = (double)parts->last + 1;
    bool sigma_fits = nf_saturating_mul(parts->count, parts->last) <= INT64_MAX;
    if (parts->last >> LONGEST_LOG || !sigma_fits ||
        terms * (moduli + WORDS_PER_TERM) * sizeof(uint64_t) > (double)nf_memory_left(context))
        return INFINITY;
    double joined = (double)(parts->last - parts->first + 1) * moduli * NF_COST_LIMB_QUOTIENT / 2;
    return moduli * (NF_COST_SERIES_START + NF_COST_SERIES_TERM * terms + joined);
}

static nfold_status fill_sigma(nfold_context *context, int64_t *sigma, const nf_parts *parts) {
    for (size_t i = 0, copies = 0, work = 0; i < parts->count; i += copies) {
        copies = nf_parts_copies(parts, i);
        uint64_t value = parts->values[i];
        int64_t amount = (int64_t)(copies * value), sign = parts->unbounded ? 1 : -1;
        for (uint64_t k = value; k <= parts->last; k += value, amount *= sign, work++)
            sigma[k] += amount;
        if (work >= NF_POLL_EVERY) {
            work = 0;
            NF_TRY(nf_poll(context));
        }
    }
    return NFOLD_OK;
}

/* Garner's step: adds to each count the multiple of `product`, that of the `done` primes so far,
 * which gives it its residue modulo one more. */
static nfold_status join_residues(nfold_context *context, nf_poly *counts, const uint64_t *residues,
                                  const uint64_t *product, size_t done, uint64_t prime) {
    size_t length = nf_max(done, 1);
    nf_multiplier inverse =
        nf_multiplier_of(nf_inverse_mod(nf_limbs_mod(product, length, prime), prime), prime);
    for (size_t i = 0; i < counts->size; i++) {
        if ((i + 1) % (NF_POLL_EVERY / length + 1) == 0)
            NF_TRY(nf_poll(context));
        uint64_t *count = nf_poly_term(counts, i);
        uint64_t lack = residues[i] + prime - nf_limbs_mod(count, length, prime);
        nf_limbs_add_multiple(count, counts->width, product, length, nf_multiply(inverse, lack));
    }
    return NFOLD_OK;
}

static nfold_status by_primes(nfold_context *context, nf_poly *counts, uint64_t *residues,
                              const int64_t *sigma, const nf_parts *parts) {
    uint64_t *product = nf_alloc_zero(context, counts->width, sizeof *product);
    if (!product)
        return NFOLD_ERROR_MEMORY;
    product[0] = 1;
    uint64_t prime = UINT64_C(1) << PRIME_BITS;
    nfold_status status = NFOLD_OK;
    for (size_t done = 0; status == NFOLD_OK && done < counts->width; done++) {
        context->fraction = (double)done / (double)counts->width;
        prime = nf_next_prime(prime + 1);
        status = nf_series_exponential(context, residues, sigma, parts->last + 1, prime);
        if (status == NFOLD_OK)
            status = join_residues(context, counts, residues + parts->first, product, done, prime);
        mpn_mul_1(NF_MPN(product), NF_MPN(product), (mp_size_t)done + 1, prime);
    }
    nf_free(product);
    return status;
}

/* A residue of 0 does not tell whether its exponent is a sum, so the Boolean engine is asked. */
static nfold_status mark_sums(nfold_context *context, nf_poly *counts, const nf_parts *parts) {
    nfold_set *sums = NULL;
    nfold_question question = nf_parts_question(parts);
    for (size_t i = 0; i < counts->size; i++) {
        if (!counts->limbs[i] && !sums)
            NF_TRY(nf_question_support(context, &sums, &question));
        if (!counts->limbs[i] && nfold_set_contains(sums, (int64_t)(parts->first + i)))
            counts->limbs[i] = parts->weight_modulus;
    }
    nfold_set_free(sums);
    return NFOLD_OK;
}

static nfold_status fill_counts(nfold_context *context, nf_poly *counts, uint64_t *residues,
                                int64_t *sigma, const nf_parts *parts) {
    NF_TRY(fill_sigma(context, sigma, parts));
    if (!nf_series_is_direct(parts))
        return by_primes(context, counts, residues, sigma, parts);
    NF_TRY(nf_series_exponential(context, residues, sigma, parts->last + 1, parts->weight_modulus));
    for (size_t i = 0; i < counts->size; i++)
        counts->limbs[i] = residues[parts->first + i];
    return mark_sums(context, counts, parts);
}

nfold_status nf_series_counts(nfold_context *context, nf_poly *out, const nf_parts *parts,
                              uint64_t bits) {
    nf_took_shortcut(context, NF_SHORTCUT_COUNT_SERIES);
    nf_poly counts;
    NF_TRY(nf_poly_new_dense(context, &counts, parts->first, parts->last - parts->first + 1,
                             moduli_needed(parts, bits)));
    int64_t *sigma = nf_alloc_zero(context, parts->last + 1, sizeof *sigma);
    uint64_t *residues = sigma ? nf_alloc(context, parts->last + 1, sizeof *residues) : NULL;
    nfold_status status =
        residues ? fill_counts(context, &counts, residues, sigma, parts) : NFOLD_ERROR_MEMORY;
    nf_free(sigma);
    nf_free(residues);
    if (status == NFOLD_OK)
        status = nf_poly_finish(context, &counts, parts->weight_modulus);
    if (status == NFOLD_OK)
        *out = counts;
    else
        nf_poly_free(&counts);
    return status;
}
