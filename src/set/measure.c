/* Single facts about a set, read from its compact form. */
#include "kernel/modular.h"
#include "set/set.h"

uint64_t nfold_set_modulus(const nfold_set *set) { return set->modulus; }

uint64_t nfold_set_period(const nfold_set *set) { return set->period; }

uint64_t nfold_set_size(const nfold_set *set) {
    uint64_t size = set->shape.size * (set->modulus ? set->modulus / set->period : 1);
    return set->inverted ? (uint64_t)(set->high - set->low) + 1 - size : size;
}

bool nfold_set_contains(const nfold_set *set, int64_t element) {
    if (set->modulus)
        element = (int64_t)nf_residue(element, set->period);
    if (set->inverted && (element < set->low || element > set->high))
        return false;
    uint64_t distance = (uint64_t)element - (uint64_t)set->offset;
    return set->inverted != (element >= set->offset && distance % set->stride == 0 &&
                             nf_shape_contains(&set->shape, distance / set->stride));
}

static uint64_t count_in_base(const nfold_set *set, int64_t first, int64_t last) {
    if (last < set->offset)
        return 0;
    uint64_t from = first > set->offset ? (uint64_t)first - (uint64_t)set->offset : 0;
    return nf_shape_count(&set->shape, nf_ceil_div(from, set->stride),
                          ((uint64_t)last - (uint64_t)set->offset) / set->stride);
}

uint64_t nfold_set_count_between(const nfold_set *set, int64_t first, int64_t last) {
    if (set->inverted || set->modulus) {
        int64_t low = set->modulus ? 0 : set->low;
        int64_t high = set->modulus ? (int64_t)set->modulus - 1 : set->high;
        first = first > low ? first : low;
        last = last < high ? last : high;
    }
    if (first > last)
        return 0;
    int64_t period = (int64_t)set->period;
    uint64_t count;
    if (period == 0)
        count = count_in_base(set, first, last);
    else if (first / period == last / period)
        count = count_in_base(set, first % period, last % period);
    else
        count = count_in_base(set, first % period, period) + count_in_base(set, 0, last % period) +
                (uint64_t)(last / period - first / period - 1) * set->shape.size;
    return set->inverted ? (uint64_t)(last - first) + 1 - count : count;
}

/* The distance from the base to its last repeat. */
static int64_t last_lap(const nfold_set *set) { return (int64_t)(set->modulus - set->period); }

/* The greatest element of a complement that is not empty. */
static int64_t greatest_missing(const nfold_set *set) {
    int64_t top = last_lap(set) + nf_set_top(set);
    if (top < set->high)
        return set->high;
    if (set->stride > 1)
        return top - 1;
    nf_walk walk = nf_walk_from(&set->shape, 0);
    while (nf_walk_next(&walk)) {
    }
    return last_lap(set) + set->offset + (int64_t)walk.first - 1;
}

bool nfold_set_bounds(int64_t *least, int64_t *greatest, const nfold_set *set) {
    if (nfold_set_elements(least, 1, set, INT64_MIN) == 0)
        return false;
    *greatest = set->inverted ? greatest_missing(set) : last_lap(set) + nf_set_top(set);
    return true;
}

typedef struct {
    int64_t first, last;
} run;

/* Keeps the longer of `best` and the run of the set that starts at or after `from`. */
static void consider(run *best, const nfold_set *set, int64_t from) {
    run other;
    if (nfold_set_runs(&other.first, &other.last, 1, set, from) &&
        other.last - other.first > best->last - best->first)
        *best = other;
}

/* The element before the shape's widest step, which comes before the complement's longest run. */
static uint64_t before_widest_step(const nf_shape *shape) {
    uint64_t widest = nf_shape_widest_step(shape), before = 0;
    for (nf_walk walk = nf_walk_from(shape, 0);
         widest > 1 && nf_walk_next(&walk) && walk.first - before != widest;)
        before = walk.last;
    return before;
}

/* Three runs compete: the first, the longest inside the base, and the one across the base's end. */
bool nfold_set_longest_run(int64_t *first, int64_t *last, const nfold_set *set) {
    run best;
    if (nfold_set_runs(&best.first, &best.last, 1, set, INT64_MIN) == 0)
        return false;
    const nf_shape *shape = &set->shape;
    uint64_t inside = 0, across = shape->last;
    if (set->inverted) {
        inside = before_widest_step(shape);
    } else if (set->stride == 1) {
        inside = nf_shape_longest_run(shape).first;
        for (nf_walk walk = nf_walk_from(shape, 0); set->modulus && nf_walk_next(&walk);)
            across = walk.first;
    }
    consider(&best, set, set->offset + (int64_t)(inside * set->stride));
    consider(&best, set, set->offset + (int64_t)(across * set->stride));
    *first = best.first;
    *last = best.last;
    return true;
}
