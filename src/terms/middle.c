/* The long-run rule for terms. Once some of the choices show a run, the sums below it are those
 * under a small cap, where few items matter, and those above it the same for the negated items. */
#include "terms/middle.h"

#include "pair/long_run.h"
#include "set/set.h"
#include "terms/core.h"
#include "terms/costs.h"
#include "terms/layers.h"

/* The heights up to `cap`, as a shape. */
static nfold_status sum_end(nfold_context *context, nf_shape *out, nf_heights_fn *find_end,
                            const nf_selection *s, uint64_t cap) {
    nfold_set *heights, *plain = NULL;
    NF_TRY(find_end(context, &heights, s, cap));
    nfold_status status = nf_set_plain(context, &plain, heights);
    if (status == NFOLD_OK)
        status = nf_shape_scale(context, out, &plain->shape, plain->stride, 0);
    nfold_set_free(heights);
    nfold_set_free(plain);
    return status;
}

static nfold_status complete(nfold_context *context, nfold_set **out, nf_heights_fn *find_end,
                             nf_height_run run, const nf_selection *s, uint64_t cap) {
    nf_long_run middle = {run.first, run.last - run.first + 1, nf_top_height(s) - run.last};
    nf_shape sums = {0}, high = {0};
    nf_selection mirror = {0};
    nfold_status status = sum_end(context, &sums, find_end, s, run.first);
    if (status == NFOLD_OK && run.last < cap)
        status = nf_selection_mirror(context, &mirror, s);
    if (status == NFOLD_OK && run.last < cap)
        status = sum_end(context, &high, find_end, &mirror, middle.above);
    if (status == NFOLD_OK)
        status = nf_long_run_join(context, &sums, &high, middle, (nf_domain){0, cap});
    if (status == NFOLD_OK)
        status = nf_set_make(context, out, &sums, 0, 1, 0, 0);
    nf_free(mirror.groups);
    nf_shape_free(&sums);
    nf_shape_free(&high);
    return status;
}

/* In Z_m, the image of the integer sums; but a run as long as the subgroup is all of it. */
static nfold_status reduce_heights(nfold_context *context, nfold_set **out,
                                   const nf_run_method *method, const nf_selection *selection) {
    uint64_t modulus = selection->modulus;
    nf_selection s = *selection;
    s.modulus = 0;
    s.step = nf_max(nf_selection_step(&s), 1);
    uint64_t index = nf_gcd(modulus, s.step), top = nf_top_height(&s);
    nf_height_run run;
    NF_TRY(method->find_run(context, &run, &s, nf_min(top, INT64_MAX)));
    if (nf_is_run(run) && run.last - run.first >= modulus / index - 1) {
        nf_shape zero;
        NF_TRY(nf_shape_interval(context, &zero, 0, 0));
        return nf_set_take(context, out, &zero, 0, 1, index, modulus);
    }
    if (!nf_is_run(run) || (nf_u128)top * s.step > INT64_MAX)
        return NFOLD_OK;
    nfold_set *heights, *excesses = NULL;
    NF_TRY(complete(context, &heights, method->find_end, run, &s, top));
    nfold_status status = nf_set_affine(context, &excesses, heights, top ? (int64_t)s.step : 1, 0);
    if (status == NFOLD_OK)
        status = nf_set_reduce(context, out, excesses, modulus);
    nfold_set_free(heights);
    nfold_set_free(excesses);
    return status;
}

nfold_status nf_heights_by_run(nfold_context *context, nfold_set **out, const nf_run_method *method,
                               const nf_selection *s, uint64_t cap, bool pays) {
    *out = NULL;
    if (context->algorithm != NFOLD_ALGORITHM_AUTO ||
        !nf_try_shortcut(context, method->shortcut, pays))
        return NFOLD_OK;
    if (s->modulus) {
        NF_TRY(reduce_heights(context, out, method, s));
    } else {
        nf_height_run run;
        NF_TRY(method->find_run(context, &run, s, cap));
        if (nf_is_run(run) && (run.last == cap || nf_top_height(s) <= INT64_MAX))
            NF_TRY(complete(context, out, method->find_end, run, s, cap));
    }
    if (*out)
        nf_took_shortcut(context, method->shortcut);
    return NFOLD_OK;
}

nfold_status nf_heights_by_core(nfold_context *context, nfold_set **out,
                                const nf_selection *selection, uint64_t cap) {
    static const nf_run_method method = {NF_SHORTCUT_TERMS_CORE, nf_core_run, nf_layered_heights};
    double layers = (double)nf_selection_copies(selection) * (double)selection->terms;
    return nf_heights_by_run(context, out, &method, selection, cap,
                             selection->terms > NF_FEW_TERMS && layers >= NF_RUN_FROM_LAYERS);
}
