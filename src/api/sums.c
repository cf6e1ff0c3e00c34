/* The public functions that give a whole set of sums. */
#include "api/question.h"

nfold_status nfold_sums(nfold_context *context, nfold_set **out, const nfold_question *question) {
    NF_TRY(nf_enter_question(context, out != NULL, question));
    return nf_answer(context, out, question);
}
