#include "lift/sample.h"

/* What an element counts for that was asked for, not drawn. */
#define PROMOTED_DRAWS 0.25

static uint64_t below(uint64_t *state, uint64_t bound) {
    return (uint64_t)((nf_u128)nf_random_next(state) * bound >> 64);
}

/* The index of a difference, which is appended if it is new; sample->count if there is no space. */
static size_t index_of(nf_sample *sample, uint64_t difference) {
    uint64_t value = nf_min(difference, sample->modulus - difference);
    size_t i = 0;
    while (i < sample->count && sample->value[i] != value)
        i++;
    if (i == sample->count && i < NF_LATTICE_COLUMNS) {
        sample->value[i] = value;
        sample->draws[sample->count++] = 0;
    }
    return i;
}

static void exchange(nf_sample *sample, size_t a, size_t b) {
    uint64_t value = sample->value[a];
    double draws = sample->draws[a];
    sample->value[a] = sample->value[b];
    sample->draws[a] = sample->draws[b];
    sample->value[b] = value;
    sample->draws[b] = draws;
}

/* Nearly uniform, except that bits favour the elements after long gaps. */
static uint64_t draw_element(uint64_t *state, const nf_shape *shape) {
    if (shape->form == NF_BITS)
        return nf_shape_next(shape, below(state, shape->last + 1));
    size_t i = below(state, shape->length);
    if (shape->form == NF_ARRAY)
        return shape->data[i];
    return shape->data[2 * i] + below(state, shape->data[2 * i + 1] - shape->data[2 * i] + 1);
}

static uint64_t draw_difference(uint64_t *state, const nf_part *part) {
    uint64_t a = draw_element(state, &part->shape);
    uint64_t b = draw_element(state, &part->shape);
    if (a == b)
        b = a == part->shape.last ? 0 : nf_shape_next(&part->shape, a + 1);
    return (nf_max(a, b) - nf_min(a, b)) * part->stride;
}

void nf_sample_draw(nf_sample *sample, const nf_part *parts, size_t count, uint64_t modulus) {
    uint64_t state = 0;
    nf_u128 total = 0;
    for (size_t i = 0; i < count; i++)
        total += parts[i].shape.size - 1;
    sample->count = 0;
    sample->modulus = modulus;

    /* One draw from each equal stretch of the elements, so that a single walk finds them all. */
    const nf_part *part = parts;
    nf_u128 passed = part->shape.size - 1;
    for (unsigned draw = 0; draw < NF_SAMPLE_DRAWS; draw++) {
        nf_u128 position = (draw * total + below(&state, (uint64_t)total)) / NF_SAMPLE_DRAWS;
        while (passed <= position)
            passed += (++part)->shape.size - 1;
        sample->draws[index_of(sample, draw_difference(&state, part))]++;
    }
    for (size_t i = 1; i < sample->count; i++)
        exchange(sample, i, below(&state, i + 1));
}

bool nf_sample_promote(nf_sample *sample, size_t at, uint64_t element) {
    size_t i = index_of(sample, element);
    if (i < at || i == sample->count)
        return false;
    sample->draws[i] = fmax(sample->draws[i], PROMOTED_DRAWS);
    exchange(sample, i, at);
    return true;
}
