/* Equality of sets, however they are held, and with it the period of a set of several classes. */
#include "set/scan.h"

#include <string.h>

enum { RUN_BATCH = 32 };

/* A number up to which, from x on, the set repeats with its stride. In Z_m both lie in the base's
 * own period. */
static nf_i128 steady_until(const nfold_set *set, nf_i128 x) {
    if (set->inverted && x < set->low)
        return (nf_i128)set->low - 1;
    if (x < set->offset)
        return (nf_i128)set->offset - 1;
    nf_i128 end = x > set->top ? INT64_MAX
                               : (nf_i128)set->offset +
                                     nf_base_steady_until(set, (uint64_t)(x - set->offset));
    return set->inverted && x <= set->high && set->high < end ? set->high : end;
}

typedef struct {
    int64_t firsts[RUN_BATCH], lasts[RUN_BATCH];
    size_t count;
} run_list;

/* The first runs of set - shift within first..last. Unused entries are 0. */
static run_list fetch(const nfold_set *set, int64_t shift, int64_t first, int64_t last) {
    run_list all, kept = {.count = 0};
    all.count = nfold_set_runs(all.firsts, all.lasts, RUN_BATCH, set, first + shift);
    for (size_t i = 0; i < all.count && all.firsts[i] - shift <= last; i++, kept.count++) {
        kept.firsts[i] = all.firsts[i] - shift;
        kept.lasts[i] = all.lasts[i] - shift < last ? all.lasts[i] - shift : last;
    }
    return kept;
}

/* Whether x is in `a` exactly if x + shift is in `b`, for all x in first..last.
 *
 * Runs are compared in order, but not all of them. Two sequences with the periods s and t that
 * agree on s + t terms agree for as long as both keep their periods (Fine and Wilf, 1965). */
static bool agree(const nfold_set *a, const nfold_set *b, int64_t shift, int64_t first,
                  int64_t last) {
    for (nf_i128 since = first, from = first; from <= last;) {
        run_list x = fetch(a, 0, (int64_t)from, last), y = fetch(b, shift, (int64_t)from, last);
        if (memcmp(&x, &y, sizeof x) != 0)
            return false;
        if (x.count < RUN_BATCH)
            break;
        from = (nf_i128)x.lasts[RUN_BATCH - 1] + 1;
        if (from - since < (nf_i128)a->stride + b->stride)
            continue;
        nf_i128 a_end = steady_until(a, since), b_end = steady_until(b, since + shift) - shift;
        nf_i128 end = a_end < b_end ? a_end : b_end;
        since = from = end < from ? from : end + 1;
    }
    return true;
}

static bool is_same_piece(const nf_piece *a, const nf_piece *b) {
    return a->offset == b->offset && a->stride == b->stride && a->shape.form == b->shape.form &&
           a->shape.length == b->shape.length &&
           memcmp(a->shape.data, b->shape.data,
                  nf_shape_words(&a->shape, a->shape.form) * sizeof(uint64_t)) == 0;
}

static bool is_held_alike(const nfold_set *a, const nfold_set *b) {
    bool alike = a->class_count == b->class_count && a->inverted == b->inverted &&
                 (!a->inverted || (a->low == b->low && a->high == b->high));
    for (size_t i = 0; alike && i < a->class_count; i++)
        alike = is_same_piece(&a->classes[i], &b->classes[i]);
    return alike;
}

bool nfold_set_equal(const nfold_set *a, const nfold_set *b) {
    if (a->modulus != b->modulus || a->period != b->period ||
        nfold_set_size(a) != nfold_set_size(b))
        return false;
    return is_held_alike(a, b) || (a->modulus ? agree(a, b, 0, 0, (int64_t)a->period - 1)
                                              : agree(a, b, 0, INT64_MIN, INT64_MAX));
}

/* A symmetry group other than {0} has a subgroup of prime order p, whose cosets make up the set. */
uint64_t nf_set_shorter_period(const nfold_set *set) {
    nfold_set lap = *set; /* without its repeats, through all of which one run might go */
    lap.modulus = set->period;
    for (uint64_t orders = nf_gcd(set->period, set->base_size); orders > 1;) {
        uint64_t shift = set->period / nf_take_prime(&orders);
        if (agree(&lap, &lap, (int64_t)shift, 0, (int64_t)(set->period - shift - 1)))
            return shift;
    }
    return 0;
}
