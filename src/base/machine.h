/* What the machine offers. */
#ifndef NFOLD_BASE_MACHINE_H
#define NFOLD_BASE_MACHINE_H

#include "base/context.h"

/* Whether the process is known never to have had a second thread. */
#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#define NF_ONE_THREAD __libc_single_threaded
#else
#define NF_ONE_THREAD false
#endif

nf_simd nf_simd_available(void);

/* The threads that can run at once, within the control group's quota. At least 1. */
unsigned nf_machine_processors(void);

/* The bytes that this process can still take without being killed or refused. Never 0. */
uint64_t nf_machine_memory(void);

/* The same two, measured afresh, with /proc and /sys under `root`: "" or a folder of mock files. */
uint64_t nf_measure_processors(const char *root);
uint64_t nf_measure_memory(const char *root);

#endif
