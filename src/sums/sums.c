#include "sums/sums.h"

#include "multiple/multiple.h"
#include "subsets/subsets.h"
#include "sums/normal.h"
#include "terms/terms.h"

static nfold_status dispatch(nfold_context *context, nfold_set **out,
                             const nfold_question *question) {
    if (nf_asks(question, NFOLD_WITH_TERMS | NFOLD_SUBSETS_SIGNED))
        return nf_terms_sums(context, out, question);
    if (nf_asks(question, NFOLD_SUBSETS))
        return nf_subset_sums(context, out, question->items, question->count, question->modulus,
                              question->flags & (NFOLD_SUBSETS_NONEMPTY | NFOLD_SUBSETS_UNBOUNDED),
                              nf_question_max(question));
    nf_multiple multiple = {question->summands, question->count, question->modulus,
                            nf_question_times(question)};
    return nf_multiple_sum(context, out, &multiple, nf_question_max(question));
}

nfold_status nf_sums(nfold_context *context, nfold_set **out, const nfold_question *question) {
    nf_normal normal;
    nfold_status status = nf_normalise(context, &normal, question);
    if (status == NFOLD_OK && !normal.items && !normal.summands) /* only flags have changed */
        return dispatch(context, out, &normal.question);
    nfold_set *sums = NULL;
    if (status == NFOLD_OK)
        status = dispatch(context, &sums, &normal.question);
    if (status == NFOLD_OK)
        status = nf_normal_restore(context, out, &normal, sums);
    nfold_set_free(sums);
    nf_normal_free(&normal);
    return status;
}
