/* A numerical semigroup against the reference: its Frobenius number, genus and Apery set, and the
 * answers for targets that take far more terms than a list of choices could. */
#include "common/targets.h"
#include "harnesses.h"
#include "spec/targets.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_GENERATORS = 8, LARGEST = 400, LARGEST_TARGET = 20000 };

typedef struct {
    int64_t frobenius;
    uint64_t genus;
    int64_t *sums;
    size_t length;
} invariants;

/* The textbook table for making change. */
static uint64_t fewest_coins(const int64_t *coins, size_t count, int64_t target) {
    uint64_t *fewest = test_allocate((size_t)target + 1, sizeof *fewest);
    for (int64_t x = 1; x <= target; x++) {
        fewest[x] = UINT32_MAX;
        for (size_t i = 0; i < count; i++)
            if (coins[i] > 0 && coins[i] <= x)
                fewest[x] = nf_min(fewest[x], fewest[x - coins[i]] + 1);
    }
    uint64_t answer = fewest[target];
    free(fewest);
    return answer;
}

static void check_target(fuzz_run *run, const int64_t *generators, size_t count) {
    nfold_question question = {
        .flags = NFOLD_SUBSETS | NFOLD_SUBSETS_UNBOUNDED, .items = generators, .count = count};
    int64_t target = (int64_t)fuzz_up_to(&run->input, LARGEST_TARGET);
    FUZZ_SHOW(target);
    uint64_t fewest = fewest_coins(generators, count, target);
    for (unsigned options = 0; options <= NFOLD_FEWEST; options++) {
        nfold_witness *witness = NULL;
        FUZZ_CALL(run, witness,
                  nfold_find_witness(run->context, &witness, &question, target, options));
        REQUIRE((witness != NULL) == (fewest < UINT32_MAX));
        REQUIRE(!witness || !options || fuzz_witness_terms(witness) == fewest);
        nfold_witness_free(witness);
    }
}

void fuzz_frobenius(fuzz_run *run) {
    nfold_context *context = run->context;
    REQUIRE_OK(context, nfold_context_set_algorithm(context, NFOLD_ALGORITHM_AUTO));
    int64_t generators[MOST_GENERATORS];
    size_t count = fuzz_below(&run->input, MOST_GENERATORS + 1);
    uint64_t least = fuzz_below(&run->input, LARGEST), gcd = 0;
    for (size_t i = 0; i < count; i++) {
        generators[i] = (int64_t)(least + fuzz_up_to(&run->input, LARGEST));
        if (fuzz_one_in(&run->input, 16))
            generators[i] = fuzz_one_in(&run->input, 2) ? 0 : generators[i] % 64;
        gcd = nf_gcd(gcd, (uint64_t)generators[i]);
    }
    fuzz_show_list("generators", generators, count);
    nfold_status status = gcd == 1 ? NFOLD_OK : NFOLD_ERROR_ARGUMENT;
    invariants got = {0};
    FUZZ_EXPECT(run, got, nfold_frobenius(context, &got.frobenius, &got.genus, generators, count),
                status);
    FUZZ_EXPECT(run, got, nfold_apery_set(context, &got.sums, &got.length, generators, count),
                status);
    if (gcd == 1) {
        ref_semigroup expected = ref_semigroup_of(generators, count);
        REQUIRE(got.frobenius == expected.frobenius && got.genus == expected.genus);
        REQUIRE(got.sums && got.length == expected.length);
        REQUIRE(memcmp(got.sums, expected.apery, got.length * sizeof *got.sums) == 0);
        free(expected.apery);
    }
    nfold_array_free(got.sums);
    check_target(run, generators, count);
}
