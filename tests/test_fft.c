/* Exact convolution: against the definition, at the edge of the error bound, and its checks. */
#include "base/machine.h"
#include "fft/convolve.h"
#include "fft/product.h"
#include "support/random.h"
#include "support/sets.h"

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
    for (size_t i = 0; i < length; i++) {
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

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_the_definition)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
