/* Newton's iteration, which doubles the known coefficients of f and of g = 1 / f in each step.
 *
 * If f is right below x^m, the true series is f (1 + h) with h = O(x^m), and below x^2m
 * x h' = (sigma f - x f') g. There x f' cancels exactly the terms of sigma f below x^m. */
#include "count/exponential.h"

#include "convolve/product.h"

typedef struct {
    uint64_t modulus;
    uint64_t *f, *g, *sigma;
    uint64_t *inverses;  /* of 1..length-1 */
    uint64_t *positions; /* 0, 1, 2, ... */
    uint64_t *scratch;
} iteration;

static nf_poly dense_view(const iteration *it, uint64_t *residues, size_t count) {
    nf_poly p = {.size = count, .width = 1, .bits = nf_bit_length(it->modulus)};
    p.at = it->positions;
    p.limbs = residues;
    return p;
}

/* Stores coefficients first..end-1 of a product. `out` may be an operand. */
static nfold_status multiply(nfold_context *context, const iteration *it, uint64_t *out, nf_poly a,
                             nf_poly b, size_t first, size_t end) {
    nf_poly_pair pair;
    nf_poly product = {0};
    if (nf_poly_pair_of(&pair, a, b, (nf_degrees){first, end - 1}))
        NF_TRY(nf_product_pairs_cost(context, &pair, 0) < nf_product_points_cost(&pair, (double)end)
                   ? nf_product_pairs(context, &product, &pair, (nf_sorted){0})
                   : nf_product_transform(context, &product, &pair));
    nf_multiplier limb_values[3] = {nf_multiplier_of(1, it->modulus),
                                    nf_multiplier_of(-it->modulus, it->modulus)};
    limb_values[2] = nf_multiplier_of(nf_multiply(limb_values[1], -it->modulus), it->modulus);
    for (size_t i = 0; i < end - first; i++) {
        uint64_t residue = 0;
        for (size_t k = 0; i < product.size && k < product.width; k++) {
            residue += nf_multiply(limb_values[k], nf_poly_term(&product, i)[k]);
            residue = nf_min(residue, residue - it->modulus);
        }
        out[i] = residue;
    }
    nf_poly_free(&product);
    return NFOLD_OK;
}

/* Makes f right below x^n, and g too if it is wanted. */
static nfold_status iterate(nfold_context *context, const iteration *it, size_t n, bool with_g) {
    if (n == 1) {
        it->f[0] = it->g[0] = 1 % it->modulus;
        return NFOLD_OK;
    }
    size_t m = n - n / 2, more = n / 2;
    NF_TRY(iterate(context, it, m, true));
    uint64_t *h = it->scratch;
    nf_poly high = dense_view(it, h, more), g = dense_view(it, it->g, m);
    NF_TRY(multiply(context, it, h, dense_view(it, it->sigma, n), dense_view(it, it->f, m), m, n));
    NF_TRY(multiply(context, it, h, high, g, 0, more));
    for (size_t i = 0; i < more; i++)
        h[i] = nf_mul_mod(h[i], it->inverses[m + i], it->modulus);
    NF_TRY(multiply(context, it, it->f + m, high, dense_view(it, it->f, m), 0, more));
    if (!with_g)
        return NFOLD_OK;
    /* f g = 1 + h, so g (1 - h) is the inverse. */
    NF_TRY(multiply(context, it, h, dense_view(it, it->f, n), g, m, n));
    for (size_t i = 0; i < more; i++)
        h[i] = h[i] ? it->modulus - h[i] : 0;
    return multiply(context, it, it->g + m, high, g, 0, more);
}

/* One inversion, of a factorial, gives them all. */
static void list_inverses(uint64_t *inverses, size_t length, uint64_t modulus) {
    uint64_t factorial = 1 % modulus;
    for (size_t k = 1; k < length; k++) {
        inverses[k] = factorial;
        factorial = nf_mul_mod(factorial, k, modulus);
    }
    uint64_t inverse = nf_inverse_mod(factorial, modulus);
    for (size_t k = length - 1; k > 0; k--) {
        inverses[k] = nf_mul_mod(inverses[k], inverse, modulus);
        inverse = nf_mul_mod(inverse, k, modulus);
    }
}

nfold_status nf_series_exponential(nfold_context *context, uint64_t *f, const int64_t *sigma,
                                   size_t length, uint64_t modulus) {
    size_t half = length - length / 2;
    uint64_t *memory = nf_alloc(context, 3 * length + 2 * half, sizeof *memory);
    if (!memory)
        return NFOLD_ERROR_MEMORY;
    iteration it = {.modulus = modulus, .sigma = memory, .inverses = memory + length};
    it.f = f;
    it.positions = memory + 2 * length;
    it.g = memory + 3 * length;
    it.scratch = it.g + half;
    for (size_t k = 0; k < length; k++) {
        int64_t residue = sigma[k] % (int64_t)modulus;
        it.sigma[k] = (uint64_t)residue + (residue < 0 ? modulus : 0);
        it.positions[k] = k;
    }
    list_inverses(it.inverses, length, modulus);
    nfold_status status = iterate(context, &it, length, false);
    nf_free(memory);
    return status;
}
