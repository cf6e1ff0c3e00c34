/* Real weights, by exact integer convolutions.
 *
 * A floating-point transform drowns small weights in the rounding of large ones. Instead each
 * vector is written exactly as a number in base 2^width whose digits, its layers, are integer
 * vectors. Layers i and j meet on diagonal i + j. The diagonals are added from the highest down,
 * and an index is settled once all lower ones together are below 2^-61 of its value. Rounding that
 * value to a double is the only other error, so the relative error is below 2^-52. */
#include "count/real_layers.h"

#include "base/count_costs.h"
#include "base/floating.h"
#include "base/sort.h"
#include "convolve/product.h"
#include "count/multiply.h"
#include "count/support.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Doubles span 2098 bits, and a layer is at least 31 wide. */
enum { MAX_LAYERS = 68 };

/* mantissa * 2^exponent, with an odd mantissa. */
typedef struct {
    nf_u128 mantissa;
    int exponent;
} binary;

/* The vector is the sum of layer i times 2^(exponent + i * width). */
typedef struct {
    int exponent, count;
    size_t starts[MAX_LAYERS + 1]; /* layer i is terms starts[i] to starts[i + 1] - 1 */
    uint64_t *indices;
    uint64_t *digits;
} digit_layers;

/* A vector, with its indices less the first one, or in Z_m as they are. */
typedef struct {
    const nfold_vector *vector;
    nf_sorted indices;
} operand;

/* high * 2^64 + low */
typedef struct {
    nf_u128 high;
    uint64_t low;
} long_sum;

typedef struct {
    /* Every sum of two positions over the integers. The result's `size` positions come first. In
     * Z_m they come again, moved up by m, as far as sums reach. */
    nf_sorted support;
    size_t size;
    int width;
    digit_layers a, b;
    nf_u128 *totals; /* the current diagonal */
    long_sum *sums;  /* the diagonals so far, in units of the current one */
    nf_sorted open;  /* the support's sums that are not settled */
    double *out;     /* 0 until settled */
} diagonal_sum;

static binary weight_at(const nfold_vector *vector, size_t i) {
    binary x = {0, 0};
    if (vector->reals) {
        double fraction = frexp(vector->reals[i], &x.exponent);
        x = (binary){(uint64_t)(fraction * 0x1p53), x.exponent - DBL_MANT_DIG};
    } else {
        const uint64_t *limbs = vector->limbs + i * vector->width;
        x.mantissa = limbs[0] | (vector->width > 1 ? (nf_u128)limbs[1] << 64 : 0);
    }
    uint64_t low = (uint64_t)x.mantissa;
    int zeros = low ? __builtin_ctzll(low) : 64 + __builtin_ctzll((uint64_t)(x.mantissa >> 64));
    return (binary){x.mantissa >> zeros, x.exponent + zeros};
}

/* Visits every digit that is not 0, and advances next[layer]. Stores it once the arrays exist. */
static nfold_status deal_digits(nfold_context *context, digit_layers *out, size_t *next, operand in,
                                int width) {
    uint64_t mask = UINT64_MAX >> (64 - width);
    for (size_t i = 0; i < in.indices.size; i++) {
        NF_TRY(nf_tick(context, i));
        binary x = weight_at(in.vector, i);
        int layer = (x.exponent - out->exponent) / width;
        for (int shift = (x.exponent - out->exponent) % width; x.mantissa; layer++, shift = 0) {
            uint64_t digit = (uint64_t)x.mantissa << shift & mask;
            x.mantissa >>= width - shift;
            if (digit && out->digits) {
                out->indices[next[layer]] = in.indices.at[i];
                out->digits[next[layer]] = digit;
            }
            next[layer] += digit != 0;
        }
    }
    return NFOLD_OK;
}

static nfold_status split(nfold_context *context, digit_layers *out, operand in, int width) {
    out->exponent = DBL_MAX_EXP;
    for (size_t i = 0; i < in.indices.size; i++) {
        int exponent = weight_at(in.vector, i).exponent;
        out->exponent = exponent < out->exponent ? exponent : out->exponent;
    }
    size_t next[MAX_LAYERS] = {0};
    NF_TRY(deal_digits(context, out, next, in, width));
    for (int layer = 0; layer < MAX_LAYERS; layer++) {
        out->count = next[layer] ? layer + 1 : out->count;
        out->starts[layer + 1] = out->starts[layer] + next[layer];
        next[layer] = out->starts[layer];
    }
    out->indices = nf_alloc(context, out->starts[MAX_LAYERS], sizeof *out->indices);
    if (out->indices)
        out->digits = nf_alloc(context, out->starts[MAX_LAYERS], sizeof *out->digits);
    return out->digits ? deal_digits(context, out, next, in, width) : NFOLD_ERROR_MEMORY;
}

static nf_poly layer_of(const digit_layers *all, int i, int width) {
    size_t start = all->starts[i];
    return (nf_poly){.size = all->starts[i + 1] - start,
                     .width = 1,
                     .bits = (uint64_t)width,
                     .at = all->indices + start,
                     .limbs = all->digits + start};
}

/* The terms before and after a gap that spans over half of them, or else all of them and none. Each
 * layer of a bell curve is two narrow bands, and their transforms are much shorter apart. */
static void cut_at_gap(nf_poly parts[2], nf_poly all) {
    nf_i128 cut = NF_FAR;
    if (all.size > 1) {
        uint64_t half = nf_poly_span(&all) / 2;
        size_t after = nf_lower_bound(all.at, all.size, all.at[0] + half + 1);
        cut = all.at[after] - all.at[after - 1] > half ? all.at[after] : cut;
    }
    parts[0] = nf_poly_between(all, (nf_degrees){0, cut - 1});
    parts[1] = nf_poly_between(all, (nf_degrees){cut, NF_FAR});
}

/* Adds a * b within the window to the diagonal. */
static nfold_status add_product(nfold_context *context, diagonal_sum *run, nf_poly a, nf_poly b,
                                uint64_t first, uint64_t last) {
    nf_poly product;
    NF_TRY(nf_poly_multiply_wide(context, &product, a, b, 0, (nf_degrees){first, last}));
    const uint64_t *sums = run->support.at;
    for (size_t i = 0, k = 0; i < product.size; i++, k++) {
        uint64_t sum = (uint64_t)product.offset + product.at[i];
        if (sums[k] != sum)
            k += nf_lower_bound(sums + k, run->support.size - k, sum);
        const uint64_t *term = nf_poly_term(&product, i);
        run->totals[k] += term[0] | (product.width > 1 ? (nf_u128)term[1] << 64 : 0);
    }
    nf_poly_free(&product);
    return NFOLD_OK;
}

/* The same at the sums that are still open: one by one if they are few. */
static nfold_status add_open_sums(nfold_context *context, diagonal_sum *run, nf_poly a, nf_poly b) {
    nf_sorted open =
        nf_sorted_between(run->open, a.at[0] + b.at[0], a.at[a.size - 1] + b.at[b.size - 1]);
    nf_poly_pair pair;
    if (!open.size || !nf_poly_pair_of(&pair, a, b, (nf_degrees){open.at[0], nf_sorted_last(open)}))
        return NFOLD_OK;
    size_t reach = nf_sorted_between(run->support, pair.first, pair.last).size;
    double together =
        fmin(nf_product_pairs_cost(context, &pair, reach),
             fmin(nf_product_transform_cost(context, &pair), nf_product_lemma_cost(&pair, reach)));
    if (together < (NF_COST_PRODUCT_START + NF_COST_ROW * (double)pair.a.size) * (double)open.size)
        return add_product(context, run, a, b, open.at[0], nf_sorted_last(open));
    for (size_t k = 0; k < open.size; k++)
        NF_TRY(add_product(context, run, a, b, open.at[k], open.at[k]));
    return NFOLD_OK;
}

static nfold_status weigh_diagonal(nfold_context *context, diagonal_sum *run, int diagonal) {
    memset(run->totals, 0, run->support.size * sizeof *run->totals);
    for (int i = 0; i <= diagonal && i < run->a.count; i++) {
        if (diagonal - i >= run->b.count)
            continue;
        nf_poly a[2], b[2];
        cut_at_gap(a, layer_of(&run->a, i, run->width));
        cut_at_gap(b, layer_of(&run->b, diagonal - i, run->width));
        for (size_t k = 0; k < 4; k++)
            if (a[k / 2].size && b[k % 2].size)
                NF_TRY(add_open_sums(context, run, a[k / 2], b[k % 2]));
    }
    return NFOLD_OK;
}

/* x * 2^width + more */
static long_sum append(long_sum x, int width, nf_u128 more) {
    nf_u128 low = ((nf_u128)x.low << width) + (uint64_t)more;
    return (long_sum){(x.high << width) + (more >> 64) + (low >> 64), (uint64_t)low};
}

/* The nearest double. Past 128 bits, all that matters of the low word is whether it is 0. */
static double nearest(long_sum x) {
    return x.high >> 64 ? (double)(x.high | (x.low != 0)) * 0x1p64 : (double)(x.high << 64 | x.low);
}

/* A diagonal is below 2^128, so those still to come are below 2^(129 - width) of these units. */
static nfold_status settle(nfold_context *context, diagonal_sum *run, int diagonal) {
    int exponent = run->a.exponent + run->b.exponent + diagonal * run->width;
    for (size_t k = 0; k < run->size; k++) {
        NF_TRY(nf_tick(context, k));
        if (run->out[k] != 0)
            continue;
        nf_u128 wrapped = run->size + k < run->support.size ? run->totals[run->size + k] : 0;
        run->sums[k] = append(run->sums[k], run->width, run->totals[k] + wrapped);
        if (diagonal > 0 && run->sums[k].high >> (NF_REAL_EXACT_BITS - 64 - run->width) == 0)
            continue;
        run->out[k] = ldexp(nearest(run->sums[k]), exponent);
        if (!isnormal(run->out[k]))
            return nf_weight_out_of_range(context, run->out[k] > 1);
    }
    run->open.size = 0;
    for (size_t k = 0; k < run->support.size; k++)
        if (run->out[k < run->size ? k : k - run->size] == 0)
            run->open.at[run->open.size++] = run->support.at[k];
    return NFOLD_OK;
}

static nfold_status descend(nfold_context *context, diagonal_sum *run, operand a, operand b) {
    NF_TRY(split(context, &run->a, a, run->width));
    NF_TRY(split(context, &run->b, b, run->width));
    nf_sorted sums = run->support;
    run->sums = nf_alloc_zero(context, run->size, sizeof *run->sums);
    run->totals = run->sums ? nf_alloc(context, sums.size, sizeof *run->totals) : NULL;
    if (!run->totals)
        return NFOLD_ERROR_MEMORY;
    run->open = (nf_sorted){nf_alloc(context, sums.size, sizeof *sums.at), sums.size};
    if (!run->open.at)
        return NFOLD_ERROR_MEMORY;
    memcpy(run->open.at, sums.at, sums.size * sizeof *sums.at);
    for (int diagonal = run->a.count + run->b.count - 2; run->open.size; diagonal--) {
        context->fraction = 1 - (double)run->open.size / (double)sums.size;
        NF_TRY(weigh_diagonal(context, run, diagonal));
        NF_TRY(settle(context, run, diagonal));
    }
    return NFOLD_OK;
}

static uint64_t origin_of(const nfold_vector *vector) {
    return vector->modulus ? 0 : (uint64_t)vector->indices[0];
}

static nfold_status list_indices(nfold_context *context, operand *x) {
    uint64_t *indices = nf_alloc(context, x->vector->size, sizeof *indices);
    if (!indices)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < x->vector->size; i++)
        indices[i] = (uint64_t)x->vector->indices[i] - origin_of(x->vector);
    x->indices = (nf_sorted){indices, x->vector->size};
    return NFOLD_OK;
}

static nfold_status find_support(nfold_context *context, diagonal_sum *run, operand *a,
                                 operand *b) {
    uint64_t m = a->vector->modulus;
    NF_TRY(list_indices(context, a));
    NF_TRY(list_indices(context, b));
    NF_TRY(nf_pair_support(context, &run->support, a->indices, b->indices, m));
    size_t size = run->size = run->support.size;
    uint64_t last = nf_sorted_last(a->indices) + nf_sorted_last(b->indices);
    if (m == 0 || last < m)
        return NFOLD_OK;

    size_t wrapped = nf_sorted_between(run->support, 0, last - m).size;
    uint64_t *both = nf_alloc(context, size + wrapped, sizeof *both);
    if (!both)
        return NFOLD_ERROR_MEMORY;
    for (size_t k = 0; k < size + wrapped; k++)
        both[k] = k < size ? run->support.at[k] : run->support.at[k - size] + m;
    nf_sorted_replace(&run->support, (nf_sorted){both, size + wrapped});
    return NFOLD_OK;
}

nfold_status nf_convolve_layers(nfold_context *context, nfold_vector **out, const nfold_vector *a,
                                const nfold_vector *b) {
    /* A double has at most three digits, so a pair of terms adds at most three products to a
     * diagonal, and this width keeps the diagonal below 2^128. */
    uint64_t products = 3 * nf_min(a->size, b->size);
    diagonal_sum run = {.width = (128 - (int)nf_bit_length(products)) / 2};
    operand left = {.vector = a}, right = {.vector = b};
    nfold_vector *result = NULL;
    nfold_status status = find_support(context, &run, &left, &right);
    if (status == NFOLD_OK) {
        result = nf_vector_new(context, run.size, 0, a->modulus);
        run.out = result ? result->reals : NULL;
        status = result ? descend(context, &run, left, right) : NFOLD_ERROR_MEMORY;
    }
    for (size_t k = 0; status == NFOLD_OK && k < run.size; k++)
        result->indices[k] = (int64_t)(origin_of(a) + origin_of(b) + run.support.at[k]);
    if (status == NFOLD_OK)
        *out = result;
    else
        nf_vector_free(result);
    nf_sorted_free(&left.indices);
    nf_sorted_free(&right.indices);
    nf_sorted_free(&run.support);
    nf_sorted_free(&run.open);
    nf_free(run.a.indices);
    nf_free(run.a.digits);
    nf_free(run.b.indices);
    nf_free(run.b.digits);
    nf_free(run.totals);
    nf_free(run.sums);
    return status;
}
