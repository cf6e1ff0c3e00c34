#include "common/input.h"

#include "base/context.h"

static uint64_t take(fuzz_input *input, unsigned bytes) {
    if (input->noise)
        return nf_random_next(&input->noise);
    uint64_t value = 0;
    for (unsigned i = 0; i < bytes && input->left; i++, input->left--)
        value |= (uint64_t)*input->bytes++ << (8 * i);
    return value;
}

uint64_t fuzz_word(fuzz_input *input) { return take(input, 8); }

uint64_t fuzz_below(fuzz_input *input, uint64_t bound) {
    return take(input, (nf_bit_length(bound - 1) + 7) / 8) % bound;
}

unsigned fuzz_choice(fuzz_input *input, unsigned count) {
    return (unsigned)fuzz_below(input, count);
}

bool fuzz_one_in(fuzz_input *input, unsigned chances) {
    return fuzz_below(input, chances) == chances - 1;
}

uint64_t fuzz_up_to(fuzz_input *input, uint64_t most) {
    uint64_t length = fuzz_below(input, nf_bit_length(most) + 1);
    if (length == 0)
        return 0;
    uint64_t least = UINT64_C(1) << (length - 1);
    uint64_t choices = nf_min(least, most - least + 1);
    if (choices <= 16 || !fuzz_one_in(input, 4))
        return least + fuzz_below(input, choices);
    return least + (choices - 2 + fuzz_below(input, 4)) % choices;
}

int64_t fuzz_integer(fuzz_input *input) {
    int64_t distance = (int64_t)fuzz_up_to(input, fuzz_one_in(input, 2) ? INT64_MAX : 255);
    switch (fuzz_below(input, 8)) {
    case 2:
    case 3:
        return -distance;
    case 4:
        return INT64_MAX - distance;
    case 5:
        return INT64_MIN + distance;
    case 6:
    case 7: /* a few of these add up to the very edge */
        return (int64_t)((fuzz_below(input, 16) << 60) + (uint64_t)((distance % 3 + 1) % 3 - 1));
    default:
        return distance;
    }
}

fuzz_input fuzz_noise(fuzz_input *input) {
    return (fuzz_input){.noise = 1 + fuzz_below(input, 1 << 16)};
}
