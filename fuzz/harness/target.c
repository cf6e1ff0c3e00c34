/* One target of any question against the reference: whether a range has a sum, the least and the
 * closest sum, a witness, and one with the fewest terms. */
#include "common/targets.h"
#include "harnesses.h"
#include "spec/targets.h"

typedef struct {
    bool found;
    int64_t sum;
} answer;

static void check_range(fuzz_run *run, const fuzz_choices *c, int64_t first, int64_t last) {
    answer expected, got = {0};
    expected.found = ref_least_sum(&expected.sum, &c->reference, first, last);
    FUZZ_TRY(run, got, nfold_contains(run->context, &got.found, &c->question, first, last))
    REQUIRE(!fuzz_has_answer(run, c) || got.found == expected.found);
    FUZZ_TRY(run, got,
             nfold_least_sum(run->context, &got.found, &got.sum, &c->question, first, last))
    if (fuzz_has_answer(run, c))
        REQUIRE(got.found == expected.found && (!got.found || got.sum == expected.sum));
}

static void check_closest(fuzz_run *run, const fuzz_choices *c, int64_t target, int64_t limit) {
    nfold_side side = fuzz_choice(&run->input, NFOLD_EITHER + 1);
    ref_i128 expected;
    bool exists =
        ref_closest_sum(&expected, &c->reference, target, side != NFOLD_ABOVE, side != NFOLD_BELOW);
    /* The reference does not see a sum above the limit, which might be nearer. */
    bool sees_all = limit == INT64_MAX || side == NFOLD_BELOW ||
                    (exists && 2 * (ref_i128)target - expected <= limit);
    answer got = {0};
    FUZZ_TRY(run, got,
             nfold_witness_target(run->context, &got.found, &got.sum, &c->question, target, target,
                                  &side))
    if (sees_all && fuzz_has_answer(run, c))
        REQUIRE(got.found == exists && (!exists || got.sum == expected));
}

typedef struct {
    const ref_question *question;
    uint64_t print;
    bool seen;
} lookup;

static void look_up(void *user, const ref_choice *choice) {
    lookup *l = user;
    l->seen |= fuzz_choice_print(l->question, choice) == l->print;
}

/* The same switches, but no other setting in common with the run. */
static void require_same_witness(fuzz_run *run, const fuzz_choices *c, int64_t target,
                                 unsigned options, uint64_t print) {
    nf_tuning tuning = run->context->tuning;
    /* Tiny thresholds and a forced method reorder the merges that a trace of many summands follows.
     */
    if (c->reference.subsets || c->question.count < FUZZ_CHOICE_SUMMANDS) {
        tuning.shrink = !tuning.shrink;
        tuning.method = NF_METHOD_AUTO;
    }
    tuning.simd = NF_SIMD_PORTABLE;
    tuning.fail_threads = true;
    nfold_context *other = test_context(tuning);
    REQUIRE_OK(other, nfold_context_set_seed(other, run->context->seed + 1));
    nfold_witness *witness = NULL;
    REQUIRE_OK(other, nfold_find_witness(other, &witness, &c->question, target, options));
    REQUIRE(witness && fuzz_witness_print(witness) == print);
    nfold_witness_free(witness);
    nfold_context_free(other);
}

static void check_witness(fuzz_run *run, const fuzz_choices *c, int64_t target, unsigned options) {
    uint64_t fewest = ref_fewest_terms(&c->reference, target);
    nfold_witness *witness = NULL;
    FUZZ_TRY(run, witness,
             nfold_find_witness(run->context, &witness, &c->question, target, options))
    if (!fuzz_has_answer(run, c))
        return;
    REQUIRE((witness != NULL) == (fewest != UINT64_MAX));
    if (!witness)
        return;
    lookup l = {&c->reference, fuzz_witness_print(witness), false};
    ref_each_witness(&c->reference, target, look_up, &l);
    uint64_t terms = fuzz_witness_terms(witness);
    REQUIRE(l.seen || (c->endless && terms > c->reference.most_terms));
    REQUIRE(options != NFOLD_FEWEST || terms == fewest);
    require_same_witness(run, c, target, options, l.print);
    nfold_witness_free(witness);
}

void fuzz_target(fuzz_run *run) {
    fuzz_choices c;
    int64_t limit, ends[2];
    fuzz_decode_target_question(run, &c, &limit);
    for (size_t i = 0; i < 2; i++) {
        ends[i] = fuzz_decode_near_sum(&run->input, &c);
        ends[i] = ends[i] < limit ? ends[i] : limit;
    }
    fuzz_show_list("targets", ends, 2);
    check_witness(run, &c, ends[0], 0);
    if (c.reference.subsets)
        check_witness(run, &c, ends[0], NFOLD_FEWEST);
    check_range(run, &c, ends[ends[0] > ends[1]], ends[ends[0] <= ends[1]]);
    if (!c.question.modulus)
        check_closest(run, &c, ends[1], limit);
    fuzz_free_choices(&c);
}
