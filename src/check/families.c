#include "families.h"

#include <stdlib.h>

/* By Steele, Lea and Flood's SplitMix64. */
int64_t draw(maker *g, int64_t low, int64_t high) {
    uint64_t x = g->state += 0x9E3779B97F4A7C15;
    for (int i = 0; i < 2; i++)
        x = (x ^ x >> (i ? 27 : 30)) * (i ? 0x94D049BB133111EB : 0xBF58476D1CE4E5B9);
    return (int64_t)(low + (x ^ x >> 31) % ((check_wide)high - low + 1));
}

int64_t set_modulus(maker *g, int64_t modulus) {
    g->made.modulus = (uint64_t)modulus;
    return modulus;
}

void maybe_modulus(maker *g, int64_t low, int64_t high) {
    if (draw(g, 0, 1))
        set_modulus(g, draw(g, low, high));
}

void put(maker *g, check_wide x) {
    check_wide m = g->made.modulus;
    numbers_add(&g->made.lists[g->made.count - 1], (int64_t)(m ? (x % m + m) % m : x));
}

void scatter(maker *g, int64_t most, check_wide offset, int64_t step, int64_t low, int64_t high) {
    case_add_list(&g->made);
    for (int64_t left = draw(g, (most + 1) / 2, most); left > 0; left--)
        put(g, offset + (check_wide)step * draw(g, low, high));
}

void put_progression(maker *g, check_wide first, int64_t step, int64_t length) {
    for (int64_t i = 0; i < length; i++)
        put(g, first + (check_wide)step * i);
}

static void shuffle(maker *g, number_list *list) {
    for (size_t j = 1; j < list->size; j++) {
        int64_t *earlier = &list->at[draw(g, 0, (int64_t)j - 1)], moved = *earlier;
        *earlier = list->at[j];
        list->at[j] = moved;
    }
}

static void add_weights(maker *g, number_list *indices, int bits) {
    int64_t least = bits ? (int64_t)1 << (bits - 1) : 1;
    number_list terms = {0};
    for (size_t j = 0; j < indices->size; j++) {
        numbers_add(&terms, indices->at[j]);
        numbers_add(&terms, draw(g, least, bits ? 2 * least - 1 : 9));
    }
    free(indices->at);
    *indices = terms;
}

check_case family_case(const check_operation *operation, const check_family *family,
                       uint64_t seed) {
    maker g = {.made.operation = operation, .state = seed};
    snprintf(g.made.tag, sizeof g.made.tag, "%s", family->tag);
    for (const char *letter = g.made.tag; *letter; letter++)
        g.state = g.state * 131 + (unsigned char)*letter;
    family->make(&g);
    for (size_t i = 0; i < g.made.count; i++) {
        number_list *list = &g.made.lists[i];
        if (!operation->repeats)
            numbers_sort(list, 1, &(int64_t){0});
        if (family->shuffled)
            shuffle(&g, list);
        if (operation->width == 2)
            add_weights(&g, list, g.weight_bits[i % 2]);
    }
    if (operation->parameter == PARAMETER_CAP && !g.capped)
        g.made.parameter = case_idle_cap(&g.made);
    return g.made;
}
