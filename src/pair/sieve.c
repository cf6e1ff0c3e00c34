#include "pair/sieve.h"

#include "base/costs.h"
#include "set/bits.h"

/* Modulo these, small powers miss the most residues. */
enum { ODD_MODULUS = 9 * 5 * 7 * 13 };

static nfold_status rule_out(nfold_context *context, uint64_t **out, const nf_pair *pair,
                             size_t words) {
    uint64_t modulus = 64 * words;
    nf_shape a = {0}, b = {0}, reached = {0};
    nfold_status status = nf_shape_wrap(context, &a, pair->a, 1, 0, modulus);
    if (status == NFOLD_OK)
        status = nf_shape_wrap(context, &b, pair->b, 1, 0, modulus);
    if (status == NFOLD_OK)
        status = nf_pair_sum(context, &reached, &a, &b, modulus, NF_NONE);
    if (status == NFOLD_OK && reached.size < modulus) {
        *out = nf_alloc_zero(context, words, sizeof **out);
        status = *out ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    }
    if (*out) {
        nf_took_shortcut(context, NF_SHORTCUT_SIEVE);
        nf_bits_paint(context->tuning.simd, *out, &reached);
        for (size_t i = 0; i < words; i++)
            (*out)[i] = ~(*out)[i];
    }
    nf_shape_free(&a);
    nf_shape_free(&b);
    nf_shape_free(&reached);
    return status;
}

/* The power of two grows with the range, as obstructions such as 4^k (8j + 7) do. */
nfold_status nf_sieve_make(nfold_context *context, nf_sieve *sieve, const nf_pair *pair) {
    bool shrink = context->tuning.shrink || nf_forces_shortcut(context, NF_SHORTCUT_SIEVE);
    uint64_t most = pair->last / 64 / (shrink ? 4 : NF_SIEVE_SHARE);
    sieve->words[0] = (size_t)1 << nf_bit_length(most / 2);
    sieve->words[1] = shrink ? 3 : ODD_MODULUS;
    for (size_t i = 0; i < NF_SIEVE_MODULI; i++)
        if (sieve->words[i] <= most)
            NF_TRY(rule_out(context, &sieve->ruled_out[i], pair, sieve->words[i]));
    return NFOLD_OK;
}

void nf_sieve_mark(const nf_sieve *sieve, uint64_t *words, size_t first, size_t count, bool set) {
    for (size_t k = 0; k < NF_SIEVE_MODULI; k++)
        for (size_t done = 0, piece; sieve->ruled_out[k] && done < count; done += piece) {
            size_t at = (first + done) % sieve->words[k];
            const uint64_t *bits = sieve->ruled_out[k] + at;
            piece = nf_min(count - done, sieve->words[k] - at);
            for (size_t i = 0; i < piece; i++)
                words[done + i] = set ? words[done + i] | bits[i] : words[done + i] & ~bits[i];
        }
}

void nf_sieve_free(nf_sieve *sieve) {
    for (size_t i = 0; i < NF_SIEVE_MODULI; i++)
        nf_free(sieve->ruled_out[i]);
}
