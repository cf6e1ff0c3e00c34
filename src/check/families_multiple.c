/* Cases for hA = A + ... + A. */
#include "families.h"

/* Returns the number of copies. */
static int64_t draw_times(maker *g, int64_t low, int64_t high) {
    return g->made.parameter = draw(g, low, high);
}

static void basic(maker *g) {
    maybe_modulus(g, 20, 90);
    draw_times(g, 2, 3);
    scatter(g, 4, 0, 1, 1, 19);
    put(g, 0);
}

static void empty_set(maker *g) {
    maybe_modulus(g, 2, 12);
    draw_times(g, 1, 5);
    case_add_list(&g->made);
}

static void no_summands(maker *g) {
    maybe_modulus(g, 2, 50);
    scatter(g, 3, 0, 1, 1, 20);
}

static void modulus_one(maker *g) {
    set_modulus(g, 1);
    draw_times(g, 1, 9);
    scatter(g, 1, 0, 1, 0, 0);
}

static void one_summand(maker *g) {
    maybe_modulus(g, 2, 200);
    draw_times(g, 1, 1);
    scatter(g, 8, 0, 1, 0, 199);
}

static void singletons(maker *g) {
    maybe_modulus(g, 2, 200);
    draw_times(g, 2, 50);
    scatter(g, 1, 0, 1, 0, 199);
}

/* Without 0 in the set, fewer than H copies give other sums. */
static void exactly_h(maker *g) {
    maybe_modulus(g, 300, 900);
    draw_times(g, 2, 6);
    scatter(g, 3, 0, 1, 7, 25);
}

/* There are more copies than elements. */
static void repetition(maker *g) {
    draw_times(g, 4, 9);
    scatter(g, 2, 0, 1, 1, 30);
    put(g, 0);
}

static void binary_digits(maker *g) {
    maybe_modulus(g, 300, 900);
    int64_t power = (int64_t)1 << draw(g, 2, 5);
    draw_times(g, power - 1, power + 1);
    scatter(g, 2, 0, 1, 1, 3);
    put(g, 0);
}

static void wrap(maker *g) {
    set_modulus(g, draw(g, 8, 300));
    draw_times(g, 2, 5);
    scatter(g, 3, 0, 1, -4, 2);
}

static void word_boundary(maker *g) {
    int64_t words = draw(g, 2, 6);
    maybe_modulus(g, 64 * words - 1, 64 * words + 1);
    draw_times(g, 2, 4);
    scatter(g, 2, 0, 64, 0, 2);
    put(g, draw(g, 63, 65));
}

/* The sum soon fills a coset and stops growing, but each copy still moves it to another. */
static void moving_coset(maker *g) {
    int64_t index = draw(g, 5, 13), order = draw(g, 2, 7);
    set_modulus(g, index * order);
    draw_times(g, 20, 90);
    case_add_list(&g->made);
    put_progression(g, draw(g, 1, index - 1), index, 2);
}

/* {0, 1, a} has gaps between its ends until there are about `a` copies. */
static void late_gaps(maker *g) {
    int64_t a = draw(g, 6, 14);
    draw_times(g, a - 4, a);
    case_add_list(&g->made);
    put_progression(g, 0, 1, 2);
    put(g, a);
}

/* Every sum has 2^(H - 1) representations, which a counter that wraps takes for none. */
static void many_representations(maker *g) {
    int64_t half = draw(g, 1, 9);
    set_modulus(g, 2 * half);
    draw_times(g, 65, 130);
    case_add_list(&g->made);
    put_progression(g, draw(g, 0, half), half, 2);
}

static void negative(maker *g) {
    draw_times(g, 2, 5);
    scatter(g, 3, 0, 1, -20, draw(g, -10, 10));
}

static void stride(maker *g) {
    maybe_modulus(g, 50, 2000);
    draw_times(g, 2, 7);
    int64_t offset = draw(g, 1, 50);
    scatter(g, 3, offset, draw(g, 2, 30), 0, 5);
}

/* Modulo M, H times an element is beyond 64 bits. */
static void bits_64(maker *g) {
    maybe_modulus(g, INT64_MAX - 30, INT64_MAX);
    int64_t times = draw_times(g, 3, 7);
    scatter(g, 3, g->made.modulus ? INT64_MAX / 4 * 3 : INT64_MAX / times, 1, -4, 0);
}

/* Too many copies to add one by one. */
static void large_times(maker *g) {
    int64_t index = draw(g, 7, 40);
    set_modulus(g, index * draw(g, 2, 6));
    int64_t most = INT64_MAX >> draw(g, 0, 29);
    draw_times(g, most / 2, most);
    case_add_list(&g->made);
    put_progression(g, draw(g, 1, index - 1), index, 2);
}

/* The last may time out, which ends a run. */
const check_family MULTIPLE_FAMILIES[] = {
    {"basic", basic, false},
    {TAG_EMPTY_SET, empty_set, false},
    {TAG_NO_SUMMANDS, no_summands, false},
    {TAG_MODULUS_ONE, modulus_one, false},
    {"one-summand", one_summand, false},
    {"singletons", singletons, false},
    {"unsorted", basic, true},
    {"exactly-h", exactly_h, false},
    {"repetition", repetition, false},
    {"binary-digits", binary_digits, false},
    {"wrap", wrap, false},
    {"word-boundary", word_boundary, false},
    {"moving-coset", moving_coset, false},
    {"late-gaps", late_gaps, false},
    {"many-representations", many_representations, false},
    {"negative", negative, false},
    {"stride", stride, false},
    {"64-bit", bits_64, false},
    {"large-times", large_times, false},
    {NULL, NULL, false},
};
