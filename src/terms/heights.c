#include "terms/heights.h"

#include "set/set.h"
#include "terms/core.h"
#include "terms/costs.h"
#include "terms/layers.h"
#include "terms/middle.h"
#include "terms/outliers.h"
#include "terms/trim.h"

/* The heights of single terms. */
static nfold_status list_values(nfold_context *context, nfold_set **out, const nf_selection *s,
                                uint64_t cap) {
    int64_t *heights = nf_alloc(context, s->count, 2 * sizeof *heights);
    if (!heights)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0;
    nf_i128 least = nf_selection_least(s);
    for (size_t i = 0; i < s->count; i++)
        for (int sign = 1; sign >= (s->signs ? -1 : 1); sign -= 2) {
            uint64_t height = nf_height_of(s, (nf_i128)sign * s->groups[i].value - least);
            if (s->modulus || height <= cap)
                heights[count++] = (int64_t)height;
        }
    nfold_status status = nf_set_from_parts(context, out, heights, count, NULL, 0, s->modulus);
    nf_free(heights);
    return status;
}

static size_t sample_share(const nfold_context *context) {
    return context->tuning.shrink ? 2 : NF_SAMPLE_SHARE;
}

/* The longest run of a sample's sums, unless an end beside it is more than half as wide as the
 * whole. Both the sample and the ends may then be found in the same way. */
static nfold_status sample_run(nfold_context *context, nf_height_run *run, const nf_selection *s,
                               uint64_t cap) {
    *run = NF_NO_RUN;
    size_t share = sample_share(context);
    nf_selection sample = *s;
    sample.count = s->count / share;
    if (sample.count <= s->terms)
        return NFOLD_OK;
    sample.groups = nf_alloc(context, sample.count, sizeof *s->groups);
    if (!sample.groups)
        return NFOLD_ERROR_MEMORY;
    /* At random, or evenly spaced values would stay so. */
    uint64_t state = 0;
    for (size_t i = 0; i < sample.count; i++)
        sample.groups[i] = s->groups[i * share + nf_random_next(&state) % share];
    uint64_t start = nf_height_of(s, nf_selection_least(&sample) - nf_selection_least(s));
    nf_height_run own = NF_NO_RUN;
    nfold_status status =
        start <= cap ? nf_longest_run_by(context, &own, nf_bounded_heights, &sample, cap - start)
                     : NFOLD_OK;
    nf_free(sample.groups);
    if (nf_is_run(own) && start + own.first < cap / 2 &&
        (start + own.last == cap || nf_top_height(s) - (start + own.last) < cap / 2))
        *run = (nf_height_run){start + own.first, start + own.last};
    return status;
}

/* Whether a sample has many choices for each height. */
static bool sample_pays(const nfold_context *context, const nf_selection *s, uint64_t cap) {
    double choices = 1, size = (double)s->count / (double)sample_share(context);
    if (size < 2 * (double)s->terms || s->terms > NF_SAMPLE_MOST_TERMS)
        return false;
    for (uint64_t i = 0; i < s->terms; i++)
        choices *= (size - (double)i) / (double)(i + 1) * (s->signs ? 2 : 1);
    return choices >= NF_SAMPLE_CHOICES * ((double)(s->modulus ? nf_top_height(s) : cap) + 1);
}

/* For few terms of very many items. */
static nfold_status heights_by_sample(nfold_context *context, nfold_set **out,
                                      const nf_selection *selection, uint64_t cap) {
    static const nf_run_method method = {NF_SHORTCUT_TERMS_SAMPLE, sample_run, nf_bounded_heights};
    return nf_heights_by_run(context, out, &method, selection, cap,
                             sample_pays(context, selection, cap));
}

static nfold_status heights_by_outliers(nfold_context *context, nfold_set **out,
                                        const nf_selection *selection, uint64_t cap) {
    return nf_heights_by_outliers(context, out, selection, cap, nf_bounded_heights);
}

static nfold_status try_methods(nfold_context *context, nfold_set **out, const nf_selection *s,
                                uint64_t cap) {
    static nf_heights_fn *const methods[] = {heights_by_outliers, nf_heights_by_core,
                                             heights_by_sample};
    if (s->terms == 1)
        return list_values(context, out, s, cap);
    *out = NULL;
    for (size_t i = 0; !*out && s->terms > 0 && i < sizeof methods / sizeof *methods; i++)
        NF_TRY(methods[i](context, out, s, cap));
    return *out ? NFOLD_OK : nf_layered_heights(context, out, s, cap);
}

/* A sum is the total less what is left out, so the fewer of the two are chosen. */
static nfold_status choose_fewer(nfold_context *context, nfold_set **out, const nf_selection *s,
                                 uint64_t cap) {
    uint64_t left_out = nf_selection_copies(s) - s->terms;
    if (s->signs || s->terms <= left_out)
        return try_methods(context, out, s, cap);
    nf_selection mirror;
    NF_TRY(nf_selection_mirror(context, &mirror, s));
    mirror.terms = left_out;
    nfold_status status = try_methods(context, out, &mirror, cap);
    nf_free(mirror.groups);
    return status;
}

nfold_status nf_bounded_heights(nfold_context *context, nfold_set **out,
                                const nf_selection *selection, uint64_t cap) {
    if (selection->modulus)
        return choose_fewer(context, out, selection, cap);
    nf_selection trimmed;
    NF_TRY(nf_selection_trim(context, &trimmed, selection, cap));
    nfold_status status =
        choose_fewer(context, out, &trimmed, nf_min(cap, nf_top_height(&trimmed)));
    nf_free(trimmed.groups);
    return status;
}
