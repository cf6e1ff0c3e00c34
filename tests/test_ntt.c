/* The number-theoretic transforms, at every level of vector instructions. */
#include "base/machine.h"
#include "fft/ntt.h"
#include "support/random.h"
#include "support/suite.h"
#include "support/variants.h"

#include <stdlib.h>

static uint64_t residue_of(double x, uint64_t p) {
    int64_t rest = (int64_t)x % (int64_t)p;
    REQUIRE(x == (double)(int64_t)x);
    return (uint64_t)rest + (rest < 0 ? p : 0);
}

/* Random entries, or the largest that are allowed: all of one sign, or of either. */
static void fill(test_random *random, double *x, size_t length, uint64_t p, unsigned kind) {
    for (size_t i = 0; i < length; i++) {
        double size = (double)(2 * p - test_random_below(random, kind == 0 ? 2 * p : 3));
        x[i] = kind != 1 && test_random_below(random, 2) ? -size : size;
    }
}

static void check_convolution(nfold_context *context, test_random *random, size_t length,
                              unsigned round) {
    unsigned prime = round % NF_NTT_PRIMES;
    uint64_t p = nf_ntt_prime(prime);
    bool square = test_random_below(random, 3) == 0;
    double *a = test_allocate(2 * length, sizeof *a), *b = square ? a : a + length;
    uint64_t *x = test_allocate(2 * length, sizeof *x), *y = square ? x : x + length;
    fill(random, a, 2 * length, p, round % 3);
    for (size_t i = 0; i < 2 * length; i++)
        x[i] = residue_of(a[i], p);
    REQUIRE_OK(context, nf_ntt_convolve(context, a, b, length, prime));
    /* One wrong value of the transform would spoil every entry. */
    for (size_t probe = 0; probe < 4; probe++) {
        size_t k = test_random_below(random, length);
        nf_u128 expected = 0;
        for (size_t i = 0; i < length; i++)
            expected += (nf_u128)x[i] * y[(k - i) & (length - 1)];
        assert_int_equal(residue_of(a[k], p), (uint64_t)(expected % p));
    }
    free(a);
    free(x);
}

static void convolutions_are_exact(void **state) {
    (void)state;
    test_random random = test_random_new(1);
    unsigned round = 0;
    for (nf_simd simd = 0; simd <= nf_simd_available(); simd++)
        for (unsigned shrink = 0; shrink < 2; shrink++) {
            nfold_context *context = test_variant(NFOLD_ALGORITHM_AUTO, shrink);
            context->tuning.simd = simd;
            REQUIRE_OK(context, nfold_context_set_threads(context, 3));
            for (size_t length = NF_NTT_SHORTEST; length <= (shrink ? 1 << 11 : 1 << 17);
                 length *= 2)
                check_convolution(context, &random, length, round++);
            nfold_context_free(context);
        }
}

static void the_primes_are_as_stated(void **state) {
    (void)state;
    double product = 1;
    for (unsigned k = 0; k < NF_NTT_PRIMES; k++) {
        uint64_t p = nf_ntt_prime(k);
        assert_true(nf_is_prime(p) && nf_bit_length(p) == NF_NTT_PRIME_BITS);
        assert_int_equal(p % (UINT64_C(1) << NF_NTT_LONGEST_LOG), 1);
        product *= (double)p / (double)(UINT64_C(1) << NF_NTT_PRIME_BITS);
    }
    assert_true(product > 0.99);
}

static void mixed_radix_digits_come_back(void **state) {
    (void)state;
    test_random random = test_random_new(2);
    for (nf_simd simd = 0; simd <= nf_simd_available(); simd++) {
        uint64_t digits[NF_NTT_PRIMES][NF_NTT_SHORTEST];
        double residues[NF_NTT_PRIMES][NF_NTT_SHORTEST], *rows[NF_NTT_PRIMES];
        for (size_t i = 0; i < NF_NTT_SHORTEST; i++)
            for (unsigned k = 0; k < NF_NTT_PRIMES; k++) {
                uint64_t p = nf_ntt_prime(k), value = 0;
                const uint64_t corners[] = {0, p - 1, p / 2, test_random_below(&random, p)};
                digits[k][i] = corners[i < 4 ? i : test_random_below(&random, 4)];
                for (unsigned j = k + 1; j-- > 0;)
                    value = (nf_mul_mod(value, nf_ntt_prime(j), p) + digits[j][i]) % p;
                residues[k][i] = (double)value - (i % 2 ? (double)p : 0);
                rows[k] = residues[k];
            }
        nf_ntt_mixed_radix(simd, rows, NF_NTT_PRIMES, 0, NF_NTT_SHORTEST);
        for (size_t i = 0; i < NF_NTT_SHORTEST; i++)
            for (unsigned k = 0; k < NF_NTT_PRIMES; k++)
                assert_true(residues[k][i] == (double)digits[k][i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(convolutions_are_exact),
        cmocka_unit_test(the_primes_are_as_stated),
        cmocka_unit_test(mixed_radix_digits_come_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
