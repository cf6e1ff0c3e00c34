/* A + B for two shapes in any forms, by any method, against the reference. */
#include "pair/pair.h"
#include "common/decode.h"
#include "harnesses.h"

enum { MOST_PAIRS = 12000, MOST_SUMS = 4000 };

/* Moves the elements to start at `start`, and drops those that would pass 2^63 - 1. */
static void move_to(ref_set *set, int64_t start) {
    while (set->size && set->elements[set->size - 1] - set->elements[0] > INT64_MAX - start)
        set->size--;
    for (size_t i = set->size; i-- > 0;)
        set->elements[i] = set->elements[i] - set->elements[0] + start;
}

static uint64_t last_of(ref_set set) { return set.size ? (uint64_t)set.elements[set.size - 1] : 0; }

/* The sums up to `limit`, formed around 0, where sums of two 63-bit numbers fit. */
static ref_set limited_sum(ref_set a, ref_set b, uint64_t limit) {
    ref_set lowered = ref_set_of(a.elements, a.size, 0), sum;
    for (size_t i = 0; i < a.size; i++)
        lowered.elements[i] -= INT64_MAX;
    REQUIRE(ref_sumset(&sum, lowered, b, 0));
    while (sum.size && (nf_i128)sum.elements[sum.size - 1] + INT64_MAX > limit)
        sum.size--;
    for (size_t i = 0; i < sum.size; i++)
        sum.elements[i] += INT64_MAX;
    ref_free(&lowered);
    return sum;
}

void fuzz_pair(fuzz_run *run) {
    fuzz_input *input = &run->input;
    uint64_t modulus = fuzz_decode_modulus(run), limit = NF_NONE;
    fuzz_universe universe = fuzz_decode_universe(input, modulus, 400);
    ref_set a = fuzz_decode_elements(input, &universe), b = fuzz_decode_elements(input, &universe);
    if (!modulus) {
        move_to(&a, fuzz_one_in(input, 4) ? (int64_t)fuzz_up_to(input, universe.width / 2) : 0);
        move_to(&b, fuzz_one_in(input, 4) ? (int64_t)fuzz_up_to(input, universe.width / 2) : 0);
    }
    uint64_t top = last_of(a) + last_of(b);
    bool narrow = (modulus ? modulus : top) <= MOST_SUMS;
    b.size = nf_min(b.size, (narrow ? MOST_PAIRS : MOST_SUMS) / nf_max(a.size, 1));
    if (!modulus && (top > INT64_MAX || fuzz_one_in(input, 3)))
        limit = fuzz_below(input, nf_min(top + top / 8, INT64_MAX) + 1);

    ref_set expected;
    if (modulus)
        ref_sumset(&expected, a, b, modulus);
    else
        expected = limited_sum(a, b, limit);
    nf_shape x = test_shape_of(run->context, a, fuzz_choice(input, NF_BITS + 1));
    nf_shape y = test_shape_of(run->context, b, fuzz_choice(input, NF_BITS + 1)), sum = {0};
    /* Methods may treat a square specially. */
    const nf_shape *other = &y;
    if (a.size == b.size && modulus && fuzz_one_in(input, 4)) {
        other = &x;
        ref_free(&expected);
        ref_sumset(&expected, a, a, modulus);
    }
    fuzz_show_list("a", a.elements, a.size);
    fuzz_show_list("b", b.elements, b.size);
    fuzz_show_list("forms, square, limit", (int64_t[]){x.form, y.form, other == &x, (int64_t)limit},
                   4);
    REQUIRE(nf_pair_cost(run->context, &x, other, modulus, limit) >= 0);
    FUZZ_CALL(run, sum, nf_pair_sum(run->context, &sum, &x, other, modulus, limit));
    test_require_shape(&sum, expected);
    nf_shape_free(&x);
    nf_shape_free(&y);
    nf_shape_free(&sum);
    ref_free(&a);
    ref_free(&b);
    ref_free(&expected);
}
