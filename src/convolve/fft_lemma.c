/* A round convolves A mod q with B mod q and subtracts the values that earlier rounds found. An
 * undecided element of T that is alone in its bucket then has the bucket's value.
 *
 * All of this is linear, so it holds modulo 2^128 however far a bucket's true sum passes that. */
#include "convolve/fft_lemma.h"

#include "convolve/modulus.h"

#include <string.h>

enum { UNDECIDED = UINT8_MAX };

/* Gives the next round to the elements that `hash` isolates, and keeps the others in *rest. */
static nfold_status decide(nfold_context *context, nf_lemma *lemma, nf_sorted *rest,
                           const nf_hash *hash) {
    rest->size = 0;
    for (size_t k = 0; k < lemma->superset.size; k++) {
        NF_TRY(nf_tick(context, k));
        uint64_t t = lemma->superset.at[k];
        if (lemma->round_of[k] != UNDECIDED)
            continue;
        if (hash->loads[t % hash->q] == 1)
            lemma->round_of[k] = (uint8_t)lemma->rounds;
        else
            rest->at[rest->size++] = t;
    }
    lemma->moduli[lemma->rounds++] = hash->q;
    return NFOLD_OK;
}

static nfold_status plan_rounds(nfold_context *context, nf_lemma *lemma, nf_sorted rest,
                                uint64_t least) {
    memset(lemma->round_of, UNDECIDED, rest.size);
    memcpy(rest.at, lemma->superset.at, rest.size * sizeof *rest.at);
    nf_hash hash = {0};
    nfold_status status = NFOLD_OK;
    while (rest.size && status == NFOLD_OK) {
        status = nf_isolate_half(context, &hash, rest, least);
        if (status == NFOLD_OK)
            status = decide(context, lemma, &rest, &hash);
    }
    nf_free(hash.loads);
    return status;
}

nfold_status nf_lemma_plan(nfold_context *context, nf_lemma *out, nf_sorted superset,
                           uint64_t least_modulus) {
    nf_lemma lemma = {.superset = superset, .round_of = nf_alloc(context, superset.size, 1)};
    nf_sorted rest = {NULL, superset.size};
    if (lemma.round_of)
        rest.at = nf_alloc(context, rest.size, sizeof *rest.at);
    /* A round reads all of T anyway, so a smaller modulus would only add rounds. */
    uint64_t least = nf_max(least_modulus, superset.size / 8);
    nfold_status status = rest.at ? plan_rounds(context, &lemma, rest, least) : NFOLD_ERROR_MEMORY;
    nf_sorted_free(&rest);
    if (status == NFOLD_OK)
        *out = lemma;
    else
        nf_lemma_free(&lemma);
    return status;
}

void nf_lemma_free(nf_lemma *lemma) {
    nf_free(lemma->round_of);
    lemma->round_of = NULL;
}

static nfold_status read_round(nfold_context *context, nf_u128 *values, nf_u128 *buckets,
                               const nf_lemma *lemma, unsigned round) {
    nf_sorted t = lemma->superset;
    uint64_t q = lemma->moduli[round];
    for (size_t k = 0; k < t.size; k++) {
        NF_TRY(nf_tick(context, k));
        if (lemma->round_of[k] < round && values[k])
            buckets[t.at[k] % q] -= values[k];
    }
    for (size_t k = 0; k < t.size; k++) {
        NF_TRY(nf_tick(context, k));
        if (lemma->round_of[k] == round)
            values[k] = buckets[t.at[k] % q];
    }
    nf_count(context, NF_COUNT_HASH_ROUNDS, 1);
    nf_count(context, NF_COUNT_WORK, t.size);
    return NFOLD_OK;
}

nfold_status nf_lemma_convolve(nfold_context *context, nf_u128 *values, const nf_lemma *lemma,
                               nf_weighted a, nf_weighted b) {
    for (unsigned round = 0; round < lemma->rounds; round++) {
        nf_u128 *buckets;
        NF_TRY(nf_bucket_convolve(context, &buckets, a, b, lemma->moduli[round]));
        nfold_status status = read_round(context, values, buckets, lemma, round);
        nf_free(buckets);
        NF_TRY(status);
    }
    return NFOLD_OK;
}

nfold_status nf_lemma_support(nfold_context *context, nf_sorted *out, nf_sorted superset,
                              const nf_u128 *values) {
    uint64_t *sums = nf_alloc(context, superset.size, sizeof *sums);
    if (!sums)
        return NFOLD_ERROR_MEMORY;
    size_t size = 0;
    for (size_t k = 0; k < superset.size; k++)
        if (values[k])
            sums[size++] = superset.at[k];
    return nf_sorted_finish(context, out, sums, size);
}

nfold_status nf_lemma_values(nfold_context *context, nf_u128 **out, nf_weighted a, nf_weighted b,
                             nf_sorted superset) {
    nf_lemma lemma;
    NF_TRY(nf_lemma_plan(context, &lemma, superset, 0));
    nf_u128 *values = nf_alloc(context, superset.size, sizeof *values);
    nfold_status status =
        values ? nf_lemma_convolve(context, values, &lemma, a, b) : NFOLD_ERROR_MEMORY;
    nf_lemma_free(&lemma);
    if (status == NFOLD_OK)
        *out = values;
    else
        nf_free(values);
    return status;
}

nfold_status nf_lemma_sum(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b,
                          nf_sorted superset) {
    nf_u128 *counts;
    NF_TRY(nf_lemma_values(context, &counts, (nf_weighted){a, NULL}, (nf_weighted){b, NULL},
                           superset));
    nfold_status status = nf_lemma_support(context, out, superset, counts);
    nf_free(counts);
    return status;
}
