#include "kernel/levels.h"

void nf_levels_start(nf_levels *levels, uint64_t *sizes, size_t count, uint64_t guess) {
    NF_CHECK(count > 0 && nf_are_sizes(sizes, count) && nf_are_sizes(&guess, 1));
    levels->sizes = sizes;
    levels->guess = guess;
    levels->below = count;
    levels->nodes = count;
    levels->done = count;
    levels->total = 0;
    levels->truncated = false;
}

bool nf_levels_climb(nf_levels *levels) {
    NF_CHECK(levels->done == levels->nodes);
    if (levels->nodes == 1)
        return false;
    levels->below = levels->nodes;
    levels->nodes -= levels->nodes / 2;
    levels->done = 0;
    levels->total = 0;
    return true;
}

nf_level_outcome nf_levels_record(nf_levels *levels, uint64_t size) {
    NF_CHECK(levels->done < levels->nodes && nf_are_sizes(&size, 1));
    uint64_t *sizes = levels->sizes;
    size_t i = levels->done;
    if (nf_kneser_fires(sizes[2 * i], 2 * i + 1 < levels->below ? sizes[2 * i + 1] : 1, size))
        return NF_LEVEL_PERIODIC;
    sizes[levels->done++] = size;
    if (size < levels->guess + levels->nodes - levels->total) {
        levels->total += size;
        return NF_LEVEL_KEPT;
    }
    while (levels->done < levels->nodes)
        sizes[levels->done++] = 1;
    levels->truncated = true;
    return NF_LEVEL_CUT;
}

bool nf_levels_accept(const nf_levels *levels) {
    NF_CHECK(levels->nodes == 1 && levels->done == 1);
    return levels->sizes[0] <= levels->guess;
}
