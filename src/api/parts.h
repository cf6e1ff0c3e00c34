/* The sums of a question in parts, for the public functions that may exceed the memory budget. */
#ifndef NFOLD_API_PARTS_H
#define NFOLD_API_PARTS_H

#include "window/parts.h"

/* nfold_sums_in_parts() for a question that has passed nf_enter_question(). */
nfold_status nf_sums_in_parts(nfold_context *context, nf_part_fn *visit, void *user,
                              const nfold_question *question);

#endif
