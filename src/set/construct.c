/* Sets from elements, ranges and 0/1 vectors. */
#include "kernel/modular.h"
#include "set/bits.h"
#include "set/builder.h"
#include "set/set.h"

/* A range may hold 2^64 elements, so this counts those after the first. */
static uint64_t steps_in(const nf_range *range) {
    return ((uint64_t)range->last - (uint64_t)range->first) / range->step;
}

/* Stores (unless `out` is NULL) and counts the ranges within 0..m-1 that a range wraps into. */
static uint64_t wrap_range(nf_range *out, const nf_range *range, uint64_t m) {
    uint64_t steps = steps_in(range), step = range->step % m, first = nf_residue(range->first, m);
    uint64_t coset = nf_gcd(m, step);
    if (steps >= m / coset - 1) {
        if (out)
            *out = (nf_range){(int64_t)(first % coset), (int64_t)(m - 1), coset};
        return 1;
    }
    if (step > m / 2) { /* backwards it laps the circle less often */
        first = nf_add_mod(first, nf_mul_mod(steps, step, m), m);
        step = m - step;
    }
    uint64_t laps = (uint64_t)(((nf_u128)steps * step + first) / m) + 1;
    for (uint64_t lap = 0; out && lap < laps; lap++) {
        uint64_t taken = nf_min(steps, (m - 1 - first) / step), last = first + taken * step;
        out[lap] = (nf_range){(int64_t)first, (int64_t)last, step};
        first = last + step - m;
        steps -= taken + 1;
    }
    return laps;
}

/* The parts of a set. Its elements are least + stride * x, for x up to `last`. */
typedef struct {
    const int64_t *elements;
    size_t element_count;
    const nf_range *ranges; /* within 0..m-1 in Z_m */
    size_t range_count;
    uint64_t modulus;
    int64_t least;
    uint64_t stride, last;
} parts;

static int64_t element_at(const parts *p, size_t i) {
    return p->modulus ? (int64_t)nf_residue(p->elements[i], p->modulus) : p->elements[i];
}

static uint64_t distance(const parts *p, int64_t x) { return (uint64_t)x - (uint64_t)p->least; }

static nfold_status find_frame(nfold_context *context, parts *p) {
    int64_t least = INT64_MAX, greatest = INT64_MIN;
    for (size_t i = 0; i < p->element_count; i++) {
        int64_t x = element_at(p, i);
        least = x < least ? x : least;
        greatest = x > greatest ? x : greatest;
    }
    for (const nf_range *r = p->ranges; p->range_count && r < p->ranges + p->range_count; r++) {
        int64_t last = (int64_t)((uint64_t)r->first + steps_in(r) * r->step);
        least = r->first < least ? r->first : least;
        greatest = last > greatest ? last : greatest;
    }
    if ((nf_i128)greatest - least > INT64_MAX)
        return nf_overflow(context);
    p->least = least;
    uint64_t stride = 0;
    for (size_t i = 0; i < p->element_count && stride != 1; i++)
        stride = nf_gcd(distance(p, element_at(p, i)), stride);
    for (size_t i = 0; i < p->range_count && stride != 1; i++) {
        const nf_range *r = &p->ranges[i];
        stride = nf_gcd(steps_in(r) ? r->step : 0, nf_gcd(distance(p, r->first), stride));
    }
    p->stride = stride ? stride : 1;
    p->last = distance(p, greatest) / p->stride;
    return NFOLD_OK;
}

static bool is_run(const parts *p, const nf_range *range) {
    return range->step == p->stride || steps_in(range) == 0;
}

static nfold_status gather_runs(nfold_context *context, nf_shape *out, const parts *p) {
    uint64_t *runs = nf_alloc(context, p->range_count, 2 * sizeof *runs);
    if (!runs)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0;
    for (size_t i = 0; i < p->range_count; i++)
        if (is_run(p, &p->ranges[i])) {
            runs[2 * count] = distance(p, p->ranges[i].first) / p->stride;
            runs[2 * count + 1] = runs[2 * count] + steps_in(&p->ranges[i]);
            count++;
        }
    return nf_shape_from_runs(context, out, runs, count);
}

static nfold_status add_range(nfold_context *context, nf_builder *points, const parts *p,
                              const nf_range *range) {
    uint64_t x = distance(p, range->first) / p->stride, step = range->step / p->stride;
    nf_batch batch;
    for (uint64_t left = steps_in(range) + 1; left > 0; left -= batch.count) {
        batch.count = nf_min(left, NF_BATCH_SIZE);
        for (size_t i = 0; i < batch.count; i++, x += step)
            batch.values[i] = x;
        NF_TRY(nf_builder_add(context, points, &batch));
    }
    return NFOLD_OK;
}

static nfold_status add_points(nfold_context *context, nf_builder *points, const parts *p) {
    nf_batch batch;
    for (size_t done = 0; done < p->element_count; done += batch.count) {
        batch.count = nf_min(p->element_count - done, NF_BATCH_SIZE);
        for (size_t i = 0; i < batch.count; i++)
            batch.values[i] = distance(p, element_at(p, done + i));
        for (size_t i = 0; p->stride > 1 && i < batch.count; i++)
            batch.values[i] /= p->stride;
        NF_TRY(nf_builder_add(context, points, &batch));
    }
    for (size_t i = 0; i < p->range_count; i++)
        if (!is_run(p, &p->ranges[i]))
            NF_TRY(add_range(context, points, p, &p->ranges[i]));
    return NFOLD_OK;
}

/* The elements, and the ranges whose step is too long to make a run. */
static nfold_status gather_points(nfold_context *context, nf_shape *out, const parts *p) {
    uint64_t count = p->element_count;
    for (size_t i = 0; i < p->range_count; i++)
        if (!is_run(p, &p->ranges[i]))
            count = nf_min(count + steps_in(&p->ranges[i]) + 1, INT64_MAX);
    nf_builder points;
    NF_TRY(nf_builder_open(context, &points, count, p->last));
    return nf_builder_close(context, out, &points, add_points(context, &points, p));
}

static nfold_status assemble(nfold_context *context, nfold_set **out, parts *p) {
    nf_shape shape = {0}, runs;
    NF_TRY(find_frame(context, p));
    NF_TRY(gather_points(context, &shape, p));
    if (p->range_count > 0) {
        nfold_status status = gather_runs(context, &runs, p);
        if (status != NFOLD_OK) {
            nf_shape_free(&shape);
            return status;
        }
        NF_TRY(nf_shape_include(context, &shape, &runs));
    }
    return nf_set_adopt(context, out, &shape, p->least, p->stride, p->modulus);
}

nfold_status nf_set_from_parts(nfold_context *context, nfold_set **out, const int64_t *elements,
                               size_t element_count, const nf_range *ranges, size_t range_count,
                               uint64_t modulus) {
    parts p = {.elements = elements,
               .element_count = element_count,
               .ranges = ranges,
               .range_count = range_count,
               .modulus = modulus};
    if (modulus == 0 || range_count == 0)
        return assemble(context, out, &p);
    uint64_t count = 0;
    for (size_t i = 0; i < range_count; i++)
        count = nf_min(count + wrap_range(NULL, &ranges[i], modulus), INT64_MAX);
    nf_range *wrapped = nf_alloc(context, count, sizeof *wrapped);
    if (!wrapped)
        return NFOLD_ERROR_MEMORY;
    p.ranges = wrapped;
    p.range_count = 0;
    for (size_t i = 0; i < range_count; i++)
        p.range_count += wrap_range(wrapped + p.range_count, &ranges[i], modulus);
    nfold_status status = assemble(context, out, &p);
    nf_free(wrapped);
    return status;
}

nfold_status nfold_set_from_elements(nfold_context *context, nfold_set **out,
                                     const int64_t *elements, size_t count, uint64_t modulus) {
    NF_TRY(nf_enter(context, out && (elements || count == 0), modulus));
    return nf_set_from_parts(context, out, elements, count, NULL, 0, modulus);
}

nfold_status nfold_set_from_ranges(nfold_context *context, nfold_set **out, const int64_t *firsts,
                                   const int64_t *lasts, const uint64_t *steps, size_t count,
                                   uint64_t modulus) {
    NF_TRY(nf_enter(context, out && ((firsts && lasts) || count == 0), modulus));
    for (size_t i = 0; i < count; i++)
        if (firsts[i] > lasts[i] || (steps && steps[i] == 0))
            return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                           "range %zu needs first <= last and a positive step", i);
    nf_range *ranges = nf_alloc(context, count, sizeof *ranges);
    if (!ranges)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        ranges[i] = (nf_range){firsts[i], lasts[i], steps ? steps[i] : 1};
    nfold_status status = nf_set_from_parts(context, out, NULL, 0, ranges, count, modulus);
    nf_free(ranges);
    return status;
}

nfold_status nfold_set_from_indicator(nfold_context *context, nfold_set **out,
                                      const uint8_t *indicator, size_t length, uint64_t modulus) {
    NF_TRY(nf_enter(context, out && (indicator || length == 0), modulus));
    size_t count = nf_ceil_div(length, 64);
    uint64_t *words = nf_alloc_zero(context, count, sizeof *words);
    if (!words)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < length; i++)
        words[i / 64] |= (uint64_t)(indicator[i] != 0) << i % 64;
    nf_shape shape;
    NF_TRY(nf_shape_finish(context, &shape, words, count, NF_BITS));
    return nf_set_take(context, out, &shape, 0, 1, modulus, modulus);
}
