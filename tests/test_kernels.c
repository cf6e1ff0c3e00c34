/* The compiled kernels against plain definitions. The proofs cover the source; these cover the
 * compiler's reading of it, and show that the contracts mean what their names say. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "kernel/borders.h"
#include "kernel/coalesce.h"
#include "kernel/levels.h"
#include "kernel/modular.h"
#include "kernel/rotate.h"
#include "kernel/shift_or.h"
#include "kernel/stack.h"
#include "kernel/symmetry.h"
#include "kernel/union.h"
#include "reference.h"
#include "support/random.h"

#ifdef NFOLD_CHECKED
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#define COUNT(array) (sizeof(array) / sizeof *(array))

static size_t elements_of(uint64_t *out, uint64_t mask) {
    size_t n = 0;
    for (uint64_t x = 0; mask; x++, mask >>= 1)
        if (mask & 1)
            out[n++] = x;
    return n;
}

static void assert_is_mask(const uint64_t *a, size_t n, uint64_t mask) {
    uint64_t expected[64];
    assert_int_equal(n, elements_of(expected, mask));
    assert_memory_equal(a, expected, n * sizeof *a);
}

static void modular_arithmetic_at_the_edges(void **state) {
    (void)state;
    const uint64_t moduli[] = {1, 2, 7, INT64_MAX, NF_MAX_SIZE, UINT64_MAX};
    const int64_t values[] = {INT64_MIN, INT64_MIN + 1, -7, -1, 0, 1, 7, INT64_MAX};
    for (size_t k = 0; k < COUNT(moduli); k++)
        for (size_t i = 0; i < COUNT(values); i++) {
            uint64_t m = moduli[k];
            uint64_t a = nf_residue(values[i], m);
            assert_int_equal(a, (((ref_u128)m << 63) + (ref_u128)values[i]) % m);
            for (size_t j = 0; j < COUNT(values); j++) {
                uint64_t b = nf_residue(values[j], m);
                assert_true(values[j] < 0 || nf_shift_of(values[j], m) == b);
                assert_int_equal(nf_add_mod(a, b, m), ((ref_u128)a + b) % m);
                assert_int_equal(nf_sub_mod(a, b, m), ((ref_u128)a + m - b) % m);
            }
        }
}

static void union_of_every_small_pair(void **state) {
    (void)state;
    uint64_t a[7] = {0}, b[7] = {0}, out[14];
    for (uint64_t x = 0; x < 128; x++)
        for (uint64_t y = 0; y < 128; y++)
            assert_is_mask(out, nf_union(out, a, elements_of(a, x), b, elements_of(b, y)), x | y);
    for (uint64_t y = 0; y < 128; y += 8)
        assert_is_mask(out, nf_union_above(out, elements_of(out, 5), b, elements_of(b, y)), 5 | y);
}

static void rotation_of_every_small_set(void **state) {
    (void)state;
    uint64_t a[9], out[9];
    for (unsigned m = 1; m <= 9; m++)
        for (uint64_t mask = 0; mask < 1u << m; mask++)
            for (unsigned shift = 0; shift < m; shift++) {
                size_t n = elements_of(a, mask);
                nf_rotate(out, a, n, shift, m);
                assert_is_mask(out, n, (mask << shift | mask >> (m - shift)) % (1u << m));
            }
    nf_rotate(out, (uint64_t[]){0, 1, UINT64_MAX - 1}, 3, UINT64_MAX - 1, UINT64_MAX);
    assert_memory_equal(out, ((uint64_t[]){0, UINT64_MAX - 2, UINT64_MAX - 1}), 3 * sizeof *out);
}

static uint64_t mask_of_runs(const uint64_t *runs, size_t count) {
    uint64_t mask = 0;
    for (size_t i = 0; i < count; i++)
        mask |= (UINT64_C(2) << runs[2 * i + 1]) - (UINT64_C(1) << runs[2 * i]);
    return mask;
}

static void coalescing_gives_the_maximal_runs(void **state) {
    (void)state;
    test_random random = test_random_new(1);
    for (size_t round = test_iterations(5000); round > 0; round--) {
        uint64_t runs[20], first = 0;
        size_t count = round % 11;
        for (size_t i = 0; i < count; i++) {
            runs[2 * i] = first += test_random_below(&random, 6);
            runs[2 * i + 1] = first + test_random_below(&random, 6);
        }
        uint64_t mask = mask_of_runs(runs, count);
        count = nf_coalesce(runs, count);
        assert_int_equal(mask_of_runs(runs, count), mask);
        for (size_t i = 1; i < count; i++)
            assert_true(runs[2 * i - 1] + 1 < runs[2 * i]);
    }
}

static void shift_or_moves_every_bit(void **state) {
    (void)state;
    enum { WORDS = 9 };
    test_random random = test_random_new(2);
    for (unsigned bits = 0; bits < 64; bits++) {
        uint64_t src[WORDS + 1], dst[WORDS + 1], expected[WORDS + 1];
        for (size_t i = 0; i <= WORDS; i++) {
            src[i] = test_random_word(&random);
            dst[i] = expected[i] = test_random_word(&random);
        }
        for (size_t k = 0; k < 64 * WORDS; k++)
            expected[k / 64] |= (src[(k + bits) / 64] >> (k + bits) % 64 & 1) << k % 64;
        nf_shift_or(dst, src, WORDS, bits);
        assert_memory_equal(dst, expected, sizeof dst);
    }
}

static void borders_fall_back_through_shorter_ones(void **state) {
    (void)state;
    const uint64_t text[] = {1, 1, 2, 1, 1, 1, 2, 1, 1, 2, 3};
    const size_t expected[] = {0, 1, 0, 1, 2, 2, 3, 4, 5, 3, 0};
    size_t borders[COUNT(text)];
    nf_borders(borders, text, COUNT(text));
    assert_memory_equal(borders, expected, sizeof borders);
}

static void least_period_of_every_small_set(void **state) {
    (void)state;
    uint64_t a[14], gaps[14];
    size_t borders[14];
    for (uint64_t m = 1; m <= 14; m++)
        for (uint64_t mask = 1; mask < 1u << m; mask++) {
            size_t n = elements_of(a, mask);
            assert_int_equal(nf_least_period(a, n, m, gaps, borders),
                             ref_period((ref_set){(int64_t *)a, n}, m));
        }
    const uint64_t third = UINT64_MAX / 3;
    const uint64_t coset[] = {5, 5 + third, 5 + 2 * third};
    assert_int_equal(nf_least_period(coset, 3, UINT64_MAX, gaps, borders), third);
}

static void kneser_test_at_the_edges(void **state) {
    (void)state;
    assert_false(nf_kneser_fires(1, 1, 1));
    assert_false(nf_kneser_fires(3, 4, 6));
    assert_true(nf_kneser_fires(3, 4, 5));
    assert_false(nf_kneser_fires(NF_MAX_SIZE, 1, NF_MAX_SIZE));
    assert_true(nf_kneser_fires(NF_MAX_SIZE, NF_MAX_SIZE, NF_MAX_SIZE));
}

/* Each summand is {0, 1}, so k of them add up to k + 1 elements. */
static void merge_intervals(nf_stack *stack) {
    const nf_stack_entry *below = &stack->entries[stack->depth - 2];
    assert_false(nf_stack_merge(stack, stack->read - below->first + 1));
    assert_int_equal(below->end, stack->read);
    assert_int_equal(below->excess, below->end - below->first);
}

static void stack_counts_in_binary(void **state) {
    (void)state;
    nf_stack stack;
    nf_stack_init(&stack, 0);
    for (unsigned read = 1; read <= 1000; read++) {
        nf_stack_push(&stack, 2);
        assert_int_equal(stack.read, read);
        assert_int_equal(stack.entries[stack.depth - 1].size, 2);
        assert_int_equal(stack.entries[stack.depth - 1].excess, 1);
        while (nf_stack_must_merge(&stack))
            merge_intervals(&stack);
        assert_int_equal(stack.depth, __builtin_popcount(read));
    }
}

static void stack_stays_shallow_with_early_merges(void **state) {
    (void)state;
    test_random random = test_random_new(3);
    nf_stack stack;
    nf_stack_init(&stack, 0);
    for (size_t round = test_iterations(20000); round > 0; round--) {
        nf_stack_push(&stack, 2);
        if (stack.depth > 1 && test_random_below(&random, 3) == 0)
            merge_intervals(&stack);
        while (nf_stack_must_merge(&stack))
            merge_intervals(&stack);
        assert_true(stack.read >= (size_t)1 << stack.depth >> 1);
    }
}

static void stack_moves_to_a_quotient(void **state) {
    (void)state;
    nf_stack stack;
    nf_stack_init(&stack, 12);
    nf_stack_push(&stack, 3);
    nf_stack_push(&stack, 6);
    assert_true(nf_stack_merge(&stack, 6));
    assert_int_equal(stack.entries[0].excess, 5);
    nf_stack_reduce(&stack, 4);
    nf_stack_resize(&stack, 0, 2);
    assert_int_equal(stack.modulus, 4);
    assert_int_equal(stack.entries[0].size, 2);
    assert_int_equal(stack.entries[0].excess, 1);
}

/* Climbs a tree of intervals {0, 1, 2}, where Kneser's test is tight at every node. */
static bool accepts_intervals(size_t count, uint64_t guess) {
    uint64_t sizes[20];
    for (size_t i = 0; i < count; i++)
        sizes[i] = 3;
    nf_levels levels;
    nf_levels_start(&levels, sizes, count, guess);
    while (nf_levels_climb(&levels))
        while (levels.done < levels.nodes) {
            size_t left = 2 * levels.done;
            uint64_t size = sizes[left] + (left + 1 < levels.below ? sizes[left + 1] - 1 : 0);
            if (size > 1)
                assert_int_equal(nf_levels_record(&levels, size - 1), NF_LEVEL_PERIODIC);
            assert_int_not_equal(nf_levels_record(&levels, size), NF_LEVEL_PERIODIC);
        }
    if (!nf_levels_accept(&levels))
        return false;
    assert_int_equal(sizes[0], 2 * count + 1);
    return true;
}

static void levels_accept_exactly_the_guesses_that_suffice(void **state) {
    (void)state;
    for (size_t count = 1; count <= 20; count++) {
        for (uint64_t guess = 1; guess <= 45; guess++)
            assert_int_equal(accepts_intervals(count, guess), guess >= 2 * count + 1);
        assert_true(accepts_intervals(count, NF_MAX_SIZE));
    }
}

/* Three leaves of 3 under the guess 6: the first level's bound is 8. */
static nf_levels first_level(uint64_t *sizes) {
    nf_levels levels;
    sizes[0] = sizes[1] = sizes[2] = 3;
    nf_levels_start(&levels, sizes, 3, 6);
    assert_int_equal(levels.done, 3);
    assert_true(nf_levels_climb(&levels));
    assert_int_equal(levels.nodes, 2);
    return levels;
}

static void levels_record_only_what_they_say(void **state) {
    (void)state;
    uint64_t sizes[3];
    nf_levels levels = first_level(sizes);
    assert_int_equal(nf_levels_record(&levels, 4), NF_LEVEL_PERIODIC);
    assert_memory_equal(sizes, ((uint64_t[]){3, 3, 3}), sizeof sizes);
    assert_true(levels.done == 0 && levels.total == 0 && !levels.truncated);
    assert_int_equal(nf_levels_record(&levels, 7), NF_LEVEL_KEPT);
    assert_memory_equal(sizes, ((uint64_t[]){7, 3, 3}), sizeof sizes);
    assert_true(levels.done == 1 && levels.total == 7 && !levels.truncated);
    levels = first_level(sizes);
    assert_int_equal(nf_levels_record(&levels, 8), NF_LEVEL_CUT);
    assert_memory_equal(sizes, ((uint64_t[]){8, 1, 3}), sizeof sizes);
    assert_true(levels.done == 2 && levels.truncated);
}

#ifdef NFOLD_CHECKED
enum { MISUSES = 10 };

static void misuse(int which) {
    uint64_t out[8], unsorted[] = {2, 1}, sorted[] = {0, 1, 2, 3}, reversed[] = {4, 5, 0, 1};
    size_t borders[4];
    nf_stack stack;
    nf_stack_init(&stack, 12);
    nf_stack_push(&stack, 1);
    nf_stack_push(&stack, 1);
    nf_levels levels;
    nf_levels_start(&levels, unsorted, 2, 1);
    switch (which) {
    case 0:
        nf_add_mod(5, 0, 5);
        break;
    case 1:
        nf_union(out, sorted, 4, unsorted, 2);
        break;
    case 2:
        nf_rotate(out, sorted, 4, 1, 3);
        break;
    case 3:
        nf_coalesce(reversed, 2);
        break;
    case 4:
        nf_shift_or(sorted, sorted + 1, 2, 0);
        break;
    case 5:
        nf_least_period(unsorted, 2, 9, out, borders);
        break;
    case 6:
        nf_stack_push(&stack, 1);
        break;
    case 7:
        nf_stack_reduce(&stack, 5);
        break;
    case 8:
        nf_stack_merge(&stack, 0);
        break;
    default:
        nf_levels_accept(&levels);
    }
}

static void broken_preconditions_abort(void **state) {
    (void)state;
    for (int which = 0; which < MISUSES; which++) {
        pid_t child = fork();
        assert_true(child >= 0);
        if (child == 0) {
            setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
            close(STDERR_FILENO);
            misuse(which);
            _exit(0);
        }
        int status;
        assert_int_equal(waitpid(child, &status, 0), child);
        assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT);
    }
}
#endif

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modular_arithmetic_at_the_edges),
        cmocka_unit_test(union_of_every_small_pair),
        cmocka_unit_test(rotation_of_every_small_set),
        cmocka_unit_test(coalescing_gives_the_maximal_runs),
        cmocka_unit_test(shift_or_moves_every_bit),
        cmocka_unit_test(borders_fall_back_through_shorter_ones),
        cmocka_unit_test(least_period_of_every_small_set),
        cmocka_unit_test(kneser_test_at_the_edges),
        cmocka_unit_test(stack_counts_in_binary),
        cmocka_unit_test(stack_stays_shallow_with_early_merges),
        cmocka_unit_test(stack_moves_to_a_quotient),
        cmocka_unit_test(levels_accept_exactly_the_guesses_that_suffice),
        cmocka_unit_test(levels_record_only_what_they_say),
#ifdef NFOLD_CHECKED
        cmocka_unit_test(broken_preconditions_abort),
#endif
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
