/* However s samples are drawn from n values, at least about s^2 / 2n of their pairs are expected to
 * agree. So where that would be EXPECTED and fewer than FEW do, there are more than n values. The
 * chance of a mistake is negligible, and a mistake would be a refusal, never a wrong answer. */
#include "count/birthday.h"

#include "base/sort.h"

#include <math.h>

enum { EXPECTED = 64, FEW = 8, VARIED = 64, FIRST_SAMPLE = 256, TRIES_PER_SAMPLE = 8 };

/* A few factors vary, and the others stay at one term each, which add up to `fixed`. */
typedef struct {
    const nf_poly *varied[VARIED];
    size_t count;
    nf_i128 fixed;
    uint64_t modulus, random;
} sampler;

static void choose_factors(sampler *s, const nf_factor_list *factors, bool from_least) {
    uint64_t share = nf_ceil_div(VARIED, factors->count);
    for (size_t i = 0; i < factors->count; i++) {
        const nf_poly *p = &factors->at[i].base;
        uint64_t copies = nf_saturating_mul(factors->at[i].exponent, factors->times);
        for (uint64_t k = 0; k < share && copies && p->size > 1 && s->count < VARIED; k++, copies--)
            s->varied[s->count++] = p;
        if (!from_least)
            s->fixed += (nf_i128)(p->at[i % p->size] - p->at[0]) * copies;
    }
}

static nf_i128 draw(sampler *s) {
    nf_i128 sum = s->fixed;
    for (size_t i = 0; i < s->count; i++) {
        const nf_poly *p = s->varied[i];
        sum += p->at[(nf_u128)nf_random_next(&s->random) * p->size >> 64] - p->at[0];
    }
    return s->modulus ? sum % s->modulus : sum;
}

/* Sets *spread if `size` samples fall into the window soon enough, and few of them agree. */
static nfold_status try_size(nfold_context *context, bool *spread, sampler *s, nf_degrees window,
                             size_t size) {
    uint64_t *sums = nf_alloc(context, size, sizeof *sums);
    if (!sums)
        return NFOLD_ERROR_MEMORY;
    size_t found = 0;
    for (size_t tries = TRIES_PER_SAMPLE * size; tries && found < size; tries--) {
        nf_i128 sum = draw(s);
        sums[found] = (uint64_t)sum;
        found += window.first <= sum && sum <= window.last;
    }
    nfold_status status = nf_sort(context, sums, found);
    *spread = status == NFOLD_OK && found == size && size - nf_unique(sums, size) < FEW;
    nf_free(sums);
    return status == NFOLD_OK ? nf_poll(context) : status;
}

nfold_status nf_sample_exceeds(nfold_context *context, bool *exceeds, const nf_factor_list *factors,
                               nf_degrees window, double most) {
    sampler s = {.modulus = factors->ring.modulus};
    choose_factors(&s, factors, s.modulus || window.first <= 0 || factors->times > 1);
    /* Smaller samples come first, since they end the test for a product of modest size. */
    size_t needed = (size_t)sqrt(2 * EXPECTED * most) + EXPECTED;
    *exceeds = true;
    for (size_t size = FIRST_SAMPLE; *exceeds && size < needed / 2; size *= 4)
        NF_TRY(try_size(context, exceeds, &s, window, size));
    return *exceeds ? try_size(context, exceeds, &s, window, needed) : NFOLD_OK;
}
