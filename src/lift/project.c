/* From the box of a lift back to the group. */
#include "base/costs.h"
#include "kernel/modular.h"
#include "lift/coordinates.h"
#include "set/bits.h"

uint64_t nf_lift_element(const nf_lift *lift, size_t index, uint64_t image) {
    uint64_t point = image + lift->part[index].shift;
    nf_u128 element = lift->part[index].corner; /* the sides add up to less than 2^63 */
    for (size_t j = 0; j < lift->rank; j++) {
        element += (nf_u128)(point % lift->side[j]) * lift->generator[j];
        point /= lift->side[j];
    }
    return (uint64_t)(element % lift->modulus);
}

/* The points of the box that share all digits above one: a row, a plane, and so on. */
typedef struct {
    uint64_t start, size;
    uint64_t origin;         /* the element at its start */
    nf_multiplier generator; /* of that one digit */
} slab;

/* Visits a lifted sum in segments: pieces of runs within one row of the box. A segment projects to
 * `length` terms of an arithmetic progression that starts at `element`. */
typedef struct {
    const nf_lift *lift;
    uint64_t stride, step;
    nf_walk runs;
    uint64_t left;           /* what follows the segment in its run */
    slab slabs[NF_MAX_RANK]; /* those around the segment, from its row to the whole box */
    uint64_t first, length, element;
} segments;

static segments segments_of(const nf_lift *lift, const nf_part *sum) {
    segments s = {.lift = lift,
                  .stride = sum->stride,
                  .step = nf_mul_mod(sum->stride, lift->generator[0], lift->modulus),
                  .runs = nf_walk_from(&sum->shape, 0)};
    for (size_t j = 0; j < lift->rank; j++)
        s.slabs[j] = (slab){0, lift->side[j] * (j ? s.slabs[j - 1].size : 1),
                            lift->sum.corner % lift->modulus,
                            nf_multiplier_of(lift->generator[j], lift->modulus)};
    return s;
}

static uint64_t element_in(const slab *in, uint64_t digit) {
    return nf_add_mod(in->origin, nf_multiply(in->generator, digit), in->generator.modulus);
}

/* Like an odometer, this works out only the digits that change. Most turn to 0 or rise by 1, which
 * takes no division. */
static inline void move_to(segments *s, uint64_t point) {
    slab *at = s->slabs;
    while (point - at->start >= at->size)
        at++;
    NF_CHECK(at < s->slabs + s->lift->rank);
    for (; at > s->slabs; at--) {
        slab *inner = at - 1;
        if (point - at->start < inner->size) {
            inner->start = at->start;
            inner->origin = at->origin;
        } else if (point - inner->start - inner->size < inner->size) {
            inner->start += inner->size;
            inner->origin = nf_add_mod(inner->origin, at->generator.factor, at->generator.modulus);
        } else {
            uint64_t digit = (point - at->start) / inner->size;
            inner->start = at->start + digit * inner->size;
            inner->origin = element_in(at, digit);
        }
    }
}

__attribute__((always_inline)) static inline bool next_segment(segments *s, uint64_t longest) {
    if (s->left == 0) {
        if (!nf_walk_next(&s->runs))
            return false;
        s->left = s->runs.last - s->runs.first + 1;
    }
    s->first = s->runs.last + 1 - s->left;
    uint64_t point = s->first * s->stride + s->lift->sum.shift;
    move_to(s, point);
    const slab *row = &s->slabs[0];
    uint64_t rest = row->start + row->size - point;
    s->element = point == row->start ? row->origin : element_in(row, point - row->start);
    s->length = nf_min(s->left, longest);
    if (s->length > 1)
        s->length = nf_min(s->length, s->stride == 1 ? rest : nf_ceil_div(rest, s->stride));
    s->left -= s->length;
    return true;
}

/* Lists the projected elements, or if `as_bits` marks them. */
static nfold_status write_elements(nfold_context *context, uint64_t *data, bool as_bits,
                                   const nf_lift *lift, const nf_part *sum) {
    size_t count = 0;
    size_t polled = 0;
    uint64_t m = lift->modulus;
    for (segments s = segments_of(lift, sum); next_segment(&s, NF_POLL_EVERY);) {
        if (count - polled >= NF_POLL_EVERY) {
            polled = count;
            NF_TRY(nf_poll(context));
        }
        uint64_t step = s.step;
        size_t end = count + s.length;
        for (uint64_t x = s.element; count < end; count++, x = nf_add_mod(x, step, m))
            if (as_bits)
                nf_bit_set(data, x);
            else
                data[count] = x;
    }
    return NFOLD_OK;
}

static nfold_status project_elements(nfold_context *context, nf_shape *out, const nf_lift *lift,
                                     const nf_part *sum) {
    size_t words = nf_words_through(lift->modulus - 1);
    bool as_bits = words <= sum->shape.size;
    uint64_t *data = as_bits ? nf_alloc_zero(context, words, sizeof *data)
                             : nf_alloc(context, sum->shape.size, sizeof *data);
    if (!data)
        return NFOLD_ERROR_MEMORY;
    nfold_status status = write_elements(context, data, as_bits, lift, sum);
    if (status != NFOLD_OK) {
        nf_free(data);
        return status;
    }
    return as_bits ? nf_shape_finish(context, out, data, words, NF_BITS)
                   : nf_shape_from_unsorted(context, out, data, sum->shape.size);
}

typedef struct {
    uint64_t *ends; /* first and last */
    size_t count, capacity;
} interval_list;

static nfold_status make_room(nfold_context *context, interval_list *list, size_t capacity) {
    uint64_t *ends = nf_resize(context, list->ends, capacity, 2 * sizeof *ends);
    if (!ends)
        return NFOLD_ERROR_MEMORY;
    list->ends = ends;
    list->capacity = capacity;
    return NFOLD_OK;
}

/* With step 1 each segment is an interval, or two if it wraps around. */
static nfold_status list_intervals(nfold_context *context, interval_list *list, const nf_lift *lift,
                                   const nf_part *sum) {
    uint64_t m = lift->modulus, row = nf_max(lift->side[0] / sum->stride, 1);
    NF_TRY(make_room(context, list, sum->shape.runs + sum->shape.size / row + 1));
    for (segments s = segments_of(lift, sum); next_segment(&s, m);) {
        for (uint64_t first = s.element, end = first + s.length;; first = 0, end -= m) {
            if (list->count == list->capacity)
                NF_TRY(make_room(context, list, list->count + list->count / 2 + 1));
            list->ends[2 * list->count] = first;
            list->ends[2 * list->count + 1] = nf_min(end, m) - 1;
            if (++list->count % NF_POLL_EVERY == 0)
                NF_TRY(nf_poll(context));
            if (end <= m)
                break;
        }
    }
    return NFOLD_OK;
}

static nfold_status project_runs(nfold_context *context, nf_shape *out, const nf_lift *lift,
                                 const nf_part *sum) {
    interval_list list = {0};
    nfold_status status = list_intervals(context, &list, lift, sum);
    if (status == NFOLD_OK)
        return nf_shape_from_runs(context, out, list.ends, list.count);
    nf_free(list.ends);
    return status;
}

nfold_status nf_lift_project(nfold_context *context, nf_shape *out, const nf_lift *lift,
                             const nf_part *sum, uint64_t limit) {
    bool as_runs = segments_of(lift, sum).step == 1 && 2 * sum->shape.runs < sum->shape.size;
    nf_count(context, NF_COUNT_WORK, as_runs ? sum->shape.runs : sum->shape.size);
    nf_shape all;
    NF_TRY((as_runs ? project_runs : project_elements)(context, &all, lift, sum));
    nfold_status status = nf_shape_slice(context, out, &all, 0, limit, 0);
    nf_shape_free(&all);
    return status;
}

uint64_t nf_lift_preimage(const nf_lift *lift, const nf_part *sum, uint64_t element) {
    segments s = segments_of(lift, sum);
    uint64_t m = lift->modulus;
    if (element >= m)
        return NF_NONE;
    uint64_t divisor = nf_gcd(s.step, m);
    uint64_t order = m / divisor;
    uint64_t inverse = order > 1 ? nf_inverse_mod(s.step / divisor, order) : 0;
    while (next_segment(&s, NF_NONE)) {
        uint64_t distance = nf_sub_mod(element, s.element, m);
        uint64_t steps = nf_mul_mod(distance / divisor, inverse, order);
        if (distance % divisor == 0 && steps < s.length)
            return (s.first + steps) * s.stride;
    }
    return NF_NONE;
}
