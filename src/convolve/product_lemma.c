/* The FFT Lemma with coefficients of any size: see fft_lemma.c. Every bucket is a sum of true
 * coefficients, so taking the known ones away never goes below 0. */
#include "convolve/product.h"

#include "base/count_costs.h"
#include "convolve/fft_lemma.h"

#include <string.h>

double nf_product_lemma_cost(const nf_poly_pair *pair, uint64_t support) {
    return nf_product_points_cost(pair, NF_COUNT_LEMMA_POINTS * (double)support);
}

/* The polynomial with its positions taken modulo q, and no offset. */
static nfold_status fold(nfold_context *context, nf_poly *out, const nf_poly *p, uint64_t q) {
    NF_TRY(nf_poly_new_dense(context, out, 0, q, nf_limbs_for(p->bits + nf_bit_length(p->size))));
    for (size_t i = 0; i < p->size; i++) {
        NF_TRY(nf_tick(context, i));
        nf_limbs_add(nf_poly_term(out, p->at[i] % q), out->width, nf_poly_term(p, i), p->width);
    }
    return nf_poly_finish(context, out, 0);
}

/* Stores the q buckets of the product. */
static nfold_status fill_buckets(nfold_context *context, nf_poly *buckets, const nf_poly_pair *pair,
                                 uint64_t q) {
    bool square = nf_poly_pair_is_square(pair);
    nf_poly a = {0}, b = {0}, product = {0};
    nfold_status status = fold(context, &a, &pair->a, q);
    if (status == NFOLD_OK && !square)
        status = fold(context, &b, &pair->b, q);
    nf_poly_pair folded;
    if (status == NFOLD_OK && nf_poly_pair_of(&folded, a, square ? a : b, NF_ALL_DEGREES))
        status = nf_product_transform(context, &product, &folded);
    nf_poly_free(&a);
    nf_poly_free(&b);
    if (status == NFOLD_OK)
        status = nf_poly_new(context, buckets, q, nf_max(product.width + 1, pair->width));
    for (size_t i = 0; status == NFOLD_OK && i < product.size; i++)
        nf_limbs_add(nf_poly_term(buckets, ((uint64_t)product.offset + i) % q), buckets->width,
                     nf_poly_term(&product, i), product.width);
    nf_poly_free(&product);
    return status;
}

static nfold_status read_round(nfold_context *context, nf_poly *product, const nf_poly *buckets,
                               const nf_lemma *lemma, unsigned round) {
    for (size_t k = 0; k < product->size; k++) {
        NF_TRY(nf_tick(context, k));
        if (lemma->round_of[k] >= round)
            continue;
        uint64_t *bucket = nf_poly_term(buckets, product->at[k] % buckets->size);
        mpn_sub(NF_MPN(bucket), NF_MPN(bucket), (mp_size_t)buckets->width,
                NF_MPN(nf_poly_term(product, k)), (mp_size_t)product->width);
    }
    for (size_t k = 0; k < product->size; k++)
        if (lemma->round_of[k] == round)
            memcpy(nf_poly_term(product, k), nf_poly_term(buckets, product->at[k] % buckets->size),
                   product->width * sizeof *product->limbs);
    nf_count(context, NF_COUNT_HASH_ROUNDS, 1);
    nf_count(context, NF_COUNT_WORK, product->size);
    return NFOLD_OK;
}

nfold_status nf_product_lemma(nfold_context *context, nf_poly *out, const nf_poly_pair *pair,
                              nf_sorted support) {
    nf_lemma lemma;
    NF_TRY(nf_lemma_plan(context, &lemma, support, 0));
    nf_poly product = {0};
    nfold_status status = nf_poly_new(context, &product, support.size, pair->width);
    if (status == NFOLD_OK)
        memcpy(product.at, support.at, support.size * sizeof *support.at);
    product.offset = pair->a.offset + pair->b.offset;
    for (unsigned round = 0; status == NFOLD_OK && round < lemma.rounds; round++) {
        nf_poly buckets = {0};
        status = fill_buckets(context, &buckets, pair, lemma.moduli[round]);
        if (status == NFOLD_OK)
            status = read_round(context, &product, &buckets, &lemma, round);
        nf_poly_free(&buckets);
    }
    nf_lemma_free(&lemma);
    if (status == NFOLD_OK)
        *out = product;
    else
        nf_poly_free(&product);
    return status;
}
