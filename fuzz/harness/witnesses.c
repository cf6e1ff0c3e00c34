/* All witnesses of a target against the reference: each of them, and each just once. */
#include "base/sort.h"
#include "common/targets.h"
#include "harnesses.h"
#include "spec/targets.h"

#include <stdlib.h>

/* Listing more than this many would only slow the fuzzer down. */
enum { MOST_LISTED = 200, MOST_CHOICES = 4 * FUZZ_MOST_CHOICES };

typedef struct {
    const ref_question *question;
    uint64_t most_terms;
    uint64_t prints[MOST_CHOICES];
    size_t count;
} listing;

static void collect(void *user, const ref_choice *choice) {
    listing *l = user;
    REQUIRE(l->count < MOST_CHOICES);
    if (choice->terms <= l->most_terms)
        l->prints[l->count++] = fuzz_choice_print(l->question, choice);
}

/* An endless list comes by increasing number of terms, and is cut where the reference ends. */
static nfold_status list_all(nfold_context *context, listing *out, const fuzz_choices *c,
                             int64_t target, unsigned options, bool endless) {
    nfold_search *search;
    NF_TRY(nfold_search_new(context, &search, &c->question, target, options));
    REQUIRE(nfold_search_is_endless(search) == endless);
    nfold_status status = NFOLD_OK;
    out->count = 0;
    for (bool more = true; more && out->count < MOST_LISTED;) {
        nfold_witness *witness = NULL;
        status = nfold_search_next(context, &witness, search);
        REQUIRE(witness || status != NFOLD_OK || !endless);
        more = witness && !(endless && fuzz_witness_terms(witness) > c->reference.most_terms);
        if (more)
            out->prints[out->count++] = fuzz_witness_print(witness);
        nfold_witness_free(witness);
    }
    nfold_search_free(search);
    return status;
}

static void sort_prints(listing *l) {
    uint64_t *scratch = test_allocate(l->count, sizeof *scratch);
    nf_sort_with(l->prints, scratch, l->count);
    free(scratch);
}

void fuzz_witnesses(fuzz_run *run) {
    fuzz_choices c;
    int64_t limit;
    fuzz_decode_target_question(run, &c, &limit);
    int64_t target = fuzz_decode_near_sum(&run->input, &c);
    target = target < limit ? target : limit;
    unsigned options = c.reference.subsets && fuzz_one_in(&run->input, 4) ? NFOLD_FEWEST : 0;
    fuzz_show_list("target, options", (int64_t[]){target, options}, 2);

    listing *expected = test_allocate(2, sizeof *expected), *got = expected + 1;
    expected->question = &c.reference;
    expected->most_terms = options ? ref_fewest_terms(&c.reference, target) : UINT64_MAX;
    ref_each_witness(&c.reference, target, collect, expected);
    bool endless = c.endless && !options && expected->count > 0;
    FUZZ_TRY(run, options, list_all(run->context, got, &c, target, options, endless))
    if (fuzz_has_answer(run, &c)) {
        sort_prints(expected);
        sort_prints(got);
        REQUIRE(got->count == nf_min(expected->count, MOST_LISTED));
        REQUIRE(nf_unique(got->prints, got->count) == got->count);
        for (size_t i = 0; i < got->count; i++) {
            size_t place = nf_lower_bound(expected->prints, expected->count, got->prints[i]);
            REQUIRE(place < expected->count && expected->prints[place] == got->prints[i]);
        }
    }
    free(expected);
    fuzz_free_choices(&c);
}
