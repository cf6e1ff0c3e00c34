/* Single facts about a set, read from its compact form. */
#include "kernel/modular.h"
#include "set/scan.h"

uint64_t nfold_set_modulus(const nfold_set *set) { return set->modulus; }

uint64_t nfold_set_period(const nfold_set *set) { return set->period; }

uint64_t nfold_set_size(const nfold_set *set) {
    uint64_t size = set->base_size * (set->period < set->modulus ? set->modulus / set->period : 1);
    return set->inverted ? (uint64_t)(set->high - set->low) + 1 - size : size;
}

static bool base_contains(const nfold_set *set, int64_t x) {
    if (x < set->offset || x > set->top)
        return false;
    uint64_t position = (uint64_t)(x - set->offset);
    if (set->stride == 1)
        return nf_shape_contains(&set->shape, position);
    const nf_piece *part = nf_base_class(set, position);
    return part && x >= part->offset &&
           nf_shape_contains(&part->shape, (uint64_t)(x - part->offset) / set->stride);
}

bool nfold_set_contains(const nfold_set *set, int64_t element) {
    if (set->modulus)
        element = (int64_t)nf_residue(element, set->period);
    if (set->inverted && (element < set->low || element > set->high))
        return false;
    return set->inverted != base_contains(set, element);
}

static uint64_t count_in_base(const nfold_set *set, int64_t first, int64_t last) {
    uint64_t count = 0;
    for (size_t i = 0; i < set->class_count; i++) {
        const nf_piece *part = &set->classes[i];
        uint64_t from = first > part->offset ? (uint64_t)first - (uint64_t)part->offset : 0;
        if (last >= part->offset)
            count += nf_shape_count(&part->shape, nf_ceil_div(from, set->stride),
                                    ((uint64_t)last - (uint64_t)part->offset) / set->stride);
    }
    return count;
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
                (uint64_t)(last / period - first / period - 1) * set->base_size;
    return set->inverted ? (uint64_t)(last - first) + 1 - count : count;
}

bool nfold_set_bounds(int64_t *least, int64_t *greatest, const nfold_set *set) {
    if (set->inverted)
        return nfold_set_next(least, set, set->low) && nfold_set_previous(greatest, set, set->high);
    if (set->base_size == 0)
        return false;
    *least = set->offset;
    *greatest = set->top + (int64_t)(set->modulus - set->period);
    return true;
}

/* Halves the interval that holds the element. The counts cover the set once in all. */
bool nfold_set_element_at(int64_t *element, const nfold_set *set, uint64_t rank) {
    uint64_t size = nfold_set_size(set);
    if (rank >= size)
        return false;
    int64_t first = set->inverted ? set->low : set->offset;
    int64_t last = set->inverted ? set->high : set->top;
    if (set->modulus) {
        uint64_t in_period = size / (set->modulus / set->period);
        first = (int64_t)(rank / in_period * set->period);
        last = first + (int64_t)(set->period - 1);
        rank %= in_period;
    }
    while (first < last) {
        int64_t middle = first + (last - first) / 2;
        uint64_t below = nfold_set_count_between(set, first, middle);
        if (rank < below) {
            last = middle;
        } else {
            rank -= below;
            first = middle + 1;
        }
    }
    *element = first;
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

/* Where the base's last run starts, for a set in Z_m: after the last element of the complement. */
static int64_t last_run_start(const nfold_set *set) {
    nfold_set lacking = *set;
    lacking.inverted = true;
    lacking.low = 0;
    lacking.high = (int64_t)set->modulus - 1;
    int64_t before = -1;
    (void)nfold_set_previous(&before, &lacking, set->top);
    return before + 1;
}

/* Three runs compete: the first, the longest inside the base, and the one across the base's end. */
bool nfold_set_longest_run(int64_t *first, int64_t *last, const nfold_set *set) {
    run best;
    if (nfold_set_runs(&best.first, &best.last, 1, set, INT64_MIN) == 0)
        return false;
    consider(&best, set, set->offset + (int64_t)nf_base_longest(set, set->inverted));
    if (set->inverted)
        consider(&best, set, set->top);
    else if (set->period > 1 && set->period < set->modulus)
        consider(&best, set, last_run_start(set));
    *first = best.first;
    *last = best.last;
    return true;
}
