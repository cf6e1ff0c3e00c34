/* Showing that a sum is a whole subgroup without computing it. */
#ifndef NFOLD_FOLD_SATURATE_H
#define NFOLD_FOLD_SATURATE_H

#include "fold/trace.h"

/* Looks for a certificate, of about sqrt(modulus) elements, that the indexed parts fill the
 * subgroup that they generate. Stores its generator in *period if so, and the modulus if not.
 * `trace` may be NULL. */
nfold_status nf_saturate(nfold_context *context, uint64_t *period, const nf_part *parts,
                         const uint64_t *indices, size_t count, uint64_t modulus, nf_trace *trace);

#endif
