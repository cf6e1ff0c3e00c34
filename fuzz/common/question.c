#include "common/question.h"

static void require_terms(const nfold_witness *witness, const fuzz_question *q, int64_t target) {
    REQUIRE(witness != NULL);
    REQUIRE(nfold_witness_size(witness) > 0 || !(q->flags & NFOLD_SUBSETS_NONEMPTY));
    nf_i128 total = 0;
    size_t next = 0, position;
    int64_t element;
    uint64_t copies;
    for (size_t i = 0; nfold_witness_term(&position, &element, &copies, witness, i); i++) {
        REQUIRE(position >= next && position < q->count && element == q->items[position]);
        REQUIRE(copies == 1 || (copies > 1 && q->flags & NFOLD_SUBSETS_UNBOUNDED));
        total += fuzz_residue((nf_i128)element * copies, q->modulus);
        next = position + 1;
    }
    REQUIRE(fuzz_residue(total, q->modulus) == fuzz_residue(target, q->modulus));
}

static void require_witness(fuzz_run *run, const fuzz_question *q, const nfold_set *sums) {
    int64_t target = fuzz_decode_target(&run->input, sums, q->max);
    nfold_witness *witness = NULL;
    FUZZ_TRY(run, witness,
             nfold_subset_witness(run->context, &witness, q->items, q->count, q->modulus, q->flags,
                                  target))
    /* A witness has no cap, so its sums may overflow where the capped ones do not. */
    if (q->max && run->faults.status == NFOLD_ERROR_OVERFLOW)
        return;
    REQUIRE_OK(run->context, run->faults.status);
    if (nfold_set_contains(sums, target))
        require_terms(witness, q, target);
    else
        REQUIRE(witness == NULL);
    nfold_witness_free(witness);
}

void fuzz_require_subset_sums(fuzz_run *run, const fuzz_question *q, const ref_set *expected) {
    FUZZ_SHOW(q->modulus);
    fuzz_show_list("items", q->items, q->count);
    fuzz_show_list("flags, max", (int64_t[]){q->flags, q->cap}, q->max ? 2 : 1);
    nfold_set *sums = NULL;
    FUZZ_EXPECT(
        run, sums,
        nfold_subset_sums(run->context, &sums, q->items, q->count, q->modulus, q->flags, q->max),
        expected ? NFOLD_OK : NFOLD_ERROR_OVERFLOW);
    if (expected) {
        test_require_set(sums, *expected, q->modulus);
        require_witness(run, q, sums);
    }
    nfold_set_free(sums);
}
