/* Contexts, sets and shapes for tests, and their comparison with the reference. Every function
 * aborts if the library refuses or disagrees. */
#ifndef NFOLD_TESTS_SETS_H
#define NFOLD_TESTS_SETS_H

#include "reference.h"
#include "require.h"
#include "set/set.h"

#define TEST_LENGTH(array) (sizeof(array) / sizeof *(array))

/* A new context's tuning, to change and pass to test_context(). A zeroed nf_tuning is not that. */
nf_tuning test_tuning(void);
nfold_context *test_context(nf_tuning tuning);

/* TEST_SET(context, 12, 0, 3, 4) is {0, 3, 4} in Z_12. */
#define TEST_SET(context, modulus, ...)                                                            \
    test_set_of(context, (const int64_t[]){__VA_ARGS__},                                           \
                TEST_LENGTH(((const int64_t[]){__VA_ARGS__})), modulus)
nfold_set *test_set_of(nfold_context *context, const int64_t *elements, size_t count,
                       uint64_t modulus);
nfold_set *test_range(nfold_context *context, int64_t first, int64_t last, uint64_t step,
                      uint64_t modulus);
nfold_set *test_sum_of(nfold_context *context, nfold_set *const *summands, size_t count,
                       uint64_t modulus);
void test_free_sets(nfold_set *const *sets, size_t count);

/* The shape of non-negative elements in the given form; as an array if bits would be too many. */
nf_shape test_shape_of(nfold_context *context, ref_set elements, nf_form form);

/* Changes the form inside a set that nobody shares, unless the new form would be huge. */
void test_reform(nfold_context *context, nfold_set *set, nf_form form);

/* A set's elements, for ref_free(). */
ref_set test_elements(const nfold_set *set);

/* The reference's sum under the library's contract: false, with *out empty, exactly where the
 * result must be NFOLD_ERROR_OVERFLOW. */
bool test_reference_sum(ref_set *out, const ref_set *summands, size_t count, uint64_t modulus);

/* The set keeps the rules of set/set.h. */
void test_require_valid(const nfold_set *set);

/* The set is well formed and has this modulus, these elements and their period. */
void test_require_set(const nfold_set *set, ref_set expected, uint64_t modulus);
void test_require_shape(const nf_shape *shape, ref_set expected);

/* nfold_sum() gives what the reference gives, be it a set or an overflow. */
void test_require_sum(nfold_context *context, nfold_set *const *summands, size_t count,
                      uint64_t modulus);

#endif
