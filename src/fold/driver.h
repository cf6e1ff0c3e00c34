/* The default driver. Parts lie in the domain; `trace` may be NULL. */
#ifndef NFOLD_FOLD_DRIVER_H
#define NFOLD_FOLD_DRIVER_H

#include "fold/trace.h"

/* The sum of the parts, depth first: `out` repeated with period *period (0 over the integers).
 * With both a trace and a limit only the limit itself is sought, and `out` may lack other sums. */
nfold_status nf_drive(nfold_context *context, nf_part *out, uint64_t *period, const nf_part *parts,
                      size_t count, nf_domain domain, nf_trace *trace);

#endif
