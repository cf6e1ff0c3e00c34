/* Two sums drawn at random from a set of n elements agree with probability 1/n or more, whatever
 * the distribution. So a sample with few repeats shows that there are many sums. */
#include "certify/forecast.h"

#include "base/memory.h"
#include "base/proof_costs.h"
#include "base/sort.h"
#include "kernel/modular.h"

/* A sample takes 0 from all summands but TERMS. The longest list would give it 256 repeats, and it
 * must fall short of that by half and by MARGIN, which by chance happens less than once in 2^64. */
enum { DRAWS = 1 << 18, TERMS = 48, MARGIN = 64 };

/* The part of m that survives every quotient. A list with a period is made of cosets, so that the
 * driver cannot divide out a prime that is greater than the longest list. */
static uint64_t lasting_part(uint64_t m) {
    uint64_t part = 1;
    for (uint64_t rest = m; rest > 1;) {
        uint64_t before = rest;
        if (nf_take_prime(&rest) > NF_PROVED_MOST_WORDS)
            part *= before / rest;
    }
    return part;
}

/* Draws sums mod m, or over the integers if that is 0. Returns how many are below the limit. */
static size_t draw_sums(uint64_t *sums, const nf_restated *job, uint64_t m) {
    const nf_summand_arrays *in = &job->arrays;
    size_t terms = (nf_u128)in->count * job->times < TERMS ? in->count * job->times : TERMS;
    uint64_t state = 0;
    for (size_t term = 0; term < terms; term++) {
        size_t k = in->count > TERMS ? term * in->count / TERMS : term % in->count;
        const int64_t *elements = in->elements + in->starts[k];
        uint64_t size = (uint64_t)(in->starts[k + 1] - in->starts[k]);
        for (size_t i = 0; i < DRAWS; i++) {
            uint64_t x = nf_shift_of(elements[(nf_u128)nf_random_next(&state) * size >> 64], m);
            sums[i] = m ? nf_add_mod(sums[i], x, m) : sums[i] + nf_min(x, in->limit - sums[i]);
        }
    }
    size_t count = 0;
    for (size_t i = 0; i < DRAWS; i++)
        if (m || sums[i] < in->limit)
            sums[count++] = sums[i];
    return count;
}

nfold_status nf_forecast_too_many(nfold_context *context, bool *too_many, const nf_restated *job) {
    const nf_summand_arrays *in = &job->arrays;
    uint64_t m = in->modulus ? lasting_part(in->modulus) : 0;
    double choices = 1;
    for (size_t k = 0; k < in->count && choices <= NF_PROVED_MOST_WORDS; k++)
        choices *= (double)(in->starts[k + 1] - in->starts[k]);
    if ((m ? m : in->limit) / 64 <= NF_PROVED_MOST_WORDS ||
        (job->times == 1 && choices <= NF_PROVED_MOST_WORDS))
        return NFOLD_OK;
    uint64_t *sums = nf_alloc_zero(context, 2 * (size_t)DRAWS, sizeof *sums);
    if (!sums)
        return NFOLD_ERROR_MEMORY;
    size_t count = draw_sums(sums, job, m);
    nf_sort_with(sums, sums + DRAWS, count);
    size_t repeats = count - nf_unique(sums, count);
    nf_free(sums);
    *too_many = 2 * repeats + MARGIN <= (uint64_t)count * count / (2 * NF_PROVED_MOST_WORDS);
    return NFOLD_OK;
}
