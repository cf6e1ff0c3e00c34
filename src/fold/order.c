/* Fine sets go before coarse ones, whose gaps their sum can then bridge; but sets that may fill a
 * subgroup go first of all, since a period shrinks everything else. */
#include "fold/order.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

enum {
    SUBGROUP_BITS = 6,
    SPREAD_FROM = 64,
    SPREAD_GAP = 7,   /* the least mean distance between neighbouring steps, for spreading... */
    SAMPLE_GAP = 3,   /* ...and for a sample, whose sum is not kept */
    SAMPLE_SHARE = 4, /* summands for each one in a sample */
    LEAST_SAMPLE = 32
};

/* The widest that the first summands' sum may become by spreading: it is then held as bits. */
#define SPREAD_RANGE 0x1p31

static double mean_step(const nf_part *part) {
    return (double)nf_part_span(part) / (double)nf_max(part->shape.size - 1, 1);
}

/* Sorts by subgroup, smallest first, and then by mean step; with modulus 0 by mean step alone.
 * Each index is sorted with its key in the bits above it. The key overwrites none of the index, so
 * the result is a permutation however coarse the keys are. */
static nfold_status sort_parts(nfold_context *context, uint64_t *indices, size_t count,
                               const nf_part *parts, uint64_t modulus) {
    uint64_t mask = 0;
    for (size_t i = 0; i < count; i++)
        mask |= indices[i];
    NF_CHECK(nf_bit_length(mask) <= 64 - SUBGROUP_BITS); /* as the parts fit in memory */
    mask = (1ULL << nf_bit_length(mask)) - 1;
    for (size_t i = 0; i < count; i++) {
        const nf_part *part = &parts[indices[i]];
        uint64_t order = modulus ? 63 - nf_bit_length(nf_gcd(modulus, part->stride)) : 0, bits;
        double step = mean_step(part);
        memcpy(&bits, &step, sizeof bits); /* non-negative doubles order as their bits do */
        indices[i] |= order << (64 - SUBGROUP_BITS) | (bits >> SUBGROUP_BITS & ~mask);
    }
    NF_TRY(nf_sort(context, indices, count));
    for (size_t i = 0; i < count; i++)
        indices[i] &= mask;
    return NFOLD_OK;
}

/* The longest prefix that lies in a proper subgroup, with the reach and the choices to fill it. */
static size_t promising_prefix(const uint64_t *indices, size_t count, const nf_part *parts,
                               uint64_t modulus) {
    uint64_t generator = modulus;
    double reach = 0, choices = 1;
    size_t prefix = 0;
    for (size_t i = 0; i < count; i++) {
        const nf_part *part = &parts[indices[i]];
        generator = nf_gcd(part->stride, generator);
        if (generator == 1)
            break;
        reach += (double)nf_part_span(part);
        choices = fmin(choices * (double)part->shape.size, 0x1p64);
        if (reach + (double)generator >= 0.999 * (double)modulus &&
            choices * (double)generator >= 0.999 * (double)modulus)
            prefix = i + 1;
    }
    return prefix;
}

/* The finest summands leave the shortest ends, but if they are all alike their sums come in
 * clusters, and a run is slow to form. So every other one of the first quarter changes places with
 * a random summand up to twice as coarse. But if the steps are nearly consecutive numbers, each
 * cluster is a run, which that would break up. */
static void spread(nfold_context *context, uint64_t *indices, size_t count, const nf_part *parts) {
    size_t pool = nf_min(count / 4, SPREAD_FROM);
    double finest = mean_step(&parts[indices[0]]), step = mean_step(&parts[indices[pool]]);
    bool alike =
        pool == SPREAD_FROM && finest + SPREAD_GAP * SPREAD_FROM <= step && step < 2 * finest;
    if (!nf_try_shortcut(context, NF_SHORTCUT_SPREAD, alike && step * SPREAD_FROM < SPREAD_RANGE))
        return;
    nf_took_shortcut(context, NF_SHORTCUT_SPREAD);
    while (pool < count && mean_step(&parts[indices[pool]]) <= 2 * step)
        pool++;
    uint64_t state = 0;
    for (size_t i = 1; i < nf_min(count / 4, pool); i += 2) {
        uint64_t *other = &indices[i + nf_random_next(&state) % (pool - i)], index = *other;
        *other = indices[i];
        indices[i] = index;
    }
}

nfold_status nf_order(nfold_context *context, uint64_t *indices, size_t *leading, size_t count,
                      const nf_part *parts, uint64_t modulus) {
    *leading = 0;
    if (count < 3)
        return NFOLD_OK;
    if (modulus) {
        NF_TRY(sort_parts(context, indices, count, parts, modulus));
        *leading = promising_prefix(indices, count, parts, modulus);
    }
    NF_TRY(sort_parts(context, indices + *leading, count - *leading, parts, 0));
    if (*leading < count)
        spread(context, indices + *leading, count - *leading, parts);
    return NFOLD_OK;
}

/* The finest summand is always taken, and does not say what the others are like: at an end of a
 * long run it is the sum so far. */
size_t nf_sample_alike(const nfold_context *context, nf_part *sample, const uint64_t *indices,
                       size_t count, const nf_part *parts, uint64_t limit) {
    uint64_t least = parts[indices[2]].stride, greatest = least, state = 0;
    size_t alike = 0, size = 0;
    double span = 0;
    sample[size++] = parts[indices[0]];
    for (size_t i = 1; i < count; i++) {
        const nf_part *part = &parts[indices[i]];
        if (part->stride / 2 > least || part->stride > limit)
            continue;
        alike++;
        greatest = nf_max(greatest, part->stride);
        if (nf_random_next(&state) % SAMPLE_SHARE == 0) {
            sample[size++] = *part;
            span += (double)nf_part_span(part);
        }
    }
    bool pays = size >= LEAST_SAMPLE && greatest - least >= SAMPLE_GAP * alike &&
                least <= limit / 2 && (double)limit < fmin(span / 2, SPREAD_RANGE);
    return size < count && (pays || (context->tuning.shrink && limit <= INT64_MAX)) ? size : 0;
}
