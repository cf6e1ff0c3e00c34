#include "sums/sums.h"

#include "terms/terms.h"

nfold_status nf_sums(nfold_context *context, nfold_set **out, const nfold_question *question) {
    if (nf_asks(question, NFOLD_WITH_TERMS | NFOLD_SUBSETS_SIGNED))
        return nf_terms_sums(context, out, question);
    if (nf_asks(question, NFOLD_SUBSETS))
        return nfold_subset_sums(context, out, question->items, question->count, question->modulus,
                                 question->flags &
                                     (NFOLD_SUBSETS_NONEMPTY | NFOLD_SUBSETS_UNBOUNDED),
                                 nf_question_max(question));
    if (!nf_asks(question, NFOLD_WITH_TIMES | NFOLD_WITH_MAX))
        return nfold_sum(context, out, question->summands, question->count, question->modulus);
    return nfold_multiple(context, out, question->summands, question->count, question->modulus,
                          nf_question_times(question), nf_question_max(question));
}
