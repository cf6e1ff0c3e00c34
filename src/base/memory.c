#include "base/memory.h"

#include "base/costs.h"
#include "base/machine.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* These do nothing without AddressSanitizer. */
#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, bytes) ((void)(start), (void)(bytes))
#define ASAN_UNPOISON_MEMORY_REGION(start, bytes) ((void)(start), (void)(bytes))
#endif

enum { LINE = 64, ALIGNED_FROM = 1024, HUGE_PAGE = 2 << 20 };

struct nf_heap {
    nfold_allocate_fn allocate; /* NULL for malloc */
    nfold_release_fn release;
    void *user;
    _Atomic uint64_t live; /* bytes, plus 1 while the heap is open */
};

typedef struct {
    _Alignas(max_align_t) struct nf_heap *heap; /* NULL for an inner block */
    void *base;                                 /* which has its outer block here */
    size_t size;
    _Atomic uint64_t owners;
} header;

/* Adds, modulo 2^64, and returns the new value. Locked instructions would be a third of a small
 * sum's time, so a process that has never had a second thread does without. */
static uint64_t add(_Atomic uint64_t *counter, uint64_t amount) {
    if (!NF_ONE_THREAD)
        return atomic_fetch_add_explicit(counter, amount, memory_order_acq_rel) + amount;
    uint64_t value = atomic_load_explicit(counter, memory_order_relaxed) + amount;
    atomic_store_explicit(counter, value, memory_order_relaxed);
    return value;
}

static header *header_of(const void *block) { return (header *)block - 1; }

/* An empty block gets a byte, or its address would lie outside it and leak checkers would lose it.
 */
static uint64_t footprint(uint64_t size) {
    return nf_max(size, 1) + sizeof(header) + (size >= ALIGNED_FROM ? LINE : 0);
}

struct nf_heap *nf_heap_open(nfold_allocate_fn allocate, nfold_release_fn release, void *user) {
    struct nf_heap *heap = malloc(sizeof *heap);
    if (heap) {
        heap->allocate = allocate;
        heap->release = release;
        heap->user = user;
        atomic_init(&heap->live, 1);
    }
    return heap;
}

static void give_back(struct nf_heap *heap, uint64_t bytes) {
    if (add(&heap->live, -bytes) == 0)
        free(heap);
}

void nf_heap_close(struct nf_heap *heap) { give_back(heap, 1); }

static uint64_t live_bytes(const nfold_context *context) {
    return atomic_load_explicit(&context->heap->live, memory_order_relaxed) - 1;
}

uint64_t nf_memory_left(nfold_context *context) {
    if (!context->budget)
        context->budget = nf_machine_memory();
    return context->budget - nf_min(context->budget, live_bytes(context));
}

/* Gives both sizes in the largest unit in which they are not tiny and do not look the same. */
static void *refuse_over_budget(nfold_context *context, double wanted) {
    double needed = (double)live_bytes(context) + wanted, budget = (double)context->budget;
    static const struct {
        const char *name;
        double bytes;
        int places;
    } UNITS[] = {{"MiB", 1 << 20, 1}, {"KiB", 1 << 10, 1}, {"bytes", 1, 0}};
    size_t u = 0;
    while (UNITS[u].places && (budget < UNITS[u].bytes || needed - budget < UNITS[u].bytes / 8))
        u++;
    nf_explain(context, "out of memory: this needs at least %.*f %s, and the budget is %.*f %s",
               UNITS[u].places, needed / UNITS[u].bytes, UNITS[u].name, UNITS[u].places,
               budget / UNITS[u].bytes, UNITS[u].name);
    return NULL;
}

static void *refuse_as_unavailable(nfold_context *context, double wanted) {
    nf_explain(context, "out of memory: could not allocate %.0f bytes", wanted);
    return NULL;
}

/* Faults on small pages cost more than most passes over a block, so a large one is given whole huge
 * pages: the padding is address space, and at most one page of it is ever touched. */
static char *from_malloc(void **base, size_t bytes, bool zero, bool huge) {
    size_t whole = nf_ceil_div(bytes, HUGE_PAGE) * HUGE_PAGE,
           padded = huge ? whole + HUGE_PAGE : bytes;
    char *start = *base = zero ? calloc(1, padded) : malloc(padded);
    if (!huge)
        return start;
    if (!start)
        return from_malloc(base, bytes, zero, false);
    start += -(uintptr_t)start % HUGE_PAGE;
#ifdef MADV_HUGEPAGE
    (void)madvise(start, whole, MADV_HUGEPAGE);
#endif
    return start;
}

static void *allocate(nfold_context *context, uint64_t count, size_t item, bool zero) {
    struct nf_heap *heap = context->heap;
    uint64_t size = nf_saturating_mul(count, item), left = nf_memory_left(context);
    if (size > PTRDIFF_MAX / 2) {
        double wanted = (double)count * (double)item;
        return size > left ? refuse_over_budget(context, wanted)
                           : refuse_as_unavailable(context, wanted);
    }
    size_t bytes = footprint(size);
    if (bytes > left)
        return refuse_over_budget(context, (double)bytes);
    bool cleared = zero && !heap->allocate && size >= NF_FRESH_PAGES_FROM;
    bool huge = size >= NF_HUGE_PAGE_FROM && left - bytes >= NF_HUGE_PAGE_ROOM;
    void *base;
    char *block = heap->allocate ? base = heap->allocate(heap->user, bytes)
                                 : from_malloc(&base, bytes, cleared, huge);
    if (!block)
        /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): no block means no base */
        return refuse_as_unavailable(context, (double)bytes);

    char *end = block + bytes;
    block += sizeof(header);
    if (size >= ALIGNED_FROM)
        block += -(uintptr_t)block % LINE;
    /* What the alignment leaves over would hide a short overrun. */
    ASAN_POISON_MEMORY_REGION(block + size, (size_t)(end - block) - size);
    header *head = header_of(block);
    head->heap = heap;
    head->base = base;
    head->size = size;
    atomic_init(&head->owners, 1);
    if (zero && !cleared)
        memset(block, 0, size);

    uint64_t live = add(&heap->live, bytes) - 1;
    uint64_t *peak = &context->counters[NF_COUNT_PEAK_MEMORY];
    *peak = nf_max(*peak, live);
    return block;
}

void *nf_alloc(nfold_context *context, uint64_t count, size_t size) {
    return allocate(context, count, size, false);
}

void *nf_alloc_zero(nfold_context *context, uint64_t count, size_t size) {
    return allocate(context, count, size, true);
}

void *nf_resize(nfold_context *context, void *block, uint64_t count, size_t size) {
    void *moved = nf_alloc(context, count, size);
    if (moved && block) {
        memcpy(moved, block, nf_min(nf_block_size(block), nf_block_size(moved)));
        nf_free(block);
    }
    return moved;
}

void *nf_alloc_outer(nfold_context *context, uint64_t bytes, uint64_t blocks) {
    void *outer = nf_alloc(context, bytes, 1);
    if (outer)
        atomic_init(&header_of(outer)->owners, blocks);
    return outer;
}

void *nf_inner_block(void *outer, size_t offset, size_t size, uint64_t owners) {
    header *head = (header *)((char *)outer + offset);
    head->heap = NULL;
    head->base = outer;
    head->size = size;
    atomic_init(&head->owners, owners);
    return head + 1;
}

size_t nf_inner_footprint(size_t size) {
    return sizeof(header) + nf_ceil_div(size, _Alignof(header)) * _Alignof(header);
}

void nf_retain(void *block) {
    if (block)
        add(&header_of(block)->owners, 1);
}

bool nf_let_go(void *block) {
    _Atomic uint64_t *owners = &header_of(block)->owners;
    if (atomic_load_explicit(owners, memory_order_acquire) == 1)
        return true;
    if (add(owners, UINT64_MAX) > 0)
        return false;
    atomic_store_explicit(owners, 1, memory_order_relaxed);
    return true;
}

void nf_free(void *block) {
    if (!block || !nf_let_go(block))
        return;
    header *head = header_of(block);
    struct nf_heap *heap = head->heap;
    if (!heap) {
        nf_free(head->base);
        return;
    }
    size_t bytes = footprint(head->size);
    ASAN_UNPOISON_MEMORY_REGION(head->base, heap->release ? bytes : 0);
    if (heap->release)
        heap->release(heap->user, head->base, bytes);
    else
        free(head->base);
    give_back(heap, bytes);
}

size_t nf_block_size(const void *block) { return block ? header_of(block)->size : 0; }
