/* A convolution is a product of polynomials. Real weights are whole numbers times a power of two,
 * and are rounded to doubles only at the end. Each product before that loses less than 2^-128 of a
 * weight, so for up to 2^74 factors, repeats included, the error stays below 2^-52. */
#include "count/convolution.h"

#include "base/floating.h"
#include "count/real_layers.h"
#include "count/size.h"
#include "count/tree.h"
#include "set/set.h"

#include <float.h>
#include <math.h>

uint64_t nf_vector_bits(const nfold_vector *vector, bool *has_zero) {
    nf_poly weights = {.size = vector->size, .width = vector->width, .limbs = vector->limbs};
    return nf_poly_measure(&weights, has_zero);
}

/* Refuses real weights whose fate the ends and the total already tell. Doubts are left to the
 * result itself. */
static nfold_status check_real_range(nfold_context *context, const nf_factor_list *factors,
                                     nf_degrees window) {
    double first = 0, last = 0, total = 0, doubt = 0; /* logarithms */
    for (size_t i = 0; i < factors->count; i++) {
        const nf_poly *p = &factors->at[i].base;
        if (!p->size)
            return NFOLD_OK;
        first += nf_limbs_log2(p->limbs, p->width) + (double)p->scale;
        last += nf_limbs_log2(nf_poly_term(p, p->size - 1), p->width) + (double)p->scale;
        total += nf_poly_log2_total(p) + (double)p->scale;
        doubt += 0x1p-48 * ((double)p->bits + fabs((double)p->scale) + (double)p->size);
    }
    double times = (double)factors->times, least = DBL_MIN_EXP - 1 - doubt * times;
    double most = DBL_MAX_EXP + doubt * times;
    nf_degrees all = nf_factors_degrees(factors);
    bool cyclic = factors->ring.modulus, whole = cyclic || all.last <= window.last;
    if (!cyclic && all.first > window.last)
        return NFOLD_OK;
    if (first * times > most || (whole && (last * times > most || total * times - 63 > most)))
        return nf_weight_out_of_range(context, true);
    if (total * times < least ||
        (!cyclic && (first * times < least || (whole && last * times < least))))
        return nf_weight_out_of_range(context, false);
    return NFOLD_OK;
}

static nfold_status by_polynomials(nfold_context *context, nfold_vector **out,
                                   const nf_convolution *job, bool check_range) {
    nf_degrees window = {-NF_FAR, job->max ? *job->max : NF_FAR};
    nf_factor_list factors;
    NF_TRY(nf_factors_new(context, &factors, job->times ? job->count : 0, job->times, job->ring));
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; status == NFOLD_OK && i < factors.count; i++)
        if (i > 0 && job->vectors[i] == job->vectors[i - 1])
            factors.at[i].base = nf_poly_share(factors.at[i - 1].base);
        else
            status = nf_poly_of_vector(context, &factors.at[i].base, job->vectors[i],
                                       job->ring.weight_modulus);
    if (status == NFOLD_OK && check_range)
        status = check_real_range(context, &factors, window);
    nf_poly product = {0};
    if (status == NFOLD_OK)
        status = nf_factors_product(context, &product, &factors, window);
    nf_factors_free(&factors);
    return status == NFOLD_OK ? nf_vector_of_poly(context, out, &product, job->ring) : status;
}

/* The weight of a * b at the sum of two indices, times 2^(2 * UPWARDS): with that, a weight near
 * the least normal double is far from underflow. */
enum { UPWARDS = 600 };

static double scaled_weight_at(const nfold_vector *a, const nfold_vector *b, nf_i128 sum) {
    double weight = 0;
    for (size_t i = 0, j = b->size; i < a->size && j > 0;) {
        nf_i128 here = (nf_i128)a->indices[i] + b->indices[j - 1];
        if (here == sum)
            weight +=
                ldexp(nf_vector_weight(a, i), UPWARDS) * ldexp(nf_vector_weight(b, j - 1), UPWARDS);
        i += here <= sum;
        j -= here >= sum;
    }
    return weight;
}

typedef struct {
    size_t lightest, heaviest;
} extremes;

static extremes extremes_of(const nfold_vector *vector) {
    extremes at = {0, 0};
    double least = INFINITY, most = 0;
    for (size_t i = 0; i < vector->size; i++) {
        double weight = nf_vector_weight(vector, i);
        at.lightest = weight < least ? i : at.lightest;
        at.heaviest = weight > most ? i : at.heaviest;
        least = fmin(least, weight);
        most = fmax(most, weight);
    }
    return at;
}

/* Tries the sums at which a weight is likeliest to leave the doubles, in linear time. */
static nfold_status probe_range(nfold_context *context, const nfold_vector *a,
                                const nfold_vector *b) {
    const double doubt = 1 - 0x1p-10;
    extremes x = extremes_of(a), y = extremes_of(b);
    if (isinf(nf_vector_weight(a, x.heaviest) * doubt * nf_vector_weight(b, y.heaviest)))
        return nf_weight_out_of_range(context, true);
    if (nf_vector_weight(a, x.lightest) * nf_vector_weight(b, y.lightest) >= DBL_MIN)
        return NFOLD_OK;
    const size_t probes[][2] = {{0, 0},
                                {a->size - 1, b->size - 1},
                                {x.lightest, y.lightest},
                                {x.lightest, y.heaviest},
                                {x.heaviest, y.lightest}};
    nf_i128 m = a->modulus;
    for (size_t k = 0; k < sizeof probes / sizeof *probes; k++) {
        nf_i128 sum = (nf_i128)a->indices[probes[k][0]] + b->indices[probes[k][1]];
        double weight = scaled_weight_at(a, b, sum) +
                        (m ? scaled_weight_at(a, b, sum < m ? sum + m : sum - m) : 0);
        if (weight < ldexp(DBL_MIN * doubt, 2 * UPWARDS))
            return nf_weight_out_of_range(context, false);
    }
    return NFOLD_OK;
}

/* Two vectors, of which one or both are real. Where their product is short both methods round it
 * correctly, so the choice never shows. */
static nfold_status convolve_reals(nfold_context *context, nfold_vector **out,
                                   const nf_convolution *job) {
    const nfold_vector *a = job->vectors[0], *b = job->vectors[job->count - 1];
    uint64_t bits = nf_bit_length(nf_min(a->size, b->size));
    for (size_t i = 0; i < 2; i++) {
        const nfold_vector *vector = i ? b : a;
        bool has_zero = false;
        uint64_t own =
            vector->reals ? nf_vector_fixed_point(vector).bits : nf_vector_bits(vector, &has_zero);
        if (!vector->size || has_zero || (!vector->reals && own > 128))
            return by_polynomials(context, out, job, true);
        bits += own;
    }
    if (bits <= NF_REAL_EXACT_BITS &&
        nf_try_shortcut(context, NF_SHORTCUT_COUNT_FIXED_POINT, true)) {
        nf_took_shortcut(context, NF_SHORTCUT_COUNT_FIXED_POINT);
        return by_polynomials(context, out, job, false);
    }
    nf_degrees all = {(nf_i128)a->indices[0] + b->indices[0],
                      (nf_i128)a->indices[a->size - 1] + b->indices[b->size - 1]};
    if (!a->modulus &&
        (all.first < INT64_MIN || all.last > INT64_MAX || all.last - all.first > INT64_MAX))
        return nf_overflow(context);
    NF_TRY(probe_range(context, a, b));
    return nf_convolve_layers(context, out, a, b);
}

nfold_status nf_convolve_all(nfold_context *context, nfold_vector **out,
                             const nf_convolution *job) {
    if (job->ring.real && !job->max && nf_saturating_mul(job->count, job->times) == 2)
        return convolve_reals(context, out, job);
    return by_polynomials(context, out, job, job->ring.real);
}
