/* The library passes the conformance vectors, by every algorithm that takes any modulus. */
#include "vectors.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void pass_vectors(nfold_algorithm algorithm) {
    case_list cases = {0};
    vectors_read(&cases, NFOLD_SOURCE_DIR "/corpus/vectors");
    assert_true(cases.size >= 500);
    nfold_context *context;
    assert_int_equal(nfold_context_new(&context), NFOLD_OK);
    assert_int_equal(nfold_context_set_algorithm(context, algorithm), NFOLD_OK);
    for (const check_case *vector = cases.at; vector < cases.at + cases.size; vector++) {
        check_case ours = case_copy(vector);
        bool same = case_solve(context, &ours) && ours.sum.size == vector->sum.size;
        for (size_t i = 0; same && i < ours.sum.size; i++)
            same = ours.sum.at[i] == vector->sum.at[i];
        if (!same)
            fail_msg("%s fails. %s", vector->id, nfold_context_message(context));
        case_free(&ours);
    }
    nfold_context_free(context);
    cases_free(&cases);
}

static void by_default(void **state) {
    (void)state;
    pass_vectors(NFOLD_ALGORITHM_AUTO);
}

static void by_the_paper(void **state) {
    (void)state;
    pass_vectors(NFOLD_ALGORITHM_LAS_VEGAS);
    pass_vectors(NFOLD_ALGORITHM_DETERMINISTIC);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(by_default),
                                       cmocka_unit_test(by_the_paper)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
