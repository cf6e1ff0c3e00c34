/* Many jobs spend longer on page faults than on sums, so the start of malloc's heap is put on huge
 * pages and is never handed back. A library may not do this to its host; a program may. */
#include "cli.h"

#ifdef __GLIBC__
#include <malloc.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { HEAP_BYTES = 256 << 20, HUGE_PAGE = 2 << 20, GLIBC_TOP_PAD = 128 << 10, PROBE = 100 << 10 };

void prepare_heap(void) {
    static void *volatile held[3]; /* for good, so that later blocks start on a huge page */
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur != RLIM_INFINITY)
        return;
    char *start = sbrk(0);
    mallopt(M_TOP_PAD, HEAP_BYTES);
    held[0] = malloc(PROBE);
    held[1] = malloc(PROBE);
    mallopt(M_TOP_PAD, GLIBC_TOP_PAD);
    char *end = sbrk(0), *next = (char *)held[1] + PROBE;
    if (!held[1] || end - start < HEAP_BYTES)
        return;
    mallopt(M_TRIM_THRESHOLD, 2 * HEAP_BYTES);
    size_t skip = -(uintptr_t)next % HUGE_PAGE;
    madvise(next + skip, (size_t)(end - next) - skip, MADV_HUGEPAGE);
    held[2] = malloc(skip);
}
#else
void prepare_heap(void) {}
#endif
