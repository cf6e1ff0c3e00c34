/* Every witness of a target, one at a time, as nfold.h describes it. The context's algorithm must
 * be the default. */
#ifndef NFOLD_TARGET_SEARCH_H
#define NFOLD_TARGET_SEARCH_H

#include "base/context.h"

nfold_status nf_search_new(nfold_context *context, nfold_search **out,
                           const nfold_question *question, int64_t target, bool fewest);
nfold_status nf_search_next(nfold_context *context, nfold_witness **out, nfold_search *search);
bool nf_search_is_endless(const nfold_search *search);
void nf_search_free(nfold_search *search);

#endif
