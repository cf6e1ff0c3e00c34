/* Subset sums of hundreds of items, which take their own routes, against the textbook table. */
#include "common/question.h"
#include "harnesses.h"

#include <stdlib.h>

enum { MOST_ITEMS = 400, MOST_TOTAL = 1 << 16, MODULAR_ITEMS = 1200, MOST_MODULUS = 2000 };

/* Most items are alike and share a divisor; a few miss it or are much larger. */
static void decode_items(fuzz_input *input, fuzz_question *q, size_t wanted) {
    uint64_t least = 1 + fuzz_up_to(input, 400), width = 1 + fuzz_up_to(input, 2000);
    uint64_t divisor = 1 + fuzz_up_to(input, 6), rarity = 1 + fuzz_up_to(input, 1000), total = 0;
    bool signs = fuzz_one_in(input, 4), in_order = fuzz_one_in(input, 4);
    fuzz_input noise = fuzz_noise(input);
    for (q->count = 0; q->count < wanted; q->count++) {
        uint64_t item = divisor * (least + (in_order ? q->count : fuzz_below(&noise, width)));
        if (fuzz_below(&noise, rarity) == 1)
            item = fuzz_one_in(&noise, 2) ? item + 1 : fuzz_up_to(&noise, MOST_TOTAL / 4);
        total += item;
        if (!q->modulus && total > MOST_TOTAL)
            break;
        q->items[q->count] = signs && fuzz_one_in(&noise, 2) ? -(int64_t)item : (int64_t)item;
    }
}

/* Bit x stands for x plus the total of the negative items. */
static ref_set tabulate(const fuzz_question *q) {
    uint64_t bits[MOST_TOTAL / 64 + 1] = {1};
    int64_t least = 0;
    size_t total = 0;
    for (size_t i = 0; i < q->count; i++) {
        size_t item = (size_t)llabs(q->items[i]), words = item / 64, shift = item % 64;
        least += q->items[i] < 0 ? q->items[i] : 0;
        total += item;
        for (size_t to = total / 64 + 1; to-- > words;)
            bits[to] |= bits[to - words] << shift |
                        (shift && to > words ? bits[to - words - 1] >> (64 - shift) : 0);
    }
    ref_set sums = {test_allocate(total + 1, sizeof(int64_t)), 0};
    for (size_t x = 0; x <= total; x++)
        if (bits[x / 64] >> x % 64 & 1)
            sums.elements[sums.size++] = least + (int64_t)x;
    return sums;
}

static ref_set tabulate_modular(const fuzz_question *q) {
    bool reached[MOST_MODULUS + 1] = {true};
    int64_t found[MOST_MODULUS + 1] = {0};
    size_t size = 1;
    for (size_t i = 0; i < q->count && size < q->modulus; i++) {
        uint64_t item = (uint64_t)fuzz_residue(q->items[i], q->modulus);
        for (size_t j = size; j-- > 0;) {
            uint64_t sum = ((uint64_t)found[j] + item) % q->modulus;
            if (!reached[sum])
                found[size++] = (int64_t)sum;
            reached[sum] = true;
        }
    }
    return ref_set_of(found, size, q->modulus);
}

void fuzz_many_items(fuzz_run *run) {
    fuzz_input *input = &run->input;
    /* The paper's algorithms take none of those routes. */
    run->context->algorithm = NFOLD_ALGORITHM_AUTO;
    int64_t items[MODULAR_ITEMS + MOST_ITEMS];
    fuzz_question q = {.items = items};
    q.modulus = fuzz_one_in(input, 8) ? 1 + fuzz_below(input, MOST_MODULUS) : 0;
    decode_items(input, &q, (q.modulus ? MODULAR_ITEMS : 0) + fuzz_below(input, MOST_ITEMS));
    ref_set expected = q.modulus ? tabulate_modular(&q) : tabulate(&q);
    if (!q.modulus && fuzz_one_in(input, 2)) {
        q.cap = expected.elements[fuzz_up_to(input, expected.size - 1)] + fuzz_one_in(input, 2);
        q.max = &q.cap;
        while (expected.elements[expected.size - 1] > q.cap)
            expected.size--;
    }
    fuzz_require_subset_sums(run, &q, &expected);
    ref_free(&expected);
}
