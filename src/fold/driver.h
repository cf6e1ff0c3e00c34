/* The default driver and its helpers. Parts lie in the domain; `trace` may be NULL. */
#ifndef NFOLD_FOLD_DRIVER_H
#define NFOLD_FOLD_DRIVER_H

#include "fold/trace.h"

/* The sum of the parts, depth first: `out` repeated with period *period (0 over the integers). */
nfold_status nf_drive(nfold_context *context, nf_part *out, uint64_t *period, const nf_part *parts,
                      size_t count, nf_domain domain, nf_trace *trace);

/* Reorders indices of parts so that partial sums stay compact. The first *leading of them promise a
 * period; once it is found, the rest are worth ordering again. */
nfold_status nf_order(nfold_context *context, uint64_t *indices, size_t *leading, size_t count,
                      const nf_part *parts, uint64_t modulus);

/* Sets *whole if a certificate of about sqrt(modulus) elements shows the sum to be all of Z_m. */
nfold_status nf_saturate(nfold_context *context, bool *whole, const nf_part *parts,
                         const uint64_t *indices, size_t count, uint64_t modulus, nf_trace *trace);

#endif
