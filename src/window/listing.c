#include "window/listing.h"

#include "set/builder.h"

#include <string.h>

/* The elements of b that go with one of a. They only move down as that moves up. */
typedef struct {
    size_t begin, end;
} partners;

/* Returns the end of those that are to be used. */
static inline size_t advance(partners *p, const nf_listing *listing, size_t index) {
    const uint64_t *b = listing->b.data, x = listing->a.data[index];
    while (p->end > 0 && x + b[p->end - 1] > listing->last)
        p->end--;
    while (p->begin > 0 && x + b[p->begin - 1] >= listing->first)
        p->begin--;
    return nf_max(p->begin, listing->doubling ? nf_min(p->end, index + 1) : p->end);
}

nfold_status nf_listing_open(nfold_context *context, nf_listing *listing, const nfold_set *a,
                             const nfold_set *b, uint64_t first, uint64_t last) {
    *listing = (nf_listing){.first = first, .last = last};
    NF_TRY(nf_set_expand(context, &listing->a, a));
    NF_TRY(nf_set_expand(context, &listing->b, b));
    size_t length = listing->b.length;
    listing->doubling = listing->a.length == length &&
                        memcmp(listing->a.data, listing->b.data, length * sizeof(uint64_t)) == 0;
    partners p = {length, length};
    uint64_t least = last;
    for (size_t i = 0; i < listing->a.length; i++) {
        size_t end = advance(&p, listing, i);
        listing->pairs += nf_min(end - p.begin, UINT64_MAX - listing->pairs);
        if (end > p.begin)
            least = nf_min(least, listing->a.data[i] + listing->b.data[p.begin]);
    }
    listing->first = least;
    nf_count(context, NF_COUNT_WORK, listing->a.length + length);
    return nf_poll(context);
}

void nf_listing_close(nf_listing *listing) {
    nf_shape_free(&listing->a);
    nf_shape_free(&listing->b);
}

nfold_status nf_listing_sums(nfold_context *context, nf_shape *out, const nf_listing *listing) {
    nf_builder builder;
    NF_TRY(nf_builder_open(context, &builder, listing->pairs, listing->last - listing->first));
    nfold_status status = NFOLD_OK;
    nf_batch batch = {0};
    partners p = {listing->b.length, listing->b.length};
    for (size_t i = 0; status == NFOLD_OK && i < listing->a.length; i++) {
        size_t end = advance(&p, listing, i);
        uint64_t shift = listing->a.data[i] - listing->first;
        for (size_t j = p.begin; status == NFOLD_OK && j < end;) {
            size_t count = nf_min(end - j, NF_BATCH_SIZE - batch.count);
            for (size_t k = 0; k < count; k++)
                batch.values[batch.count + k] = listing->b.data[j + k] + shift;
            j += count;
            batch.count += count;
            if (batch.count == NF_BATCH_SIZE) {
                status = nf_builder_add(context, &builder, &batch);
                batch.count = 0;
            }
        }
    }
    if (status == NFOLD_OK)
        status = nf_builder_add(context, &builder, &batch);
    nf_count(context, NF_COUNT_WORK, listing->pairs);
    return nf_builder_close(context, out, &builder, status);
}
