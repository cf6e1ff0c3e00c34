/* Cases for subset sums. */
#include "families.h"

/* Only over the integers. */
static void set_cap(maker *g, int64_t cap) {
    g->made.parameter = cap;
    g->capped = true;
}

static void basic(maker *g) {
    maybe_modulus(g, 31, 90);
    scatter(g, 5, 0, 1, 1, 30);
}

static void empty_set(maker *g) {
    maybe_modulus(g, 2, 12);
    case_add_list(&g->made);
}

static void modulus_one(maker *g) {
    set_modulus(g, 1);
    scatter(g, 6, 0, 1, 0, 0);
}

static void zero_item(maker *g) {
    maybe_modulus(g, 10, 40);
    scatter(g, draw(g, 0, 3), 0, 1, 1, 9);
    put_progression(g, 0, 0, draw(g, 1, 2));
}

/* The multiples of the small item stay below the large one, and are no sums. */
static void single_use(maker *g) {
    maybe_modulus(g, 100, 200);
    scatter(g, 1, 0, 1, 1, 7);
    put(g, draw(g, 30, 60));
}

/* Every number of copies up to 20 comes up, as splitting them into powers of two must handle. */
static void equal_items(maker *g) {
    maybe_modulus(g, 300, 900);
    scatter(g, 1, 0, 1, 100, 150);
    int64_t item = draw(g, 1, 4);
    put_progression(g, item, 0, draw(g, 2, 20));
}

/* The cap is a sum, and so is the next number. */
static void cap(maker *g) {
    scatter(g, 4, 0, 1, 2, 40);
    number_list items = g->made.lists[0];
    set_cap(g, items.at[0] + draw(g, 0, 1) * items.at[1]);
    put(g, 1);
}

static void above_cap(maker *g) {
    int64_t most = draw(g, 0, 3) ? draw(g, 1, 70) : 0;
    set_cap(g, most);
    scatter(g, 3, 0, 1, 1, most + 1);
    put(g, most + 1);
    put(g, draw(g, 2 * most + 64, 5000));
}

static void wrap(maker *g) {
    int64_t m = set_modulus(g, draw(g, 20, 300)), item = draw(g, 1, m - 1);
    scatter(g, 3, 0, 1, -6, -1);
    put(g, item);
    put(g, m - item);
}

static void word_boundary(maker *g) {
    int64_t words = draw(g, 4, 7);
    maybe_modulus(g, 64 * words - 1, 64 * words + 1);
    scatter(g, 2, 0, 1, 1, 63);
    put(g, 64 * draw(g, 1, 3));
    put(g, 63 + 2 * draw(g, 0, 1));
    if (!g->made.modulus)
        set_cap(g, 64 * (words - 2) + draw(g, -1, 1));
}

/* The first items make an interval, and the last leaves no gap after it, or a gap of one. */
static void near_full(maker *g) {
    case_add_list(&g->made);
    int64_t total = 0;
    for (int64_t n = draw(g, 3, 5); n > 0; n--) {
        int64_t item = draw(g, total / 2 + 1, total + 1);
        put(g, item);
        total += item;
    }
    put(g, total + draw(g, 1, 2));
}

/* More items than residues, all in a subgroup. */
static void composite(maker *g) {
    int64_t index = draw(g, 2, 4), order = draw(g, 3, 6), m = set_modulus(g, index * order);
    case_add_list(&g->made);
    for (int64_t n = m + 1; n > 0; n--)
        put(g, (check_wide)index * draw(g, 1, order - 1));
}

/* An item adds nothing new to a subgroup, but the one after it does. */
static void stalled(maker *g) {
    int64_t index = draw(g, 3, 12), order = draw(g, 2, 5);
    set_modulus(g, index * order);
    case_add_list(&g->made);
    put_progression(g, index, 0, order + draw(g, 0, 2));
    put(g, draw(g, 1, index - 1));
}

static void outlier(maker *g) {
    int64_t step = draw(g, 2, 10);
    scatter(g, 6, 0, step, 1, 6);
    put(g, step * draw(g, 0, 9) + 1);
}

/* Both sums have 2^(N - 1) representations, which a counter that wraps takes for none. */
static void many_representations(maker *g) {
    int64_t half = draw(g, 1, 9);
    set_modulus(g, 2 * half);
    case_add_list(&g->made);
    put_progression(g, half, 0, draw(g, 65, 80));
}

static void negative(maker *g) {
    scatter(g, 4, 0, 1, -40, -1);
    put_progression(g, draw(g, 1, 40), 7, 2);
}

/* A partial sum passes the cap, and a later item brings it back. */
static void overshoot(maker *g) {
    scatter(g, 3, 0, 1, 20, 40);
    put(g, draw(g, -35, -25));
    set_cap(g, draw(g, 15, 19));
}

/* Each item fits `bits` bits, and their sum does not. */
static void around_power(maker *g, int bits) {
    int64_t half = (int64_t)1 << (bits - 1);
    maybe_modulus(g, 2 * half + 1, 2 * half + 20);
    scatter(g, 4, half, 1, 0, 9);
    put(g, 1);
}

static void bits_32(maker *g) { around_power(g, 32); }
static void bits_53(maker *g) { around_power(g, 53); }

static void bits_64(maker *g) {
    maybe_modulus(g, INT64_MAX - 2, INT64_MAX);
    scatter(g, 4, g->made.modulus ? INT64_MAX : INT64_MAX / 4, 1, -30, -3);
}

const check_family SUBSETS_FAMILIES[] = {
    {"basic", basic, false},
    {TAG_EMPTY_SET, empty_set, false},
    {TAG_MODULUS_ONE, modulus_one, false},
    {TAG_ZERO_ITEM, zero_item, true},
    {"single-use", single_use, true},
    {"equal-items", equal_items, false},
    {"cap", cap, true},
    {"above-cap", above_cap, true},
    {"wrap", wrap, true},
    {"word-boundary", word_boundary, false},
    {"near-full", near_full, false},
    {"composite", composite, false},
    {"stalled", stalled, false},
    {"outlier", outlier, true},
    {"many-representations", many_representations, false},
    {"negative", negative, true},
    {"overshoot", overshoot, false},
    {"32-bit", bits_32, false},
    {"53-bit", bits_53, false},
    {"64-bit", bits_64, false},
    {NULL, NULL, false},
};
