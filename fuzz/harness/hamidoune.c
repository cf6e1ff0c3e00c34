/* Restricted sumsets too large for the reference, judged by the theorem of Dias da Silva and
 * Hamidoune and by two identities. */
#include "common/choices.h"
#include "harnesses.h"
#include "set/algebra.h"

enum { MOST_ELEMENTS = 400, MOST_WORK = 1 << 21, SAMPLES = 16 };

/* The sums of `terms` different elements; NULL if they overflow, or take more than a run has. */
static nfold_set *try_sums(fuzz_run *run, ref_set set, uint64_t modulus, uint64_t terms) {
    nfold_question question = {.flags = NFOLD_SUBSETS | NFOLD_WITH_TERMS,
                               .modulus = modulus,
                               .items = set.elements,
                               .count = set.size,
                               .least_terms = terms,
                               .most_terms = terms};
    fuzz_show_question(&question);
    nfold_set *sums = NULL;
    FUZZ_TRY(run, sums, nfold_sums(run->context, &sums, &question))
    if (!fuzz_gave_up(run) && (modulus || run->faults.status != NFOLD_ERROR_OVERFLOW))
        REQUIRE_OK(run->context, run->faults.status);
    return sums;
}

/* h of n different integers, or residues modulo a prime p, have at least min(p, h(n - h) + 1) sums.
 * Over the integers and for 2 <= h <= n - 2, only progressions have so few once n >= 5. */
static void require_bound(const nfold_set *sums, ref_set set, uint64_t modulus, uint64_t terms) {
    uint64_t bound = terms * (set.size - terms) + 1;
    if (modulus) {
        REQUIRE(!nf_is_prime(modulus) || nfold_set_size(sums) >= nf_min(modulus, bound));
        return;
    }
    REQUIRE(nfold_set_size(sums) >= bound);
    bool progression = true;
    for (size_t i = 2; i < set.size; i++)
        progression &= set.elements[i] - set.elements[i - 1] == set.elements[1] - set.elements[0];
    if (progression || (set.size >= 5 && terms >= 2 && terms + 2 <= set.size))
        REQUIRE(progression == (nfold_set_size(sums) == bound));
}

static void require_samples(fuzz_run *run, const nfold_set *sums, ref_set set, uint64_t modulus,
                            uint64_t terms) {
    fuzz_input noise = fuzz_noise(&run->input);
    for (int sample = 0; sample < SAMPLES; sample++) {
        nf_i128 total = 0;
        for (size_t i = 0, left = terms; left > 0; i++)
            if (fuzz_below(&noise, set.size - i) < left) {
                total += set.elements[i];
                left--;
            }
        REQUIRE(nfold_set_contains(sums, (int64_t)fuzz_residue(total, modulus)));
    }
}

/* Replaces *set, which may be NULL, by factor * set + shift; by NULL if memory is short. */
static void move(fuzz_run *run, nfold_set **set, int64_t factor, nf_i128 shift) {
    nfold_set *image = NULL;
    if (*set)
        REQUIRE(nf_set_affine(run->context, &image, *set, factor, shift) != NFOLD_ERROR_OVERFLOW);
    nfold_set_free(*set);
    *set = image;
}

/* The total, less the sums of the elements that are left out. */
static nfold_set *by_complement(fuzz_run *run, ref_set set, uint64_t modulus, uint64_t terms) {
    nf_i128 total = 0;
    for (size_t i = 0; i < set.size; i++)
        total += set.elements[i];
    nfold_set *sums = try_sums(run, set, modulus, set.size - terms);
    move(run, &sums, -1, total);
    return sums;
}

/* The sums without the last element, and those with it. */
static nfold_set *by_recurrence(fuzz_run *run, ref_set set, uint64_t modulus, uint64_t terms) {
    ref_set others = {set.elements, set.size - 1};
    nfold_set *without = try_sums(run, others, modulus, terms), *both = NULL;
    nfold_set *with = try_sums(run, others, modulus, terms - 1);
    move(run, &with, 1, set.elements[others.size]);
    if (with && without)
        REQUIRE(nf_set_union(run->context, &both, with, without) != NFOLD_ERROR_OVERFLOW);
    nfold_set_free(with);
    nfold_set_free(without);
    return both;
}

void fuzz_hamidoune(fuzz_run *run) {
    nfold_context *context = run->context;
    uint64_t modulus = fuzz_decode_modulus(run);
    if (modulus && !fuzz_one_in(&run->input, 4))
        modulus = nf_next_prime(nf_min(modulus, FUZZ_LAST_PRIME));
    fuzz_universe universe = fuzz_decode_universe(&run->input, modulus, MOST_ELEMENTS);
    ref_set set = fuzz_decode_elements(&run->input, &universe);
    uint64_t terms = set.size ? 1 + fuzz_up_to(&run->input, set.size - 1) : 0;
    run->faults.work_limit = context->tuning.shrink ? MOST_WORK / 16 : MOST_WORK;
    nfold_set *sums = terms ? try_sums(run, set, modulus, terms) : NULL;
    if (sums) {
        require_bound(sums, set, modulus, terms);
        require_samples(run, sums, set, modulus, terms);
        /* The second answer comes the default way, so that it also judges a forced method. */
        context->tuning = test_tuning();
        context->algorithm = NFOLD_ALGORITHM_AUTO;
        nfold_set *again =
            (fuzz_one_in(&run->input, 2) ? by_complement : by_recurrence)(run, set, modulus, terms);
        REQUIRE(!again || nfold_set_equal(sums, again));
        nfold_set_free(again);
    }
    nfold_set_free(sums);
    ref_free(&set);
}
