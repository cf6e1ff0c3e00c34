/* Cases for the convolution of two vectors. A family makes the indices, and says how large the
 * weights are: the product of the two vectors' totals stays below 2^63. */
#include "families.h"

static void set_weight_bits(maker *g, int first, int second) {
    g->weight_bits[0] = first;
    g->weight_bits[1] = second;
}

static void two_scattered(maker *g, int64_t most, int64_t low, int64_t high) {
    for (int i = 0; i < 2; i++)
        scatter(g, most, 0, 1, low, high);
}

static void dense(maker *g, int64_t length) {
    case_add_list(&g->made);
    put_progression(g, 0, 1, length);
}

static void basic(maker *g) {
    maybe_modulus(g, 15, 40);
    two_scattered(g, 4, 0, 7);
}

static void empty_set(maker *g) {
    maybe_modulus(g, 2, 12);
    for (int64_t empty = draw(g, 1, 3), bit = 1; bit <= 2; bit++)
        scatter(g, empty & bit ? 0 : 3, 0, 1, 0, 11);
}

static void modulus_one(maker *g) {
    set_modulus(g, 1);
    two_scattered(g, 1, 0, 0);
}

static void singletons(maker *g) {
    maybe_modulus(g, 2, 200);
    two_scattered(g, 1, 0, draw(g, 0, 1) ? 199 : 0);
}

/* Many products meet at each index. */
static void collisions(maker *g) {
    for (int i = 0; i < 2; i++)
        dense(g, draw(g, 2, 9));
}

/* The vectors have the same indices, and other weights. */
static void equal_supports(maker *g) {
    maybe_modulus(g, 20, 60);
    scatter(g, 5, 0, 1, 0, 19);
    number_list copy = numbers_copy(g->made.lists[0]);
    *case_add_list(&g->made) = copy;
}

static void lopsided(maker *g) {
    for (int64_t longer = draw(g, 0, 1), i = 0; i < 2; i++)
        dense(g, i == longer ? draw(g, 33, 40) : 2);
}

/* Products from both sides of M meet at one index. */
static void wrap(maker *g) {
    set_modulus(g, draw(g, 5, 70));
    for (int i = 0; i < 2; i++) {
        scatter(g, 2, 0, 1, -3, 2);
        put_progression(g, -1, 1, 3);
    }
}

/* The greatest index lies at a power of two or next to one. */
static void transform_length(maker *g) {
    int64_t top = (int64_t)1 << draw(g, 3, 12);
    top += draw(g, -1, 1);
    int64_t first = draw(g, top / 4, top / 2);
    for (int i = 0; i < 2; i++) {
        scatter(g, 2, 0, 1, 0, i ? top - first : first);
        put_progression(g, 0, i ? top - first : first, 2);
    }
}

/* Each weight of the result fits a double, but the error of a transform is larger than 1/2. */
static void rounding(maker *g) {
    set_weight_bits(g, 24, 25);
    for (int i = 0; i < 2; i++)
        dense(g, draw(g, 13, 16));
}

static void negative(maker *g) { two_scattered(g, 4, -20, draw(g, -5, 10)); }

/* Weights beyond an int, and beyond the primes of number-theoretic transforms. */
static void bits_32(maker *g) {
    set_weight_bits(g, 17, 17);
    basic(g);
}

static void bits_53(maker *g) {
    set_weight_bits(g, 28, 28);
    basic(g);
}

static void bits_64(maker *g) {
    int bits = (int)draw(g, 2, 59);
    set_weight_bits(g, bits, 61 - bits);
    two_scattered(g, 2, 0, 2);
}

static void sparse(maker *g) {
    int64_t range = (int64_t)1 << draw(g, 30, 61);
    maybe_modulus(g, INT64_MAX - 30, INT64_MAX);
    for (int i = 0; i < 2; i++)
        scatter(g, 3, g->made.modulus ? -range : 0, range / 4, 0, 3);
}

const check_family CONVOLVE_FAMILIES[] = {
    {"basic", basic, false},
    {TAG_EMPTY_SET, empty_set, false},
    {TAG_MODULUS_ONE, modulus_one, false},
    {"singletons", singletons, false},
    {"unsorted", basic, true},
    {"collisions", collisions, false},
    {"equal-supports", equal_supports, false},
    {"lopsided", lopsided, false},
    {"wrap", wrap, false},
    {"transform-length", transform_length, false},
    {"rounding", rounding, false},
    {"negative", negative, false},
    {"32-bit", bits_32, false},
    {"53-bit", bits_53, false},
    {"64-bit", bits_64, false},
    {"sparse", sparse, false},
    {NULL, NULL, false},
};
