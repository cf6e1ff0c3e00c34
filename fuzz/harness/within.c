/* The FFT Lemma: A + B from a superset, which is refused if it lacks a sum. */
#include "common/summands.h"
#include "harnesses.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_EXTRA = 64 };

static nfold_set *decode_superset(fuzz_run *run, ref_set sum, uint64_t modulus, bool *holds) {
    int64_t *values = test_allocate(sum.size + MOST_EXTRA, sizeof *values);
    memcpy(values, sum.elements, sum.size * sizeof *values);
    size_t count = sum.size, extra = fuzz_up_to(&run->input, MOST_EXTRA);
    if (count > 0 && fuzz_one_in(&run->input, 3)) {
        size_t dropped = fuzz_below(&run->input, count);
        values[dropped] = values[--count];
    }
    fuzz_input noise = fuzz_noise(&run->input);
    int64_t least = sum.size ? sum.elements[0] : 0;
    uint64_t span = modulus    ? modulus - 1
                    : sum.size ? (uint64_t)(sum.elements[sum.size - 1] - least)
                               : 9;
    for (; extra; extra--)
        values[count++] = (modulus ? 0 : least) + (int64_t)fuzz_below(&noise, span + 1);
    nfold_set *superset = fuzz_make_set(run, values, count, modulus);
    *holds = true;
    for (size_t i = 0; i < sum.size; i++)
        *holds &= nfold_set_contains(superset, sum.elements[i]);
    free(values);
    return superset;
}

void fuzz_within(fuzz_run *run) {
    fuzz_summands in;
    fuzz_decode_summands(run, &in, 2, 1000);
    ref_set expected;
    if (in.count == 2 && test_reference_sum(&expected, in.lists, 2, in.modulus)) {
        bool holds;
        nfold_set *superset = decode_superset(run, expected, in.modulus, &holds), *sum = NULL;
        FUZZ_EXPECT(run, sum,
                    nfold_sum_within(run->context, &sum, in.sets[0], in.sets[1], superset),
                    holds ? NFOLD_OK : NFOLD_ERROR_ARGUMENT);
        if (holds)
            test_require_set(sum, expected, in.modulus);
        nfold_set_free(sum);
        nfold_set_free(superset);
        ref_free(&expected);
    }
    fuzz_free_summands(&in);
}
