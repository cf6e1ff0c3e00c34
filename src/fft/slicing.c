#include "fft/slicing.h"

#include "base/fft_costs.h"

enum {
    LEAST_POINTS = NF_BAND * NF_TILE_REALS,
    CYCLIC_BLOCKS = 16, /* or more, since a cyclic product takes one more slice */
    SHRUNK_BLOCKS = 4,
    NARROW_BITS = 29, /* which the scale and the sign make 32 */
    NARROW_BITS_SHRUNK = 5
};

static void cut(nf_slicing *slicing, uint64_t length, unsigned blocks, bool shrink) {
    while (blocks < NF_BAND && length / blocks > (shrink ? LEAST_POINTS : NF_FFT_SLICE_POINTS))
        blocks *= 2;
    slicing->blocks = blocks;
    slicing->layout = nf_layout_for(nf_ceil_div(length, blocks), NF_BAND);
}

nf_slicing nf_slicing_for(const nf_boolean_sum *sum, bool shrink) {
    nf_slicing slicing = {.factors = sum->square ? 1 : 2};
    uint64_t length = 64 * (sum->words[0] + sum->words[1]);
    if (sum->modulus && sum->modulus % LEAST_POINTS == 0 && sum->modulus < length) {
        cut(&slicing, sum->modulus, shrink ? SHRUNK_BLOCKS : CYCLIC_BLOCKS, shrink);
        slicing.cyclic = slicing.blocks * nf_layout_points(slicing.layout) == sum->modulus;
    }
    if (!slicing.cyclic)
        cut(&slicing, length, shrink ? SHRUNK_BLOCKS : 2, shrink);

    uint64_t reach[2];
    for (unsigned f = 0; f < 2; f++) {
        reach[f] = nf_ceil_div(64 * sum->words[f], nf_layout_points(slicing.layout));
        slicing.code_bytes[f] = 1U << nf_bit_length((reach[f] - 1) / 8);
    }
    /* A slice's coefficient is at most the number of pairs whose sum has one residue mod n. */
    uint64_t pairs = nf_min(sum->sizes[0] * reach[1], sum->sizes[1] * reach[0]);
    slicing.narrow = nf_bit_length(pairs) <= (shrink ? NARROW_BITS_SHRUNK : NARROW_BITS);
    return slicing;
}

double nf_slicing_cost(const nf_slicing *slicing) {
    uint64_t points = nf_slice_count(slicing) * nf_layout_points(slicing->layout);
    return (slicing->factors + 1) * (double)points * nf_point_cost(points);
}
