/* The entry to every sum: routes it to the paper's algorithms or to the default path. */
#include "fold/fold.h"

#include "base/costs.h"
#include "fold/problem.h"
#include "fold/solve.h"
#include "fold/tiny.h"
#include "paper/paper.h"

static nfold_status by_default(nfold_context *context, nfold_set **out, const nf_problem *p,
                               uint64_t modulus) {
    nf_solution solution;
    nfold_status status = nf_solve(context, &solution, p->parts, p->count, p->domain, false);
    const nf_stage *answer = &solution.final;
    if (status == NFOLD_OK && !modulus &&
        (nf_u128)nf_part_span(&answer->sum) * p->scale > INT64_MAX)
        status = nf_overflow(context);
    if (status == NFOLD_OK) {
        uint64_t period = modulus ? answer->period * (p->period / p->domain.modulus) : 0;
        uint64_t stride = modulus ? nf_mul_mod(answer->sum.stride, p->scale, period) + period
                          : answer->sum.shape.size > 1 ? answer->sum.stride * p->scale
                                                       : 1;
        status = nf_set_make(context, out, &answer->sum.shape, p->offset, stride, period, modulus);
    }
    nf_solution_close(&solution);
    return status;
}

/* The paper's algorithms get the summands whole, with none of the default path's preparation. */
static nfold_status by_paper(nfold_context *context, nfold_set **out, nfold_set *const *summands,
                             size_t count, uint64_t modulus, nf_i128 least) {
    double elements = 0;
    for (size_t i = 0; i < count; i++)
        elements += (double)nfold_set_size(summands[i]);
    NF_TRY(nf_paper_check_budget(context, elements));
    nf_shape *shapes = nf_alloc_zero(context, count, sizeof *shapes), sum;
    nfold_status status = shapes ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < count && status == NFOLD_OK; i++)
        status = nf_set_expand(context, &shapes[i], summands[i]);
    uint64_t period;
    if (status == NFOLD_OK)
        status = nf_paper_sum(context, &sum, &period, shapes, count, modulus);
    nf_shapes_free(shapes, count);
    NF_TRY(status);
    return nf_set_take(context, out, &sum, least, 1, period, modulus);
}

/* Whether the cap removes a sum. The paper has no caps, so such sums take the default path. */
static bool cap_bites(nfold_set *const *summands, size_t count, const int64_t *max) {
    nf_i128 top = 0;
    int64_t least, greatest;
    for (size_t i = 0; max && i < count && nfold_set_bounds(&least, &greatest, summands[i]); i++)
        top += greatest;
    return max && top > *max;
}

/* Among very many summands in a small group, the first few usually settle a period, and the rest
 * then need not be prepared in full. */
static nfold_status find_early_period(nfold_context *context, uint64_t *period,
                                      nfold_set *const *summands, size_t count, uint64_t modulus) {
    size_t few = count / (context->tuning.shrink ? 4 : NF_EARLY_SHARE);
    if (modulus == 0 || few < 2 || modulus / NF_EARLY_BITS > count)
        return NFOLD_OK;
    nfold_set *sum;
    NF_TRY(nf_fold(context, &sum, summands, few, modulus, NULL));
    *period = sum->period;
    nfold_set_free(sum);
    return NFOLD_OK;
}

nfold_status nf_fold(nfold_context *context, nfold_set **out, nfold_set *const *summands,
                     size_t count, uint64_t modulus, const int64_t *max) {
    bool paper = context->algorithm != NFOLD_ALGORITHM_AUTO;
    if (paper) {
        NF_TRY(nf_paper_check_modulus(context, modulus));
    } else if (count == 1 && !max) {
        *out = nf_set_share(summands[0]);
        return NFOLD_OK;
    } else if (!max && nf_try_shortcut(context, NF_SHORTCUT_TINY, true) &&
               context->tuning.method == NF_METHOD_AUTO && nf_is_tiny(summands, count, modulus)) {
        nf_took_shortcut(context, NF_SHORTCUT_TINY);
        return nf_tiny_sum(context, out, summands, count, modulus);
    }
    uint64_t period = modulus;
    if (!paper)
        NF_TRY(find_early_period(context, &period, summands, count, modulus));
    nf_problem problem;
    nfold_status status = nf_problem_open(context, &problem, summands, count, period, max);
    if (status == NFOLD_OK && problem.empty)
        status = nf_set_make(context, out, &(nf_shape){0}, 0, 1, modulus, modulus);
    else if (status == NFOLD_OK && paper && !cap_bites(summands, count, max))
        status = by_paper(context, out, summands, count, modulus, modulus ? 0 : problem.offset);
    else if (status == NFOLD_OK)
        status = by_default(context, out, &problem, modulus);
    nf_problem_close(&problem);
    return status;
}
