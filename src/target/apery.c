/* Boecker and Liptak's round robin. Adding a generator g joins the residues in cycles r, r + g,
 * r + 2g, ... Each entry may be lowered to its predecessor's plus g, and once round from the
 * cycle's least entry, which cannot be lowered, settles all of them. */
#include "target/apery.h"

#include <string.h>

enum { STEPS_A_POLL = 1 << 18, PREFETCH_STEPS = 16 };

static uint64_t step_on(uint64_t residue, uint64_t step, uint64_t modulus) {
    residue += step;
    return nf_min(residue, residue - modulus);
}

/* Goes round from any residue. The entries after the cycle's least are then settled, and going on
 * until an entry is not lowered settles those before it. */
static nfold_status settle_cycle(nfold_context *context, nf_apery *apery, uint64_t generator,
                                 uint64_t residue, uint64_t length, uint64_t *steps) {
    uint64_t *least = apery->least, m = apery->modulus, step = generator % m;
    uint64_t ahead = (residue + nf_mul_mod(step, PREFETCH_STEPS, m)) % m, sum = least[residue];
    for (uint64_t taken = 1;; taken++) {
        residue = step_on(residue, step, m);
        ahead = step_on(ahead, step, m);
        __builtin_prefetch(&least[ahead], 1);
        sum = sum > UINT64_MAX - generator ? UINT64_MAX : sum + generator;
        if (taken >= length && sum >= least[residue])
            return NFOLD_OK;
        least[residue] = sum = nf_min(sum, least[residue]);
        if (++*steps % STEPS_A_POLL == 0)
            NF_TRY(nf_poll(context));
    }
}

static nfold_status round_robin(nfold_context *context, nf_apery *apery, nf_generators generators,
                                uint64_t cap) {
    uint64_t steps = 0;
    for (size_t i = 0; i < generators.count && generators.values[i] <= cap; i++) {
        uint64_t generator = generators.values[i], cycles = nf_gcd(generator, apery->modulus);
        if (nf_apery_contains(apery, generator))
            continue;
        context->fraction = (double)i / (double)generators.count;
        for (uint64_t residue = 0; residue < cycles; residue++)
            NF_TRY(
                settle_cycle(context, apery, generator, residue, apery->modulus / cycles, &steps));
        nf_count(context, NF_COUNT_WORK, apery->modulus);
    }
    return NFOLD_OK;
}

static void clear(nf_apery *apery) {
    memset(apery->least, 0xFF, apery->modulus * sizeof *apery->least);
    apery->least[0] = 0;
}

nfold_status nf_apery_make(nfold_context *context, nf_apery *out, nf_generators generators,
                           uint64_t modulus, uint64_t cap) {
    nf_apery apery = {nf_alloc(context, modulus, sizeof *apery.least), modulus};
    if (!apery.least)
        return NFOLD_ERROR_MEMORY;
    clear(&apery);
    nf_gaps gaps = {0};
    nfold_status status = NFOLD_OK;
    if (generators.count > 0 && generators.values[0] == modulus)
        status = nf_apery_sieve(context, &gaps, apery.least, generators, cap);
    if (status == NFOLD_OK && !gaps.complete) {
        clear(&apery);
        status = round_robin(context, &apery, generators, cap);
    }
    if (status == NFOLD_OK)
        *out = apery;
    else
        nf_free(apery.least);
    return status;
}

uint64_t nf_apery_most_copies(const nf_apery *apery, uint64_t sum, uint64_t generator) {
    /* If some number of copies can be taken, so can any smaller number. */
    uint64_t low = 0, high = sum / generator;
    while (low < high) {
        uint64_t middle = high - (high - low) / 2;
        if (nf_apery_contains(apery, sum - middle * generator))
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}
