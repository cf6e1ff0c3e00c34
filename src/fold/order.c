/* The order of the summands. Fine sets go before coarse ones, whose gaps their sum can then bridge;
 * but sets that may fill a subgroup go first of all, since a period shrinks everything else, and a
 * few that would only spoil the others' common stride go last. */
#include "fold/driver.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

enum { CLASS_BITS = 6, STRIDE_SAMPLES = 8, MOST_MISFITS = 64 };

/* Sorts by subgroup, smallest first, and then by mean step; with modulus 0 by mean step alone. */
static nfold_status sort_parts(nfold_context *context, uint64_t *indices, size_t count,
                               const nf_part *parts, uint64_t modulus) {
    uint64_t mask = 0;
    for (size_t i = 0; i < count; i++)
        mask |= indices[i];
    mask = (1ULL << nf_bit_length(mask)) - 1;
    for (size_t i = 0; i < count; i++) {
        const nf_part *part = &parts[indices[i]];
        uint64_t class = modulus ? 63 - nf_bit_length(nf_gcd(modulus, part->stride)) : 0, bits;
        double step = (double)nf_part_span(part) / (double)nf_max(part->shape.size - 1, 1);
        memcpy(&bits, &step, sizeof bits); /* non-negative doubles order as their bits do */
        indices[i] |= class << (64 - CLASS_BITS) | (bits >> CLASS_BITS & ~mask);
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

/* The classes modulo `stride` <= 64 that the part reaches from those in `classes`, as bits. */
static uint64_t reach_classes(uint64_t classes, const nf_part *part, uint64_t stride) {
    uint64_t reached = 0, elements[64];
    size_t count = nf_shape_elements(elements, 64, &part->shape, 0);
    for (size_t i = 0; i < count; i++) {
        uint64_t shift = elements[i] * part->stride % stride;
        reached |= classes << shift | classes >> 1 >> (stride - 1 - shift);
    }
    return reached & UINT64_MAX >> (64 - stride);
}

/* If all but a few parts share a stride, and those few cannot reach every class modulo it, then no
 * long run will form: the others are best added under their stride first. */
static void defer_misfits(uint64_t *indices, size_t count, const nf_part *parts) {
    uint64_t stride = 0, classes = 1, misfits[MOST_MISFITS];
    for (size_t i = 0; i < STRIDE_SAMPLES; i++)
        stride = nf_gcd(parts[indices[count * (2 * i + 1) / STRIDE_SAMPLES / 2]].stride, stride);
    double choices = 1, reach = 1;
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        const nf_part *part = &parts[indices[i]];
        if (part->stride % stride == 0)
            continue;
        choices *= (double)part->shape.size;
        reach += (double)nf_part_span(part);
        if (stride <= 64) {
            classes = reach_classes(classes, part, stride);
            choices = __builtin_popcountll(classes);
        }
        if (fmin(choices, reach) >= (double)stride ||
            ++found > nf_min(count / STRIDE_SAMPLES, MOST_MISFITS))
            return;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (parts[indices[i]].stride % stride == 0)
            indices[kept++] = indices[i];
        else
            misfits[i - kept] = indices[i];
    memcpy(indices + kept, misfits, found * sizeof *indices);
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
    if (count - *leading >= STRIDE_SAMPLES)
        defer_misfits(indices + *leading, count - *leading, parts);
    return NFOLD_OK;
}
