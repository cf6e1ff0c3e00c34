/* The default driver and its helpers. Parts lie in the domain; `trace` may be NULL. */
#ifndef NFOLD_FOLD_DRIVER_H
#define NFOLD_FOLD_DRIVER_H

#include "fold/trace.h"

/* The sum of the parts, depth first: `out` repeated with period *period (0 over the integers).
 * With both a trace and a limit only the limit itself is sought, and `out` may lack other sums. */
nfold_status nf_drive(nfold_context *context, nf_part *out, uint64_t *period, const nf_part *parts,
                      size_t count, nf_domain domain, nf_trace *trace);

/* Reorders indices of parts so that partial sums stay compact. The first *leading of them promise a
 * period; once it is found, the rest are worth ordering again. */
nfold_status nf_order(nfold_context *context, uint64_t *indices, size_t *leading, size_t count,
                      const nf_part *parts, uint64_t modulus);

/* Looks for a certificate, of about sqrt(modulus) elements, that the indexed parts fill the
 * subgroup that they generate. Stores its generator in *period if so, and the modulus if not. */
nfold_status nf_saturate(nfold_context *context, uint64_t *period, const nf_part *parts,
                         const uint64_t *indices, size_t count, uint64_t modulus, nf_trace *trace);

/* Over the integers with no limit: adds all the indexed parts to `sum`, if it has a run that leaves
 * only the two ends to compute. *done says whether it had. */
nfold_status nf_ends_attempt(nfold_context *context, nf_part *sum, bool *done, const nf_part *parts,
                             const uint64_t *indices, size_t count);

#endif
