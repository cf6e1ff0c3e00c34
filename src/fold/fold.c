/* The entry to every sum: routes it to the paper's algorithms or to the default path. */
#include "fold/fold.h"

#include "base/costs.h"
#include "fold/driver.h"
#include "fold/order.h"
#include "fold/outliers.h"
#include "fold/saturate.h"
#include "fold/tiny.h"
#include "paper/paper.h"

/* Summands to come for each of the sqrt(m) elements of a certificate, for an early one to pay. */
enum { EARLY_CERTIFICATE = 8 };

/* offset + scale * (the sum of the parts). */
static nfold_status sum_parts(nfold_context *context, nfold_set **out, const nf_problem *p) {
    nf_part sum = {0};
    uint64_t period;
    nfold_status status =
        nf_drive(context, &sum, &period, p->parts, p->count, nf_parts_domain(p), NULL);
    if (status == NFOLD_OK && p->lift) {
        nf_part lifted = sum;
        sum = (nf_part){.stride = 1};
        period = p->domain.modulus;
        status = nf_lift_project(context, &sum.shape, p->lift, &lifted, p->domain.limit);
        nf_shape_free(&lifted.shape);
    }
    if (status == NFOLD_OK)
        status = nf_problem_set(context, out, p, &sum, period, p->offset);
    nf_shape_free(&sum.shape);
    return status;
}

static nfold_status by_default(nfold_context *context, nfold_set **out, nf_problem *p,
                               const int64_t *max) {
    NF_TRY(nf_find_structure(context, p));
    nfold_set *sum;
    NF_TRY(sum_parts(context, &sum, p));
    for (size_t i = 0; i < p->outlier_count; i++) {
        nfold_set *before = sum;
        nfold_status status = nf_add_by_classes(context, &sum, before, p->outliers[i].set, max);
        nfold_set_free(before);
        NF_TRY(status);
    }
    *out = sum;
    return NFOLD_OK;
}

/* The paper's algorithms get the summands whole, with none of the default path's preparation. If
 * `summands` is NULL they get the parts. */
static nfold_status by_paper(nfold_context *context, nfold_set **out, const nf_problem *p,
                             nfold_set *const *summands, size_t count) {
    double elements = 0;
    for (size_t i = 0; summands && i < count; i++)
        elements += (double)nfold_set_size(summands[i]);
    NF_TRY(nf_paper_check_budget(context, elements));
    nf_shape *shapes = nf_alloc_zero(context, count, sizeof *shapes), sum;
    nfold_status status = shapes ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < count && status == NFOLD_OK; i++)
        status = summands ? nf_set_expand(context, &shapes[i], summands[i])
                          : nf_shape_scale(context, &shapes[i], &p->parts[i].shape,
                                           p->parts[i].stride, 0);
    uint64_t period;
    if (status == NFOLD_OK)
        status = nf_paper_sum(context, &sum, &period, shapes, count, p->modulus);
    nf_shapes_free(shapes, count);
    NF_TRY(status);
    return nf_set_take(context, out, &sum, summands && p->modulus ? 0 : p->offset, 1, period,
                       p->modulus);
}

/* Whether the cap removes a sum. The paper has no caps, so such sums take the default path. */
static bool cap_bites(nfold_set *const *summands, size_t count, const int64_t *max) {
    nf_i128 top = 0;
    int64_t least, greatest;
    for (size_t i = 0; max && i < count && nfold_set_bounds(&least, &greatest, summands[i]); i++)
        top += greatest;
    return max && top > *max;
}

/* Answers a problem that was opened with `status`, and closes it. */
static nfold_status answer(nfold_context *context, nfold_set **out, nf_problem *p,
                           nfold_set *const *summands, size_t count, const int64_t *max,
                           nfold_status status) {
    bool paper = context->algorithm != NFOLD_ALGORITHM_AUTO &&
                 (summands ? !cap_bites(summands, count, max) : p->domain.limit == NF_NONE);
    if (status == NFOLD_OK && p->empty)
        status = nf_set_make(context, out, &(nf_shape){0}, 0, 1, p->modulus, p->modulus);
    else if (status == NFOLD_OK && paper)
        status = by_paper(context, out, p, summands, summands ? count : p->count);
    else if (status == NFOLD_OK)
        status = by_default(context, out, p, max);
    nf_problem_close(p);
    return status;
}

/* Among very many summands in Z_m the first `few` usually settle a period, which the whole sum
 * shares, and the rest then need not be prepared in full. */
static bool are_few(const nfold_context *context, size_t few, size_t count) {
    return context->algorithm == NFOLD_ALGORITHM_AUTO && few >= 2 && few <= count / 4;
}

static bool seeks_early_period(nfold_context *context, bool pays) {
    bool seeks = nf_try_shortcut(context, NF_SHORTCUT_EARLY_PERIOD, pays);
    if (seeks)
        nf_took_shortcut(context, NF_SHORTCUT_EARLY_PERIOD);
    return seeks;
}

static uint64_t take_period(nfold_set *sum) {
    uint64_t period = sum->period;
    nfold_set_free(sum);
    return period;
}

/* A period of the problem's sum that a certificate shows, or else the one that it has. */
static nfold_status certified_period(nfold_context *context, uint64_t *period,
                                     const nf_problem *p) {
    uint64_t *indices = nf_alloc(context, p->count, sizeof *indices), found = p->period;
    if (!indices)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < p->count; i++)
        indices[i] = i;
    size_t leading;
    nfold_status status = nf_order(context, indices, &leading, p->count, p->parts, p->period);
    if (status == NFOLD_OK)
        status = nf_saturate(context, &found, p->parts, indices, p->count, p->period, NULL);
    if (status == NFOLD_OK)
        *period = found;
    nf_free(indices);
    return status;
}

/* The sum itself may take a bit for each residue. Where that is too much, only a certificate is
 * tried, which gives up soon if there is none. */
nfold_status nf_early_period(nfold_context *context, uint64_t *period, nfold_set *const *summands,
                             size_t count, uint64_t modulus, uint64_t more) {
    bool in_full = *period / NF_EARLY_BITS <= more;
    uint64_t root = more / EARLY_CERTIFICATE;
    if (!seeks_early_period(context, in_full || *period <= nf_saturating_mul(root, root)))
        return NFOLD_OK;
    nf_problem p = {.modulus = modulus, .period = *period};
    nfold_status status = nf_problem_of_sets(context, &p, summands, count, NULL, false);
    if (status == NFOLD_OK && !in_full && !p.empty) {
        status = certified_period(context, period, &p);
        nf_problem_close(&p);
        return status;
    }
    nfold_set *sum;
    NF_TRY(answer(context, &sum, &p, summands, count, NULL, status));
    *period = take_period(sum);
    return NFOLD_OK;
}

nfold_status nf_fold(nfold_context *context, nfold_set **out, nfold_set *const *summands,
                     size_t count, uint64_t modulus, const int64_t *max) {
    if (context->algorithm != NFOLD_ALGORITHM_AUTO) {
        NF_TRY(nf_paper_check_modulus(context, modulus));
    } else if (count == 1 && !max) {
        *out = nf_set_share(summands[0]);
        return NFOLD_OK;
    } else if (!max && nf_try_shortcut(context, NF_SHORTCUT_TINY, true) &&
               context->tuning.method == NF_METHOD_AUTO && nf_is_tiny(summands, count, modulus)) {
        nf_took_shortcut(context, NF_SHORTCUT_TINY);
        return nf_tiny_sum(context, out, summands, count, modulus);
    }
    nf_problem p = {.modulus = modulus, .period = modulus};
    size_t few = count / (context->tuning.shrink ? 4 : NF_EARLY_SHARE);
    if (modulus && are_few(context, few, count))
        NF_TRY(nf_early_period(context, &p.period, summands, few, modulus, count));
    nfold_status status = nf_problem_of_sets(context, &p, summands, count, max, false);
    return answer(context, out, &p, summands, count, max, status);
}

nfold_status nf_fold_weights(nfold_context *context, nfold_set **out, const uint64_t *weights,
                             size_t count, int64_t offset, uint64_t modulus, const int64_t *max) {
    nf_problem p = {.modulus = modulus, .period = modulus};
    size_t few = 0, fewest = context->tuning.shrink ? 2 : NF_EARLY_SHARE;
    for (nf_u128 total = 0;
         modulus && few < count && (few < fewest || total < (nf_u128)NF_EARLY_LAPS * modulus);)
        total += weights[few++];
    if (are_few(context, few, count) && seeks_early_period(context, true)) {
        nfold_set *sum;
        NF_TRY(nf_fold_weights(context, &sum, weights, few, 0, modulus, NULL));
        p.period = take_period(sum);
    }
    nfold_status status = nf_problem_of_weights(context, &p, weights, count, offset, max);
    return answer(context, out, &p, NULL, count, max, status);
}
