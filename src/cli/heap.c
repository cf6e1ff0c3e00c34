/* Many jobs spend longer on page faults than on sums, so the start of malloc's heap is put on huge
 * pages and is never handed back. A library may not do this to its host; a program may. */
#include "cli.h"

#ifdef __GLIBC__
#include <malloc.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { HEAP_BYTES = 256 << 20, HUGE_PAGE = 2 << 20, PROBE = 2 << 10 };
enum { GLIBC_TOP_PAD = 128 << 10, GLIBC_MMAP_MAX = 1 << 16 }; /* its defaults */

/* Makes malloc extend its heap, by asking for more than is left of it. That is 128 KiB at most by
 * default, but 2 MiB with the tunable glibc.malloc.hugetlb. */
static void extend_heap(size_t left) {
    mallopt(M_TRIM_THRESHOLD, 2 * HEAP_BYTES);
    mallopt(M_TOP_PAD, HEAP_BYTES);
    mallopt(M_MMAP_MAX, 0);
    void *volatile block = malloc(left);
    free(block);
    mallopt(M_MMAP_MAX, GLIBC_MMAP_MAX);
    mallopt(M_TOP_PAD, GLIBC_TOP_PAD);
}

void prepare_heap(void) {
    static char *volatile held[2]; /* for good, so that later blocks start on a huge page */
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur != RLIM_INFINITY)
        return;
    char *probe = held[0] = malloc(PROBE);
    uintptr_t left = (uintptr_t)sbrk(0) - (uintptr_t)probe;
    if (!probe || left > 2 * (uintptr_t)HUGE_PAGE) /* some other malloc */
        return;
    extend_heap(left);
    char *next = probe + PROBE, *end = sbrk(0);
    if (end - next < HEAP_BYTES)
        return;
    size_t skip = -(uintptr_t)next % HUGE_PAGE;
    madvise(next + skip, (size_t)(end - next) - skip, MADV_HUGEPAGE);
    held[1] = malloc(skip);
}
#else
void prepare_heap(void) {}
#endif
