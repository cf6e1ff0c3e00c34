/* Real weights, by exact integer convolutions.
 *
 * A floating-point transform drowns small weights in the rounding of large ones. Instead each
 * vector is written exactly as a number in base 2^width whose digits, its layers, are integer
 * vectors. Layers i and j meet on diagonal i + j. The diagonals are added from the highest down,
 * and an index is settled once all lower ones together are below 2^-61 of its value. Rounding that
 * value to a double is the only other error, so the relative error is below 2^-52. */
#include "convolve/weigh.h"

#include "base/sort.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Doubles span 2098 bits, and a layer is at least 31 wide. */
enum { MAX_LAYERS = 68, SUM_BITS = 190 };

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
    nf_u128 *digits;
} layers;

/* high * 2^64 + low */
typedef struct {
    nf_u128 high;
    uint64_t low;
} wide;

typedef struct {
    nf_support *support;
    int width;
    layers a, b;
    nf_u128 *totals; /* the current diagonal */
    wide *sums;      /* the diagonals so far, in units of the current one */
    nf_sorted open;  /* the support's sums that are not settled */
    double *out;     /* 0 until settled */
} state;

static binary weight_at(const nfold_vector *vector, size_t i) {
    binary x = {0, 0};
    if (vector->reals) {
        double fraction = frexp(vector->reals[i], &x.exponent);
        x = (binary){(uint64_t)(fraction * 0x1p53), x.exponent - DBL_MANT_DIG};
    } else {
        x.mantissa = vector->integers[i];
    }
    int zeros = (int)nf_wide_bit_length(x.mantissa & -x.mantissa) - 1;
    return (binary){x.mantissa >> zeros, x.exponent + zeros};
}

/* Visits every digit that is not 0, and advances next[layer]. Stores it if there is room yet. */
static nfold_status deal_digits(nfold_context *context, layers *out, size_t *next, nf_operand in,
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

static nfold_status split(nfold_context *context, layers *out, nf_operand in, int width) {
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

static nf_weighted layer_of(const layers *all, int i) {
    size_t start = all->starts[i];
    return (nf_weighted){{all->indices + start, all->starts[i + 1] - start}, all->digits + start};
}

/* The terms before and after a gap that spans over half of them, or else all of them and none. Each
 * layer of a bell curve is two narrow bands, and their transforms are much shorter apart. */
static void cut_at_gap(nf_weighted parts[2], nf_weighted all) {
    const uint64_t *at = all.indices.at;
    size_t size = all.indices.size, cut = size;
    if (size > 1) {
        uint64_t half = (at[size - 1] - at[0]) / 2;
        size_t after = nf_lower_bound(at, size, at[0] + half + 1);
        cut = at[after] - at[after - 1] > half ? after : size;
    }
    parts[0] = (nf_weighted){{all.indices.at, cut}, all.weights};
    parts[1] = (nf_weighted){{all.indices.at + cut, size - cut}, all.weights + cut};
}

static nfold_status weigh_diagonal(nfold_context *context, state *run, int diagonal) {
    memset(run->totals, 0, run->support->sums.size * sizeof *run->totals);
    for (int i = 0; i <= diagonal && i < run->a.count; i++) {
        if (diagonal - i >= run->b.count)
            continue;
        nf_weighted a[2], b[2];
        cut_at_gap(a, layer_of(&run->a, i));
        cut_at_gap(b, layer_of(&run->b, diagonal - i));
        for (size_t k = 0; k < 4; k++)
            if (a[k / 2].indices.size && b[k % 2].indices.size)
                NF_TRY(nf_weigh(context, run->totals, run->support, run->open, a[k / 2], b[k % 2]));
    }
    return NFOLD_OK;
}

/* x * 2^width + more */
static wide append(wide x, int width, nf_u128 more) {
    nf_u128 low = ((nf_u128)x.low << width) + (uint64_t)more;
    return (wide){(x.high << width) + (more >> 64) + (low >> 64), (uint64_t)low};
}

/* The nearest double. Past 128 bits, all that matters of the low word is whether it is 0. */
static double nearest(wide x) {
    return x.high >> 64 ? (double)(x.high | (x.low != 0)) * 0x1p64 : (double)(x.high << 64 | x.low);
}

/* A diagonal is below 2^128, so those still to come are below 2^(129 - width) of these units. */
static nfold_status settle(nfold_context *context, state *run, int diagonal) {
    const nf_support *support = run->support;
    int exponent = run->a.exponent + run->b.exponent + diagonal * run->width;
    for (size_t k = 0; k < support->size; k++) {
        NF_TRY(nf_tick(context, k));
        if (run->out[k] != 0)
            continue;
        run->sums[k] = append(run->sums[k], run->width, nf_total_at(support, run->totals, k));
        if (diagonal > 0 && run->sums[k].high >> (SUM_BITS - 64 - run->width) == 0)
            continue;
        run->out[k] = ldexp(nearest(run->sums[k]), exponent);
        if (!isnormal(run->out[k]))
            return nf_fail(context, NFOLD_ERROR_OVERFLOW,
                           "a weight of the convolution is too %s for a double",
                           run->out[k] > 1 ? "large" : "small");
    }
    run->open.size = 0;
    for (size_t k = 0; k < support->sums.size; k++)
        if (run->out[k < support->size ? k : k - support->size] == 0)
            run->open.at[run->open.size++] = support->sums.at[k];
    return NFOLD_OK;
}

static nfold_status descend(nfold_context *context, state *run, nf_operand a, nf_operand b) {
    NF_TRY(split(context, &run->a, a, run->width));
    NF_TRY(split(context, &run->b, b, run->width));
    nf_sorted sums = run->support->sums;
    run->sums = nf_alloc_zero(context, run->support->size, sizeof *run->sums);
    if (!run->sums)
        return NFOLD_ERROR_MEMORY;
    run->open = (nf_sorted){nf_alloc(context, sums.size, sizeof *sums.at), sums.size};
    if (!run->open.at)
        return NFOLD_ERROR_MEMORY;
    memcpy(run->open.at, sums.at, sums.size * sizeof *sums.at);
    for (int diagonal = run->a.count + run->b.count - 2; run->open.size; diagonal--) {
        NF_TRY(weigh_diagonal(context, run, diagonal));
        NF_TRY(settle(context, run, diagonal));
    }
    return NFOLD_OK;
}

nfold_status nf_weigh_reals(nfold_context *context, double *out, nf_u128 *totals,
                            nf_support *support, nf_operand a, nf_operand b) {
    /* A double has at most three digits, so a pair of terms adds at most three products to a
     * diagonal, and this width keeps the diagonal below 2^128. */
    uint64_t products = 3 * nf_min(a.indices.size, b.indices.size);
    state run = {.support = support, .width = (128 - (int)nf_bit_length(products)) / 2};
    run.totals = totals;
    run.out = out;
    nfold_status status = descend(context, &run, a, b);
    nf_free(run.a.indices);
    nf_free(run.a.digits);
    nf_free(run.b.indices);
    nf_free(run.b.digits);
    nf_free(run.sums);
    nf_sorted_free(&run.open);
    return status;
}
