#include "subsets/weights.h"

#include "base/question.h"
#include "subsets/items.h"

nfold_status nf_weights_make(nfold_context *context, nf_weights *out, const int64_t *items,
                             size_t count, uint64_t modulus) {
    nf_tally tally;
    NF_TRY(nf_tally_make(context, &tally, items, count, modulus));
    uint64_t bundles = 0;
    for (size_t i = 0; i < tally.size; i++)
        bundles += nf_bit_length(tally.counts[i]);
    nf_weights weights = {.at = nf_alloc(context, bundles, sizeof *weights.at), .modulus = modulus};
    for (size_t i = 0; weights.at && i < tally.size; i++) {
        uint64_t item = nf_magnitude(tally.values[i]);
        for (uint64_t done = 0, copies; done < tally.counts[i]; done += copies) {
            copies = nf_min(done + 1, tally.counts[i] - done);
            weights.at[weights.count++] = modulus && copies > 1 ? nf_mul_mod(item, copies, modulus)
                                                                : nf_saturating_mul(item, copies);
        }
        if (tally.values[i] < 0)
            weights.negative = weights.count;
    }
    nf_tally_free(&tally);
    *out = weights;
    return weights.at ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

nf_i128 nf_weights_total(nf_weights weights) {
    nf_i128 total = 0;
    for (size_t i = 0; i < weights.count; i++)
        total += weights.at[i];
    return total;
}
