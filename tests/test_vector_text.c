/* Long weights and doubles as text, against GMP and the C library. */
#include "common/text.h"
#include "support/random.h"
#include "support/suite.h"
#include "support/variants.h"
#include "text/vector_numbers.h"

#include <float.h>
#include <gmp.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static bool keep_text(void *text, const char *bytes, size_t length) {
    fuzz_append(text, bytes, length);
    return true;
}

static void require_written(nfold_context *context, const nfold_vector *vector,
                            const char *expected) {
    fuzz_text text = {0};
    REQUIRE_OK(context, nfold_write_vector(context, keep_text, &text, vector));
    fuzz_append(&text, "", 1);
    assert_string_equal(text.bytes, expected);
    free(text.bytes);
}

/* Digits at random, all nines, or a power of ten: whole groups of zeros must keep their place. */
static void append_term(fuzz_text *text, test_random *random, size_t index, size_t digits) {
    char start[32];
    fuzz_append(text, start, (size_t)snprintf(start, sizeof start, "%zu\t", index));
    for (size_t i = 0; i < digits; i++) {
        uint64_t any = i ? test_random_below(random, 10) : 1 + test_random_below(random, 9);
        const char choices[] = {(char)('0' + any), '9', i ? '0' : '1'};
        fuzz_append(text, &choices[index % 3], 1);
    }
    fuzz_append(text, "\n", 1);
}

static void long_weights_come_back(void **state) {
    (void)state;
    static const size_t lengths[] = {19, 20, 38, 39, 40, 608, 1216, 1235, 1900, 4097, 30000};
    test_random random = test_random_new(1);
    for (size_t k = 0; k < TEST_LENGTH(lengths); k++) {
        nfold_context *context = test_variant(NFOLD_ALGORITHM_AUTO, k % 2);
        REQUIRE_OK(context, nfold_context_set_threads(context, 3));
        fuzz_text text = {0};
        for (size_t i = 0; i < 9; i++)
            append_term(&text, &random, i, i < 6 ? lengths[k] : 1 + lengths[k] / i);
        fuzz_append(&text, "", 1);
        nfold_vector *vector, *released = NULL;
        REQUIRE_OK(context,
                   nfold_read_big_vector(context, &vector, text.bytes, text.length - 1, 0, false));
        assert_int_equal(
            nfold_read_vector(context, &released, text.bytes, text.length - 1, 0, false),
            lengths[k] > NF_MAX_WORD ? NFOLD_ERROR_LIMIT : NFOLD_ERROR_OVERFLOW);
        require_written(context, vector, text.bytes);

        int64_t index;
        const uint64_t *limbs;
        size_t length;
        REQUIRE(nfold_vector_limbs_term(&index, &limbs, &length, vector, 0));
        mpz_t first;
        char *digits = test_allocate(lengths[k] + 2, 1);
        mpz_get_str(digits, 10, mpz_roinit_n(first, (const mp_limb_t *)limbs, (mp_size_t)length));
        assert_memory_equal(digits, text.bytes + 2, lengths[k]);
        free(digits);
        free(text.bytes);
        nfold_vector_free(vector);
        nfold_context_free(context);
    }
}

static void require_rewritten(nfold_context *context, const char *text, bool dense,
                              const char *expected) {
    nfold_vector *vector;
    REQUIRE_OK(context, nfold_read_big_vector(context, &vector, text, strlen(text), 0, dense));
    require_written(context, vector, expected);
    nfold_vector_free(vector);
}

static void kinds_of_weights_mix(void **state) {
    (void)state;
    nfold_context *context = test_variant(NFOLD_ALGORITHM_AUTO, false);
    require_rewritten(context, "", false, "");
    require_rewritten(context, "3\t0\n4\t18446744073709551615\n4\t1\n", false,
                      "4\t18446744073709551616\n");
    require_rewritten(context, "[100000000000000000000000000000000000000001, 0, 0.5, 7, 1e30]",
                      true, "0\t1e+41\n2\t0.5\n3\t7\n4\t1e+30\n");
    REQUIRE_OK(context, nfold_context_set_decimals(context, 2, '.'));
    require_rewritten(context, "-0.5\t3\n1\t4\n", false, "-0.50\t3\n1.00\t4\n");
    require_rewritten(context, "1.25\t1000000000000000000000000000000000000000\n", false,
                      "1.25\t1000000000000000000000000000000000000000\n");
    REQUIRE_OK(context, nfold_context_set_decimals(context, -1, 0));

    char beyond[400];
    nfold_vector *vector = NULL;
    int length = snprintf(beyond, sizeof beyond, "{0:1%0310d, 1:0.5}", 0);
    assert_int_equal(nfold_read_big_vector(context, &vector, beyond, (size_t)length, 0, false),
                     NFOLD_ERROR_OVERFLOW);
    assert_null(vector);
    nfold_context_free(context);
}

static void check_double(nf_powers_of_ten *powers, double value, int digits) {
    if (!(value > 0 && value <= DBL_MAX))
        return;
    assert_string_equal(nf_format_weight(powers, value).text, nf_format_real(value, 0).text);
    char text[64];
    nf_decimal decimal;
    int length = snprintf(text, sizeof text, "%.*e", digits, value);
    REQUIRE(nf_parse_decimal(&decimal, text, text + length));
    assert_true(nf_parse_weight(powers, &decimal) == strtod(text, NULL));
}

static void doubles_are_as_the_c_library_has_them(void **state) {
    (void)state;
    static nf_powers_of_ten powers;
    for (int exponent = -1074; exponent < 1024; exponent++) {
        double corners[] = {ldexp(1, exponent), exponent % 3 ? 0 : pow(10, exponent / 3.0)};
        for (size_t i = 0; i < TEST_LENGTH(corners); i++) {
            check_double(&powers, corners[i], 16);
            check_double(&powers, nextafter(corners[i], 0), 17);
            check_double(&powers, nextafter(corners[i], INFINITY), 18);
        }
    }
    test_random random = test_random_new(2);
    for (size_t left = test_iterations(10000); left; left--) {
        uint64_t bits = test_random_word(&random) >> 1;
        int digits = (int)test_random_below(&random, 21);
        double any;
        memcpy(&any, &bits, sizeof any);
        check_double(&powers, any, digits);
        /* Short decimals, and short binary fractions, which are ties between two decimals. */
        double whole = (double)(bits >> test_random_below(&random, 63));
        check_double(&powers, whole / pow(10, digits), digits);
        check_double(&powers, ldexp(whole, -digits), 18);
    }
    nf_decimal tie;
    const char *text = "9007199254740993.0";
    REQUIRE(nf_parse_decimal(&tie, text, text + strlen(text)));
    assert_true(nf_parse_weight(&powers, &tie) == 0x1p53);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(long_weights_come_back),
        cmocka_unit_test(kinds_of_weights_mix),
        cmocka_unit_test(doubles_are_as_the_c_library_has_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
