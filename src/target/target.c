#include "target/target.h"

#include "target/prepare.h"
#include "target/solve.h"

nfold_status nf_target_sum(nfold_context *context, bool *found, nf_i128 *sum,
                           const nfold_question *question, nf_goal goal) {
    nf_prepared prepared;
    nfold_status status = nf_prepare(context, &prepared, question);
    goal.first = goal.first > prepared.window.first ? goal.first : prepared.window.first;
    goal.last = goal.last < prepared.window.last ? goal.last : prepared.window.last;
    *found = false;
    if (status == NFOLD_OK && goal.first <= goal.last)
        status = nf_find_sum(context, found, sum, &prepared.choices, goal);
    nf_prepared_free(&prepared);
    return status;
}

nfold_status nf_target_witness(nfold_context *context, nfold_witness **out,
                               const nfold_question *question, int64_t target, bool fewest) {
    nf_prepared prepared;
    nf_term_list list = {0};
    bool found = false;
    nfold_status status = nf_prepare(context, &prepared, question);
    if (status == NFOLD_OK && target >= prepared.window.first && target <= prepared.window.last)
        status = fewest ? nf_find_fewest(context, &found, &list, &prepared.choices, target, false)
                        : nf_find_choice(context, &found, &list, &prepared.choices, target);
    if (status == NFOLD_OK && found)
        status = nf_prepared_witness(context, out, &prepared, &list, target);
    else if (status == NFOLD_OK)
        *out = NULL;
    nf_free(list.terms);
    nf_prepared_free(&prepared);
    return status;
}
