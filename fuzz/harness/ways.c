/* The number of ways for any question, against a tally of its choices. The support of the counts
 * must be the set that nfold_sums() gives. */
#include "common/choices.h"
#include "common/counts.h"
#include "harnesses.h"

#include <stdlib.h>

/* Whether partial sums may span 2^63, which counting refuses even if the window's sums fit. */
static bool may_overflow(const fuzz_choices *choices) {
    const ref_question *q = &choices->reference;
    ref_i128 span = 0;
    for (size_t i = 0; !q->modulus && i < q->count; i++)
        if (q->subsets)
            span += (q->items[i] < 0 ? -(ref_i128)q->items[i] : q->items[i]) * (q->signs ? 2 : 1) *
                    (q->unbounded ? q->most_terms : 1);
        else if (q->summands[i].size)
            span += ((ref_i128)q->summands[i].elements[q->summands[i].size - 1] -
                     q->summands[i].elements[0]) *
                    q->times;
    return span > INT64_MAX;
}

static void require_support(fuzz_run *run, const nfold_vector *ways, const nfold_question *q) {
    nfold_set *sums = NULL;
    FUZZ_TRY(run, sums, nfold_sums(run->context, &sums, q))
    if (run->faults.status == NFOLD_ERROR_OVERFLOW)
        return;
    REQUIRE_OK(run->context, run->faults.status);
    REQUIRE(nfold_set_size(sums) == nfold_vector_size(ways));
    int64_t index;
    double weight;
    for (size_t i = 0; nfold_vector_real_term(&index, &weight, ways, i); i++)
        REQUIRE(nfold_set_contains(sums, index));
    nfold_set_free(sums);
}

static void check_all(fuzz_run *run, const fuzz_choices *choices, ref_vector expected,
                      uint64_t weight_modulus) {
    const nfold_question *q = &choices->question;
    nfold_vector *ways = NULL;
    FUZZ_TRY(run, ways, nfold_ways(run->context, &ways, q, weight_modulus))
    bool cut = q->flags & (NFOLD_WITH_MIN | NFOLD_WITH_TERMS | NFOLD_SUBSETS_SIGNED);
    if (!fuzz_indices_fit(expected) || (!ways && cut && may_overflow(choices))) {
        REQUIRE_STATUS(run->context, run->faults.status, NFOLD_ERROR_OVERFLOW);
        return;
    }
    REQUIRE_OK(run->context, run->faults.status);
    fuzz_require_weights(ways, expected, weight_modulus);
    require_support(run, ways, q);
    if (fuzz_one_in(&run->input, 8))
        fuzz_require_weights_return(run, ways, q->modulus);
    nfold_vector_free(ways);
}

static void check_target(fuzz_run *run, const fuzz_choices *choices, ref_vector expected,
                         uint64_t weight_modulus) {
    nfold_question q = choices->question;
    int64_t target = fuzz_decode_near_sum(&run->input, choices);
    ref_i128 m = q.modulus;
    ref_term term = {.index = m ? (target % m + m) % m : target};
    for (size_t i = 0; i < expected.size; i++)
        if (expected.terms[i].index == term.index)
            term = expected.terms[i];
    if (q.flags & NFOLD_WITH_MAX && target <= q.max && fuzz_one_in(&run->input, 2)) {
        q.flags &= ~NFOLD_WITH_MAX;
        q.max = 0;
    }
    nfold_vector *ways = NULL;
    FUZZ_TRY(run, ways, nfold_ways_at(run->context, &ways, &q, target, weight_modulus))
    if (run->faults.status == NFOLD_ERROR_OVERFLOW && may_overflow(choices))
        return;
    REQUIRE_OK(run->context, run->faults.status);
    fuzz_require_weights(ways, (ref_vector){&term, 1}, weight_modulus);
    nfold_vector_free(ways);
}

void fuzz_ways(fuzz_run *run) {
    fuzz_allow_counting(run);
    uint64_t weight_modulus = fuzz_decode_weight_modulus(&run->input);
    fuzz_choices choices;
    fuzz_decode_choices(run, &choices, ~0U, 0);
    const nfold_question *q = &choices.question;
    if (q->modulus && run->context->algorithm == NFOLD_ALGORITHM_PRIME)
        run->context->algorithm = NFOLD_ALGORITHM_DETERMINISTIC;
    if (choices.endless) {
        nfold_vector *ways = NULL;
        FUZZ_EXPECT(run, ways, nfold_ways(run->context, &ways, q, weight_modulus),
                    NFOLD_ERROR_ARGUMENT);
        FUZZ_EXPECT(run, ways, nfold_ways_at(run->context, &ways, q, 0, weight_modulus),
                    NFOLD_ERROR_ARGUMENT);
    } else {
        ref_vector expected = ref_ways(&choices.reference);
        check_all(run, &choices, expected, weight_modulus);
        check_target(run, &choices, expected, weight_modulus);
        free(expected.terms);
    }
    fuzz_free_choices(&choices);
}
