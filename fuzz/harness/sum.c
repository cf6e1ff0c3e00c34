/* A1 + ... + An by any algorithm: against the reference, Kneser's theorem and a bound on work. */
#include "common/laws.h"
#include "common/summands.h"
#include "harnesses.h"

void fuzz_sum(fuzz_run *run) {
    fuzz_summands in;
    fuzz_decode_summands(run, &in, FUZZ_MOST_SUMMANDS, 6000);
    ref_set expected;
    bool fits = test_reference_sum(&expected, in.lists, in.count, in.modulus);
    nfold_set *sum = NULL;
    FUZZ_EXPECT(run, sum, nfold_sum(run->context, &sum, in.sets, in.count, in.modulus),
                fits ? NFOLD_OK : NFOLD_ERROR_OVERFLOW);
    if (fits) {
        test_require_set(sum, expected, in.modulus);
        fuzz_require_thrift(run, sum, in.sets, in.count);
        fuzz_require_kneser(run, sum, in.sets, in.count);
    }
    if (run->context->algorithm == NFOLD_ALGORITHM_DETERMINISTIC)
        REQUIRE(run->context->counters[NF_COUNT_RANDOM_DRAWS] == 0);
    nfold_set_free(sum);
    ref_free(&expected);
    fuzz_free_summands(&in);
}
