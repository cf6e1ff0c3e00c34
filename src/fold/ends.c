/* Once a partial sum has a run that bridges the gaps of all the summands still to come, the answer
 * is one run between two fringes. Each fringe is a sum under a small cap, which most elements
 * exceed. */
#include "fold/driver.h"

typedef struct {
    const nf_part *sum, *parts;
    const uint64_t *indices;
    size_t count;
} leftover;

static const nf_part *part_at(const leftover *r, size_t i) {
    return i < r->count ? &r->parts[r->indices[i]] : r->sum;
}

/* The span of the whole sum, if a run of this length bridges each part as it grows; or 0. */
static uint64_t bridged_span(const leftover *r, uint64_t length) {
    uint64_t added = 0;
    for (size_t i = 0; i < r->count; i++) {
        const nf_part *part = part_at(r, i);
        if (nf_part_span(part) > length + added &&
            nf_shape_widest_step(&part->shape) * part->stride > length + added)
            return 0;
        added += nf_part_span(part);
    }
    return nf_part_span(r->sum) + added;
}

/* The part's elements up to `limit`, or if `mirrored` their distances from its greatest. */
static nfold_status end_of(nfold_context *context, nf_part *out, const nf_part *part,
                           uint64_t limit, bool mirrored) {
    if (!mirrored || part->shape.runs == 1)
        return nf_part_confine(context, out, part, 0, limit);
    nf_shape top;
    NF_TRY(nf_shape_slice(context, &top, &part->shape,
                          part->shape.last - nf_min(part->shape.last, limit / part->stride),
                          NF_NONE, 0));
    out->stride = part->stride;
    nfold_status status = nf_shape_reflect(context, &out->shape, &top);
    nf_shape_free(&top);
    return status;
}

/* The fringe that is `width` > 0 wide, measured from its end of the sum. */
static nfold_status sum_fringe(nfold_context *context, nf_shape *out, const leftover *r,
                               uint64_t width, bool mirrored) {
    nf_part *ends = nf_alloc(context, r->count + 1, sizeof *ends), sum = {0};
    nfold_status status = ends ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    size_t count = 0;
    for (size_t i = 0; i <= r->count && status == NFOLD_OK; i++) {
        if (part_at(r, i)->stride >= width)
            continue;
        status = end_of(context, &ends[count], part_at(r, i), width - 1, mirrored);
        if (status == NFOLD_OK && ends[count].shape.size == 1)
            nf_shape_free(&ends[count].shape);
        else
            count += status == NFOLD_OK;
    }
    uint64_t period;
    if (status == NFOLD_OK)
        status = nf_drive(context, &sum, &period, ends, count, (nf_domain){0, width - 1}, NULL);
    nf_parts_free(ends, count);
    if (status == NFOLD_OK)
        status = nf_shape_scale(context, out, &sum.shape, sum.stride, 0);
    nf_shape_free(&sum.shape);
    return status;
}

static nfold_status add_fringes(nfold_context *context, nf_shape *sum, const leftover *r,
                                uint64_t low_width, uint64_t high_width, uint64_t span) {
    nf_shape fringe, turned, placed;
    if (low_width > 0) {
        NF_TRY(sum_fringe(context, &fringe, r, low_width, false));
        NF_TRY(nf_shape_include(context, sum, &fringe));
    }
    if (high_width == 0)
        return NFOLD_OK;
    NF_TRY(sum_fringe(context, &fringe, r, high_width, true));
    nfold_status status = nf_shape_reflect(context, &turned, &fringe);
    uint64_t offset = span - fringe.last;
    nf_shape_free(&fringe);
    NF_TRY(status);
    status = nf_shape_scale(context, &placed, &turned, 1, offset);
    nf_shape_free(&turned);
    NF_TRY(status);
    return nf_shape_include(context, sum, &placed);
}

nfold_status nf_ends_attempt(nfold_context *context, nf_part *sum, bool *done, const nf_part *parts,
                             const uint64_t *indices, size_t count) {
    *done = false;
    if (sum->stride > 1 || sum->shape.size < sum->shape.last / 2)
        return NFOLD_OK;
    leftover r = {sum, parts, indices, count};
    nf_walk run = nf_shape_longest_run(&sum->shape);
    uint64_t length = run.last - run.first + 1;
    uint64_t span = length > sum->shape.last / 4 ? bridged_span(&r, length) : 0;
    if (span == 0)
        return NFOLD_OK;
    uint64_t high_width = sum->shape.last - run.last;
    nf_shape whole;
    NF_TRY(nf_shape_interval(context, &whole, run.first, span - high_width));
    nfold_status status = add_fringes(context, &whole, &r, run.first, high_width, span);
    *done = status == NFOLD_OK;
    nf_shape_free(*done ? &sum->shape : &whole);
    if (*done)
        sum->shape = whole;
    return status;
}
