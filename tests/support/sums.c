/* The part of sets.h that needs the sums. */
#include "sets.h"

#include <stdlib.h>

nfold_set *test_sum_of(nfold_context *context, nfold_set *const *summands, size_t count,
                       uint64_t modulus) {
    nfold_set *sum = NULL;
    REQUIRE_OK(context, nfold_sum(context, &sum, summands, count, modulus));
    return sum;
}

/* The reference gives up when a partial sum leaves 64 bits, so it gets the summands moved to 0. */
static bool integer_sum(ref_set *out, const ref_set *summands, size_t count) {
    nf_i128 least = 0, greatest = 0;
    for (size_t i = 0; i < count; i++) {
        least += summands[i].elements[0];
        greatest += summands[i].elements[summands[i].size - 1];
    }
    *out = (ref_set){NULL, 0};
    if (least < INT64_MIN || greatest > INT64_MAX || greatest - least > INT64_MAX)
        return false;
    ref_set *moved = test_allocate(count, sizeof *moved);
    for (size_t i = 0; i < count; i++) {
        moved[i] = ref_set_of(summands[i].elements, summands[i].size, 0);
        for (size_t j = 0; j < moved[i].size; j++)
            moved[i].elements[j] -= summands[i].elements[0];
    }
    REQUIRE(ref_fold(out, moved, count, 0));
    for (size_t j = 0; j < out->size; j++)
        out->elements[j] += (int64_t)least;
    for (size_t i = 0; i < count; i++)
        ref_free(&moved[i]);
    free(moved);
    return true;
}

bool test_reference_sum(ref_set *out, const ref_set *summands, size_t count, uint64_t modulus) {
    bool has_empty = false;
    for (size_t i = 0; i < count; i++)
        has_empty |= summands[i].size == 0;
    return modulus || has_empty ? ref_fold(out, summands, count, modulus)
                                : integer_sum(out, summands, count);
}

void test_require_sum(nfold_context *context, nfold_set *const *summands, size_t count,
                      uint64_t modulus) {
    ref_set *lists = test_allocate(count, sizeof *lists);
    for (size_t i = 0; i < count; i++)
        lists[i] = test_elements(summands[i]);
    ref_set expected;
    bool fits = test_reference_sum(&expected, lists, count, modulus);
    nfold_set *sum = NULL;
    REQUIRE_STATUS(context, nfold_sum(context, &sum, summands, count, modulus),
                   fits ? NFOLD_OK : NFOLD_ERROR_OVERFLOW);
    if (fits)
        test_require_set(sum, expected, modulus);
    nfold_set_free(sum);
    ref_free(&expected);
    for (size_t i = 0; i < count; i++)
        ref_free(&lists[i]);
    free(lists);
}
