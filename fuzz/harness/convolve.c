/* Sparse convolution with integer and real weights, against the reference. */
#include "common/counts.h"
#include "common/summands.h"
#include "common/text.h"
#include "harnesses.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
    uint64_t *integers;
    double *reals;
    bool is_real;
    nfold_vector *vector;
} operand;

/* Weights of one size, which strain the rounding most, or of all sizes up to it. */
static void decode_weights(fuzz_input *input, operand *x, size_t count, bool exact_as_real) {
    uint64_t most = 1 + fuzz_up_to(input, exact_as_real ? (UINT64_C(1) << 53) - 1 : INT64_MAX - 1);
    if (!exact_as_real && fuzz_one_in(input, 8))
        most = INT64_MAX;
    bool level = fuzz_one_in(input, 2);
    uint64_t spread = fuzz_up_to(input, 1000);
    int lowest = (int)fuzz_below(input, 1000 - spread + 1) - 560;
    fuzz_input noise = fuzz_noise(input);
    for (size_t i = 0; i < count; i++) {
        x->integers[i] =
            level ? most - fuzz_below(&noise, most / 8 + 1) : 1 + fuzz_up_to(&noise, most - 1);
        int exponent = x->is_real ? lowest + (int)fuzz_below(&noise, spread + 1) : 0;
        x->reals[i] = ldexp((double)x->integers[i], exponent);
    }
}

/* The terms go in backwards, followed by a zero, with the first one split in two. */
static void make_vector(fuzz_run *run, operand *x, ref_set support, uint64_t modulus) {
    size_t count = support.size + (support.size ? 2 : 0);
    int64_t *indices = test_allocate(count, sizeof *indices);
    int64_t *integers = test_allocate(count, sizeof *integers);
    double *reals = test_allocate(count, sizeof *reals);
    for (size_t i = 0; i < support.size; i++) {
        size_t from = support.size - 1 - i;
        indices[i] = support.elements[from];
        integers[i] = (int64_t)x->integers[from];
        reals[i] = x->reals[from];
    }
    if (count > 0) {
        indices[count - 2] = indices[0] / 2;
        indices[count - 1] = indices[0] - (int64_t)modulus;
        integers[count - 1] = integers[0] / 2;
        integers[0] -= integers[count - 1];
        reals[0] = reals[count - 1] = reals[0] / 2;
    }
    nfold_context *context = run->context;
    FUZZ_CALL(
        run, x->vector,
        x->is_real
            ? nfold_vector_from_reals(context, &x->vector, indices, reals, count, modulus)
            : nfold_vector_from_integers(context, &x->vector, indices, integers, count, modulus));
    REQUIRE(nfold_vector_size(x->vector) == support.size);
    free(indices);
    free(integers);
    free(reals);
}

static void require_integers(const nfold_vector *product, nfold_status status, ref_set sum,
                             const fuzz_summands *in, const operand *x) {
    ref_u128 *weights = test_allocate(sum.size, sizeof *weights);
    bool fits = ref_convolve(weights, sum, in->lists[0], x[0].integers, in->lists[1], x[1].integers,
                             in->modulus);
    REQUIRE(status == (fits ? NFOLD_OK : NFOLD_ERROR_OVERFLOW));
    for (size_t k = 0; fits && k < sum.size; k++) {
        int64_t index;
        uint64_t high, low;
        double rounded;
        REQUIRE(nfold_vector_integer_term(&index, &high, &low, product, k));
        REQUIRE(index == sum.elements[k] && ((ref_u128)high << 64 | low) == weights[k]);
        REQUIRE(nfold_vector_real_term(&index, &rounded, product, k));
        REQUIRE(rounded == (double)weights[k]);
    }
    free(weights);
}

static void require_reals(const nfold_vector *product, nfold_status status, ref_set sum,
                          const fuzz_summands *in, const operand *x) {
    long double *weights = test_allocate(sum.size, sizeof *weights);
    ref_convolve_real(weights, sum, in->lists[0], x[0].reals, in->lists[1], x[1].reals,
                      in->modulus);
    bool extreme = false;
    for (size_t k = 0; k < sum.size; k++) {
        extreme |= weights[k] < 1.001L * DBL_MIN || weights[k] > 0.999L * DBL_MAX;
        int64_t index;
        double weight;
        if (status != NFOLD_OK)
            continue;
        REQUIRE(nfold_vector_real_term(&index, &weight, product, k));
        REQUIRE(index == sum.elements[k] && isnormal(weight));
        REQUIRE(fabsl(weight - weights[k]) < 0x1.1p-50L * weights[k]);
    }
    REQUIRE(status == NFOLD_OK || (extreme && status == NFOLD_ERROR_OVERFLOW));
    free(weights);
}

static void convolve(fuzz_run *run, const fuzz_summands *in) {
    uint64_t kinds = fuzz_below(&run->input, 8);
    operand x[2] = {{.is_real = kinds >= 6}, {.is_real = kinds == 5 || kinds == 7}};
    bool real = x[0].is_real || x[1].is_real;
    for (size_t i = 0; i < 2; i++) {
        x[i].integers = test_allocate(in->lists[i].size, sizeof(uint64_t));
        x[i].reals = test_allocate(in->lists[i].size, sizeof(double));
        decode_weights(&run->input, &x[i], in->lists[i].size, real);
        make_vector(run, &x[i], in->lists[i], in->modulus);
    }
    ref_set sum;
    nfold_vector *product = NULL;
    FUZZ_TRY(run, product, nfold_convolve(run->context, &product, x[0].vector, x[1].vector))
    if (test_reference_sum(&sum, in->lists, 2, in->modulus)) {
        if (run->faults.status != NFOLD_ERROR_OVERFLOW)
            REQUIRE_OK(run->context, run->faults.status);
        (real ? require_reals : require_integers)(product, run->faults.status, sum, in, x);
    } else {
        REQUIRE_STATUS(run->context, run->faults.status, NFOLD_ERROR_OVERFLOW);
    }
    REQUIRE(!product || nfold_vector_size(product) == sum.size);
    REQUIRE(!product || nfold_vector_is_real(product) == real);
    if (product && fuzz_one_in(&run->input, 4))
        fuzz_require_vector_returns(run, product, in->modulus);
    nfold_vector_free(product);
    ref_free(&sum);
    for (size_t i = 0; i < 2; i++) {
        nfold_vector_free(x[i].vector);
        free(x[i].integers);
        free(x[i].reals);
    }
}

void fuzz_convolve(fuzz_run *run) {
    fuzz_allow_counting(run);
    fuzz_summands in;
    fuzz_decode_summands(run, &in, 2, 3000);
    if (in.count == 2)
        convolve(run, &in);
    fuzz_free_summands(&in);
}
