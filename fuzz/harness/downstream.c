/* Another project's functions, against the reference. Each that it defines gets the whole input. */
#include "downstream.h"
#include "common/summands.h"
#include "harnesses.h"
#include "questions.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#pragma weak downstream_sumset
#pragma weak downstream_multiple
#pragma weak downstream_subset_sums
#pragma weak downstream_convolve
#pragma weak downstream_period

enum { MOST_PAIRS = 2000, MOST_BASE = 12, MOST_ITEMS = 80, MOST_PERIODIC = 200 };

/* An argument or a result, to show with a disagreement. Terms are indices and weights in turn. */
typedef struct {
    const char *name;
    const void *numbers; /* of type int64_t */
    size_t count;
} shown;

static void show(shown list) {
    const int64_t *numbers = list.numbers;
    fprintf(stderr, "%s = {", list.name);
    for (size_t i = 0; i < list.count; i++)
        fprintf(stderr, "%s%" PRId64, i ? ", " : "", numbers[i]);
    fprintf(stderr, "}\n");
}

static int by_first_number(const void *left, const void *right) {
    int64_t x = *(const int64_t *)left, y = *(const int64_t *)right;
    return (x > y) - (x < y);
}

typedef struct {
    const char *function;
    uint64_t modulus;
    shown arguments[2];
    size_t width; /* the numbers in an entry of the result */
} call;

/* Sorts what was found. Both counts are of entries. */
static void require_result(call made, void *found, size_t found_count, const void *expected,
                           size_t count) {
    size_t entry_bytes = made.width * sizeof(int64_t);
    qsort(found, found_count, entry_bytes, by_first_number);
    bool agree = found_count == count && memcmp(found, expected, count * entry_bytes) == 0;
    if (!agree) {
        fprintf(stderr, "downstream_%s\nmodulus = %" PRIu64 "\n", made.function, made.modulus);
        for (size_t i = 0; i < 2 && made.arguments[i].name; i++)
            show(made.arguments[i]);
        show((shown){"expected", expected, count * made.width});
        show((shown){"found", found, found_count * made.width});
    }
    REQUIRE(agree);
}

/* ---- Two operands ---- */

/* Decodes two sets, and checks them unless their sum overflows. */
static void with_pair(fuzz_run *run,
                      void (*check)(fuzz_input *, const ref_set *pair, ref_set sum, uint64_t m)) {
    fuzz_summands in;
    fuzz_decode_summands(run, &in, 2, MOST_PAIRS);
    ref_set sum;
    if (in.count == 2 && test_reference_sum(&sum, in.lists, 2, in.modulus)) {
        check(&run->input, in.lists, sum, in.modulus);
        ref_free(&sum);
    }
    fuzz_free_summands(&in);
}

static void check_sumset(fuzz_input *input, const ref_set *pair, ref_set sum, uint64_t m) {
    (void)input;
    ref_set a = pair[0], b = pair[1];
    int64_t *found = test_allocate(a.size * b.size, sizeof *found);
    size_t size = downstream_sumset(found, a.elements, a.size, b.elements, b.size, m);
    call made = {"sumset", m, {{"a", a.elements, a.size}, {"b", b.elements, b.size}}, 1};
    require_result(made, found, size, sum.elements, sum.size);
    free(found);
}

static downstream_term *terms_of(ref_set support, const uint64_t *weights) {
    downstream_term *terms = test_allocate(support.size, sizeof *terms);
    for (size_t i = 0; i < support.size; i++)
        terms[i] = (downstream_term){support.elements[i], (int64_t)weights[i]};
    return terms;
}

static uint64_t *decode_weights(fuzz_input *input, size_t count, uint64_t most) {
    fuzz_input noise = fuzz_noise(input);
    uint64_t *weights = test_allocate(count, sizeof *weights);
    for (size_t i = 0; i < count; i++)
        weights[i] = most - fuzz_below(&noise, most);
    return weights;
}

static void check_convolve(fuzz_input *input, const ref_set *pair, ref_set sum, uint64_t m) {
    ref_set a = pair[0], b = pair[1];
    /* At most min(|a|, |b|) products meet at an index. */
    uint64_t most_product = INT64_MAX / nf_max(nf_min(a.size, b.size), 1);
    uint64_t most_a = 1 + fuzz_up_to(input, most_product - 1);
    uint64_t most_b = 1 + fuzz_up_to(input, most_product / most_a - 1);
    uint64_t *of_a = decode_weights(input, a.size, most_a);
    uint64_t *of_b = decode_weights(input, b.size, most_b);
    ref_u128 *wide = test_allocate(sum.size, sizeof *wide);
    uint64_t *of_sum = test_allocate(sum.size, sizeof *of_sum);
    REQUIRE(ref_convolve(wide, sum, a, of_a, b, of_b, m));
    for (size_t i = 0; i < sum.size; i++)
        of_sum[i] = (uint64_t)wide[i];

    downstream_term *x = terms_of(a, of_a), *y = terms_of(b, of_b);
    downstream_term *expected = terms_of(sum, of_sum);
    downstream_term *found = test_allocate(a.size * b.size, sizeof *found);
    size_t size = downstream_convolve(found, x, a.size, y, b.size, m);
    call made = {"convolve", m, {{"a", x, 2 * a.size}, {"b", y, 2 * b.size}}, 2};
    require_result(made, found, size, expected, sum.size);
    void *blocks[] = {of_a, of_b, wide, of_sum, x, y, expected, found};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        free(blocks[i]);
}

/* ---- One operand ---- */

/* Adds the summand, unless the sum would then overflow or pass DOWNSTREAM_MOST elements. */
static bool grow(ref_set *sum, ref_set summand, uint64_t m) {
    ref_set next;
    bool fits = ref_sumset(&next, *sum, summand, m) && next.size <= DOWNSTREAM_MOST;
    /* A result also spans less than 2^63. */
    if (fits && next.size > 0)
        fits = (uint64_t)next.elements[next.size - 1] - (uint64_t)next.elements[0] <= INT64_MAX;
    ref_free(fits ? sum : &next);
    if (fits)
        *sum = next;
    return fits;
}

/* Not zeroed, which would take longer than most cases. */
static int64_t *room_for_sums(void) {
    int64_t *out = malloc(sizeof *out * DOWNSTREAM_MOST * DOWNSTREAM_MOST);
    REQUIRE(out != NULL);
    return out;
}

static void check_multiple(fuzz_run *run) {
    uint64_t m = fuzz_decode_modulus(run);
    fuzz_universe universe = fuzz_decode_universe(&run->input, m, MOST_BASE);
    ref_set a = fuzz_decode_elements(&run->input, &universe), sum = ref_set_of(&(int64_t){0}, 1, m);
    uint64_t wanted = fuzz_up_to(&run->input, DOWNSTREAM_MOST), times = 0;
    while (times < wanted && grow(&sum, a, m))
        times++;
    int64_t *found = room_for_sums();
    size_t size = downstream_multiple(found, a.elements, a.size, times, m);
    call made = {"multiple", m, {{"a", a.elements, a.size}, {"times", &times, 1}}, 1};
    require_result(made, found, size, sum.elements, sum.size);
    free(found);
    ref_free(&sum);
    ref_free(&a);
}

static void check_subset_sums(fuzz_run *run) {
    uint64_t m = fuzz_decode_modulus(run);
    fuzz_universe universe = fuzz_decode_universe(&run->input, m, MOST_ITEMS);
    fuzz_list items = fuzz_decode_list(&run->input, &universe);
    ref_set all = ref_set_of(&(int64_t){0}, 1, m), kept;
    size_t count = 0;
    for (bool fits = true; fits && count < items.count; count += fits) {
        items.at[count] = (int64_t)fuzz_residue(items.at[count], m);
        ref_set choice = ref_set_of((int64_t[]){0, items.at[count]}, 2, m);
        fits = grow(&all, choice, m);
        ref_free(&choice);
    }
    int64_t max = m ? (int64_t)m - 1 : fuzz_decode_cap(&run->input, all);
    if (max < 0)
        max = all.elements[all.size - 1];
    REQUIRE(ref_subset_sums(&kept, items.at, count, m, false, false, m ? NULL : &max));
    int64_t *found = room_for_sums();
    size_t size = downstream_subset_sums(found, items.at, count, m, max);
    call made = {"subset_sums", m, {{"items", items.at, count}, {"max", &max, 1}}, 1};
    require_result(made, found, size, kept.elements, kept.size);
    free(found);
    ref_free(&kept);
    ref_free(&all);
    free(items.at);
}

static void check_period(fuzz_run *run) {
    uint64_t m = fuzz_decode_modulus(run);
    if (m == 0)
        return;
    fuzz_universe universe = fuzz_decode_universe(&run->input, m, MOST_PERIODIC);
    ref_set a = fuzz_decode_elements(&run->input, &universe);
    uint64_t found = downstream_period(a.elements, a.size, m), expected = ref_period(a, m);
    require_result((call){"period", m, {{"a", a.elements, a.size}}, 1}, &found, 1, &expected, 1);
    ref_free(&a);
}

void fuzz_downstream(fuzz_run *run) {
    /* A misspelt name must not pass for a clean run. */
    REQUIRE(downstream_sumset || downstream_convolve || downstream_multiple ||
            downstream_subset_sums || downstream_period);
    fuzz_input whole = run->input;
    if (downstream_sumset)
        with_pair(run, check_sumset);
    run->input = whole;
    if (downstream_convolve)
        with_pair(run, check_convolve);
    run->input = whole;
    if (downstream_multiple)
        check_multiple(run);
    run->input = whole;
    if (downstream_subset_sums)
        check_subset_sums(run);
    run->input = whole;
    if (downstream_period)
        check_period(run);
}
