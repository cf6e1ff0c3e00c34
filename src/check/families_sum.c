/* Cases for A1 + ... + An. */
#include "families.h"

static void basic(maker *g) {
    maybe_modulus(g, 5, 60);
    for (int64_t n = draw(g, 2, 3); n > 0; n--)
        scatter(g, 4, 0, 1, 0, 30);
}

static void empty_set(maker *g) {
    maybe_modulus(g, 2, 12);
    int64_t n = draw(g, 1, 5), empty = draw(g, 1, n);
    for (; n > 0; n--)
        scatter(g, n == empty ? 0 : 12, 0, 1, 0, 11);
}

static void no_summands(maker *g) { maybe_modulus(g, 2, 1000); }

static void modulus_one(maker *g) {
    set_modulus(g, 1);
    for (int64_t n = draw(g, 1, 9); n > 0; n--)
        scatter(g, 1, 0, 1, 0, 0);
}

static void one_summand(maker *g) {
    maybe_modulus(g, 2, 200);
    scatter(g, 12, 0, 1, 0, 199);
}

static void singletons(maker *g) {
    maybe_modulus(g, 2, 200);
    for (int64_t n = draw(g, 2, 8); n > 0; n--)
        scatter(g, draw(g, 0, 3) ? 1 : 3, 0, 1, 0, 199);
}

static void wrap(maker *g) {
    set_modulus(g, draw(g, 8, 300));
    for (int64_t n = draw(g, 2, 4); n > 0; n--)
        scatter(g, 3, 0, 1, -4, 2);
}

static void word_boundary(maker *g) {
    int64_t words = draw(g, 1, 6);
    maybe_modulus(g, 64 * words - 1, 64 * words + 1);
    for (int64_t n = draw(g, 2, 3); n > 0; n--) {
        scatter(g, 2, 0, 64, 0, words);
        for (int64_t near = -1; near <= 1; near++)
            put(g, 32 * draw(g, 1, 2 * words) + near);
    }
}

/* One summand is a coset, or several add up to one; the others lie anywhere. */
static void coset(maker *g) {
    int64_t index = draw(g, 3, 24), digits = draw(g, 1, 3), base = draw(g, 2, 3), step = index;
    int64_t m =
        set_modulus(g, index * (digits == 1 ? base : base * base) * (digits == 3 ? base : 1));
    scatter(g, 2, 0, 1, 0, m);
    for (; digits > 0; digits--, step *= base) {
        case_add_list(&g->made);
        put_progression(g, draw(g, 0, m), step, base);
    }
    scatter(g, 2, 0, 1, 0, m);
}

/* A coset with one element missing or one too many: nearly periodic, but not quite. */
static void near_coset(maker *g) {
    int64_t index = draw(g, 4, 12), order = draw(g, 3, 16), m = set_modulus(g, index * order);
    bool more = draw(g, 0, 1);
    case_add_list(&g->made);
    put_progression(g, draw(g, 0, m), index, order - !more);
    if (more)
        put(g, draw(g, 0, m));
    scatter(g, 3, 0, 1, 0, index);
}

/* |A| + |B| = m, and B is all that cannot reach the hole; one more element may fill it. */
static void near_full(maker *g) {
    int64_t m = set_modulus(g, draw(g, 4, 90)), hole = draw(g, 0, m - 1);
    number_list b = {0};
    case_add_list(&g->made);
    for (int64_t x = 0; x < m; x++) {
        if (x == 0 || (x > 1 && draw(g, 0, 1)))
            put(g, x);
        else
            numbers_add(&b, (hole + m - x) % m);
    }
    *case_add_list(&g->made) = b;
    if (draw(g, 0, 2) == 0)
        put(g, hole);
}

/* Enough elements to fill a group of prime order, but all in cosets of one subgroup. */
static void composite(maker *g) {
    int64_t index = draw(g, 2, 5), order = draw(g, 3, 13);
    set_modulus(g, index * order);
    for (int64_t n = 3 * index + 2; n > 0; n--)
        scatter(g, order + 1, draw(g, 0, index), index, 0, order - 1);
}

static void summand_count(maker *g) {
    maybe_modulus(g, 300, 900);
    for (int64_t n = draw(g, 3, 40); n > 0; n--)
        scatter(g, 2, 0, 1, 1, 6);
}

static void equal_summands(maker *g) {
    maybe_modulus(g, 100, 400);
    scatter(g, 4, 0, 1, 0, 25);
    for (int64_t n = draw(g, 1, 8); n > 0; n--) {
        number_list copy = numbers_copy(g->made.lists[0]);
        *case_add_list(&g->made) = copy;
    }
}

/* Some sums have one representation, and others a number that no machine word holds; or every sum
 * has a power of two of them, which a counter that wraps takes for none. */
static void many_representations(maker *g) {
    int64_t m = draw(g, 0, 1) ? set_modulus(g, 6) : 0;
    for (int64_t n = m ? draw(g, 33, 70) : draw(g, 60, 110); n > 0; n--) {
        case_add_list(&g->made);
        put_progression(g, m ? draw(g, 0, 5) : 0, m ? 3 : 1, 2);
    }
}

/* The greatest sum lies at a power of two or next to one. */
static void transform_length(maker *g) {
    int64_t top = (int64_t)1 << draw(g, 3, 14);
    top += draw(g, -1, 1);
    maybe_modulus(g, top - 1, top + 1);
    int64_t first = draw(g, top / 4, top / 2);
    for (int i = 0; i < 2; i++) {
        scatter(g, 4, 0, 1, 0, i ? top - first : first);
        put_progression(g, 0, i ? top - first : first, 2);
    }
}

static void runs(maker *g) {
    maybe_modulus(g, 60, 250);
    for (int64_t n = 2; n > 0; n--) {
        case_add_list(&g->made);
        int64_t first = draw(g, 0, 30);
        for (int64_t count = draw(g, 1, 3); count > 0; count--) {
            int64_t length = draw(g, 5, 7);
            put_progression(g, first, 1, length);
            first += length + draw(g, 4, 7) * n;
        }
    }
}

static void negative(maker *g) {
    for (int64_t n = draw(g, 2, 4); n > 0; n--)
        scatter(g, 4, 0, 1, -70, draw(g, -30, 40));
}

static void stride(maker *g) {
    maybe_modulus(g, 50, 2000);
    int64_t step = draw(g, 2, 30);
    for (int64_t n = draw(g, 2, 4); n > 0; n--) {
        int64_t offset = draw(g, 1, 50);
        scatter(g, 4, offset, step * draw(g, 1, 3), 0, 6);
    }
}

static void outlier(maker *g) {
    maybe_modulus(g, 1000, 20000);
    int64_t step = draw(g, 1, 4);
    for (int n = 0; n < 2; n++) {
        scatter(g, 14, 1, step, 0, 16);
        put(g, draw(g, 0, n ? 5000 : 9));
    }
}

/* Elements near 0, 2^(bits - 1) and 2^bits. */
static void around_power(maker *g, int bits) {
    int64_t half = (int64_t)1 << (bits - 1);
    maybe_modulus(g, 2 * half - 5, 2 * half + 20);
    for (int64_t n = draw(g, 2, 3); n > 0; n--) {
        scatter(g, 2, half, 1, -3, 3);
        put(g, draw(g, 0, 1) ? 2 * half + draw(g, -1, 1) : 1);
    }
}

static void bits_32(maker *g) { around_power(g, 32); }
static void bits_53(maker *g) { around_power(g, 53); }

static void bits_64(maker *g) {
    maybe_modulus(g, INT64_MAX - 2, INT64_MAX);
    int64_t n = draw(g, 2, 4), sign = draw(g, 0, 1) ? 1 : -1;
    int64_t most = g->made.modulus ? INT64_MAX : INT64_MAX / n;
    for (; n > 0; n--) {
        scatter(g, 2, 0, g->made.modulus ? 1 : sign, most - 4, most);
        put(g, draw(g, 0, 1) ? 0 : sign * (most / 2));
    }
}

static void hidden_progression(maker *g) {
    int64_t step = draw(g, 2, set_modulus(g, ((int64_t)1 << 61) - 1) - 1);
    for (int64_t n = draw(g, 2, 5); n > 0; n--)
        scatter(g, 3, 0, step, -5, 5);
}

static void sparse(maker *g) {
    int64_t range = (int64_t)1 << draw(g, 20, 60);
    maybe_modulus(g, range / 2, range);
    for (int64_t n = draw(g, 2, 3); n > 0; n--)
        scatter(g, 3, 0, 1, 0, range);
}

const check_family SUM_FAMILIES[] = {
    {"basic", basic, false},
    {TAG_EMPTY_SET, empty_set, false},
    {TAG_NO_SUMMANDS, no_summands, false},
    {TAG_MODULUS_ONE, modulus_one, false},
    {"one-summand", one_summand, false},
    {"singletons", singletons, false},
    {"unsorted", basic, true},
    {"wrap", wrap, false},
    {"word-boundary", word_boundary, false},
    {"coset", coset, false},
    {"near-coset", near_coset, false},
    {"near-full", near_full, false},
    {"composite", composite, false},
    {"summand-count", summand_count, false},
    {"equal-summands", equal_summands, false},
    {"many-representations", many_representations, false},
    {"transform-length", transform_length, false},
    {"runs", runs, false},
    {"negative", negative, false},
    {"stride", stride, false},
    {"outlier", outlier, false},
    {"32-bit", bits_32, false},
    {"53-bit", bits_53, false},
    {"64-bit", bits_64, false},
    {"hidden-progression", hidden_progression, false},
    {"sparse", sparse, false},
    {NULL, NULL, false},
};
