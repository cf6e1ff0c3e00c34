#include "subsets/items.h"

#include "base/sort.h"
#include "kernel/modular.h"

/* Fills a tally that has space for `count` values. Its counts serve as sort keys until then. */
static nfold_status gather(nfold_context *context, nf_tally *tally, const int64_t *items,
                           size_t count) {
    uint64_t *keys = tally->counts;
    int64_t least = 0;
    for (size_t i = 0; i < count && !tally->modulus; i++)
        least = items[i] < least ? items[i] : least;
    for (size_t i = 0; i < count; i++)
        keys[i] = tally->modulus ? nf_residue(items[i], tally->modulus)
                                 : (uint64_t)items[i] - (uint64_t)least;
    NF_TRY(nf_sort(context, keys, count));
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && keys[end] == keys[first])
            end++;
        tally->values[tally->size] = (int64_t)((nf_i128)keys[first] + least);
        tally->counts[tally->size++] = end - first;
    }
    return NFOLD_OK;
}

nfold_status nf_tally_make(nfold_context *context, nf_tally *out, const int64_t *items,
                           size_t count, uint64_t modulus) {
    nf_tally tally = {.values = nf_alloc(context, count, sizeof(int64_t)), .modulus = modulus};
    tally.counts = tally.values ? nf_alloc(context, count, sizeof(uint64_t)) : NULL;
    nfold_status status = tally.counts ? gather(context, &tally, items, count) : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK)
        *out = tally;
    else
        nf_tally_free(&tally);
    return status;
}

void nf_tally_free(nf_tally *tally) {
    nf_free(tally->values);
    nf_free(tally->counts);
}
