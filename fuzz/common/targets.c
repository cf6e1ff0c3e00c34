#include "common/targets.h"

#include "base/question.h"

static bool is_semigroup(const nfold_question *q) {
    return !q->modulus && nf_asks(q, NFOLD_SUBSETS_UNBOUNDED) && !nf_asks(q, NFOLD_WITH_TERMS);
}

void fuzz_decode_target_question(fuzz_run *run, fuzz_choices *out, int64_t *limit) {
    fuzz_decode_choices(run, out, ~0U, 0);
    *limit = INT64_MAX;
    if (is_semigroup(&out->question) && fuzz_one_in(&run->input, 2)) {
        *limit = out->question.max;
        out->question.flags &= ~NFOLD_WITH_MAX;
        out->question.max = 0;
    }
}

static nf_i128 magnitude(int64_t x) { return x < 0 ? -(nf_i128)x : x; }

bool fuzz_has_answer(const fuzz_run *run, const fuzz_choices *choices) {
    const ref_question *r = &choices->reference;
    nf_i128 total = 0;
    for (size_t i = 0; i < r->count && !r->modulus; i++) {
        const ref_set *set = &r->summands[i];
        if (r->subsets)
            total +=
                magnitude(r->items[i]) * (r->unbounded ? r->most_terms + 1 : 1) * (1 + r->signs);
        else if (set->size > 0)
            total +=
                (magnitude(set->elements[0]) + magnitude(set->elements[set->size - 1])) * r->times;
    }
    nfold_status status = run->faults.status;
    if (status == NFOLD_ERROR_OVERFLOW && total > INT64_MAX)
        return false;
    if (status == NFOLD_ERROR_MEMORY && run->context->algorithm != NFOLD_ALGORITHM_AUTO)
        return false;
    REQUIRE_OK(run->context, status);
    return true;
}

/* Additive, so that neither the order of the terms nor their grouping into counts matters. */
static uint64_t term_print(size_t position, int64_t element, int64_t count) {
    uint64_t state = position;
    state = nf_random_next(&state) + (uint64_t)element;
    return nf_random_next(&state) * (uint64_t)count;
}

uint64_t fuzz_witness_print(const nfold_witness *witness) {
    uint64_t print = 0;
    size_t position;
    int64_t element, count;
    for (size_t i = 0; nfold_witness_signed_term(&position, &element, &count, witness, i); i++)
        print += term_print(position, element, count);
    return print;
}

uint64_t fuzz_choice_print(const ref_question *question, const ref_choice *choice) {
    uint64_t print = 0;
    for (size_t i = 0; i < choice->length; i++)
        print += question->subsets ? term_print(i, question->items[i], choice->values[i])
                                   : term_print(i % question->count, choice->values[i], 1);
    return print;
}

uint64_t fuzz_witness_terms(const nfold_witness *witness) {
    uint64_t terms = 0, count;
    size_t position;
    int64_t element;
    for (size_t i = 0; nfold_witness_term(&position, &element, &count, witness, i); i++)
        terms += count;
    return terms;
}
