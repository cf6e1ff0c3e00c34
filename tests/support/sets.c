#include "sets.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_REFORMED = 1 << 18, MOST_SHOWN = 64 };

nf_tuning test_tuning(void) {
    nfold_context *context = NULL;
    REQUIRE(nfold_context_new(&context) == NFOLD_OK);
    nf_tuning tuning = context->tuning;
    nfold_context_free(context);
    return tuning;
}

nfold_context *test_context(nf_tuning tuning) {
    nfold_context *context = NULL;
    REQUIRE(nfold_context_new(&context) == NFOLD_OK);
    context->tuning = tuning;
    return context;
}

nfold_set *test_set_of(nfold_context *context, const int64_t *elements, size_t count,
                       uint64_t modulus) {
    nfold_set *set = NULL;
    REQUIRE_OK(context, nfold_set_from_elements(context, &set, elements, count, modulus));
    return set;
}

nfold_set *test_range(nfold_context *context, int64_t first, int64_t last, uint64_t step,
                      uint64_t modulus) {
    nfold_set *set = NULL;
    REQUIRE_OK(context, nfold_set_from_ranges(context, &set, &first, &last, &step, 1, modulus));
    return set;
}

void test_free_sets(nfold_set *const *sets, size_t count) {
    for (size_t i = 0; i < count; i++)
        nfold_set_free(sets[i]);
}

static void reform(nfold_context *context, nf_shape *shape, nf_form form) {
    uint64_t items = form == NF_BITS ? shape->last : form == NF_RUNS ? shape->runs : shape->size;
    if (items > MOST_REFORMED)
        return;
    nf_shape changed;
    REQUIRE_OK(context, nf_shape_as(context, &changed, shape, form));
    nf_shape_free(shape);
    *shape = changed;
}

nf_shape test_shape_of(nfold_context *context, ref_set elements, nf_form form) {
    uint64_t *data = nf_alloc(context, elements.size, sizeof *data);
    REQUIRE(data != NULL);
    for (size_t i = 0; i < elements.size; i++)
        data[i] = (uint64_t)elements.elements[i];
    nf_shape shape = nf_shape_adopt(data, elements.size, NF_ARRAY);
    reform(context, &shape, form);
    return shape;
}

void test_reform(nfold_context *context, nfold_set *set, nf_form form) {
    bool embedded = set->shape.data == set->block;
    if (embedded) /* the record keeps its block when the shape leaves it */
        nf_retain(set->block);
    for (size_t i = 0; i < set->class_count; i++)
        reform(context, &set->classes[i].shape, form);
    set->first = set->classes[0];
    if (embedded && set->shape.data == set->block)
        nf_free(set->block);
}

ref_set test_elements(const nfold_set *set) {
    size_t size = nfold_set_size(set);
    ref_set all = {test_allocate(size + 1, sizeof(int64_t)), size};
    REQUIRE(nfold_set_elements(all.elements, size + 1, set, INT64_MIN) == size);
    return all;
}

static void show(const char *name, ref_set set, size_t from) {
    fprintf(stderr, "%s, %zu elements; from element %zu:", name, set.size, from);
    for (size_t i = from; i < set.size && i < from + MOST_SHOWN; i++)
        fprintf(stderr, " %" PRId64, set.elements[i]);
    fprintf(stderr, "\n");
}

/* Frees `found`. */
static void require_same(ref_set found, ref_set expected) {
    size_t same = 0;
    while (same < found.size && same < expected.size &&
           found.elements[same] == expected.elements[same])
        same++;
    if (same < found.size || same < expected.size) {
        show("found", found, same - same % MOST_SHOWN);
        show("expected", expected, same - same % MOST_SHOWN);
    }
    REQUIRE(same == found.size && same == expected.size);
    ref_free(&found);
}

void test_require_shape(const nf_shape *shape, ref_set expected) {
    REQUIRE(nf_shape_valid(shape));
    size_t room = expected.size + MOST_SHOWN;
    uint64_t *elements = test_allocate(room, sizeof *elements);
    require_same((ref_set){(int64_t *)elements, nf_shape_elements(elements, room, shape, 0)},
                 expected);
    REQUIRE(shape->size == expected.size);
}

/* The gcd of `unit` and the distances of the class's elements from `least`. */
static uint64_t unit_with(uint64_t unit, const nf_piece *part, int64_t least) {
    for (nf_walk walk = nf_walk_from(&part->shape, 0); unit != 1 && nf_walk_next(&walk);) {
        unit = nf_gcd(unit, (uint64_t)(part->offset - least) + walk.first * part->stride);
        unit = nf_gcd(unit, walk.first < walk.last ? part->stride : 0);
    }
    return unit;
}

void test_require_valid(const nfold_set *set) {
    uint64_t size = 0, unit = 0, residue = 0;
    nf_i128 top = set->offset;
    for (size_t i = 0; i < set->class_count; i++) {
        const nf_piece *part = &set->classes[i];
        REQUIRE(nf_shape_valid(&part->shape) && nf_shape_contains(&part->shape, 0));
        REQUIRE(part->stride == set->stride && part->offset >= set->offset);
        uint64_t before = residue;
        residue = ((uint64_t)part->offset - (uint64_t)set->offset) % set->stride;
        REQUIRE(i > 0 ? residue > before
                      : part->offset == set->offset && part->shape.data == set->shape.data);
        nf_i128 last = part->offset + (nf_i128)part->stride * part->shape.last;
        top = last > top ? last : top;
        size += part->shape.size;
        unit = unit_with(unit, part, set->offset);
    }
    REQUIRE(set->base_size == size && set->top == top && top - set->offset <= INT64_MAX);
    REQUIRE(set->unit == nf_max(unit, 1) && set->stride % set->unit == 0);
    REQUIRE((set->class_count <= 1) == (set->stride == set->unit));
    if (set->modulus)
        REQUIRE(set->modulus % set->period == 0 && set->offset >= 0 && top < set->period);
    if (set->inverted)
        REQUIRE(size > 0 && set->low <= set->offset && top <= set->high &&
                (nf_i128)set->high - set->low <= INT64_MAX);
}

void test_require_set(const nfold_set *set, ref_set expected, uint64_t modulus) {
    test_require_valid(set);
    size_t room = expected.size + MOST_SHOWN;
    int64_t *elements = test_allocate(room, sizeof *elements);
    require_same((ref_set){elements, nfold_set_elements(elements, room, set, INT64_MIN)}, expected);
    REQUIRE(nfold_set_size(set) == expected.size);
    REQUIRE(nfold_set_modulus(set) == modulus);
    REQUIRE(nfold_set_period(set) == (modulus ? ref_period(expected, modulus) : 0));
}
