#include "sums/sums.h"

#include "multiple/multiple.h"
#include "subsets/subsets.h"
#include "terms/terms.h"

nfold_status nf_sums(nfold_context *context, nfold_set **out, const nfold_question *question) {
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
