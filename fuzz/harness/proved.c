/* The proved driver: against the reference on every kind of question, and as the oracle for sums
 * that are too large for the reference. */
#include "common/choices.h"
#include "harnesses.h"

#include <stdlib.h>

enum { MOST_SUMMANDS = 300, MOST_SIZE = 2000, MOST_WORK = 1 << 23 };

static void answer_by(fuzz_run *run, nfold_set **out, const nfold_question *question,
                      nfold_algorithm algorithm) {
    nfold_set *sums = NULL;
    run->context->algorithm = algorithm;
    FUZZ_TRY(run, sums, nfold_sums(run->context, &sums, question))
    *out = sums;
}

/* Only an item or a partial sum near the ends of 64 bits may be too large for proved code. */
static bool is_extreme(const fuzz_choices *in) {
    bool extreme = false;
    for (size_t i = 0; i < in->question.count; i++) {
        bool items = in->reference.subsets;
        for (size_t j = 0; j < (items ? 1 : in->lists[i].size); j++) {
            int64_t x = items ? in->items[i] : in->lists[i].elements[j];
            extreme = extreme || x / (INT64_C(1) << 48) != 0;
        }
    }
    return extreme && !in->question.modulus;
}

static void against_the_reference(fuzz_run *run) {
    fuzz_choices in;
    fuzz_decode_choices(run, &in, ~NFOLD_WITH_TERMS, 0);
    ref_set expected;
    bool fits = ref_sums(&expected, &in.reference);
    bool extreme = is_extreme(&in);
    run->context->certify = fuzz_one_in(&run->input, 2) && !extreme;
    nfold_set *sums = NULL;
    answer_by(run, &sums, &in.question,
              run->context->certify ? run->context->algorithm : NFOLD_ALGORITHM_PROVED);
    if (run->faults.status != NFOLD_ERROR_LIMIT || !extreme)
        REQUIRE_STATUS(run->context, run->faults.status, fits ? NFOLD_OK : NFOLD_ERROR_OVERFLOW);
    if (sums)
        test_require_set(sums, expected, in.question.modulus);
    nfold_set_free(sums);
    ref_free(&expected);
    fuzz_free_choices(&in);
}

static bool declined(const fuzz_run *run) {
    return fuzz_gave_up(run) || run->faults.status == NFOLD_ERROR_LIMIT;
}

/* The engine gives the proved driver's answer, unless either runs out of work or memory. */
static void require_agreement(fuzz_run *run, const nfold_question *question) {
    nfold_set *proved = NULL, *found = NULL;
    run->faults.work_limit = run->context->tuning.shrink ? MOST_WORK / 16 : MOST_WORK;
    answer_by(run, &proved, question, NFOLD_ALGORITHM_PROVED);
    nfold_status status = run->faults.status;
    if (declined(run))
        return;
    REQUIRE(status == NFOLD_OK || status == NFOLD_ERROR_OVERFLOW);
    answer_by(run, &found, question, NFOLD_ALGORITHM_AUTO);
    if (!declined(run))
        REQUIRE_STATUS(run->context, run->faults.status, status);
    REQUIRE(!found || (proved && nfold_set_equal(found, proved)));
    nfold_set_free(proved);
    nfold_set_free(found);
}

static void as_the_oracle(fuzz_run *run) {
    fuzz_input *input = &run->input;
    nfold_question question = {.modulus = fuzz_decode_modulus(run)};
    bool subsets = fuzz_one_in(input, 3);
    size_t count = subsets ? 1 : 1 + fuzz_up_to(input, MOST_SUMMANDS - 1);
    fuzz_universe universe =
        fuzz_decode_universe(input, question.modulus, 2 + fuzz_up_to(input, MOST_SIZE / count));
    if (!question.modulus && fuzz_one_in(input, 3)) {
        question.flags |= NFOLD_WITH_MAX;
        question.max = (int64_t)fuzz_up_to(input, 1 << 22);
    }
    if (subsets) {
        fuzz_list items = fuzz_decode_list(input, &universe);
        question.flags |= NFOLD_SUBSETS | (fuzz_one_in(input, 3) ? NFOLD_SUBSETS_NONEMPTY : 0);
        question.items = items.at;
        question.count = items.count;
        require_agreement(run, &question);
        free(items.at);
        return;
    }
    if (fuzz_one_in(input, 3)) {
        question.flags |= NFOLD_WITH_TIMES;
        question.times = fuzz_up_to(input, 5000);
    }
    nfold_set *sets[MOST_SUMMANDS];
    fuzz_input noise = fuzz_noise(input);
    for (size_t i = 0; i < count; i++) {
        fuzz_list list = fuzz_decode_list(i < 4 ? input : &noise, &universe);
        /* One empty summand among many would leave nothing to compare. */
        sets[i] = fuzz_make_set(run, list.count ? list.at : &(int64_t){0}, nf_max(list.count, 1),
                                question.modulus);
        free(list.at);
    }
    question.summands = sets;
    question.count = count;
    require_agreement(run, &question);
    test_free_sets(sets, count);
}

void fuzz_proved(fuzz_run *run) {
    (fuzz_one_in(&run->input, 2) ? against_the_reference : as_the_oracle)(run);
}
