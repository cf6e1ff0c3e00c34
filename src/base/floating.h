/* Floating-point arithmetic as IEEE 754 defines it, whatever the host program or its build prefers.
 * Include this wherever an answer rests on that. */
#ifndef NFOLD_BASE_FLOATING_H
#define NFOLD_BASE_FLOATING_H

#include <fenv.h>
#include <stdbool.h>

/* ---- The compiler ----
 *
 * A compiler that may reassociate turns (x + c) - c into x, which removes a rounding together with
 * the check on it, and one that may assume finite numbers removes the tests for overflow.
 * cmake/flags.cmake undoes such flags. Any other build stops here. */

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) ||           \
    (defined(__GCC_IEC_559) && __GCC_IEC_559 == 0)
#error "nfold needs IEEE 754 arithmetic: compile it without -ffast-math, -Ofast and their parts"
#endif

#if __FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0
#error "nfold needs IEEE 754 arithmetic: compile it without -mfpmath=387"
#endif

/* clang has no macro for the parts of -ffast-math. On x86-64 it refuses this pragma under those
 * that change roundings; the last two pragmas undo what remains. */
#ifdef __clang__
#ifdef __x86_64__
#pragma float_control(except, on, push) /* nfold needs IEEE 754 arithmetic: see above */
#pragma float_control(pop)
#pragma float_control(precise, on)
#endif
#pragma clang fp reassociate(off) contract(off)
#endif

/* ---- The processor ----
 *
 * A host's thread may round in another direction, flush subnormal numbers to zero (as any program
 * linked with -ffast-math does) or trap on exceptions. nfold computes in the default mode, which
 * the threads that it starts inherit. */

typedef struct {
    bool changed;
    fenv_t saved; /* if changed */
} nf_float_mode;

/* Sets the default mode, and returns what nf_float_leave() needs to restore the host's. */
nf_float_mode nf_float_enter(void);
void nf_float_leave(nf_float_mode host);

static inline void nf_float_leave_scope(const nf_float_mode *host) {
    if (host->changed)
        nf_float_leave(*host);
}

/* A declaration: the default mode holds from here to the end of the block. */
#define NF_DEFAULT_FLOAT_MODE                                                                      \
    __attribute__((cleanup(nf_float_leave_scope), unused)) const nf_float_mode nf_host_mode =      \
        nf_float_enter()

#endif
