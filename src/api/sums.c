/* The public functions that give a whole set of sums. */
#include "api/question.h"
#include "base/floating.h"

nfold_status nfold_sums(nfold_context *context, nfold_set **out, const nfold_question *question) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter_question(context, out != NULL, question));
    return nf_answer(context, out, question);
}

/* For the functions that take a question's fields one by one. */
static nfold_status answer(nfold_context *context, nfold_set **out, nfold_question *question,
                           const int64_t *max) {
    NF_DEFAULT_FLOAT_MODE;
    if (max) {
        question->flags |= NFOLD_WITH_MAX;
        question->max = *max;
    }
    NF_TRY(nf_enter_question(context, out != NULL, question));
    return nf_answer(context, out, question);
}

nfold_status nfold_sum(nfold_context *context, nfold_set **out, nfold_set *const *summands,
                       size_t count, uint64_t modulus) {
    nfold_question question = {.modulus = modulus, .summands = summands, .count = count};
    return answer(context, out, &question, NULL);
}

nfold_status nfold_multiple(nfold_context *context, nfold_set **out, nfold_set *const *summands,
                            size_t count, uint64_t modulus, uint64_t times, const int64_t *max) {
    nfold_question question = {.flags = NFOLD_WITH_TIMES,
                               .modulus = modulus,
                               .summands = summands,
                               .count = count,
                               .times = times};
    return answer(context, out, &question, max);
}

nfold_status nfold_subset_sums(nfold_context *context, nfold_set **out, const int64_t *items,
                               size_t count, uint64_t modulus, unsigned flags, const int64_t *max) {
    if (context && flags & ~(NFOLD_SUBSETS_NONEMPTY | NFOLD_SUBSETS_UNBOUNDED))
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "unknown flags for subset sums");
    nfold_question question = {
        .flags = NFOLD_SUBSETS | flags, .modulus = modulus, .items = items, .count = count};
    return answer(context, out, &question, max);
}
