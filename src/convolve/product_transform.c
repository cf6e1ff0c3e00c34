/* A product by Kronecker substitution and number-theoretic transforms.
 *
 * Each position gets `points` consecutive points. A short coefficient is one digit, and a long one
 * has a digit for each limb, with enough points that the digits of two never reach the next
 * position. The digit sequences are convolved modulo enough primes for their product to exceed any
 * point's true value, so the Chinese remainder theorem gives that value exactly. */
#include "convolve/product.h"

#include "base/count_costs.h"
#include "base/parallel.h"
#include "base/sort.h"
#include "fft/ntt.h"

#include <math.h>
#include <string.h>

typedef struct {
    bool by_limbs;
    unsigned primes;
    size_t points;
} layout;

static unsigned primes_for(uint64_t bits) {
    return (unsigned)nf_min(bits / NF_NTT_PRIME_BITS + 1, NF_NTT_PRIMES + 1);
}

static layout layout_of(const nf_poly_pair *pair) {
    uint64_t a_bits = pair->a.bits, b_bits = pair->b.bits;
    size_t a_limbs = nf_limbs_for(a_bits), b_limbs = nf_limbs_for(b_bits);
    unsigned whole = primes_for(a_bits + b_bits + nf_bit_length(pair->a.size - 1));
    if (a_limbs <= 2 && b_limbs <= 2 && whole <= NF_NTT_PRIMES)
        return (layout){false, whole, 1};
    unsigned products = nf_bit_length(pair->a.size * nf_min(a_limbs, b_limbs) - 1);
    return (layout){true, primes_for(nf_min(a_bits, 64) + nf_min(b_bits, 64) + products),
                    a_limbs + b_limbs - 1};
}

/* The positions of a cycle in which nothing wraps around into the window. */
static nf_u128 positions_needed(const nf_poly_pair *pair) {
    uint64_t least = pair->a.at[0] + pair->b.at[0];
    uint64_t greatest = pair->a.at[pair->a.size - 1] + pair->b.at[pair->b.size - 1];
    uint64_t longest = nf_max(nf_poly_span(&pair->a), nf_poly_span(&pair->b));
    return (nf_u128)nf_max(nf_max(pair->last - least, greatest - pair->first), longest) + 1;
}

static double cost_of(layout shape, double length) {
    double point = NF_COST_NTT_POINT + NF_COST_NTT_LEVEL * log2(length);
    return shape.primes * (NF_COST_NTT_START + point * length);
}

/* 0 if it would be too long. */
static size_t length_of(const nf_poly_pair *pair, layout shape) {
    nf_u128 points = positions_needed(pair) * shape.points;
    if (points > (nf_u128)1 << NF_NTT_LONGEST_LOG)
        return 0;
    return nf_max(NF_NTT_SHORTEST, (size_t)1 << nf_bit_length((uint64_t)points - 1));
}

double nf_product_points_cost(const nf_poly_pair *pair, double positions) {
    layout shape = layout_of(pair);
    return cost_of(shape, positions * (double)shape.points);
}

double nf_product_transform_cost(nfold_context *context, const nf_poly_pair *pair) {
    layout shape = layout_of(pair);
    double length = (double)length_of(pair, shape);
    double result = ((double)(pair->last - pair->first) + 1) * (double)(pair->width + 1);
    double words = shape.primes * length + fmax(result, length);
    if (length == 0 || words * sizeof(double) > (double)nf_memory_left(context))
        return INFINITY;
    return cost_of(shape, length) + NF_COST_PLACE * result;
}

typedef struct {
    const nf_poly_pair *pair;
    layout shape;
    nf_simd simd;
    size_t length;
    size_t step; /* positions that a task takes, a multiple of NF_NTT_SHORTEST */
    unsigned workers;
    double *residues[NF_NTT_PRIMES];
    /* While an operand is spread out. */
    const nf_poly *operand;
    double *points;
    uint64_t prime;
    /* While the result is gathered: it starts at this position of the cycle. */
    nf_poly *out;
    size_t start;
} transform_job;

static void spread_task(void *argument, size_t task, unsigned worker) {
    (void)worker;
    const transform_job *work = argument;
    const nf_poly *p = work->operand;
    size_t points = work->shape.points, first = task * work->step;
    size_t count = nf_min(work->step * points, work->length - first * points);
    memset(work->points + first * points, 0, count * sizeof *work->points);

    nf_multiplier by_one = nf_multiplier_of(1, work->prime);
    nf_multiplier by_base = nf_multiplier_of(-work->prime, work->prime); /* 2^64 */
    size_t limbs = nf_limbs_for(p->bits);
    size_t begin = nf_lower_bound(p->at, p->size, p->at[0] + first);
    size_t end = nf_lower_bound(p->at, p->size, p->at[0] + first + work->step);
    for (size_t i = begin; i < end; i++) {
        const uint64_t *term = nf_poly_term(p, i);
        double *to = work->points + (p->at[i] - p->at[0]) * points;
        if (p->bits < NF_NTT_PRIME_BITS)
            *to = (double)(int64_t)term[0];
        else if (limbs == 2 && !work->shape.by_limbs)
            *to = (double)(int64_t)(nf_multiply(by_one, term[0]) + nf_multiply(by_base, term[1]));
        else
            for (size_t k = 0; k < limbs; k++)
                to[k] = (double)(int64_t)nf_multiply(by_one, term[k]);
    }
}

static nfold_status spread(nfold_context *context, transform_job *work, double *points,
                           const nf_poly *p) {
    work->operand = p;
    work->points = points;
    size_t tasks = nf_ceil_div(work->length, work->step * work->shape.points);
    return nf_parallel(context, spread_task, work, tasks, work->workers);
}

static nfold_status convolve_residues(nfold_context *context, transform_job *work, double *other) {
    for (unsigned k = 0; k < work->shape.primes; k++) {
        double *a = work->residues[k] = nf_alloc(context, work->length, sizeof *a);
        if (!a)
            return NFOLD_ERROR_MEMORY;
        work->prime = nf_ntt_prime(k);
        NF_TRY(spread(context, work, a, &work->pair->a));
        if (other)
            NF_TRY(spread(context, work, other, &work->pair->b));
        NF_TRY(nf_ntt_convolve(context, a, other ? other : a, work->length, k));
    }
    return NFOLD_OK;
}

/* Adds the number whose mixed-radix digits are at `point` to the limbs of `sum`. */
__attribute__((always_inline)) static inline void add_point(uint64_t sum[NF_NTT_PRIMES],
                                                            double *const *digits,
                                                            const uint64_t *radices, size_t point,
                                                            unsigned primes) {
    uint64_t value[NF_NTT_PRIMES] = {(uint64_t)(int64_t)digits[primes - 1][point]};
    for (unsigned length = 1; length < primes; length++) {
        unsigned k = primes - 1 - length;
        nf_u128 carry = (uint64_t)(int64_t)digits[k][point];
        for (unsigned i = 0; i < length; i++) {
            carry += (nf_u128)value[i] * radices[k];
            value[i] = (uint64_t)carry;
            carry >>= 64;
        }
        value[length] = (uint64_t)carry;
    }
    nf_u128 carry = 0;
    for (unsigned i = 0; i < primes; i++) {
        carry += (nf_u128)sum[i] + value[i];
        sum[i] = (uint64_t)carry;
        carry >>= 64;
    }
}

/* A point is below 2^(50 primes), so with what the points before it carry it fits `primes` limbs.
 * Inlined for each number of primes, so that those limbs are registers. */
__attribute__((always_inline)) static inline void gather(const transform_job *work, size_t first,
                                                         size_t end, unsigned primes) {
    uint64_t radices[NF_NTT_PRIMES];
    for (unsigned k = 0; k < primes; k++)
        radices[k] = nf_ntt_prime(k);
    const size_t points = work->shape.points, width = work->out->width;
    for (size_t position = first; position < end; position++) {
        uint64_t sum[NF_NTT_PRIMES] = {0}, *term = nf_poly_term(work->out, position - work->start);
        work->out->at[position - work->start] = position - work->start;
        for (size_t k = 0; k < width; k++) {
            if (k < points)
                add_point(sum, work->residues, radices, position * points + k, primes);
            term[k] = sum[0];
            for (unsigned i = 0; i < primes; i++)
                sum[i] = i + 1 < primes ? sum[i + 1] : 0;
        }
    }
}

static void gather_task(void *argument, size_t task, unsigned worker) {
    (void)worker;
    const transform_job *work = argument;
    size_t points = work->shape.points, first = (work->start / work->step + task) * work->step;
    size_t end = nf_min(first + work->step, work->start + work->out->size);
    size_t count = nf_ceil_div((end - first) * points, NF_NTT_SHORTEST) * NF_NTT_SHORTEST;
    nf_ntt_mixed_radix(work->simd, work->residues, work->shape.primes, first * points, count);
    first = nf_max(first, work->start);
    switch (work->shape.primes) {
    case 1:
        gather(work, first, end, 1);
        break;
    case 2:
        gather(work, first, end, 2);
        break;
    case 3:
        gather(work, first, end, 3);
        break;
    default:
        gather(work, first, end, NF_NTT_PRIMES);
    }
}

/* Takes over `spare`. Fresh pages cost as much as a transform, so a result of single words has the
 * transform's own blocks: each word then replaces the point that it comes from. */
static nfold_status make_result(nfold_context *context, nf_poly *out, const transform_job *work,
                                void *spare) {
    size_t size = work->pair->last - work->pair->first + 1;
    if (!spare || work->start || work->pair->width > 1 || size <= work->length / 2) {
        nf_free(spare);
        return nf_poly_new(context, out, size, work->pair->width);
    }
    void *points = work->residues[0];
    nf_retain(points);
    *out = (nf_poly){0, 0, size, 1, 64, spare, points, {spare, points}};
    return NFOLD_OK;
}

nfold_status nf_product_transform(nfold_context *context, nf_poly *out, const nf_poly_pair *pair) {
    nf_poly product = {0};
    transform_job work = {.pair = pair, .shape = layout_of(pair), .simd = context->tuning.simd};
    work.length = length_of(pair, work.shape);
    if (!work.length)
        return nf_fail(context, NFOLD_ERROR_MEMORY, "out of memory: a product is too long");
    size_t step = context->tuning.shrink ? 1 : NF_PACK_TASK / work.shape.points + 1;
    work.step = nf_ceil_div(step, NF_NTT_SHORTEST) * NF_NTT_SHORTEST;
    work.workers = nf_workers(context, NF_COST_NTT_POINT / 2 * (double)work.length);

    double *other =
        nf_poly_pair_is_square(pair) ? NULL : nf_alloc(context, work.length, sizeof *other);
    nfold_status status = other || nf_poly_pair_is_square(pair)
                              ? convolve_residues(context, &work, other)
                              : NFOLD_ERROR_MEMORY;
    work.start = pair->first - pair->a.at[0] - pair->b.at[0];
    if (status == NFOLD_OK)
        status = make_result(context, &product, &work, other);
    else
        nf_free(other);
    if (status == NFOLD_OK) {
        product.offset = nf_poly_pair_offset(pair);
        work.out = &product;
        size_t tasks = nf_ceil_div(work.start + product.size, work.step) - work.start / work.step;
        status = nf_parallel(context, gather_task, &work, tasks, work.workers);
    }
    for (unsigned k = 0; k < NF_NTT_PRIMES; k++)
        nf_free(work.residues[k]);
    if (status == NFOLD_OK)
        *out = product;
    else
        nf_poly_free(&product);
    return status;
}
