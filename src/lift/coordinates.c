#include "lift/coordinates.h"

#include "base/lift_costs.h"
#include "base/parallel.h"
#include "kernel/modular.h"

enum { POLL_PARTS = 256, TASK_ELEMENTS = 1 << 10, SHRUNK_TASK = 3, BATCH_TASKS = 64 };

/* The least and greatest value of each coordinate in a part, which contains 0. */
typedef struct {
    int64_t low[NF_MAX_RANK], high[NF_MAX_RANK];
} coordinate_range;

static void measure(coordinate_range *out, const int32_t *coordinates, uint64_t size, size_t rank) {
    for (size_t j = 0; j < rank; j++) {
        int32_t low = 0;
        int32_t high = 0;
        for (uint64_t i = 0; i < size; i++) {
            int32_t coordinate = coordinates[i * rank + j];
            low = coordinate < low ? coordinate : low;
            high = coordinate > high ? coordinate : high;
        }
        out->low[j] = low;
        out->high[j] = high;
    }
}

/* Some elements of a part, and where their coordinates go. */
typedef struct {
    const nf_progression *progression;
    uint64_t *elements; /* without the stride */
    size_t capacity, count, task_elements;
    uint64_t stride;
    int32_t *coordinates;
    atomic_size_t first_outlier; /* or `count` */
} batch;

static void locate_task(void *job, size_t task, unsigned worker) {
    (void)worker;
    batch *b = job;
    size_t i = task * b->task_elements, known = b->first_outlier;
    size_t end = nf_min(i + b->task_elements, known);
    while (i < end && nf_progression_locate(b->coordinates + i * b->progression->rank,
                                            b->progression, b->elements[i] * b->stride, 1))
        i++;
    while (i < end && i < known && !atomic_compare_exchange_weak(&b->first_outlier, &known, i)) {
    }
}

/* Stores the coordinates of a part, or in *outlier its first element that has none. */
static nfold_status locate_part(nfold_context *context, uint64_t *outlier, int32_t *coordinates,
                                uint64_t *located, batch *b, const nf_part *part) {
    size_t rank = b->progression->rank;
    b->stride = part->stride;
    b->coordinates = coordinates;
    for (uint64_t from = 0; from <= part->shape.last; from = b->elements[b->count - 1] + 1) {
        b->count = nf_shape_elements(b->elements, b->capacity, &part->shape, from);
        atomic_store_explicit(&b->first_outlier, b->count, memory_order_relaxed);
        unsigned workers = nf_workers(context, NF_LIFT_LOCATE_NS * (double)(b->count * rank));
        NF_TRY(
            nf_parallel(context, locate_task, b, nf_ceil_div(b->count, b->task_elements), workers));
        size_t good = b->first_outlier;
        *located += nf_min(good + 1, b->count);
        if (good < b->count) {
            *outlier = b->elements[good] * b->stride;
            return NFOLD_OK;
        }
        b->coordinates += good * rank;
    }
    return NFOLD_OK;
}

static void widen(nf_coordinates *found, const int32_t *coordinates, uint64_t size) {
    size_t rank = found->rank;
    coordinate_range e;
    measure(&e, coordinates, size, rank);
    found->box = 1;
    for (size_t j = 0; j < rank; j++) {
        uint64_t width = nf_saturating_mul((uint64_t)(e.high[j] - e.low[j]), found->times);
        found->side[j] += nf_min(width, INT64_MAX - found->side[j]);
        found->box *= (double)found->side[j];
    }
}

static nfold_status locate_parts(nfold_context *context, nf_coordinates *found, batch *b,
                                 const nf_part *parts, size_t count, double most_ways) {
    int32_t *next = found->values;
    for (size_t i = 0; i < count && found->ways_outside <= most_ways; i++) {
        uint64_t outlier = NF_NONE;
        NF_TRY(locate_part(context, &outlier, next, &found->located, b, &parts[i]));
        found->inside[i] = outlier == NF_NONE;
        if (found->inside[i]) {
            widen(found, next, parts[i].shape.size);
            next += parts[i].shape.size * found->rank;
            continue;
        }
        found->ways_outside *= (double)parts[i].shape.size;
        if (found->outlier_count < NF_MAX_OUTLIERS)
            found->outlier[found->outlier_count++] = outlier;
    }
    return NFOLD_OK;
}

nfold_status nf_coordinates_find(nfold_context *context, nf_coordinates *found,
                                 const nf_progression *progression, const nf_part *parts,
                                 size_t count, uint64_t times, double most_ways) {
    size_t rank = progression->rank;
    *found = (nf_coordinates){
        .rank = rank, .modulus = progression->modulus, .times = times, .box = 1, .ways_outside = 1};
    for (size_t j = 0; j < rank; j++) {
        found->generator[j] = progression->generator[j];
        found->side[j] = 1;
    }
    uint64_t elements = 0;
    for (size_t i = 0; i < count; i++)
        elements += parts[i].shape.size;
    batch b = {.progression = progression,
               .task_elements = context->tuning.shrink ? SHRUNK_TASK : TASK_ELEMENTS};
    b.capacity = nf_min(elements, BATCH_TASKS * b.task_elements);
    found->values = nf_alloc(context, elements, rank * sizeof(int32_t));
    found->inside = found->values ? nf_alloc(context, count, sizeof(bool)) : NULL;
    b.elements = found->inside ? nf_alloc(context, b.capacity, sizeof *b.elements) : NULL;
    nfold_status status =
        b.elements ? locate_parts(context, found, &b, parts, count, most_ways) : NFOLD_ERROR_MEMORY;
    nf_free(b.elements);
    return status;
}

void nf_coordinates_free(nf_coordinates *found) {
    nf_free(found->values);
    nf_free(found->inside);
    *found = (nf_coordinates){0};
}

/* Gives each coordinate its place value. The innermost is that of the generator 1, whose runs stay
 * runs when they are projected, or else the longest. The others go by their generators, so that
 * numbers with small digits are projected in order. */
static void arrange(nf_lift *lift, uint64_t *place, const nf_coordinates *found) {
    size_t rank = lift->rank = found->rank;
    size_t inner = rank - 1;
    if (found->generator[inner] != 1)
        for (size_t j = 0; j < rank; j++)
            inner = found->side[j] > found->side[inner] ? j : inner;
    size_t order[NF_MAX_RANK] = {inner};
    for (size_t count = 1; count < rank; count++) {
        size_t j = (inner + count) % rank, at = count;
        for (; at > 1 && found->generator[order[at - 1]] > found->generator[j]; at--)
            order[at] = order[at - 1];
        order[at] = j;
    }
    uint64_t value = 1;
    for (size_t digit = 0; digit < rank; digit++) {
        size_t j = order[digit];
        lift->generator[digit] = found->generator[j];
        lift->side[digit] = found->side[j];
        place[j] = value;
        value *= found->side[j];
    }
    lift->modulus = found->modulus;
    lift->sum = (nf_placement){0};
}

static nfold_status pack_part(nfold_context *context, nf_shape *image, nf_placement *placement,
                              const nf_coordinates *found, const uint64_t *place,
                              const int32_t *coordinates, uint64_t size) {
    uint64_t *points = nf_alloc(context, size, sizeof *points);
    if (!points)
        return NFOLD_ERROR_MEMORY;
    size_t rank = found->rank;
    coordinate_range e;
    measure(&e, coordinates, size, rank);
    uint64_t least = NF_NONE;
    for (uint64_t i = 0; i < size; i++) {
        points[i] = 0;
        for (size_t j = 0; j < rank; j++)
            points[i] += (uint64_t)(coordinates[i * rank + j] - e.low[j]) * place[j];
        least = nf_min(least, points[i]);
    }
    for (uint64_t i = 0; i < size; i++)
        points[i] -= least;
    nf_u128 depth = 0;
    for (size_t j = 0; j < rank; j++)
        depth += (nf_u128)(uint64_t)-e.low[j] * (found->modulus - found->generator[j]);
    *placement = (nf_placement){least, (uint64_t)(depth % found->modulus)};
    return nf_shape_from_unsorted(context, image, points, size);
}

static nfold_status pack_parts(nfold_context *context, nf_lift *lift, nf_shape *images,
                               const nf_coordinates *found, const nf_part *parts, size_t count) {
    uint64_t place[NF_MAX_RANK];
    arrange(lift, place, found);
    const int32_t *next = found->values;
    for (size_t i = 0; i < count; i++) {
        if (i % POLL_PARTS == 0)
            NF_TRY(nf_poll(context));
        if (!found->inside[i])
            continue;
        uint64_t size = parts[i].shape.size;
        NF_TRY(pack_part(context, &images[i], &lift->part[i], found, place, next, size));
        next += size * found->rank;
        lift->sum.shift += found->times * lift->part[i].shift;
        uint64_t corner = nf_mul_mod(lift->part[i].corner, found->times, lift->modulus);
        lift->sum.corner = nf_add_mod(lift->sum.corner, corner, lift->modulus);
    }
    return NFOLD_OK;
}

nfold_status nf_coordinates_pack(nfold_context *context, nf_lift **out, nf_shape *images,
                                 const nf_coordinates *found, const nf_part *parts, size_t count) {
    nf_lift *lift = nf_alloc(context, 1, sizeof *lift + count * sizeof *lift->part);
    if (!lift)
        return NFOLD_ERROR_MEMORY;
    nfold_status status = pack_parts(context, lift, images, found, parts, count);
    if (status == NFOLD_OK) {
        *out = lift;
        return status;
    }
    for (size_t i = 0; i < count; i++)
        nf_shape_free(&images[i]);
    nf_lift_free(lift);
    return status;
}

void nf_lift_free(nf_lift *lift) { nf_free(lift); }
