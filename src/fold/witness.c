/* Which element of each summand gives a target: the default path, traced and run backwards. */
#include "fold/fold.h"

#include "fold/driver.h"
#include "fold/outliers.h"
#include "kernel/modular.h"

/* The target among the parts' sums, or NF_NONE if the scale rules it out. */
static uint64_t inner_target(const nf_problem *p, int64_t target) {
    nf_i128 distance = target - p->offset;
    uint64_t common = nf_gcd(p->period, p->scale), m = p->domain.modulus;
    if (distance % common != 0)
        return NF_NONE;
    distance /= common;
    if (!p->period)
        return (uint64_t)distance;
    return nf_mul_mod((uint64_t)(distance % m + m), nf_inverse_mod(p->scale / common % m, m), m);
}

/* An element of the set that is `residue` modulo `period`, a divisor of its own. */
static nfold_status lift_residue(nfold_context *context, int64_t *out, const nfold_set *summand,
                                 uint64_t residue, uint64_t period) {
    nfold_set *set;
    NF_TRY(nf_set_plain(context, &set, summand));
    uint64_t from = nf_sub_mod(residue, (uint64_t)set->offset % period, period);
    *out = set->offset +
           (int64_t)nf_part_find(&(nf_part){set->shape, set->stride}, from, NF_NONE, from, period);
    nfold_set_free(set);
    return NFOLD_OK;
}

/* The choices meet the target modulo the gcd of m and the first `count` summands' periods. Moves
 * them by those periods until they meet it modulo m. */
static void use_periods(int64_t *choices, nfold_set *const *summands, size_t count, uint64_t m,
                        uint64_t shortfall) {
    size_t shrinking[64], steps = 0;
    uint64_t moduli[64] = {m};
    for (size_t i = 0; i < count; i++)
        if (summands[i]->period % moduli[steps] != 0) {
            moduli[steps + 1] = nf_gcd(moduli[steps], summands[i]->period);
            shrinking[steps++] = i;
        }
    while (steps-- > 0) {
        size_t i = shrinking[steps];
        uint64_t period = summands[i]->period, met = moduli[steps + 1], order = moduli[steps] / met;
        uint64_t times =
            nf_mul_mod(shortfall / met, nf_inverse_mod(period / met % order, order), order);
        uint64_t move = nf_mul_mod(times, period, m);
        choices[i] = (int64_t)nf_add_mod((uint64_t)choices[i], move, m);
        shortfall = nf_sub_mod(shortfall, move, m);
    }
}

/* Turns the parts' elements, held at the start of `choices`, into the summands'. */
static nfold_status undo_problem(nfold_context *context, int64_t *choices, const nf_problem *p,
                                 nfold_set *const *summands, size_t count, uint64_t m,
                                 int64_t target) {
    uint64_t shortfall = m ? nf_residue(target, m) : 0;
    for (size_t i = count, parts = p->count; i-- > 0;) {
        nf_i128 element = p->origins[i];
        if (parts > 0 && p->owners[parts - 1] == i)
            element += (nf_i128)choices[--parts] * p->scale;
        choices[i] = (int64_t)(m ? element % p->period : element);
        if (m) {
            NF_TRY(
                lift_residue(context, &choices[i], summands[i], (uint64_t)choices[i], p->period));
            shortfall = nf_sub_mod(shortfall, (uint64_t)choices[i], m);
        }
    }
    if (p->period < m)
        use_periods(choices, summands, count, m, shortfall);
    return NFOLD_OK;
}

/* The element of the driver's sum that stands for the target, or NF_NONE. */
static uint64_t find_target(const nf_problem *p, const nf_part *sum, uint64_t period,
                            uint64_t target) {
    if (p->lift)
        return nf_lift_preimage(p->lift, sum, target);
    uint64_t x = period ? target % period : target;
    return nf_part_find(sum, x, x, 0, 1) == x ? target : NF_NONE;
}

/* For a problem without outliers, so that a lift has an image of every part. */
static nfold_status choose_parts(nfold_context *context, bool *found, uint64_t *picks,
                                 const nf_problem *p, uint64_t target) {
    if (p->count == 2 && !p->lift) { /* their sum is not needed */
        *found = nf_split_sum(picks, p->parts, target, p->domain.modulus);
        return NFOLD_OK;
    }
    nf_trace trace;
    nf_part sum;
    uint64_t period;
    nfold_status status = nf_trace_open(context, &trace, p->parts, p->count, nf_parts_domain(p));
    if (status == NFOLD_OK)
        status = nf_drive(context, &sum, &period, p->parts, p->count, trace.domain, &trace);
    if (status == NFOLD_OK) {
        target = find_target(p, &sum, period, target);
        *found = target != NF_NONE;
        nf_shape_free(&sum.shape);
    }
    if (status == NFOLD_OK && *found)
        status = nf_trace_back(context, picks, &trace, period, target);
    for (size_t i = 0; status == NFOLD_OK && *found && p->lift && i < p->count; i++)
        picks[i] = nf_lift_element(p->lift, i, picks[i]);
    nf_trace_close(&trace);
    return status;
}

/* If `outlier` is not NULL and the sum has outliers, only stores the position of one there. */
static nfold_status choose_plain(nfold_context *context, bool *found, int64_t *choices,
                                 size_t *outlier, nfold_set *const *summands, size_t count,
                                 uint64_t modulus, int64_t target) {
    nf_problem p = {.modulus = modulus, .period = modulus};
    nfold_status status =
        nf_problem_of_sets(context, &p, summands, count, modulus ? NULL : &target, true);
    *found = false;
    if (status == NFOLD_OK && !p.empty)
        status = p.count > 2 && p.outlier_count == 0 ? nf_find_structure(context, &p)
                                                     : nf_problem_simplify(context, &p);
    if (status == NFOLD_OK && !p.empty && outlier && p.outlier_count > 0) {
        *outlier = p.outliers[0].owner;
    } else if (status == NFOLD_OK && !p.empty) {
        uint64_t inner = inner_target(&p, target);
        if (inner != NF_NONE)
            status = choose_parts(context, found, (uint64_t *)choices, &p, inner);
        if (status == NFOLD_OK && *found)
            status = undo_problem(context, choices, &p, summands, count, modulus, target);
    }
    nf_problem_close(&p);
    return status;
}

/* Looks for an element of y that completes x + (y - y->offset) to the target, class by class. */
static nfold_status choose_by_classes(nfold_context *context, bool *found, int64_t *element,
                                      const nfold_set *x, const nfold_set *y, int64_t target) {
    uint64_t m = x->modulus;
    int64_t choices[2] = {0};
    *found = false;
    for (size_t i = 0; i < x->class_count * y->class_count && !*found; i++) {
        const nf_piece *a = &x->classes[i / y->class_count], *b = &y->classes[i % y->class_count];
        nfold_set *pair[2] = {NULL, NULL};
        nfold_status status =
            nf_set_make(context, &pair[0], &a->shape, a->offset, a->stride, x->period, m);
        if (status == NFOLD_OK)
            status = nf_set_make(context, &pair[1], &b->shape, b->offset - y->offset, b->stride,
                                 y->period, m);
        if (status == NFOLD_OK)
            status = choose_plain(context, found, choices, NULL, pair, 2, m, target);
        nfold_set_free(pair[0]);
        nfold_set_free(pair[1]);
        NF_TRY(status);
        NF_TRY(nf_poll(context));
    }
    if (*found)
        *element = m ? (int64_t)nf_add_mod((uint64_t)choices[1], (uint64_t)y->offset, m)
                     : choices[1] + y->offset;
    return NFOLD_OK;
}

static nfold_status replace_by_element(nfold_context *context, nfold_set **summand,
                                       int64_t element) {
    nfold_set *single;
    NF_TRY(nf_set_from_parts(context, &single, &element, 1, NULL, 0, (*summand)->modulus));
    nfold_set_free(*summand);
    *summand = single;
    return NFOLD_OK;
}

/* If the target is a sum, replaces an outlier among the summands by an element that gives it. */
static nfold_status settle_outlier(nfold_context *context, bool *found, nfold_set **summands,
                                   size_t count, size_t position, int64_t target) {
    uint64_t m = summands[position]->modulus;
    nfold_set *outlier, *sum = NULL, *others = NULL;
    NF_TRY(nf_set_classes(context, &outlier, summands[position]));
    int64_t element = outlier->offset;
    nfold_status status = replace_by_element(context, &summands[position], element);
    if (status == NFOLD_OK)
        status = nf_fold(context, &sum, summands, count, m, m ? NULL : &target);
    if (status == NFOLD_OK)
        status = nf_set_classes(context, &others, sum);
    if (status == NFOLD_OK)
        status = choose_by_classes(context, found, &element, others, outlier, target);
    if (status == NFOLD_OK && *found)
        status = replace_by_element(context, &summands[position], element);
    nfold_set_free(outlier);
    nfold_set_free(sum);
    nfold_set_free(others);
    return status;
}

nfold_status nf_fold_choose(nfold_context *context, bool *found, int64_t *choices,
                            nfold_set *const *summands, size_t count, uint64_t modulus,
                            int64_t target) {
    size_t outlier = count;
    NF_TRY(choose_plain(context, found, choices, &outlier, summands, count, modulus, target));
    if (outlier == count)
        return NFOLD_OK;
    nfold_set **left = nf_alloc(context, count, sizeof *left);
    if (!left)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        left[i] = nf_set_share(summands[i]);
    nfold_status status = NFOLD_OK;
    while (status == NFOLD_OK && outlier < count) {
        status = settle_outlier(context, found, left, count, outlier, target);
        outlier = count;
        if (status == NFOLD_OK && *found)
            status = choose_plain(context, found, choices, &outlier, left, count, modulus, target);
    }
    for (size_t i = 0; i < count; i++)
        nfold_set_free(left[i]);
    nf_free(left);
    return status;
}
