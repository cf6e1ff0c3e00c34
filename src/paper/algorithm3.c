/* Algorithm 3, DeterministicSumset, and its Las Vegas twin (Lemma 6.2): A + B, a bit at a time.
 *
 * The paper's recursion is unrolled, and runs over the integers so that no modulus passes 64 bits.
 * With S[j] = (A mod 2^j) + (B mod 2^j) and S[0] = {0}, the set T = S[j] + {0, 1, 2} 2^j covers
 * S[j+1], which the FFT Lemma then finds. Every S[j] has at most 2 |A + B| elements. */
#include "base/paper_costs.h"
#include "convolve/fft_lemma.h"
#include "paper/algorithms.h"

/* The bits that some element has. */
static uint64_t bits_in_use(nf_sorted list) {
    uint64_t bits = 0;
    for (size_t i = 0; i < list.size; i++)
        bits |= list.at[i];
    return bits;
}

/* From *s = S[j] to S[j+1], for sets below 2^(j+1). */
static nfold_status lift(nfold_context *context, nf_sorted *s, nf_sorted a, nf_sorted b,
                         unsigned j) {
    uint64_t shifts[] = {0, UINT64_C(1) << j, UINT64_C(2) << j};
    size_t needed = 1 + (nf_sorted_last(a) >> j) + (nf_sorted_last(b) >> j);
    nf_sorted t, next;
    NF_TRY(nf_naive_sum(context, &t, *s, (nf_sorted){shifts, needed}));
    nfold_status status = nf_lemma_sum(context, &next, a, b, t);
    nf_sorted_free(&t);
    if (status == NFOLD_OK)
        nf_sorted_replace(s, next);
    return status;
}

/* Makes *s = S[level]: by one dense transform, or else from *s = S[level - 1]. */
static nfold_status step(nfold_context *context, nf_sorted *s, nf_sorted a, nf_sorted b,
                         unsigned level, bool dense) {
    nf_sorted low_a = {0}, low_b = {0};
    nfold_status status = nf_sorted_mod(context, &low_a, a, UINT64_C(1) << level);
    if (status == NFOLD_OK)
        status = nf_sorted_mod(context, &low_b, b, UINT64_C(1) << level);
    if (status == NFOLD_OK && dense) {
        nf_sorted_free(s);
        status = nf_dense_sum(context, s, low_a, low_b);
    } else if (status == NFOLD_OK) {
        status = lift(context, s, low_a, low_b, level - 1);
    }
    nf_sorted_free(&low_a);
    nf_sorted_free(&low_b);
    return status;
}

/* The last level that one transform reaches for the price of a step with `size` elements. */
static unsigned dense_level(nfold_context *context, uint64_t size) {
    uint64_t points = nf_min(NF_STEP_POINTS * size, nf_memory_left(context) / NF_BYTES_PER_POINT);
    return context->tuning.shrink || points < 4 ? 0 : nf_bit_length(points) - 2;
}

/* From *s = S[0] to A + B over the integers. */
static nfold_status climb(nfold_context *context, nf_sorted *s, nf_sorted a, nf_sorted b) {
    uint64_t bits = bits_in_use(a) | bits_in_use(b), pairs = nf_saturating_mul(a.size, b.size);
    unsigned top = nf_bit_length(bits);
    for (unsigned j = 0; j < top;) {
        uint64_t size = nf_max(s->size, nf_max(a.size, b.size));
        unsigned dense = (unsigned)nf_min(dense_level(context, size), top);
        unsigned next = (unsigned)nf_max(dense, j + 1);

        /* The paper runs the naive sum in parallel. Here it takes over once it must finish first.
         */
        if (!context->tuning.shrink && pairs <= NF_STEP_PAIRS * size * (top - next + 1)) {
            nf_sorted_free(s);
            return nf_naive_sum(context, s, a, b);
        }
        if (bits % (UINT64_C(1) << next) >> j) /* if not, S[next] = S[j] */
            NF_TRY(step(context, s, a, b, next, dense > j));
        j = next;
    }
    return NFOLD_OK;
}

nfold_status nf_algorithm3(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b,
                           uint64_t m) {
    NF_TRY(nf_poll(context));
    NF_TRY(nf_check_sum_fits(context, a, b));
    nf_sorted s;
    NF_TRY(nf_sorted_zero(context, &s));
    nfold_status status = climb(context, &s, a, b);
    if (status == NFOLD_OK)
        status = nf_sorted_mod(context, out, s, m);
    nf_sorted_free(&s);
    return status;
}
