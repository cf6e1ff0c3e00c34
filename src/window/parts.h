/* A set of sums that exceeds the memory budget, window by window. */
#ifndef NFOLD_WINDOW_PARTS_H
#define NFOLD_WINDOW_PARTS_H

#include "base/question.h"

/* Borrows a part; `whole` says that it is known to be the only one. A failure ends the call. */
typedef nfold_status nf_part_fn(void *user, const nfold_set *part, bool whole);

/* For a question whose sums have just been refused for lack of memory. If it is hopeless in parts
 * too, that refusal stands, and nothing is delivered. */
nfold_status nf_sums_by_windows(nfold_context *context, nf_part_fn *visit, void *user,
                                const nfold_question *question);

#endif
