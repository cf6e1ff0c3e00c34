#include "base/floating.h"

#ifdef __x86_64__
#include <xmmintrin.h>

/* The control registers as the System V ABI starts a process. */
enum { SSE_DEFAULT = 0x1F80, SSE_RAISED_FLAGS = 0x3F, X87_DEFAULT = 0x37F };

/* Saving the whole environment would take as long as a small sum. The x87 unit counts because the
 * C library converts between text and doubles in its rounding mode. */
static bool is_surely_default(void) {
    unsigned short x87;
    __asm__ volatile("fnstcw %0" : "=m"(x87));
    return x87 == X87_DEFAULT && (_mm_getcsr() & ~(unsigned)SSE_RAISED_FLAGS) == SSE_DEFAULT;
}
#else
static bool is_surely_default(void) { return false; }
#endif

nf_float_mode nf_float_enter(void) {
    nf_float_mode host = {.changed = !is_surely_default()};
    if (host.changed) {
        (void)fegetenv(&host.saved);
        (void)fesetenv(FE_DFL_ENV);
    }
    return host;
}

void nf_float_leave(nf_float_mode host) {
    if (host.changed)
        (void)fesetenv(&host.saved);
}
