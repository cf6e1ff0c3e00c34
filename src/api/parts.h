/* The sums of a question in parts, for the public functions that may exceed the memory budget. */
#ifndef NFOLD_API_PARTS_H
#define NFOLD_API_PARTS_H

#include "base/question.h"

/* Borrows a part; `whole` says that it is known to be the only one. A failure ends the call. */
typedef nfold_status nf_part_fn(void *user, const nfold_set *part, bool whole);

/* nfold_sums_in_parts() for a question that has passed nf_enter_question(). */
nfold_status nf_sums_in_parts(nfold_context *context, nf_part_fn *visit, void *user,
                              const nfold_question *question);

#endif
