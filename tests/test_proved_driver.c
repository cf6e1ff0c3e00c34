/* The proved driver and its parts, against sets held as one flag for each number. Every array has
 * just the size that a contract asks for, so that AddressSanitizer sees any step beyond it. */
#include "kernel/quotient.h"
#include "kernel/tree.h"
#include "support/random.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WIDTH = 2560, MOST_SUMMANDS = 8, MOST_SIZE = 4 };

typedef struct {
    bool in[MOST_WIDTH];
    uint64_t width;
} flags;

static uint64_t *words_of(size_t count) {
    uint64_t *words = malloc(count * sizeof *words);
    if (!words)
        abort();
    return memset(words, 0xa5, count * sizeof *words);
}

static nf_arrays arrays_of(size_t capacity) {
    return (nf_arrays){words_of(capacity), words_of(capacity), words_of(capacity),
                       words_of(capacity), capacity};
}

static void free_arrays(nf_arrays s) {
    free(s.sum);
    free(s.source);
    free(s.moved);
    free(s.merged);
}

static bool bit_at(const uint64_t *words, uint64_t y) { return words[y / 64] >> y % 64 & 1; }

/* The set with its translates, which wrap round if `cyclic`. */
static flags translated(const flags *set, bool cyclic, const int64_t *b, int64_t from, int64_t to) {
    flags sum = *set;
    for (uint64_t x = 0; x < set->width; x++)
        for (int64_t j = from; set->in[x] && j < to; j++) {
            uint64_t y = cyclic ? (x + (uint64_t)b[j]) % set->width : x + (uint64_t)b[j];
            if (y < set->width)
                sum.in[y] = true;
        }
    return sum;
}

static uint64_t size_of(const flags *set) {
    uint64_t size = 0;
    for (uint64_t x = 0; x < set->width; x++)
        size += set->in[x];
    return size;
}

static uint64_t period_of(const flags *set) {
    uint64_t d = 1;
    while (set->width % d != 0 || memcmp(set->in, set->in + d, set->width - d) != 0)
        d++;
    return d;
}

/* Not empty, and often with a long run. */
static flags draw_set(test_random *random, uint64_t width) {
    flags set = {.width = width};
    uint64_t rarity = 1 + test_random_below(random, 40), end = 1 + test_random_below(random, width);
    uint64_t first = test_random_below(random, end), last = test_random_below(random, end);
    for (uint64_t x = 0; x < end; x++)
        set.in[x] = (first <= x && x <= last) || test_random_below(random, rarity) == 0;
    set.in[first] = true;
    return set;
}

static void draw_shifts(int64_t *b, size_t count, test_random *random, uint64_t width) {
    uint64_t bound = 1 + (2 * width >> test_random_below(random, 8));
    for (size_t j = 0; j < count; j++)
        b[j] = (int64_t)test_random_below(random, bound);
}

/* Writes the set in one form. Bits above the width are left as they were. */
static nf_partial store(uint64_t *words, const flags *set, bool dense) {
    nf_partial p = {NF_FINISHED, dense, dense ? (set->width + 63) / 64 : 0, set->width, {0, 0, 0}};
    for (uint64_t y = 0; y < set->width; y++)
        if (dense)
            words[y / 64] = (words[y / 64] & ~(UINT64_C(1) << y % 64)) | (uint64_t)set->in[y]
                                                                             << y % 64;
        else if (set->in[y])
            words[p.length++] = y;
    return p;
}

/* The words hold the set's part below p.width, or unless `whole` some of it. */
static void assert_holds(const uint64_t *words, nf_partial p, const flags *set, bool whole) {
    size_t next = 0;
    assert_true(!p.dense || p.length == (p.width + 63) / 64);
    for (uint64_t y = 0; y < p.width; y++) {
        bool held = p.dense ? bit_at(words, y) : next < p.length && words[next] == y;
        next += held;
        if (held != set->in[y] && (whole || held))
            fail_msg("wrong at %d", (int)y);
    }
    assert_true(p.dense || next == p.length);
}

static void lists_take_in_their_translates(void **state) {
    (void)state;
    test_random random = test_random_new(1);
    for (size_t round = test_iterations(1500); round > 0; round--) {
        flags set = draw_set(&random, 1 + test_random_below(&random, 60));
        int64_t b[MOST_SIZE];
        draw_shifts(b, MOST_SIZE, &random, set.width);
        bool cyclic = round % 2;
        flags sum = translated(&set, cyclic, b, 1, MOST_SIZE);
        nf_arrays s = arrays_of(size_of(&set) + 1 + test_random_below(&random, 3 * set.width));
        nf_partial p = store(s.sum, &set, false);
        nf_list_result result =
            nf_list_sum(s, p.length, set.width, cyclic ? set.width : 0, b, 1, MOST_SIZE, NULL);
        p.length = result.size;
        assert_holds(s.sum, p, &sum, result.ending == NF_FINISHED);
        assert_true(result.ending == NF_FINISHED ||
                    (result.ending == NF_OUT_OF_SPACE && 2 * result.size > s.capacity));
        free_arrays(s);
    }
}

static void lists_become_bitsets(void **state) {
    (void)state;
    test_random random = test_random_new(2);
    for (uint64_t width = 64; width <= 640; width += 64) {
        flags set = draw_set(&random, width);
        uint64_t *list = words_of(size_of(&set)), *words = words_of(width / 64);
        nf_bitset_of_list(words, width / 64, list, store(list, &set, false).length);
        assert_holds(words, (nf_partial){.dense = true, .length = width / 64, .width = width}, &set,
                     true);
        free(list);
        free(words);
    }
}

static void bitsets_take_in_their_translates(void **state) {
    (void)state;
    test_random random = test_random_new(3);
    for (size_t round = test_iterations(1500); round > 0; round--) {
        flags set = draw_set(&random, 1 + test_random_below(&random, 400));
        int64_t b[2];
        draw_shifts(b, 2, &random, set.width);
        bool cyclic = round % 2;
        size_t length = (set.width + 63) / 64;
        nf_stretch s = {cyclic ? 0 : test_random_below(&random, length), length, length, set.width,
                        cyclic ? set.width : 0};
        flags upper = set;
        memset(upper.in, 0, 64 * s.first);
        flags sum = translated(&upper, cyclic, b, 0, 2);
        memcpy(sum.in, set.in, 64 * s.first);
        uint64_t *words = words_of(length), *source = words_of(length + 2);
        nf_partial p = store(words, &set, true);
        assert_true(nf_bitset_sum(words, source, s, b, 0, 2, NULL));
        assert_holds(words, p, &sum, true);
        free(words);
        free(source);
    }
}

static void long_runs_grow_at_their_ends(void **state) {
    (void)state;
    test_random random = test_random_new(4);
    size_t skipping = 0;
    for (size_t round = test_iterations(300); round > 0; round--) {
        size_t length = 1 + test_random_below(&random, MOST_WIDTH / 64);
        flags set = draw_set(&random, 64 * length);
        uint64_t *words = words_of(length), *source = words_of(length + 2);
        nf_partial p = store(words, &set, true);
        nf_outline outline = {0, 0, length};
        while (words[outline.used - 1] == 0)
            outline.used--;
        for (size_t step = 0; step < 5; step++) {
            int64_t b[2];
            draw_shifts(b, 2, &random, 300);
            skipping += outline.full_end - outline.full_first > 2 && b[0] < 128 && b[1] < 128;
            nf_ends_result result = nf_ends_sum(words, source, length, outline, b, 0, 2, NULL);
            set = translated(&set, false, b, 0, 2);
            assert_true(result.finished);
            assert_holds(words, p, &set, true);
            outline = result.outline;
            for (size_t i = outline.full_first; i < outline.full_end; i++)
                assert_int_equal(words[i], UINT64_MAX);
            for (size_t i = outline.used; i < length; i++)
                assert_int_equal(words[i], 0);
        }
        free(words);
        free(source);
    }
    assert_true(skipping > 0);
}

static void ranges_agree_or_differ(void **state) {
    (void)state;
    test_random random = test_random_new(5);
    for (size_t round = test_iterations(200); round > 0; round--) {
        flags set = draw_set(&random, 1 + test_random_below(&random, 400));
        bool dense = round % 2;
        uint64_t *words = words_of(dense ? (set.width + 63) / 64 : size_of(&set));
        nf_partial p = store(words, &set, dense);
        for (uint64_t first = round % 7; first < set.width; first += 7) {
            uint64_t end = first;
            while (end < set.width && set.in[end] == set.in[first])
                end++;
            assert_true(nf_partial_agrees(words, p, first, end, set.in[first]));
            assert_true(nf_partial_agrees(words, p, first, end - 1, set.in[first]));
            assert_false(nf_partial_agrees(words, p, first, end, !set.in[first]));
            assert_true(end == set.width ||
                        !nf_partial_agrees(words, p, first, end + 1, set.in[first]));
        }
        free(words);
    }
}

static void sets_move_to_their_least_quotient(void **state) {
    (void)state;
    test_random random = test_random_new(6);
    for (size_t round = test_iterations(600); round > 0; round--) {
        uint64_t d = 1 + test_random_below(&random, 150);
        flags set = draw_set(&random, d);
        set.width = d * (1 + test_random_below(&random, 12));
        for (uint64_t x = d; x < set.width; x++)
            set.in[x] = set.in[x - d];
        nf_arrays s = arrays_of(set.width + 2);
        nf_partial p = nf_partial_reduce((nf_summand_arrays){.modulus = set.width}, s,
                                         store(s.sum, &set, round % 2));
        assert_int_equal(p.width, period_of(&set));
        assert_holds(s.sum, p, &set, true);
        free_arrays(s);
    }
}

typedef struct {
    int64_t elements[MOST_SUMMANDS * MOST_SIZE], starts[MOST_SUMMANDS + 1];
    nf_summand_arrays arrays;
} summands;

/* In Z_m most elements are multiples of one divisor, so that subgroups fill. */
static void draw_summands(summands *out, test_random *random, bool cyclic) {
    uint64_t step = 1 + test_random_below(random, cyclic ? 40 : 2);
    uint64_t order =
        1 + test_random_below(random, MOST_WIDTH / step >> test_random_below(random, 6));
    size_t count = test_random_below(random, MOST_SUMMANDS + 1);
    out->arrays = (nf_summand_arrays){out->elements, out->starts, count, cyclic ? step * order : 0,
                                      cyclic ? 0 : step * order};
    out->starts[0] = 0;
    for (size_t k = 0; k < count; k++) {
        int64_t *b = out->elements + out->starts[k];
        size_t size = 1 + test_random_below(random, MOST_SIZE);
        draw_shifts(b, size, random, order);
        for (size_t j = 0; j < size; j++)
            b[j] = j == 0 ? 0 : test_random_below(random, 8) ? b[j] * (int64_t)step : b[j];
        out->starts[k + 1] = out->starts[k] + (int64_t)size;
    }
}

static flags sum_of(nf_summand_arrays in, uint64_t times) {
    flags sum = {.in = {true}, .width = in.modulus + in.limit};
    for (uint64_t before = 0; times > 0 && before != size_of(&sum); times--) {
        before = size_of(&sum);
        for (size_t k = 0; k < in.count; k++)
            sum = translated(&sum, in.modulus != 0, in.elements, in.starts[k], in.starts[k + 1]);
    }
    return sum;
}

/* The theorem: the sum and its least period, or a list that proves the arrays too short. */
static void driver_returns_the_sum(void **state) {
    (void)state;
    test_random random = test_random_new(7);
    size_t lists = 0, bitsets = 0, quotients = 0, refusals = 0;
    for (size_t round = test_iterations(1000) + 200; round > 0; round--) {
        summands drawn;
        draw_summands(&drawn, &random, round % 2);
        nf_summand_arrays in = drawn.arrays;
        bool endless = round % 5 == 0 && in.modulus + in.limit < 300;
        uint64_t times = endless ? INT64_MAX : test_random_below(&random, 6);
        flags sum = sum_of(in, times);
        nf_arrays s = arrays_of(2 + test_random_below(&random, 80));
        uint64_t *copy = words_of(s.capacity);
        nf_partial p = nf_fold_arrays(in, s, copy, times, NULL);
        assert_holds(s.sum, p, &sum, p.ending == NF_FINISHED);
        if (p.ending == NF_FINISHED)
            assert_int_equal(p.width, in.modulus ? period_of(&sum) : in.limit);
        else
            assert_true(p.ending == NF_OUT_OF_SPACE && !p.dense && 2 * p.length > s.capacity);
        refusals += p.ending != NF_FINISHED;
        lists += p.ending == NF_FINISHED && !p.dense;
        bitsets += p.dense;
        quotients += p.width < in.modulus;
        free(copy);
        free_arrays(s);
    }
    assert_true(lists > 0 && bitsets > 0 && quotients > 0 && refusals > 0);
}

/* A copy of the summands, with spare entries behind them. */
static nf_room room_for(nf_summand_arrays *in, size_t spare_elements, size_t spare_starts) {
    size_t used = (size_t)in->starts[in->count];
    nf_room room = {(int64_t *)words_of(used + spare_elements),
                    (int64_t *)words_of(in->count + 1 + spare_starts),
                    (int64_t)(used + spare_elements), in->count + 1 + spare_starts};
    in->elements = memcpy(room.elements, in->elements, used * sizeof(int64_t));
    in->starts = memcpy(room.starts, in->starts, (in->count + 1) * sizeof(int64_t));
    return room;
}

static void queues_take_a_set_if_it_fits(void **state) {
    (void)state;
    test_random random = test_random_new(8);
    for (size_t round = test_iterations(200); round > 0; round--) {
        flags set = draw_set(&random, 1 + test_random_below(&random, 200));
        set.in[0] = true;
        bool dense = round % 2, fits = round % 3;
        uint64_t *words = words_of(dense ? (set.width + 63) / 64 : size_of(&set));
        nf_summand_arrays in = {(int64_t[]){0, 5}, (int64_t[]){0, 2}, 1, set.width, 0};
        nf_room room = room_for(&in, size_of(&set) - !fits, 1);
        assert_int_equal(nf_queue_push(in, room, 0, words, store(words, &set, dense)), fits);
        assert_true(in.starts[0] == 0 && in.starts[1] == 2 && in.elements[1] == 5);
        if (fits)
            assert_holds((const uint64_t *)in.elements + 2,
                         (nf_partial){.length = (size_t)in.starts[2] - 2, .width = set.width}, &set,
                         true);
        free(words);
        free(room.elements);
        free(room.starts);
    }
}

/* A meter that allows all, and asks for groups at random: some of them impossible. */
typedef struct {
    nf_meter meter;
    test_random random;
} any_shape;

static bool always_starts(nf_meter *meter, uint64_t round, size_t summand, uint64_t length) {
    (void)meter, (void)round, (void)summand, (void)length;
    return true;
}

static bool always_allows(nf_meter *meter, uint64_t length, bool dense, uint64_t left) {
    (void)meter, (void)length, (void)dense, (void)left;
    return true;
}

static size_t any_group(nf_meter *meter, const int64_t *starts, size_t count, uint64_t modulus) {
    (void)starts, (void)modulus;
    test_random *random = &((any_shape *)meter)->random;
    return test_random_below(random, 8) ? 1 + test_random_below(random, 3)
                                        : test_random_below(random, count + 2);
}

/* The theorem again, for any shape and any room. */
static void tree_returns_the_sum(void **state) {
    (void)state;
    any_shape shape = {{always_starts, always_allows, any_group}, test_random_new(9)};
    test_random *random = &shape.random;
    size_t deep = 0, quotients = 0, refusals = 0;
    for (size_t round = test_iterations(600) + 200; round > 0; round--) {
        summands drawn;
        draw_summands(&drawn, random, round % 2);
        nf_summand_arrays in = drawn.arrays;
        uint64_t times = round % 5 ? 1 : test_random_below(random, 4);
        flags sum = sum_of(in, times);
        nf_room room = room_for(&in, test_random_below(random, 200), test_random_below(random, 12));
        nf_arrays s = arrays_of(2 + test_random_below(random, 80));
        uint64_t *copy = words_of(s.capacity);
        nf_tree_result result = nf_tree_arrays(in, room, s, copy, times, &shape.meter);
        nf_partial p = result.sum;
        assert_holds(s.sum, p, &sum, p.ending == NF_FINISHED);
        if (p.ending == NF_FINISHED)
            assert_int_equal(p.width, in.modulus ? period_of(&sum) : in.limit);
        else
            assert_true(p.ending == NF_OUT_OF_SPACE && !p.dense && 2 * p.length > s.capacity);
        refusals += p.ending != NF_FINISHED;
        deep += result.root.starts > in.starts + in.count; /* it added up sums of groups */
        quotients += result.root.modulus < in.modulus;
        free(copy);
        free_arrays(s);
        free(room.elements);
        free(room.starts);
    }
    assert_true(deep > 0 && quotients > 0 && refusals > 0);
}

/* The arrays hold 8 elements, so the sum of 2^11 is found only in quotients on the way. */
static void driver_reduces_when_kneser_fires(void **state) {
    (void)state;
    int64_t elements[2 * 22] = {0}, starts[22 + 1] = {0};
    for (size_t k = 0; k < 22; k++) {
        elements[2 * k + 1] = INT64_C(1) << (61 - k / 2);
        starts[k + 1] = starts[k] + 2;
    }
    nf_arrays s = arrays_of(16);
    uint64_t copy[16];
    nf_summand_arrays in = {elements, starts, 22, UINT64_C(1) << 62, 0};
    nf_partial p = nf_fold_arrays(in, s, copy, 1, NULL);
    assert_int_equal(p.ending, NF_FINISHED);
    assert_int_equal(p.width, UINT64_C(1) << 51);
    free_arrays(s);
}

/* {0} + {0, 6} is as large as can be, so Kneser's test does not fire. */
static void driver_finds_a_period_that_kneser_misses(void **state) {
    (void)state;
    nf_arrays s = arrays_of(4);
    uint64_t copy[4];
    nf_summand_arrays in = {(int64_t[]){0, 6}, (int64_t[]){0, 2}, 1, 12, 0};
    assert_int_equal(nf_fold_arrays(in, s, copy, 1, NULL).width, 6);
    free_arrays(s);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_take_in_their_translates),
        cmocka_unit_test(lists_become_bitsets),
        cmocka_unit_test(bitsets_take_in_their_translates),
        cmocka_unit_test(long_runs_grow_at_their_ends),
        cmocka_unit_test(ranges_agree_or_differ),
        cmocka_unit_test(sets_move_to_their_least_quotient),
        cmocka_unit_test(driver_returns_the_sum),
        cmocka_unit_test(queues_take_a_set_if_it_fits),
        cmocka_unit_test(tree_returns_the_sum),
        cmocka_unit_test(driver_reduces_when_kneser_fires),
        cmocka_unit_test(driver_finds_a_period_that_kneser_misses),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
