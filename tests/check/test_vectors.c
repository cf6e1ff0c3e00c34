/* The library passes the conformance vectors, by every algorithm that takes any modulus. */
#include "operations.h"
#include "vectors.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void pass_operation(operation_id id) {
    case_list cases = {0};
    vectors_read(&cases, &OPERATIONS[id], NFOLD_SOURCE_DIR "/corpus/vectors");
    assert_true(cases.size >= (id == OPERATION_SUM ? 500 : 100));
    for (const check_case *vector = cases.at; vector < cases.at + cases.size; vector++) {
        check_case ours = case_copy(vector);
        if (!case_solve(&ours, SIZE_MAX) || !numbers_equal(ours.answer, vector->answer))
            fail_msg("%s fails. %s", vector->id, nfold_context_message(check_context()));
        case_free(&ours);
    }
    cases_free(&cases);
}

static void pass_vectors(nfold_algorithm algorithm) {
    assert_int_equal(nfold_context_set_algorithm(check_context(), algorithm), NFOLD_OK);
    for (operation_id id = 0; id < OPERATION_COUNT; id++)
        pass_operation(id);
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
