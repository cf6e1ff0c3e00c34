/* Every operation on shapes, in every form, against the same on lists. */
#include "common/decode.h"
#include "harnesses.h"

#include <stdlib.h>

typedef struct {
    fuzz_run *run;
    const fuzz_universe *universe;
    ref_set list;
    nf_shape shape;
    /* An operation's result, and what it should hold, in any order. */
    nf_shape image;
    int64_t *expected;
    size_t count;
} trial;

static void expect(trial *t, uint64_t x) { t->expected[t->count++] = (int64_t)x; }
static uint64_t at(const trial *t, size_t i) { return (uint64_t)t->list.elements[i]; }

static uint64_t decode_point(trial *t) {
    fuzz_input *input = &t->run->input;
    if (t->list.size == 0 || fuzz_one_in(input, 4))
        return fuzz_up_to(input, INT64_MAX);
    return nf_min(at(t, fuzz_below(input, t->list.size)) + fuzz_below(input, 3) - 1, INT64_MAX);
}

static void change_form(trial *t) {
    nf_form form = fuzz_choice(&t->run->input, t->shape.last >> 20 ? NF_BITS : NF_BITS + 1);
    for (size_t i = 0; i < t->list.size; i++)
        expect(t, at(t, i));
    FUZZ_CALL(t->run, t->image, nf_shape_as(t->run->context, &t->image, &t->shape, form));
    REQUIRE(t->image.form == form || t->list.size == 0);
    REQUIRE_OK(t->run->context, nf_shape_compact(t->run->context, &t->image));
}

static void slice(trial *t) {
    uint64_t first = decode_point(t), last = decode_point(t);
    last = nf_max(first, last);
    uint64_t to = fuzz_up_to(&t->run->input, nf_min(INT64_MAX - (last - first), 1 << 16));
    for (size_t i = 0; i < t->list.size; i++)
        if (at(t, i) >= first && at(t, i) <= last)
            expect(t, at(t, i) - first + to);
    REQUIRE(nf_shape_count(&t->shape, first, last) == t->count);
    FUZZ_CALL(t->run, t->image,
              nf_shape_slice(t->run->context, &t->image, &t->shape, first, last, to));
}

static void scale(trial *t) {
    uint64_t factor = 1 + fuzz_up_to(&t->run->input, INT64_MAX / nf_max(t->shape.last, 1) - 1);
    bool small = fuzz_one_in(&t->run->input, 2); /* so that the image may be bits */
    if (small)
        factor = nf_min(factor, 1 + fuzz_below(&t->run->input, 70));
    uint64_t offset = fuzz_up_to(&t->run->input, INT64_MAX - t->shape.last * factor);
    if (small && offset % 4 != 0)
        offset = offset / 4 % (3 * factor);
    for (size_t i = 0; i < t->list.size; i++)
        expect(t, at(t, i) * factor + offset);
    FUZZ_CALL(t->run, t->image,
              nf_shape_scale(t->run->context, &t->image, &t->shape, factor, offset));
}

/* A shape that contains 0 is also the lower half of a symmetric one. */
static void reflect(trial *t) {
    for (size_t i = 0; i < t->list.size; i++)
        expect(t, at(t, t->list.size - 1) - at(t, i));
    FUZZ_CALL(t->run, t->image, nf_shape_reflect(t->run->context, &t->image, &t->shape));
    if (t->list.size == 0 || at(t, 0) > 0)
        return;
    REQUIRE(nf_shapes_mirror(&t->shape, &t->image));
    if (t->shape.last > INT64_MAX / 2)
        return;
    uint64_t span = 2 * t->shape.last + fuzz_up_to(&t->run->input, INT64_MAX - 2 * t->shape.last);
    int64_t *both = test_allocate(2 * t->list.size, sizeof *both);
    for (size_t i = 0; i < t->list.size; i++) {
        both[2 * i] = (int64_t)at(t, i);
        both[2 * i + 1] = (int64_t)(span - at(t, i));
    }
    nf_shape whole = {0};
    ref_set expected = ref_set_of(both, 2 * t->list.size, 0);
    FUZZ_CALL(t->run, whole, nf_shape_unfold(t->run->context, &whole, &t->shape, span));
    test_require_shape(&whole, expected);
    nf_shape_free(&whole);
    ref_free(&expected);
    free(both);
}

static void wrap(trial *t) {
    fuzz_input *input = &t->run->input;
    uint64_t modulus = fuzz_decode_divisor(input, fuzz_one_in(input, 2) ? t->universe->modulus : 0);
    uint64_t factor = fuzz_one_in(input, 2) ? fuzz_up_to(input, INT64_MAX) : 1;
    uint64_t offset = fuzz_up_to(input, INT64_MAX);
    if (offset % 2) /* so that bits may stay bits */
        factor %= 2 * (uint64_t)NF_MOST_SPREAD;
    for (size_t i = 0; i < t->list.size; i++)
        expect(t, (uint64_t)(((nf_u128)at(t, i) * factor + offset) % modulus));
    FUZZ_CALL(t->run, t->image,
              nf_shape_wrap(t->run->context, &t->image, &t->shape, factor, offset, modulus));
}

static void normalise(trial *t) {
    uint64_t gcd = 0, offset = 0, stride = 0;
    for (size_t i = 0; i < t->list.size; i++)
        gcd = nf_gcd(gcd, at(t, i) - at(t, 0));
    for (size_t i = 0; i < t->list.size; i++)
        expect(t, (at(t, i) - at(t, 0)) / nf_max(gcd, 1));
    FUZZ_CALL(t->run, t->image,
              nf_shape_normalise(t->run->context, &t->image, &offset, &stride, &t->shape));
    REQUIRE(t->list.size == 0 || (offset == at(t, 0) && stride == nf_max(gcd, 1)));
}

static void unite(trial *t) {
    ref_set more = fuzz_decode_elements(&t->run->input, t->universe);
    nf_shape other = test_shape_of(t->run->context, more, fuzz_choice(&t->run->input, NF_BITS + 1));
    for (size_t i = 0; i < t->list.size; i++)
        expect(t, at(t, i));
    for (size_t i = 0; i < more.size; i++)
        expect(t, (uint64_t)more.elements[i]);
    FUZZ_CALL(t->run, t->image, nf_shape_union(t->run->context, &t->image, &t->shape, &other));
    nf_shape_free(&other);
    ref_free(&more);
}

static void require_searches(trial *t) {
    uint64_t x = decode_point(t), gap = x;
    size_t rank = ref_rank(t->list.elements, t->list.size, (int64_t)x);
    REQUIRE(nf_shape_contains(&t->shape, x) == ref_contains(t->list, (int64_t)x));
    REQUIRE(nf_shape_next(&t->shape, x) == (rank < t->list.size ? at(t, rank) : NF_NONE));
    for (size_t i = rank; i < t->list.size && at(t, i) == gap; i++)
        gap++;
    REQUIRE(nf_shape_next_gap(&t->shape, x) == gap);
    for (nf_walk walk = nf_walk_from(&t->shape, x); nf_walk_next(&walk);) {
        for (uint64_t y = walk.first; y <= walk.last; y++)
            REQUIRE(rank < t->list.size && at(t, rank++) == y);
        REQUIRE(rank == t->list.size || at(t, rank) > walk.last + 1);
    }
    REQUIRE(rank == t->list.size);
}

void fuzz_shape(fuzz_run *run) {
    static void (*const operations[])(trial *) = {change_form, slice,     scale, reflect,
                                                  wrap,        normalise, unite};
    uint64_t modulus = fuzz_decode_modulus(run), period = 0;
    fuzz_universe universe = fuzz_decode_universe(&run->input, modulus ? modulus : INT64_MAX, 600);
    trial t = {.run = run, .universe = &universe};
    t.list = fuzz_decode_elements(&run->input, &universe);
    t.shape = test_shape_of(run->context, t.list, fuzz_choice(&run->input, NF_BITS + 1));
    t.expected = test_allocate(t.list.size + universe.room + 4, sizeof *t.expected);
    fuzz_show_list("shape", t.list.elements, t.list.size);
    test_require_shape(&t.shape, t.list);
    require_searches(&t);
    FUZZ_CALL(run, t.image, nf_shape_period(run->context, &period, &t.shape, universe.modulus));
    REQUIRE(period == ref_period(t.list, universe.modulus));

    operations[fuzz_below(&run->input, TEST_LENGTH(operations))](&t);
    ref_set expected = ref_set_of(t.expected, t.count, 0);
    test_require_shape(&t.image, expected);
    ref_free(&expected);
    ref_free(&t.list);
    free(t.expected);
    nf_shape_free(&t.shape);
    nf_shape_free(&t.image);
}
