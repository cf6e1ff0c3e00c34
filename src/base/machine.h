/* What the machine offers. */
#ifndef NFOLD_BASE_MACHINE_H
#define NFOLD_BASE_MACHINE_H

#include "base/context.h"

nf_simd nf_simd_available(void);
unsigned nf_machine_processors(void);

/* The bytes that this process can use without being killed for it. */
uint64_t nf_machine_memory(void);

#endif
