/* Lifts are exact wherever they are made, tight on planted progressions, and cheap to refuse. */
#include "base/sort.h"
#include "kernel/modular.h"
#include "lift/lift.h"
#include "support/faults.h"
#include "support/random.h"
#include "support/sets.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

#define MERSENNE ((UINT64_C(1) << 61) - 1)

enum { MOST_PARTS = 2048, MOST_RANK = 12 };

typedef struct {
    nfold_context *context;
    test_random random;
    uint64_t modulus;
    size_t count;
    nf_part parts[MOST_PARTS];
    nf_shape images[MOST_PARTS];
    nf_lift *lift;
} problem;

/* The sums of c[j] * generator[j] for 0 <= c[j] < side[j]. */
typedef struct {
    size_t rank;
    uint64_t generator[MOST_RANK], side[MOST_RANK];
} box;

static problem *problem_new(uint64_t modulus, nf_policy policy, uint64_t seed) {
    problem *p = test_allocate(1, sizeof *p);
    nf_tuning tuning = test_tuning();
    tuning.shortcuts[NF_SHORTCUT_LIFT] = policy;
    p->context = test_context(tuning);
    p->random = test_random_new(seed);
    p->modulus = modulus;
    return p;
}

static void forget_lift(problem *p) {
    for (size_t i = 0; i < p->count; i++)
        nf_shape_free(&p->images[i]);
    nf_lift_free(p->lift);
    p->lift = NULL;
}

static void problem_free(problem *p) {
    forget_lift(p);
    for (size_t i = 0; i < p->count; i++)
        nf_shape_free(&p->parts[i].shape);
    nfold_context_free(p->context);
    free(p);
}

static box hidden_cube(problem *p, size_t rank, uint64_t side) {
    box cube = {.rank = rank};
    for (size_t j = 0; j < rank; j++) {
        cube.generator[j] = test_random_below(&p->random, p->modulus ? p->modulus : 1ULL << 44);
        cube.side[j] = side;
    }
    return cube;
}

/* Points whose coordinates are below `side`, in fields of `bits` bits. */
static box packed_cube(size_t rank, uint64_t side, unsigned bits) {
    box cube = {.rank = rank};
    for (size_t j = 0; j < rank; j++) {
        cube.generator[j] = UINT64_C(1) << (bits * j);
        cube.side[j] = side;
    }
    return cube;
}

static uint64_t point_of(problem *p, const box *from) {
    uint64_t m = p->modulus ? p->modulus : INT64_MAX;
    uint64_t x = 0;
    for (size_t j = 0; j < from->rank; j++) {
        uint64_t coordinate = test_random_below(&p->random, from->side[j]);
        x = nf_add_mod(x, nf_mul_mod(coordinate, from->generator[j], m), m);
    }
    return x;
}

/* Takes over an nf_alloc() buffer. */
static nf_part part_of(problem *p, uint64_t *elements, size_t size) {
    nf_shape shape;
    nf_part part;
    uint64_t offset = 0;
    REQUIRE_OK(p->context, nf_shape_from_unsorted(p->context, &shape, elements, size));
    REQUIRE_OK(p->context,
               nf_shape_normalise(p->context, &part.shape, &offset, &part.stride, &shape));
    nf_shape_free(&shape);
    return part;
}

static void add_parts(problem *p, const box *from, size_t count, size_t size) {
    for (size_t i = 0; i < count; i++) {
        uint64_t *elements = nf_alloc(p->context, size, sizeof *elements);
        REQUIRE(elements);
        for (size_t k = 0; k < size; k++)
            elements[k] = point_of(p, from);
        p->parts[p->count++] = part_of(p, elements, size);
    }
}

static void add_noise(problem *p, size_t count, size_t size) {
    box all = {1, {1}, {p->modulus ? p->modulus : 1ULL << 50}};
    add_parts(p, &all, count, size);
}

static ref_set elements_of(const nf_shape *shape, uint64_t stride) {
    ref_set set = {test_allocate(shape->size + 1, sizeof(int64_t)), shape->size};
    nf_shape_elements((uint64_t *)set.elements, set.size, shape, 0);
    for (size_t i = 0; i < set.size; i++)
        set.elements[i] *= (int64_t)stride;
    return set;
}

static void require_bijection(const problem *p, size_t index) {
    const nf_part *part = &p->parts[index];
    ref_set image = elements_of(&p->images[index], 1);
    ref_set expected = elements_of(&part->shape, part->stride);
    assert_true(nf_shape_valid(&p->images[index]));
    assert_int_equal(image.elements[0], 0);
    for (size_t k = 0; k < image.size; k++)
        image.elements[k] = (int64_t)nf_lift_element(p->lift, index, (uint64_t)image.elements[k]);
    ref_set found = ref_set_of(image.elements, image.size, 0);
    assert_int_equal(image.size, expected.size);
    assert_int_equal(found.size, expected.size);
    assert_memory_equal(found.elements, expected.elements, found.size * sizeof(int64_t));
    ref_free(&image);
    ref_free(&expected);
    ref_free(&found);
}

/* Searches, checks each image against its part, and returns how many parts were lifted. */
static size_t find(problem *p) {
    REQUIRE_OK(p->context, nf_lift_find(p->context, &p->lift, p->images, p->parts, p->count, 1,
                                        (nf_domain){p->modulus, NF_NONE}));
    size_t lifted = 0;
    for (size_t i = 0; i < p->count; i++)
        if (p->images[i].size > 0) {
            require_bijection(p, i);
            lifted++;
        }
    assert_int_equal(p->lift != NULL, lifted > 0);
    return lifted;
}

/* Whether the lifted sum spans little more than that of `count` parts does in the planted box. */
static bool is_tight(const problem *p, const box *planted, size_t count, double slack) {
    double span = 0;
    for (size_t i = 0; i < p->count; i++)
        span += (double)p->images[i].last;
    for (size_t j = 0; j < planted->rank; j++)
        slack *= (double)(count * (planted->side[j] - 1) + 1);
    return span <= slack;
}

static void add_to(ref_set *sum, ref_set summand, uint64_t modulus) {
    ref_set next;
    assert_true(ref_sumset(&next, *sum, summand, modulus));
    ref_free(sum);
    ref_free(&summand);
    *sum = next;
}

/* The reference's sum of the images, in any form, and its sum of the lifted parts. */
static nf_part sum_images(problem *p, ref_set *expected) {
    const int64_t zero = 0;
    ref_set sum = ref_set_of(&zero, 1, 0);
    *expected = ref_set_of(&zero, 1, 0);
    for (size_t i = 0; i < p->count; i++)
        if (p->images[i].size > 0) {
            add_to(&sum, elements_of(&p->images[i], 1), 0);
            add_to(expected, elements_of(&p->parts[i].shape, p->parts[i].stride), p->modulus);
        }
    uint64_t stride = 0;
    for (size_t k = 0; k < sum.size; k++)
        stride = nf_gcd((uint64_t)sum.elements[k], stride);
    stride = nf_max(stride, 1);
    for (size_t k = 0; k < sum.size; k++)
        sum.elements[k] /= (int64_t)stride;
    nf_form form = (nf_form)test_random_below(&p->random, 3);
    if (form == NF_BITS && sum.elements[sum.size - 1] > 1 << 16)
        form = NF_RUNS;
    nf_part part = {test_shape_of(p->context, sum, form), stride};
    ref_free(&sum);
    return part;
}

static uint64_t project_one(problem *p, uint64_t point) {
    nf_part single = {.stride = 1};
    nf_shape projected;
    REQUIRE_OK(p->context, nf_shape_interval(p->context, &single.shape, point, point));
    REQUIRE_OK(p->context, nf_lift_project(p->context, &projected, p->lift, &single, NF_NONE));
    uint64_t element = projected.last;
    nf_shape_free(&single.shape);
    nf_shape_free(&projected);
    return element;
}

static void require_projection(problem *p) {
    ref_set expected;
    nf_part sum = sum_images(p, &expected);
    nf_shape projected;
    REQUIRE_OK(p->context, nf_lift_project(p->context, &projected, p->lift, &sum, NF_NONE));
    test_require_shape(&projected, expected);
    for (int trial = 0; trial < 4; trial++) {
        uint64_t point =
            nf_shape_next(&sum.shape, test_random_below(&p->random, sum.shape.last + 1));
        uint64_t element = project_one(p, point * sum.stride);
        uint64_t least = nf_lift_preimage(p->lift, &sum, element);
        assert_true(least <= point * sum.stride && least % sum.stride == 0);
        assert_true(nf_shape_contains(&sum.shape, least / sum.stride));
        assert_int_equal(project_one(p, least), element);
        uint64_t absent = nf_shape_next_gap(&projected, element);
        assert_int_equal(nf_lift_preimage(p->lift, &sum, absent), NF_NONE);
    }
    nf_shape_free(&projected);
    nf_shape_free(&sum.shape);
    ref_free(&expected);
}

static void forced_lifts_are_exact(void **state) {
    (void)state;
    static const uint64_t moduli[] = {0,   2,       12,         97,       360,       4096,
                                      999, 1000003, 1ULL << 62, MERSENNE, INT64_MAX, 3ULL << 40};
    size_t cases = test_iterations(3000);
    size_t lifts = 0;
    for (size_t seed = 0; seed < cases; seed++) {
        problem *p = problem_new(moduli[seed % TEST_LENGTH(moduli)], NF_ALWAYS, seed);
        size_t rank = 1 + test_random_below(&p->random, 4);
        box cube = hidden_cube(p, rank, 2 + test_random_below(&p->random, 8));
        if (test_random_below(&p->random, 3) == 0)
            cube.generator[0] = 1;
        add_parts(p, &cube, 1 + test_random_below(&p->random, 3),
                  2 + test_random_below(&p->random, 6));
        add_noise(p, test_random_below(&p->random, 2), 1 + test_random_below(&p->random, 3));
        if (find(p) > 0) {
            require_projection(p);
            lifts++;
        }
        problem_free(p);
    }
    assert_true(3 * lifts >= 2 * cases - 9);
}

static void hidden_boxes_are_recovered(void **state) {
    (void)state;
    static const uint64_t moduli[] = {MERSENNE, 1ULL << 62, INT64_MAX, 0};
    static const struct {
        size_t rank, side, count, size;
    } plans[] = {{1, 500, 1000, 3}, {1, 100000, 2, 5000}, {2, 8, 200, 6},  {3, 24, 2, 6000},
                 {4, 5, 16, 40},    {6, 4, 3, 2000},      {8, 3, 2, 4000}, {8, 2, 8, 100}};
    size_t seeds = test_iterations(8);
    for (size_t i = 0; i < TEST_LENGTH(plans); i++) {
        size_t misses = 0;
        for (size_t seed = 0; seed < seeds; seed++) {
            problem *p = problem_new(moduli[seed % TEST_LENGTH(moduli)], NF_BY_COST, seed);
            box cube = hidden_cube(p, plans[i].rank, plans[i].side);
            add_parts(p, &cube, plans[i].count, plans[i].size);
            /* Over the integers rank 1 is a common stride, which needs no lift. */
            size_t expected = p->modulus || cube.rank > 1 ? p->count : 0;
            misses += find(p) != expected || !is_tight(p, &cube, p->count, 4);
            problem_free(p);
        }
        /* The search is a heuristic on a small budget. */
        assert_in_range(misses, 0, 1 + seeds / 16);
    }
}

static void packed_exponents_are_recovered(void **state) {
    (void)state;
    static const struct {
        size_t rank, side;
        unsigned bits;
    } plans[] = {{2, 200, 32}, {3, 30, 16}, {4, 12, 12}, {5, 7, 10},
                 {7, 4, 8},    {6, 5, 5},   {8, 3, 4}};
    for (size_t i = 0; i < TEST_LENGTH(plans); i++) {
        problem *p = problem_new(0, NF_BY_COST, i);
        box cube = packed_cube(plans[i].rank, plans[i].side, plans[i].bits);
        add_parts(p, &cube, 2, 5000);
        assert_int_equal(find(p), p->count);
        assert_true(is_tight(p, &cube, p->count, 4));
        problem_free(p);
    }
}

static void outlier_sets_are_left_out(void **state) {
    (void)state;
    for (size_t seed = 0; seed < test_iterations(20); seed++) {
        problem *p = problem_new(seed % 2 ? MERSENNE : 0, NF_BY_COST, seed);
        box cube = hidden_cube(p, 2, 8);
        add_noise(p, 1, 9);
        add_parts(p, &cube, 100, 6);
        add_noise(p, 1, 7);
        assert_int_equal(find(p), 100);
        assert_int_equal(p->images[0].size + p->images[101].size, 0);
        assert_true(is_tight(p, &cube, 100, 2));
        problem_free(p);
    }
}

/* The sample is likely to miss the few parts that halve the step or add a direction. */
static void rare_parts_join_the_sample(void **state) {
    (void)state;
    for (size_t seed = 0; seed < test_iterations(10); seed++) {
        problem *p = problem_new(MERSENNE, NF_BY_COST, seed);
        box rare = hidden_cube(p, 1 + seed % 2, 4);
        box usual = {1, {nf_mul_mod(2, rare.generator[0], MERSENNE)}, {50}};
        add_parts(p, &usual, 2000, 4);
        add_parts(p, &rare, 12, 4);
        assert_int_equal(find(p), p->count);
        problem_free(p);
    }
}

/* Items near multiples of a large number sum to long runs, which must never be listed. */
static void runs_stay_runs(void **state) {
    (void)state;
    for (size_t seed = 0; seed < test_iterations(8); seed++) {
        problem *p = problem_new(seed % 2 ? MERSENNE : 0, NF_BY_COST, seed);
        box items = {2, {1, 1000000007}, {seed % 4 < 2 ? 100 : 10, seed % 4 < 2 ? 10 : 100}};
        add_parts(p, &items, 500, 2);
        assert_int_equal(find(p), p->count);
        nf_part all = {.stride = 1};
        uint64_t span = 0;
        for (size_t i = 0; i < p->count; i++)
            span += p->images[i].last;
        REQUIRE_OK(p->context, nf_shape_interval(p->context, &all.shape, 0, span));
        nf_shape projected;
        REQUIRE_OK(p->context, nf_lift_project(p->context, &projected, p->lift, &all, NF_NONE));
        assert_int_equal(projected.size, span + 1);
        assert_true(p->context->counters[NF_COUNT_PEAK_MEMORY] < span);
        nf_shape_free(&projected);
        nf_shape_free(&all.shape);
        problem_free(p);
    }
}

static void refusals_are_cheap(void **state) {
    (void)state;
    static const struct {
        uint64_t modulus;
        size_t count, size;
        uint64_t most_work;
    } plans[] = {{MERSENNE, 2, 10, 0},           {MERSENNE, 3, 30, 0},      {1000, 500, 3, 0},
                 {100000, 2, 30000, 0},          {MERSENNE, 2, 1000, 1500}, {0, 4, 64, 20000},
                 {(1 << 28) + 1, 1000, 3, 20000}};
    for (size_t i = 0; i < TEST_LENGTH(plans); i++) {
        problem *p = problem_new(plans[i].modulus, NF_BY_COST, i);
        add_noise(p, plans[i].count, plans[i].size);
        uint64_t before = p->context->counters[NF_COUNT_WORK];
        assert_int_equal(find(p), 0);
        assert_in_range(p->context->counters[NF_COUNT_WORK] - before, 0, plans[i].most_work);
        problem_free(p);
    }
}

static void a_box_may_fill_the_group_but_not_dwarf_it(void **state) {
    (void)state;
    for (size_t rank = 1; rank <= 3; rank++) {
        problem *p = problem_new(10000019, NF_BY_COST, rank);
        box cube = hidden_cube(p, rank, rank == 1 ? 8000 : 10);
        add_parts(p, &cube, 2000, 3);
        assert_true(find(p) == p->count || rank > 1);
        assert_true(is_tight(p, &(box){0}, 0, 2.0 * (double)p->modulus));
        problem_free(p);
    }
}

/* The sum then takes two fifths of the group, and of the transform that it spares one fifth. */
static void a_wide_arc_is_found(void **state) {
    (void)state;
    problem *p = problem_new(2000003, NF_BY_COST, 1);
    box arc = hidden_cube(p, 1, p->modulus / 5);
    add_parts(p, &arc, 2, 20000);
    assert_int_equal(find(p), 2);
    assert_true(is_tight(p, &arc, 2, 1.01));
    problem_free(p);
}

static void faults_leave_nothing_behind(void **state) {
    (void)state;
    for (test_fault kind = TEST_FAULT_ALLOCATION; kind < TEST_FAULT_KINDS; kind++) {
        problem *p = problem_new(MERSENNE, NF_ALWAYS, kind);
        test_faults faults;
        test_faults_attach(&faults, p->context, kind);
        box cube = hidden_cube(p, 2, 6);
        cube.generator[0] = 1;
        add_parts(p, &cube, 4, 20);
        TEST_SURVIVE(&faults, p->lift,
                     nf_lift_find(p->context, &p->lift, p->images, p->parts, p->count, 1,
                                  (nf_domain){MERSENNE, NF_NONE}));
        assert_non_null(p->lift);
        assert_true(faults.survived > 0);
        ref_set expected;
        nf_part sum = sum_images(p, &expected);
        nf_shape projected = {0};
        TEST_SURVIVE(&faults, projected,
                     nf_lift_project(p->context, &projected, p->lift, &sum, NF_NONE));
        test_require_shape(&projected, expected);
        nf_shape_free(&projected);
        nf_shape_free(&sum.shape);
        ref_free(&expected);
        problem_free(p);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(forced_lifts_are_exact),
        cmocka_unit_test(hidden_boxes_are_recovered),
        cmocka_unit_test(packed_exponents_are_recovered),
        cmocka_unit_test(outlier_sets_are_left_out),
        cmocka_unit_test(rare_parts_join_the_sample),
        cmocka_unit_test(runs_stay_runs),
        cmocka_unit_test(refusals_are_cheap),
        cmocka_unit_test(a_box_may_fill_the_group_but_not_dwarf_it),
        cmocka_unit_test(a_wide_arc_is_found),
        cmocka_unit_test(faults_leave_nothing_behind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
