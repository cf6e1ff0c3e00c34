/* Allocation under the context's budget. Blocks are reference-counted and remember their heap, so
 * they can be shared and freed without the context. Only the calling thread allocates. */
#ifndef NFOLD_BASE_MEMORY_H
#define NFOLD_BASE_MEMORY_H

#include "base/context.h"

/* Room for `count` items of `size` bytes (either may be 0), or NULL with the reason recorded: the
 * caller then returns NFOLD_ERROR_MEMORY. Blocks of 1 KiB or more are aligned to 64 bytes, and
 * large ones ask for huge pages. */
void *nf_alloc(nfold_context *context, uint64_t count, size_t size);
void *nf_alloc_zero(nfold_context *context, uint64_t count, size_t size);

/* Moves an unshared block (or NULL) to one of another size, keeping what fits. On failure returns
 * NULL and the old block stays valid. */
void *nf_resize(nfold_context *context, void *block, uint64_t count, size_t size);

/* Many small blocks in one allocation, which goes when the last of them does. The caller must make
 * exactly `blocks` inner blocks of it, at least one, and does not free it otherwise. */
void *nf_alloc_outer(nfold_context *context, uint64_t bytes, uint64_t blocks);

/* Makes a block with this many owners, `offset` bytes into an outer one, where it takes
 * nf_inner_footprint(size) bytes. Any thread may call this. */
void *nf_inner_block(void *outer, size_t offset, size_t size, uint64_t owners);
size_t nf_inner_footprint(size_t size);

/* Adds an owner, who calls nf_free() too. Both accept NULL. */
void nf_retain(void *block);
void nf_free(void *block);

/* For a block that owns others: true if the caller is its last owner, who then frees the contents
 * and calls nf_free(); otherwise the caller's share is given up. */
bool nf_let_go(void *block);

/* The bytes that were asked for; 0 for NULL. */
size_t nf_block_size(const void *block);

/* The bytes that the budget still allows. */
uint64_t nf_memory_left(nfold_context *context);

/* A heap is an allocator and its count of live bytes. It lives until it is closed and empty. */
struct nf_heap *nf_heap_open(nfold_allocate_fn allocate, nfold_release_fn release, void *user);
void nf_heap_close(struct nf_heap *heap);

#endif
