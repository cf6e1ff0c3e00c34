/* Cases for the least period of a subset of Z_m. */
#include "families.h"

/* Sets the modulus, and repeats up to `most` residues of `period` through it. */
static void cosets(maker *g, int64_t most, int64_t period, int64_t order) {
    set_modulus(g, period * order);
    case_add_list(&g->made);
    for (int64_t n = draw(g, (most + 1) / 2, most); n > 0; n--)
        put_progression(g, draw(g, 0, period - 1), period, order);
}

static void basic(maker *g) {
    int64_t period = draw(g, 4, 12);
    cosets(g, 3, period, draw(g, 1, 3));
}

static void empty_set(maker *g) {
    set_modulus(g, draw(g, 2, 40));
    case_add_list(&g->made);
}

static void modulus_one(maker *g) { cosets(g, 1, 1, 1); }
static void singletons(maker *g) { cosets(g, 1, draw(g, 2, 200), 1); }
static void whole_group(maker *g) { cosets(g, 1, 1, draw(g, 2, 30)); }

static void near_full(maker *g) {
    int64_t m = set_modulus(g, draw(g, 4, 30));
    case_add_list(&g->made);
    put_progression(g, draw(g, 0, m), 1, m - 1);
}

/* One coset, which is no subgroup. */
static void coset(maker *g) {
    int64_t period = draw(g, 2, 20), order = draw(g, 2, 9);
    set_modulus(g, period * order);
    case_add_list(&g->made);
    put_progression(g, draw(g, 1, period - 1), period, order);
}

/* A prime divides the group's order more than once, so that there are several periods. */
static void least_period(maker *g) {
    int64_t prime = draw(g, 2, 3), order = prime * prime * draw(g, 1, 3);
    cosets(g, 2, draw(g, 3, 10), order);
}

/* Cosets with one element missing or one too many. */
static void near_coset(maker *g) {
    int64_t period = draw(g, 4, 12), order = draw(g, 3, 9);
    cosets(g, 2, period, order);
    if (draw(g, 0, 1))
        g->made.lists[0].size--;
    else
        put(g, draw(g, 0, period * order));
}

/* All gaps are equal but the one from the last element round to the first. */
static void wrap(maker *g) {
    int64_t step = draw(g, 2, 9), length = draw(g, 2, 9);
    set_modulus(g, step * length + (draw(g, 0, 1) ? step : 1));
    case_add_list(&g->made);
    put_progression(g, draw(g, 0, step - 1), step, length);
}

/* The gaps a, b, a, b, ..., a repeat as a string, but not as a cycle. */
static void partial_repeat(maker *g) {
    int64_t a = draw(g, 1, 5), pair = 2 * a + draw(g, 1, 4), pairs = draw(g, 1, 5);
    set_modulus(g, pair * pairs + a);
    case_add_list(&g->made);
    put_progression(g, 0, pair, pairs + 1);
    put_progression(g, a, pair, pairs);
}

/* The set is its own mirror image, and its size divides the modulus. */
static void reflection(maker *g) {
    int64_t m = set_modulus(g, 4 * draw(g, 5, 15));
    case_add_list(&g->made);
    for (int64_t i = 0, x = 0; i < 2; i++) {
        x += draw(g, 1, m / 4 - 1);
        put_progression(g, x, -2 * x, 2);
    }
}

static void word_boundary(maker *g) {
    int64_t period = 32 * draw(g, 1, 4);
    period += draw(g, -1, 1);
    cosets(g, 3, period, draw(g, 2, 4));
}

static void bits_64(maker *g) {
    int64_t order = draw(g, 1, 6);
    cosets(g, 3, INT64_MAX / order - draw(g, 0, 9), order);
}

/* The last may time out, which ends a run. */
const check_family SYMMETRY_FAMILIES[] = {
    {"basic", basic, false},
    {TAG_EMPTY_SET, empty_set, false},
    {TAG_MODULUS_ONE, modulus_one, false},
    {"singletons", singletons, false},
    {"unsorted", basic, true},
    {"whole-group", whole_group, false},
    {"near-full", near_full, false},
    {"coset", coset, false},
    {"least-period", least_period, false},
    {"near-coset", near_coset, false},
    {"wrap", wrap, false},
    {"partial-repeat", partial_repeat, false},
    {"reflection", reflection, false},
    {"word-boundary", word_boundary, false},
    {"64-bit", bits_64, false},
    {NULL, NULL, false},
};
