/* Exact convolution: against the definition, at the edge of the error bound, and its checks. */
#include "base/machine.h"
#include "fft/convolve.h"
#include "fft/product.h"
#include "support/random.h"
#include "support/sets.h"

#include <fftw3.h>
#include <math.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static nfold_context *varied_context(size_t round) {
    nf_tuning tuning = test_tuning();
    tuning.simd = (nf_simd)(round % (nf_simd_available() + 1U));
    tuning.shrink = round / 3 % 2;
    return test_context(tuning);
}

static nf_u128 *random_vector(test_random *random, size_t length) {
    nf_u128 *vector = test_allocate(length, sizeof *vector);
    uint64_t bits = 1 + test_random_below(random, 128), kind = test_random_below(random, 4);
    size_t used = test_random_below(random, 3) ? length : test_random_below(random, length + 1);
    for (size_t i = 0; i < used; i++) {
        nf_u128 value = (nf_u128)test_random_word(random) << 64 | test_random_word(random);
        if (kind == 0)
            value = ~(nf_u128)0;
        if (kind == 1 && test_random_below(random, 8))
            value = 0;
        vector[i] = value >> (128 - bits);
    }
    return vector;
}

static nf_u128 entry_by_definition(const nf_u128 *a, const nf_u128 *b, size_t length, size_t k) {
    nf_u128 sum = 0;
    for (size_t i = 0; i < length; i++)
        sum += a[i] * b[i <= k ? k - i : k + length - i];
    return sum;
}

static void agrees_with_the_definition(void **state) {
    (void)state;
    test_random random = test_random_new(1);
    for (size_t round = 0; round < test_iterations(600); round++) {
        nfold_context *context = varied_context(round);
        size_t length = 1 + test_random_below(&random, round % 5 ? 70 : 900);
        nf_u128 *a = random_vector(&random, length), *b = random_vector(&random, length);
        nf_u128 *out = test_allocate(length, sizeof *out);
        const nf_u128 *other = round % 7 ? b : a;
        memcpy(out, a, length * sizeof *out);
        REQUIRE_OK(context, nf_cyclic_convolve(context, out, out, other, length));
        for (size_t k = 0; k < length; k++)
            REQUIRE(out[k] == entry_by_definition(a, other, length, k));
        free(a), free(b), free(out);
        nfold_context_free(context);
    }
}

static void square_row(const void *user, nf_complex *out, unsigned plane,
                       const nf_complex *spectra) {
    const nf_grid *grid = user;
    grid->loops->conjugate_product(out, spectra, spectra, grid->layout.columns, false);
    (void)plane;
}

static void square_plane(nfold_context *context, nf_grid *grid, nf_complex *plane) {
    nf_layout layout = grid->layout;
    nf_complex *work = nf_grid_scratch(grid, 0);
    nf_complex *weights = test_allocate(layout.rows, sizeof *weights);
    nf_grid_weights(grid, weights, 1, 1);
    for (size_t c = 0; c < layout.columns; c++) {
        grid->loops->multiply(work, plane + c * layout.pitch, weights, layout.rows);
        nf_plan_run(grid->column_plan, plane + c * layout.pitch, work);
    }
    nf_row_pass rows = {grid, plane, 1, 1, 1, square_row, grid};
    REQUIRE_OK(context, nf_parallel(context, nf_row_task, &rows, nf_row_tasks(grid), 1));
    nf_grid_weights(grid, weights, 1, 1 / (double)nf_layout_points(layout));
    for (size_t c = 0; c < layout.columns; c++) {
        nf_plan_run(grid->column_plan, work, plane + c * layout.pitch);
        grid->loops->multiply(plane + c * layout.pitch, work, weights, layout.rows);
    }
    free(weights);
}

/* The greatest error in the square of 1 + sign x + x^2 + sign x^3 + ..., as a share of the bound.
 * Nearly all of its energy lies at a few frequencies, so errors have no chance to cancel. */
static double share_of_bound(nfold_context *context, size_t points, double sign) {
    nf_grid grid = {.layout = nf_layout_for(points, 4), .turns = 4, .planes = 1, .workers = 1};
    nf_layout layout = grid.layout;
    size_t n = nf_layout_points(layout);
    REQUIRE_OK(context, nf_grid_open(context, &grid));
    nf_complex *plane = test_allocate(nf_plane_size(layout), sizeof *plane);
    for (size_t c = 0; c < layout.columns; c++)
        for (size_t r = 0; r < layout.rows; r++)
            plane[c * layout.pitch + r][0] = c % 2 ? sign : 1;
    square_plane(context, &grid, plane);
    double worst = 0;
    for (size_t c = 0; c < layout.columns; c++)
        for (size_t r = 0; r < layout.rows; r++) {
            size_t j = r * layout.columns + c;
            nf_complex truth = {(double)(j + 1), (double)(n - 1 - j)};
            nf_complex error = plane[c * layout.pitch + r] - truth * (c % 2 ? sign : 1);
            worst = fmax(worst, fmax(fabs(error[0]), fabs(error[1])));
        }
    free(plane);
    nf_grid_close(&grid);
    return worst / (nf_error_bound(2 * n) * (double)n);
}

static void errors_stay_far_below_the_bound(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    double worst = 0;
    for (size_t points = 32; points < test_iterations(300000); points += points / 4)
        worst = fmax(worst, share_of_bound(context, points, points % 2 ? -1 : 1));
    print_message("the greatest error is %.3f of the bound\n", worst);
    REQUIRE(worst > 0 && worst < 0.1);
    nfold_context_free(context);
}

/* Constant vectors whose limbs are all as large as the bound allows. */
static void is_exact_with_the_greatest_limbs(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    for (size_t length = 1500; length < 100000; length *= 8)
        for (unsigned bits = 10; bits <= 128; bits += bits < 18 ? 1 : 55) {
            nf_factors factors = {2 * length, 1, {{bits}, {bits}}, (double)length, true};
            nf_split split;
            REQUIRE(nf_split_for(&split, &factors, false));
            nf_u128 value = (nf_u128)1 << (bits - 1);
            for (unsigned bit = split.width - 1; bit < bits; bit += split.width)
                value |= (nf_u128)1 << bit;
            if (split.inputs == 1)
                value = 2 * value - 1;
            nf_u128 *vector = test_allocate(length, sizeof *vector);
            for (size_t i = 0; i < length; i++)
                vector[i] = value;
            REQUIRE_OK(context, nf_cyclic_convolve(context, vector, vector, vector, length));
            for (size_t i = 0; i < length; i++)
                REQUIRE(vector[i] == value * value * length);
            free(vector);
        }
    nfold_context_free(context);
}

static void load_large_entries(const void *user, nf_band *band, size_t first, size_t columns) {
    const nf_product *product = user;
    for (size_t i = 0; i < 1000; i++)
        if (i % product->layout.columns - first < columns)
            nf_band_add(band, 0, 0, i, (1 << 20) - i * i % 1001 - 1);
}

static void refuses_a_product_beyond_the_bound(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    nf_product product = {.planes = NULL};
    nf_split split;
    nf_factors factors = {2000, 1, {{20}, {20}}, 1000, true};
    REQUIRE(nf_split_for(&split, &factors, false) && split.inputs == 2);
    REQUIRE_OK(context,
               nf_product_run(context, &product, &split, 2000, load_large_entries, &product));
    factors.norms = 1; /* a lie */
    REQUIRE(nf_split_for(&split, &factors, false) && split.inputs == 1);
    REQUIRE_STATUS(context,
                   nf_product_run(context, &product, &split, 2000, load_large_entries, &product),
                   NFOLD_ERROR_INTERNAL);
    factors.norms = 0x1p45;
    REQUIRE(!nf_split_for(&split, &factors, false));
    nf_product_free(&product);
    nfold_context_free(context);
}

static void checks_distances_and_totals(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    const double offsets[] = {0.24, -0.24, 0.26, -0.26, NAN, INFINITY};
    for (unsigned simd = 0; simd <= nf_simd_available(); simd++)
        for (size_t kind = 0; kind < TEST_LENGTH(offsets); kind++)
            for (size_t place = 0; place < NF_TILE_REALS; place++) {
                nf_complex values[NF_TILE] = {{1, -2}, {0, 1e12}, {5, 6}, {7, -1e12}};
                values[place / 2][place % 2] += offsets[kind];
                nf_rounding rounding = {0};
                nf_shared_rounding shared = {.sum = 0};
                nf_vector_loops_for((nf_simd)simd)->round(&rounding, values, NF_TILE);
                nf_share_rounding(&shared, rounding);
                REQUIRE_STATUS(context, nf_check_rounding(context, &shared, 17),
                               kind < 2 ? NFOLD_OK : NFOLD_ERROR_INTERNAL);
                REQUIRE_STATUS(context, nf_check_rounding(context, &shared, 18),
                               NFOLD_ERROR_INTERNAL);
            }
    nfold_context_free(context);
}

/* Squares a vector of ones, by FFT. */
static nfold_status square_ones(nfold_context *context, size_t length) {
    nf_u128 *ones = nf_alloc(context, length, sizeof *ones);
    if (!ones)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < length; i++)
        ones[i] = 1;
    uint64_t before = context->counters[NF_COUNT_TRANSFORMS];
    nfold_status status = nf_cyclic_convolve(context, ones, ones, ones, length);
    for (size_t i = 0; i < length && status == NFOLD_OK; i++)
        REQUIRE(ones[i] == length && context->counters[NF_COUNT_TRANSFORMS] == before + 1);
    nf_free(ones);
    return status;
}

/* Plans until told to stop. Ever new problems keep the planner's tables changing. */
static void *plan_as_a_host(void *stop) {
    fftw_complex *data = fftw_alloc_complex(1 << 16);
    for (int i = 0; !*(atomic_bool *)stop; i = (i + 1) % 4096) {
        int length = 16 << i % 3;
        fftw_plan plan = fftw_plan_many_dft(1, &length, 1 + i % 7, data, NULL, 1, 64 + i, data,
                                            NULL, 1, 64 + i, FFTW_FORWARD, FFTW_ESTIMATE);
        REQUIRE(plan);
        fftw_destroy_plan(plan);
    }
    fftw_free(data);
    return NULL;
}

static void shares_fftw_with_a_host(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    pthread_t host;
    atomic_bool stop = false;
    REQUIRE(pthread_create(&host, NULL, plan_as_a_host, &stop) == 0);
    for (size_t length = 500; length < 2000; length++)
        REQUIRE_OK(context, square_ones(context, length));
    stop = true;
    REQUIRE(pthread_join(host, NULL) == 0);
    fftw_cleanup();
    REQUIRE_OK(context, square_ones(context, 999));
    nfold_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_the_definition),
        cmocka_unit_test(errors_stay_far_below_the_bound),
        cmocka_unit_test(is_exact_with_the_greatest_limbs),
        cmocka_unit_test(refuses_a_product_beyond_the_bound),
        cmocka_unit_test(checks_distances_and_totals),
        cmocka_unit_test(shares_fftw_with_a_host),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
